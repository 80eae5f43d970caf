"""Small prepared studies, and their analysis."""

import numpy as np

from hubnet._files import read_tsv, write_bytes
from hubnet.analyses import STAGES
from hubnet.analyses.compare.stage import STAGE as COMPARE
from hubnet.analyses.networks.stage import STAGE as NETWORKS
from hubnet.config.defaults import resolve
from hubnet.config.schema import merge
from hubnet.prepare.study import Study
from hubnet.resample.fitting import Network, fit_groups
from hubnet.stages.run import Pool, run_stages
from hubnet.stages.stage import Inputs
from hubnet.stages.validate import validate


def chain_counts(samples, taxa=10, seed=0):
    """Counts in which each of the first five taxa follows the one before."""
    rng = np.random.default_rng(seed)
    logs = rng.normal(size=(samples, taxa))
    for taxon in range(1, min(5, taxa)):
        logs[:, taxon] = 0.8 * logs[:, taxon - 1] + 0.6 * logs[:, taxon]
    return rng.poisson(np.exp(5 + logs)).astype(float)


def study_of(counts, group_of, **changes):
    (n, p), group_of = counts.shape, np.asarray(group_of)
    groups = range(group_of.max() + 1)
    logs = np.log(np.where(counts > 0, counts, 0.5))
    taxa = [f"t{taxon:02}" for taxon in range(p)]
    fields = {
        "samples": [f"s{sample:03}" for sample in range(n)],
        "taxa": taxa,
        "labels": taxa,
        "taxonomy": {},
        "groups": ["ABCDEFGH"[group] for group in groups],
        "kinds": ["counts"],
        "group_of": group_of,
        "table_of": np.zeros(p, int),
        "abundances": counts,
        "depth": counts.sum(axis=1, keepdims=True),
        "values": logs - logs.mean(axis=1, keepdims=True),
        "reference": logs.mean(axis=1, keepdims=True),
        "nodes": np.ones((len(groups), p), bool),
        "present": np.array([(counts[group_of == g] > 0).sum(axis=0) >= 3 for g in groups]),
        "subject": np.arange(n),
        "stratum": np.zeros(n, int),
        "covariates": np.zeros((n, 0)),
    }
    return Study(**fields | changes)


def network_of(size, edges, weights=None):
    ends = np.array(sorted(map(sorted, edges)), int).reshape(-1, 2)
    return Network(size, *ends.T, np.array(weights or [0.5] * len(ends)))


def run_steps(study, folder, batch=1000, checks=False, **typed):
    """Writes the tables of networks/ and comparison/, or all of them. Returns their reader."""
    few = {"group": "arm", "bootstrap": {"replicates": 10}, "permutation": {"replicates": 19}}
    settings = resolve(merge(few, typed))
    stages = STAGES if checks else (NETWORKS, COMPARE)
    validate(study, settings, stages)
    inputs = Inputs(study, fit_groups(study, settings), settings)
    files = run_stages(stages, inputs, Pool(batch=batch))
    for name, content in files.items():
        write_bytes(folder / name, content)
    return lambda name: read_tsv(folder / f"{name}.tsv")
