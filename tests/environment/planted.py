"""Small studies with a known network and a known environment."""

import numpy as np
import pandas as pd

from hubnet.analyses import STAGES
from hubnet.analysis import prepare
from hubnet.api import settings_for
from hubnet.resample.fitting import fit_groups
from hubnet.stages.run import Pool, run_stages
from hubnet.stages.stage import Inputs
from hubnet.tables.frames import Tables

TAXA = [f"t{number:02}" for number in range(20)]
TRUE_EDGES = {(TAXA[taxon - 1], TAXA[taxon]) for taxon in (1, 3, 5)}
FEW = {"bootstrap": {"replicates": 20}, "permutation": {"replicates": 99}}
# Twenty taxa are too few for the test of hubs to call any but an enormous one.
SMALL = {"filter": {"min_depth": 0}, "hubs": {"rule": "share", "share": 0.3}}


def paired(rng, samples):
    """Log abundances in which the first six taxa form three pairs."""
    logs = rng.normal(size=(samples, len(TAXA)))
    for taxon in (1, 3, 5):
        logs[:, taxon] = 0.7 * logs[:, taxon - 1] + 0.7 * logs[:, taxon]
    return logs


def inputs(rng, logs, columns, mean=5):
    samples = [f"s{number:03}" for number in range(len(logs))]
    counts = pd.DataFrame(rng.poisson(np.exp(mean + logs)).T, TAXA, samples)
    return {"counts": counts, "metadata": pd.DataFrame(columns, pd.Index(samples, name="sample"))}


def prepared(data, **config):
    settings, held = settings_for(data | FEW | SMALL | config)
    return prepare(settings, held), settings


def analysed(data, **config):
    """The files of preparation/, networks/, environment/ and gradient/, and the settings."""
    ready, settings = prepared(data, **config)
    stages = [stage for stage in STAGES if stage.name in ("networks", "environment", "gradient")]
    given = Inputs(ready.study, fit_groups(ready.study, settings), settings)
    return ready.files | run_stages(stages, given, Pool()), settings


def tables(data, **config):
    return Tables(analysed(data, **config)[0])


def pairs(edges):
    return set(zip(edges["source"], edges["target"], strict=True))
