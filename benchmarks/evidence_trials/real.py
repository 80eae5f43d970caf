"""Edges and rankings that are found in some real samples, and looked for in others."""

from collections.abc import Iterator
from itertools import combinations, product

import numpy as np
from scipy.stats import spearmanr

from evidence_trials.group import SEED, Group, prevalent, real_groups
from hubnet._random import stream
from hubnet._types import Floats
from hubnet.analyses.evidence.posterior import disagreement
from hubnet.analyses.evidence.report import LIKELY_HUB
from hubnet.simulate.accuracy.studies import one_group
from hubnet.simulate.real import halves
from hubnet.tables.frames import Row

_DRAWS = 2


def real() -> Iterator[Row]:
    cohorts = real_groups("crc_cohorts", "cohort", "none")
    mouth = real_groups("hmp_oral", "bodysite")
    whole = {name: cohorts[name] for name in ("baxter", "hale")}
    whole |= {name: mouth[name] for name in ("Saliva", "Tongue_dorsum", "Subgingival_plaque")}
    whole["infants"] = real_groups("saliva_caries", "CaseStatus")["Case"]
    for (name, counts), most, draw in product(whole.items(), (25, 200), range(_DRAWS)):
        two = [half[:most] for half in halves(counts, stream(SEED, "halves", name, most, draw))]
        yield from _both_ways({"trial": "halves", "data": name}, *two)
    for names, n, draw in product(combinations(cohorts, 2), (60, 100), range(_DRAWS + 1)):
        two = [stream(SEED, *names, name, n, draw).permutation(cohorts[name])[:n] for name in names]
        yield from _both_ways({"trial": "cohorts", "data": " and ".join(names)}, *two)


def _both_ways(key: Row, first: Floats, second: Floats) -> Iterator[Row]:
    groups = [Group(one_group(counts[:, prevalent(first, second)])) for counts in (first, second)]
    degrees = [np.sum(g.stable + g.stable.T != 0, axis=0) for g in groups]
    agreement = {
        "connectivity": spearmanr(*(g.ranking.connectivity for g in groups), nan_policy="omit")[0],
        "stable_degree": spearmanr(*degrees)[0] if all(map(np.ptp, degrees)) else None,
    }
    for own, other in (groups, groups[::-1]):
        # The correlation that the stable network is fitted to, so that it judges on its own terms.
        dataset = other.observations.dataset(stream(SEED))
        there = np.eye(dataset.width)
        there[np.ix_(dataset.varying, dataset.varying)] = dataset.correlation
        probability, partial, hub_probability = own.posterior
        order = np.argsort(-np.triu(probability), axis=None, kind="stable")
        likeliest = np.zeros(partial.shape, bool)
        likeliest.flat[order[: np.count_nonzero(own.stable)]] = True
        yield (key | agreement) | {
            "samples": len(first),
            "taxa": len(there),
            "probable": own.probable.sum(),
            "probable_reversed": _reversed(partial * own.probable, there),
            "stable": np.count_nonzero(own.stable),
            "stable_reversed": _reversed(own.stable, there),
            "likeliest_reversed": _reversed(partial * likeliest, there),
            "hubs": (hub_probability >= LIKELY_HUB).sum(),
            "disagreement": disagreement(own.chains),
        }


def _reversed(weights: Floats, correlation: Floats) -> int:
    """The edges whose partial correlation there, given both ends' neighbours, is opposite."""
    joined, count = weights + weights.T != 0, 0
    for i, j in zip(*np.nonzero(weights), strict=True):
        taxa = [i, j, *np.setdiff1d(np.flatnonzero(joined[i] | joined[j]), [i, j])]
        count += np.linalg.pinv(correlation[np.ix_(taxa, taxa)])[0, 1] * weights[i, j] > 0
    return count
