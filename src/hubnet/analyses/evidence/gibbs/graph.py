"""Gibbs steps for a sparse precision matrix, a column at a time, after Wang (2015).

With A the inverse of the matrix without taxon j, and s the scatter matrix's column j, the entries
b of column j have the log likelihood -s'b - s_jj b'Ab / 2, whatever the diagonal entry.
"""

import math

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Floats, Ints
from hubnet.analyses.evidence.gibbs.delayed import Delayed, add_outer, add_row, delayed, finish

NO_EDGE = -1
_NEGLIGIBLE = -15.0  # a log weight, beside the largest
_LARGEST = 600.0  # of log odds, so that they do not overflow


@kernel(fastmath={"contract"}, error_model="numpy")
def draw_columns(
    precision: Floats,
    covariance: Floats,
    component: Ints,
    scatter: Floats,
    rows: float,
    log_odds: Floats,
    slab: Floats,
    order: Ints,
    exponentials: Floats,
    probability: Floats,
    rng: np.random.Generator,
) -> None:
    """Each column in `order` anew. `covariance` is kept the inverse of `precision`.

    `component` holds each pair's part of the slab, or NO_EDGE. `slab` has rows of means, variances
    and weights; parts 2c and 2c + 1 are mirror images. A pair's prior log odds are the larger of
    its taxa's `log_odds`. Row j of `probability` gains an unbiased estimate of its edges' chances.
    `exponentials` holds a standard exponential number for each entry.
    """
    p = len(precision)
    inverse, new, weights = delayed(covariance), np.empty(p), np.empty(max(2 * p, slab.shape[1]))
    for j in order:
        variance, total = inverse.diagonal[j], scatter[j, j]
        new[:] = 0
        add_row(new, -1 / variance, inverse, j)  # A b, which follows each change of b
        add_outer(inverse, -variance, new)  # It is now A.
        for k in range(p):
            if k == j:
                continue
            own = inverse.diagonal[k]
            curvature = total * own
            slope = -scatter[j, k] - total * (new[k] - own * precision[j, k])
            # The likelihood's peak bounds the odds, so that most pairs need no more than that.
            bound = max(log_odds[j], log_odds[k]) + slope**2 / (2 * curvature)
            part, value = NO_EDGE, 0.0
            if exponentials[j, k] > -bound:
                part, value, chance = _draw_entry(curvature, slope, bound, slab, weights, rng)
                probability[j, k] += chance
            if part != NO_EDGE or component[j, k] != NO_EDGE:
                _set_entry(precision, inverse, component, new, j, k, part, value)
        _move_edge(precision, inverse, component, scatter, log_odds, slab, new, j, weights, rng)
        residual = rng.standard_gamma(rows / 2 + 1) * 2 / total
        precision[j, j] = new[j] = 0
        explained = 0.0
        for k in range(p):
            explained += precision[j, k] * new[k]
        precision[j, j], new[j] = explained + residual, -1
        add_outer(inverse, 1 / residual, new)
    finish(inverse)


@kernel(fastmath={"contract"}, error_model="numpy", _nrt=False)
def _draw_entry(
    curvature: float,
    slope: float,
    bound: float,
    slab: Floats,
    weights: Floats,
    rng: np.random.Generator,
) -> tuple[int, float, float]:
    """An entry's part of the slab, its value, and its chance of not being zero.

    The chance is given that it got this far, as it does with probability exp(`bound`).
    """
    peak, total, room = slope / curvature, 0.0, min(max(bound, 0), _LARGEST)
    for part in range(slab.shape[1]):
        kept = 1 / (1 + curvature * slab[1, part])
        fit = room - curvature * kept * (peak - slab[0, part]) ** 2 / 2
        if fit > _NEGLIGIBLE:
            total += slab[2, part] * math.sqrt(kept) * math.exp(fit)
        weights[part] = total
    chance = total / (1 + total * math.exp(min(bound, 0)))
    if rng.random() >= chance:
        return NO_EDGE, 0.0, chance
    part = pick(weights, slab.shape[1], rng.random())
    certainty = curvature + 1 / slab[1, part]
    mean = (slope + slab[0, part] / slab[1, part]) / certainty
    return part, mean + rng.standard_normal() / math.sqrt(certainty), chance


@kernel(fastmath={"contract"}, error_model="numpy", _nrt=False)
def _move_edge(
    precision: Floats,
    inverse: Delayed,
    component: Ints,
    scatter: Floats,
    log_odds: Floats,
    slab: Floats,
    new: Floats,
    j: int,
    weights: Floats,
    rng: np.random.Generator,
) -> None:
    """One of taxon j's edges keeps its size, and draws its other end and its sign anew.

    Between two partners that explain the same, single entries would hardly ever change.
    """
    p, degree = len(precision), 0.0
    for k in range(p):
        degree += component[j, k] != NO_EDGE
        weights[k] = degree
    if not degree:
        return
    end = pick(weights, p, rng.random())
    part, value = np.int64(component[j, end]), precision[j, end]
    _set_entry(precision, inverse, component, new, j, end, np.int64(NO_EDGE), 0.0)
    total, best = scatter[j, j], -np.inf
    mirror = math.log(slab[2, part ^ 1] / slab[2, part])
    for k in range(p):
        common = max(log_odds[j], log_odds[k])
        common -= total * inverse.diagonal[k] * value**2 / 2
        if k == j or component[j, k] != NO_EDGE:
            common = -np.inf
        gain = value * (-scatter[j, k] - total * new[k])
        weights[2 * k], weights[2 * k + 1] = common + gain, common - gain + mirror
        best = max(best, weights[2 * k], weights[2 * k + 1])
    running = 0.0
    for at in range(2 * p):
        if weights[at] - best > _NEGLIGIBLE:
            running += math.exp(weights[at] - best)
        weights[at] = running
    at = pick(weights, 2 * p, rng.random())
    value *= 1 - 2 * (at % 2)
    _set_entry(precision, inverse, component, new, j, at // 2, part ^ (at % 2), value)


@kernel(fastmath={"contract"}, error_model="numpy", _nrt=False)
def _set_entry(
    precision: Floats,
    inverse: Delayed,
    component: Ints,
    new: Floats,
    j: int,
    k: int,
    part: int,
    value: float,
) -> None:
    add_row(new, value - precision[j, k], inverse, k)
    precision[j, k] = precision[k, j] = value
    component[j, k] = component[k, j] = part


@kernel(_nrt=False)
def pick(cumulative: Floats, count: int, uniform: float) -> int:
    target, at = uniform * cumulative[count - 1], 0
    while at < count - 1 and cumulative[at] <= target:
        at += 1
    return at
