"""Gibbs steps for a sparse precision matrix, a column at a time, after Wang (2015).

With A the inverse of the matrix without taxon j, and s the scatter matrix's column j, the entries
b of column j have the log likelihood -s'b - s_jj b'Ab / 2, whatever the diagonal entry.
"""

import math

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Floats, Ints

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
    old, new, weights = np.empty(p), np.empty(p), np.empty(max(2 * p, slab.shape[1]))
    for j in order:
        variance, total = covariance[j, j], scatter[j, j]
        for k in range(p):
            old[k] = new[k] = -covariance[j, k] / variance  # A b, before and after
        for k in range(p):
            if k == j:
                continue
            own = covariance[k, k] - variance * old[k] ** 2
            curvature = total * own
            slope = -scatter[j, k] - total * (new[k] - own * precision[j, k])
            # The likelihood's peak bounds the odds, so that most pairs need no more than that.
            bound = max(log_odds[j], log_odds[k]) + slope**2 / (2 * curvature)
            part, value = NO_EDGE, 0.0
            if exponentials[j, k] > -bound:
                part, value, chance = _draw_entry(curvature, slope, bound, slab, weights, rng)
                probability[j, k] += chance
            if part != NO_EDGE or component[j, k] != NO_EDGE:
                _set_entry(precision, covariance, component, old, new, j, k, part, value)
        _move_edge(
            precision, covariance, component, scatter, log_odds, slab, old, new, j, weights, rng
        )
        residual = rng.standard_gamma(rows / 2 + 1) * 2 / total
        precision[j, j] = new[j] = 0
        explained = 0.0
        for k in range(p):
            explained += precision[j, k] * new[k]
        precision[j, j], new[j] = explained + residual, -1
        for k in range(p):
            before, after = old[k] * variance, new[k] / residual
            if before != 0 or after != 0:
                for m in range(p):
                    covariance[k, m] += after * new[m] - before * old[m]


@kernel(fastmath={"contract"}, error_model="numpy")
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


@kernel(fastmath={"contract"}, error_model="numpy")
def _move_edge(
    precision: Floats,
    covariance: Floats,
    component: Ints,
    scatter: Floats,
    log_odds: Floats,
    slab: Floats,
    old: Floats,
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
    _set_entry(precision, covariance, component, old, new, j, end, np.int64(NO_EDGE), 0.0)
    variance, total, best = covariance[j, j], scatter[j, j], -np.inf
    mirror = math.log(slab[2, part ^ 1] / slab[2, part])
    for k in range(p):
        common = max(log_odds[j], log_odds[k])
        common -= total * (covariance[k, k] - variance * old[k] ** 2) * value**2 / 2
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
    _set_entry(precision, covariance, component, old, new, j, at // 2, part ^ (at % 2), value)


@kernel(fastmath={"contract"}, error_model="numpy")
def _set_entry(
    precision: Floats,
    covariance: Floats,
    component: Ints,
    old: Floats,
    new: Floats,
    j: int,
    k: int,
    part: int,
    value: float,
) -> None:
    step, through = value - precision[j, k], covariance[j, j] * old[k]
    line = covariance[k]
    for m in range(len(new)):
        new[m] += step * (line[m] - through * old[m])
    precision[j, k] = precision[k, j] = value
    component[j, k] = component[k, j] = part


@kernel()
def pick(cumulative: Floats, count: int, uniform: float) -> int:
    target, at = uniform * cumulative[count - 1], 0
    while at < count - 1 and cumulative[at] <= target:
        at += 1
    return at
