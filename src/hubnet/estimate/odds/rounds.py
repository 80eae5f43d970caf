"""One round of the odds: each pair in turn, given what is known of the others."""

import math
from typing import Any, NamedTuple

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Floats, Ints, Singles
from hubnet.estimate.odds import constants as c
from hubnet.estimate.odds.candidates import CORRELATION, LEAST_PARTIAL_Z, MARGINAL_Z, STANDARD_ERROR
from hubnet.estimate.odds.regressions import (
    Regressions,
    add_neighbour,
    given_neighbours,
    prefetch_neighbours,
    set_slopes,
)
from hubnet.estimate.solver import simd


class Taxa(NamedTuple):
    reliability: Floats
    attenuation: Floats  # how much more a taxon might explain without its counting noise
    log_connectivity: Floats
    weak_excess: Floats  # from 0 to 1: it has far more weak correlations than other taxa
    degree: Floats  # the expected number of edges


class Estimates(NamedTuple):
    """Per pair, the likeliest first."""

    log_odds: Floats
    probability: Floats
    slopes: Singles  # [pair, end]: of that end on the other
    revisited: Ints  # scratch


@kernel(calls=simd, _nrt=False, error_model="numpy")
def update_pairs(
    turn: int,
    error: float,
    base: float,
    inequality: float,
    weight: c.Coefficients,
    correlation: Singles,
    ends: Ints,
    statistics: Floats,
    *arrays: Any,
) -> None:
    """Renews each pair's odds and slopes. `arrays` are those of Taxa, Estimates and Regressions."""
    taxa, fit = Taxa(*arrays[:5]), Regressions(*arrays[9:])
    log_odds, probability, slopes, revisited = arrays[5:9]
    degree, count = taxa.degree, 0
    for pair in range(len(ends)):
        revisited[count] = pair
        count += (turn == 0) | (probability[pair] >= c.LEAST_REVISITED)
    for at in range(count):
        pair, ahead = revisited[at], revisited[min(at + 1, count - 1)]
        degree[ends[pair, 0]] -= probability[pair]
        degree[ends[pair, 1]] -= probability[pair]
        side = np.uint64(degree[ends[pair, 1]] > degree[ends[pair, 0]])
        other_side = side ^ np.uint64(1)
        hub, leaf = ends[pair, side], ends[pair, other_side]
        r = np.float32(statistics[pair, CORRELATION])
        fit.degree[hub], fit.degree[leaf] = degree[hub], degree[leaf]
        at_hub, at_leaf = fit.places[pair, side], fit.places[pair, other_side]
        if at_hub:  # Neither end may explain the pair by the other.
            set_slopes(fit, hub, at_hub, 0.0, 0.0, r)
            set_slopes(fit, leaf, at_leaf, 0.0, 0.0, r)
        hub_residual, hub_partial, hub_proxy = given_neighbours(correlation, fit, r, hub, leaf)
        leaf_residual, leaf_partial, leaf_proxy = given_neighbours(correlation, fit, r, leaf, hub)
        prefetch_neighbours(correlation, fit, ends[ahead, 0], ends[ahead, 1])
        prefetch_neighbours(correlation, fit, ends[ahead, 1], ends[ahead, 0])
        # A hub's many neighbours would explain any one of them away, so the leaf's count for more.
        share = (degree[hub] + c.DEGREE_OFFSET) / (degree[hub] + degree[leaf] + 2 * c.DEGREE_OFFSET)
        partial = share * leaf_partial + (1 - share) * hub_partial
        proxy = share * hub_proxy + (1 - share) * leaf_proxy
        hubness, noise = degree[hub] / (degree[hub] + c.HALF_HUB_DEGREE), 1 - taxa.reliability[hub]
        least_partial = statistics[pair, LEAST_PARTIAL_Z] - c.NEUTRAL_Z
        weak = max(taxa.weak_excess[hub], taxa.weak_excess[leaf])
        off_hubs = weight.inequality_off_hubs / (1 + c.FADE_PER_EDGE * degree[hub])
        log_odds[pair] = (
            base
            + weight.marginal * statistics[pair, MARGINAL_Z]
            + weight.partial * partial / statistics[pair, STANDARD_ERROR]
            + weight.proxy * noise * proxy / error
            + weight.least_partial * hubness * (1 - noise) * least_partial
            + weight.hub_degree * hubness
            + weight.weak_correlations * (1 - hubness) * weak
            + inequality * (weight.inequality + off_hubs)
            + weight.hub_connectivity * taxa.log_connectivity[hub]
            + weight.leaf_connectivity * taxa.log_connectivity[leaf]
        )
        probability[pair] = chance = 1 / (1 + math.exp(-log_odds[pair]))
        degree[hub] += chance
        degree[leaf] += chance
        fit.degree[hub], fit.degree[leaf] = degree[hub], degree[leaf]
        on_leaf, on_hub = chance * hub_residual, chance * leaf_residual
        slopes[pair, side], slopes[pair, other_side] = on_leaf, on_hub
        if chance > c.LEAST_EXPLAINING and not at_hub:
            at_hub = add_neighbour(fit, hub, leaf, taxa.attenuation[leaf])
            at_leaf = add_neighbour(fit, leaf, hub, taxa.attenuation[hub])
            fit.places[pair, side], fit.places[pair, other_side] = at_hub, at_leaf
        if at_hub:
            set_slopes(fit, hub, at_hub, on_leaf, on_hub, r)
            set_slopes(fit, leaf, at_leaf, on_hub, on_leaf, r)
    # Written in the loop above, the matrix would push the correlations out of the cache.
    for pair in revisited[: count if turn + 1 < c.ROUNDS else 0]:
        row, column = ends[pair, 0], ends[pair, 1]
        fit.slope[row, column], fit.slope[column, row] = slopes[pair, 0], slopes[pair, 1]
