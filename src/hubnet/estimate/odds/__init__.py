"""The odds that two taxa are joined directly, and not by a path through others.

Each pair's odds depend on its taxa's other edges, so all are found together, in a few rounds.
docs/methods.md gives the formula, and tests/estimate/plain_odds.py is all of it in plain NumPy.
"""

import math
from typing import NamedTuple

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.odds import constants as c
from hubnet.estimate.odds.candidates import Candidates, candidates
from hubnet.estimate.odds.constants import COEFFICIENTS, Coefficients
from hubnet.estimate.odds.regressions import count_weak_correlations, no_regressions
from hubnet.estimate.odds.rounds import Estimates, Taxa, update_pairs


class Pairs(NamedTuple):
    """The pairs that could be edges, sorted, with row < column."""

    rows: Ints
    columns: Ints
    log_odds: Floats


def edge_odds(dataset: Dataset) -> Pairs:
    found = candidates(dataset)
    if found is None:
        return Pairs(np.zeros(0, int), np.zeros(0, int), np.zeros(0))
    return Pairs(found.rows, found.columns, log_odds(found, COEFFICIENTS))


def log_odds(found: Candidates, coefficients: Coefficients) -> Floats:
    """Per candidate, in the order of its `rows` and `columns`."""
    p, count = len(found.correlation), len(found.rank)
    base = coefficients.intercept - math.log(p)
    base += coefficients.correlated_share * _log_correlated_share(found.largest_z)
    guess = c.GUESSED_DEGREE * found.centrality
    taxa = Taxa(
        reliability=found.reliability,
        attenuation=found.reliability**-coefficients.attenuation_power - 1,
        log_connectivity=np.minimum(
            np.log(found.connectivity + c.CONNECTIVITY_OFFSET), c.LARGEST_LOG_CONNECTIVITY
        ),
        weak_excess=np.empty(p),
        degree=guess + 1e-9,
    )
    estimates = Estimates(
        log_odds=np.zeros(count),
        probability=np.zeros(count),
        slopes=np.empty((count, 2), np.float32),
        revisited=np.empty(count + 1, np.uint32),
    )
    fit, degree, weak = no_regressions(count, p), taxa.degree, np.empty(p)
    arrays = found.correlation, found.ends, found.statistics, *taxa, *estimates, *fit
    for turn in range(c.ROUNDS):
        guess = guess / 2
        degree -= guess
        fit.degree[:] = degree
        inequality = math.log(p * (degree + 1) @ (degree + 1) / (degree.sum() + p) ** 2)
        count_weak_correlations(found.correlation, found.error, weak, *fit)
        weak -= c.WEAK_BY_CHANCE * p
        # Where the typical taxon has more than chance, as in a bootstrap, only the excess counts.
        ordered = np.sort(weak)
        excess = weak - max((ordered[(p - 1) // 2] + ordered[p // 2]) / 2, 0)
        taxa.weak_excess[:] = 1 / (1 + np.exp((coefficients.weak_midpoint - excess) / c.WEAK_WIDTH))
        update_pairs(turn, found.error, base, inequality, coefficients, *arrays)
    return estimates.log_odds.take(found.rank)


def _log_correlated_share(largest_z: Floats) -> float:
    """Zero once enough taxa have a z score beyond chance, and below zero before that.

    Without it, unrelated taxa would be joined by their largest chance correlations.
    """
    p = len(largest_z)
    by_chance = math.sqrt(2 * math.log(p)) + c.CHANCE_MARGIN
    beyond = 1 / (1 + np.exp(c.CHANCE_SLOPE * (by_chance - largest_z)))
    return min(math.log(beyond.sum() / p / c.ENOUGH_CORRELATED), 0)
