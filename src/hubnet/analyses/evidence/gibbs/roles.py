"""A Metropolis step in which two joined taxa trade places in the graph.

A poorly counted partner of a hub can stand in for it, and no change of a single edge undoes that.
The two taxa's true scores are integrated out of the step, and drawn anew after it.
"""

import math

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Floats, Ints
from hubnet.analyses.evidence.gibbs.graph import NO_EDGE, pick
from hubnet.analyses.evidence.gibbs.scores import combine

_LEAST_DEGREE = 3  # of the better connected of the two; smaller tangles come undone by themselves


@kernel(fastmath={"contract"}, error_model="numpy")
def swap_roles(
    precision: Floats,
    covariance: Floats,
    component: Ints,
    pull: Ints,
    degrees: Ints,
    shares: Floats,
    scores: Floats,
    residuals: Floats,
    certainty: Floats,
    shift: Floats,
    tries: int,
    rng: np.random.Generator,
) -> None:
    """Taxa that correlate negatively also trade signs, which changes their edges' `shares`."""
    p, n = scores.shape
    weights, one, other = np.empty(p), np.empty(n), np.empty(n)
    for _ in range(tries):
        running = 0.0
        for m in range(p):
            running += degrees[m] * (degrees[m] >= _LEAST_DEGREE)
            weights[m] = running
        if not running:
            return
        j, running = pick(weights, p, rng.random()), 0.0
        for m in range(p):
            running += component[j, m] != NO_EDGE
            weights[m] = running
        k = pick(weights, p, rng.random())
        a, b, c = precision[j, j], precision[j, k], precision[k, k]
        sign, gain = (-1.0 if b > 0 else 1.0), 0.0
        for end in (j, k):
            for m in range(p):
                part = component[end, m]
                if sign < 0 and part != NO_EDGE and m != j and m != k:
                    gain += math.log(shares[part ^ 1] / shares[part])
        combine(precision[j], residuals, one)
        combine(precision[k], residuals, other)
        for i in range(n):
            # What the other taxa say of each place, and what each taxon's reads say of it.
            one[i] = a * residuals[j, i] + b * residuals[k, i] - one[i]
            other[i] = b * residuals[j, i] + c * residuals[k, i] - other[i]
            u, v = certainty[j, i], certainty[k, i]
            x = shift[j, i] - u * (scores[j, i] - residuals[j, i])
            y = shift[k, i] - v * (scores[k, i] - residuals[k, i])
            before, old = _integral(a + u, b, c + v, one[i] + x, other[i] + y)
            after, new = _integral(a + v, b, c + u, one[i] + sign * y, other[i] + sign * x)
            gain += (after - before + math.log(old / new)) / 2
        if rng.standard_exponential() < -gain:
            continue
        for m in range(p):
            _trade(precision, covariance, component, j, m, k, m, sign)
        for m in range(p):
            _trade(precision, covariance, component, m, j, m, k, sign)
        pull[j], pull[k], degrees[j], degrees[k] = pull[k], pull[j], degrees[k], degrees[j]
        for i in range(n):
            rest_j, rest_k = scores[j, i] - residuals[j, i], scores[k, i] - residuals[k, i]
            u, v = c + certainty[j, i], a + certainty[k, i]
            x = sign * other[i] + shift[j, i] - certainty[j, i] * rest_j
            y = sign * one[i] + shift[k, i] - certainty[k, i] * rest_k
            alone = u - b * b / v
            first = (x - b * y / v) / alone + rng.standard_normal() / math.sqrt(alone)
            second = (y - b * first) / v + rng.standard_normal() / math.sqrt(v)
            residuals[j, i], residuals[k, i] = first, second
            scores[j, i], scores[k, i] = rest_j + first, rest_k + second


@kernel(fastmath={"contract"}, error_model="numpy")
def _integral(a: float, b: float, c: float, x: float, y: float) -> tuple[float, float]:
    """For M = [[a, b], [b, c]] and g = (x, y): g' inverse(M) g, and the determinant of M."""
    determinant = a * c - b * b
    return (c * x * x - 2 * b * x * y + a * y * y) / determinant, determinant


@kernel(_nrt=False)
def _trade(
    precision: Floats,
    covariance: Floats,
    component: Ints,
    i: int,
    j: int,
    k: int,
    m: int,
    sign: float,
) -> None:
    """Exchanges entry (i, j) with entry (k, m)."""
    precision[i, j], precision[k, m] = sign * precision[k, m], sign * precision[i, j]
    covariance[i, j], covariance[k, m] = sign * covariance[k, m], sign * covariance[i, j]
    first, second = component[i, j], component[k, m]
    component[k, m] = first ^ (sign < 0 and first != NO_EDGE)
    component[i, j] = second ^ (sign < 0 and second != NO_EDGE)
