"""Communities whose interactions others chose, for hubnet and three other methods."""

from collections.abc import Iterator

import common
import numpy as np
import pandas as pd
from scipy.integrate import solve_ivp
from scipy.stats import mannwhitneyu, pearsonr

from evidence_trials.group import SEED, SETTINGS, Group, prevalent
from hubnet._level import LEVEL
from hubnet._random import stream
from hubnet._types import Bools, Floats
from hubnet.analyses.evidence.associations import false_discovery_rates
from hubnet.config.defaults import resolve
from hubnet.config.sections import Settings
from hubnet.resample.bootstrap import bootstrap_group
from hubnet.resample.support import tally
from hubnet.simulate.accuracy.fits import fitted
from hubnet.simulate.accuracy.studies import one_group
from hubnet.tables.frames import Row

FOLDER = common.STUDIES.parent / "truths"
BEST = 5  # the best-connected species that are looked for


def truths() -> Iterator[Row]:
    for number, entries in pd.read_csv(FOLDER / "klemm/matrices.tsv.gz", sep="\t").groupby(
        "replicate"
    ):
        matrix = np.zeros((100, 100))
        rows, columns = (entries[end].str[2:].astype(int) - 1 for end in ("row", "column"))
        matrix[rows, columns] = entries["coefficient"]
        counts = _communities(matrix, stream(SEED, "klemm", str(number)))
        yield from _compared("klemm", counts, (matrix != 0) | (matrix.T != 0))
    table = pd.read_csv(FOLDER / "beem/counts.tsv.gz", sep="\t", index_col=0)
    pairs, joined = (
        pd.read_csv(FOLDER / "beem/truth.tsv", sep="\t"),
        np.zeros((len(table),) * 2, bool),
    )
    joined[tuple(table.index.get_indexer(pairs[end]) for end in ("source", "target"))] = True
    yield from _compared("beem", table.to_numpy(float).T, joined | joined.T)


def _communities(matrix: Floats, rng: np.random.Generator) -> Floats:
    """80 samples of 10,000 reads: dx/dt = x (b + A x) at t = 100, with random growth rates b."""
    growth, start = rng.random((2, 80, len(matrix)))

    def change(_: float, logs: Floats) -> Floats:
        return (growth + np.exp(logs).reshape(growth.shape) @ matrix.T).ravel()

    logs = solve_ivp(change, (0, 100), np.log(start).ravel(), t_eval=[100], rtol=1e-6).y
    ends = np.exp(logs).reshape(growth.shape)
    return rng.multinomial(10_000, ends / ends.sum(axis=1, keepdims=True)).astype(float)


def _compared(name: str, counts: Floats, joined: Bools) -> Iterator[Row]:
    kept = prevalent(counts)
    counts, joined = counts[:, kept], joined[np.ix_(kept, kept)] & ~np.eye(kept.sum(), dtype=bool)
    above, group = np.triu_indices(len(joined), 1), Group(one_group(counts))
    shares = counts / counts.sum(axis=1, keepdims=True)
    pearson = pearsonr(shares[:, above[0]], shares[:, above[1]], axis=0)
    found = {
        "probable": (group.probable[above], group.posterior.probability[above]),
        "stable": _network(counts, SETTINGS),
        "pearson": (false_discovery_rates(pearson.pvalue) <= LEVEL, np.abs(pearson.statistic)),
        "spiec-easi": _network(counts, resolve({"model": {"method": "spiec-easi"}}), False),
        "paper": _network(counts, resolve({"preset": "paper"})),
    }
    true, best = joined[above], _chance_of_leading(joined.sum(axis=0))
    for method, (edges, scores) in found.items():
        degrees = np.bincount(np.concatenate([end[edges] for end in above]), None, len(joined))
        leading = np.nan_to_num(group.ranking.connectivity) if method == "probable" else degrees
        pairs = true.sum() * (~true).sum()
        yield {
            "benchmark": name,
            "method": method,
            "taxa": len(joined),
            "true_edges": true.sum(),
            "edges": edges.sum(),
            "false": (edges & ~true).sum(),
            "roc_area": mannwhitneyu(scores[true], scores[~true]).statistic / pairs,
            "best_found": best @ _chance_of_leading(leading),
            "expected_false": (1 - found["probable"][1][edges]).sum(),
        }


def _network(counts: Floats, settings: Settings, bootstrap: bool = True) -> tuple[Bools, Floats]:
    """A method's edges, and a score for every pair: its support, or else its size."""
    study, settings, fit = fitted(one_group(counts), settings, SEED)
    network, scores = fit.network, np.zeros((counts.shape[1],) * 2)
    own = np.abs(network.weights)
    if bootstrap:
        drawn = bootstrap_group(study, 0, fit, settings, range(settings.bootstrap.replicates))
        own = tally(network.size, drawn).of(network)
    scores[network.rows, network.columns] = own
    scores = scores[np.triu_indices(len(scores), 1)]
    return scores >= settings.bootstrap.threshold if bootstrap else scores > 0, scores


def _chance_of_leading(values: Floats) -> Floats:
    """That each is among the BEST largest, when ties are broken at random."""
    greater, equal = (
        (each(values, values[:, None])).sum(axis=1) for each in (np.greater, np.equal)
    )
    return np.clip((BEST - greater) / equal, 0, 1)
