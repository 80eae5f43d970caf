"""The odds that two taxa are joined directly, and not by a detour through others.

Each pair's odds depend on its taxa's other edges, so all are found together, in a few rounds.
docs/methods.md gives the formula, and docs/accuracy.md how its coefficients were chosen.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Floats, Ints
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.odds.regressions import (
    Regressions,
    Singles,
    enlist,
    given_neighbours,
    least_partials,
    no_regressions,
    set_slopes,
    weak_ties,
)
from hubnet.estimate.scored import LEAST_RELIABILITY, reliabilities
from hubnet.estimate.solver import simd

ROUNDS = 3
LEAST_Z = 1.5  # Weaker correlations are never edges.
# Edges less likely than this explain nothing, and far less likely ones are not looked at again.
_ACTIVE, _HOPELESS = 0.03, 0.0007
# The mean of a normal z score's part between 1.5 and 2.5, in size.
_CHANCE_TIE = 0.055


class Coefficients(NamedTuple):
    """What each term adds to a pair's log odds. Its hub end is the one with more edges."""

    base: float = -4.8
    quiet: float = 2.3  # how few taxa have any correlation beyond chance
    marginal: float = 1.2  # the plain z score
    direct: float = 1.1  # the z score that the ends' other neighbours leave
    echo: float = 0.5  # the z score with the neighbours of a poorly counted hub end
    detour: float = 0.6  # at a well-counted hub, the z score that any one taxon leaves
    hub: float = 2.6  # how much of a hub the hub end is, by its edges
    ties: float = 2.7  # the same by its many weak ties, before those have become edges
    uneven: float = 2.8  # how unequal all degrees are
    outside: float = -8.3  # the same, for a pair without a hub: among hubs, such edges are rarer
    hub_crowd: float = -1.05  # how much the hub end correlates with all taxa
    leaf_crowd: float = -1.0  # the same for the other end
    unseen: float = 1.5  # the power of a neighbour's reliability, which hides what it explains
    many: float = 8.0  # the number of weak ties that half makes a hub


COEFFICIENTS = Coefficients()


class Pairs(NamedTuple):
    """The pairs that could be edges, with row < column."""

    rows: Ints
    columns: Ints
    log_odds: Floats


def edge_odds(dataset: Dataset, coefficients: Coefficients = COEFFICIENTS) -> Pairs:
    correlation, error = dataset.correlation, 1 / math.sqrt(dataset.n)
    size, p = np.abs(correlation), dataset.p
    cells = np.flatnonzero(np.triu(size > LEAST_Z * error, 1))
    if not len(cells):
        return Pairs(cells, cells, np.zeros(0))
    reliability = _as_correlations_allow(
        reliabilities(dataset), cells, size.take(cells) - error / 2
    )
    size -= error
    np.fill_diagonal(np.maximum(size, 0, out=size), 0)
    crowd = np.einsum("ij,ij->i", size, size) / p
    # Without counting noise, a hub has the strongest correlations of its neighbourhood.
    centrality = crowd / reliability / np.mean(crowd / reliability)
    claim = correlation.take(cells) ** 2 * np.maximum(*centrality.take(np.divmod(cells, p)))
    cells = cells[_falling(claim)]
    ends, size = np.array(np.divmod(cells, p)), np.abs(correlation.take(cells))
    # Two rare taxa that meet in one sample correlate far more than normal values would by chance.
    squares = dataset.standardised**2
    tails = (squares.T @ squares).take(cells) / len(squares) / (1 + 2 * size**2)
    # Unequal weights of the rows raise all tails, and n has allowed for that already.
    tails /= np.clip(np.median(tails), 1, max(len(squares) / dataset.n, 1))
    errors = error * np.sqrt(np.maximum(tails, 0.25))
    common = coefficients.base - math.log(p) + coefficients.quiet * _quiet(ends, size / errors, p)
    known = common + coefficients.marginal * np.minimum(size / error, 6)
    # The kernels wait for memory, and single precision halves it.
    single = correlation.astype(np.float32)
    pairs = np.array([errors, known, least_partials(single, 2.5 * error, ends) / errors])
    taxa = np.array([reliability, centrality, np.minimum(np.log(crowd * dataset.n + 0.15), 4)])
    return Pairs(ends[0], ends[1], _settle(single, error, ends, pairs, taxa, coefficients))


def _as_correlations_allow(reliability: Floats, cells: Ints, sizes: Floats) -> Floats:
    """Noise caps a correlation at the root of its taxa's reliabilities' product.

    One beyond that shows that the counts are less noisy than Poisson's, as normalised ones are.
    """
    reliability = np.maximum(reliability, LEAST_RELIABILITY)
    ends = np.array(np.divmod(cells, len(reliability)))
    beyond = sizes**2 > reliability[ends[0]] * reliability[ends[1]]
    ends, sizes = ends[:, beyond], sizes[beyond]
    np.maximum.at(reliability, ends, np.minimum(sizes, sizes**2 / reliability[ends[::-1]]))
    return reliability


def _falling(values: Floats) -> Ints:
    """The stable order, by the far quicker unstable sort where no values are tied."""
    order = np.argsort(-values)
    return order if np.diff(values[order]).all() else np.argsort(-values, kind="stable")


def _quiet(ends: Ints, z: Floats, p: int) -> float:
    """Zero once 40% of the taxa have a z score beyond chance, and below zero before that.

    Without it, unrelated taxa would be joined by their largest chance correlations.
    """
    best = np.zeros(p)
    for end in ends:
        np.maximum.at(best, end, z)
    beyond = 1 / (1 + np.exp(3 * (math.sqrt(2 * math.log(p)) + 0.7 - best)))
    return min(math.log(beyond.mean() / 0.4), 0)


def _settle(
    correlation: Singles,
    error: float,
    ends: Ints,
    pairs: Floats,
    taxa: Floats,
    coefficients: Coefficients,
) -> Floats:
    (reliability, centrality, crowd), p, count = taxa, len(correlation), ends.shape[1]
    fit, found, ties = no_regressions(ends, p), np.zeros((2, count)), np.empty(p)
    # The degrees start from a guess, which fades.
    guess = 3 * centrality
    own = np.array([reliability, reliability**-coefficients.unseen - 1, crowd, ties, guess + 1e-9])
    degree, weights = own[4], np.array(coefficients[3:-2])
    for turn in range(ROUNDS):
        guess = guess / 2
        degree -= guess
        fit.degree[:] = degree
        spread = math.log(p * (degree + 1) @ (degree + 1) / (degree.sum() + p) ** 2)
        weak_ties(correlation, error, ties, *fit)
        ties -= _CHANCE_TIE * p
        # Where the typical taxon has more than chance, as in a bootstrap, only the excess counts.
        excess = ties - max(np.sort(ties)[(p - 1) // 2 : p // 2 + 1].mean(), 0)
        own[3] = 1 / (1 + np.exp((coefficients.many - excess) / 2))
        _renew(correlation, error, turn, spread, ends, pairs, own, weights, found, *fit)
    log_odds: Floats = found[0]
    return log_odds


@kernel(calls=simd, _nrt=False, error_model="numpy")
def _renew(
    correlation: Singles,
    error: float,
    turn: int,
    spread: float,
    ends: Ints,
    pairs: Floats,
    taxa: Floats,
    weights: Floats,
    found: Floats,
    *arrays: Any,
) -> None:
    """Goes through the pairs, the likeliest first, and renews each one's odds and slopes."""
    direct, echo, detour, hub, ties, uneven, outside, hub_crowd, leaf_crowd = weights
    errors, known, alone, log_odds, chance = pairs[0], pairs[1], pairs[2], found[0], found[1]
    reliability, hidden, crowd, tied = taxa[0], taxa[1], taxa[2], taxa[3]
    fit, degree = Regressions(*arrays), taxa[4]
    for pair in range(len(known)):
        if turn and chance[pair] < _HOPELESS:
            continue
        degree[ends[0, pair]] -= chance[pair]
        degree[ends[1, pair]] -= chance[pair]
        side = int(degree[ends[1, pair]] > degree[ends[0, pair]])
        top, leaf = ends[side, pair], ends[1 - side, pair]
        r = float(correlation[top, leaf])
        fit.degree[top], fit.degree[leaf] = degree[top], degree[leaf]
        at_top, at_leaf = fit.places[pair, side], fit.places[pair, 1 - side]
        if at_top:  # Neither end may explain the pair by the other.
            set_slopes(fit, top, at_top, 0.0, 0.0, r)
            set_slopes(fit, leaf, at_leaf, 0.0, 0.0, r)
        top_rest, top_clear, top_echo = given_neighbours(correlation, fit, r, top, leaf)
        rest, clear, leaf_echo = given_neighbours(correlation, fit, r, leaf, top)
        # A hub's many neighbours would explain any one of them away, so the leaf has more say.
        say = (degree[top] + 0.5) / (degree[top] + degree[leaf] + 1)
        busy, noise = degree[top] / (degree[top] + 6), 1 - reliability[top]
        log_odds[pair] = (
            known[pair]
            + direct * (say * clear + (1 - say) * top_clear) / errors[pair]
            + echo * noise * (say * top_echo + (1 - say) * leaf_echo) / error
            + detour * busy * (1 - noise) * (min(alone[pair], 6) - 3)
            + hub * busy
            + ties * (1 - busy) * max(tied[top], tied[leaf])
            + spread * (uneven + outside / (1 + 0.3 * degree[top]))
            + hub_crowd * crowd[top]
            + leaf_crowd * crowd[leaf]
        )
        chance[pair] = 1 / (1 + math.exp(-log_odds[pair]))
        degree[top] += chance[pair]
        degree[leaf] += chance[pair]
        fit.degree[top], fit.degree[leaf] = degree[top], degree[leaf]
        down, up = chance[pair] * top_rest, chance[pair] * rest
        fit.slope[top, leaf], fit.slope[leaf, top] = down, up
        if chance[pair] > _ACTIVE and not at_top:
            at_top, at_leaf = enlist(fit, hidden, top, leaf), enlist(fit, hidden, leaf, top)
            fit.places[pair, side], fit.places[pair, 1 - side] = at_top, at_leaf
        if at_top:
            set_slopes(fit, top, at_top, down, up, r)
            set_slopes(fit, leaf, at_leaf, up, down, r)
