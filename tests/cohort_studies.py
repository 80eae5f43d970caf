"""Small studies of three cohorts, as a user would give them."""

import numpy as np
import pandas as pd

from hubnet.analyses.cohorts.stage import STAGE as COHORTS
from hubnet.analysis import prepare
from hubnet.api import settings_for
from hubnet.resample.fitting import fit_groups
from hubnet.stages.run import Pool, run_stages
from hubnet.stages.stage import Inputs
from hubnet.tables.frames import Tables

NAMES = ("east", "north", "west")


def cohort_frames(size=30, taxa=12, seed=0):
    """Counts and a sheet, with these truths.

    t00-t01 holds everywhere, t02-t03 in `east` alone, and t04-t05 in every cohort's `ill` samples.
    Only `west` measures t11, of which `north` has a stray read.
    """
    rng = np.random.default_rng(seed)
    cohort, group = np.divmod(np.arange(6 * size) // size, 2)
    logs = rng.normal(size=(len(group), taxa))
    for taxon, rows in ((1, group >= 0), (3, cohort == 0), (5, group == 1)):
        logs[rows, taxon] = 0.9 * logs[rows, taxon - 1] + 0.436 * logs[rows, taxon]
    logs += rng.normal(size=(3, taxa))[cohort] + np.array([5, 6, 7])[cohort, None]
    counts = rng.poisson(np.exp(logs))
    counts[cohort < 2, 11] = 0
    counts[2 * size, 11] = 1
    samples = [f"s{sample:03}" for sample in range(len(group))]
    sheet = {"site": np.array(NAMES)[cohort], "state": np.array(["healthy", "ill"])[group]}
    columns = [f"t{taxon:02}" for taxon in range(taxa)]
    return pd.DataFrame(counts, samples, columns), pd.DataFrame(sheet, samples)


def prepared(counts, sheet, design=None, **config):
    given = {"counts": counts, "metadata": sheet, "group": "state"}
    settings, held = settings_for(given | {"design": {"cohort": "site", **(design or {})}} | config)
    return prepare(settings, held), settings


def analysed(counts, sheet, stage=COHORTS, **config):
    """The tables of one stage."""
    found, settings = prepared(counts, sheet, bootstrap={"replicates": 10}, **config)
    inputs = Inputs(found.study, fit_groups(found.study, settings), settings)
    return Tables(run_stages([stage], inputs, Pool()))
