"""Searches of a path with many edges: rough fits in long strides, and exact ones at the goal.

A rough fit, or sketch, has no log determinant. But at the optimum d loss = -lambda d size, where
size is the weighted sum of |Theta_ij|, so the fall in loss between two fits is close to their
geometric mean lambda times the growth in size.
"""

import math
from typing import NamedTuple

import numpy as np

from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.grid import (
    MOST_STEPS,
    PATIENCE,
    edge_cost,
    lambda_at,
    past_cap,
    score,
    unusable,
)
from hubnet.estimate.result import CurvePoint
from hubnet.estimate.solver import QuickPath, Solution

STRIDE = 3
# A sketch's number of edges is then right to about 1%, and to about 0.1%.
ROUGH, CLOSE = 3e-2, 1e-3
# The logarithm of an edge's gain over its cost falls by no less than this in a step, near the best.
_SLOWEST_FALL = 0.06
# In edges' costs per root of the edges: the most that the score deviates from its trend, and
# the largest error in the difference between two close sketches' scores.
_SCORE_NOISE, _SKETCH_ERROR = 0.4, 0.12
# About half a step. Beyond a few edges, walking the whole path again would cost too much.
_MISCOUNT, _FEW_EDGES = 0.06, 5000


class Best(NamedTuple):
    step: int
    solution: Solution
    curve: list[CurvePoint]  # around the best; scores of the sketches are integrated from it
    at_cap: bool
    converged: bool


class _Sketch(NamedTuple):
    lam: float
    solution: Solution
    size: float


def _sketch(path: QuickPath, step: int, tol: float) -> _Sketch:
    lam = lambda_at(path, step)
    found = path.sketch(lam, tol)
    size = 2 * np.sum(path.weights[found.rows, found.columns] * np.abs(found.values))
    return _Sketch(lam, found, float(size))


def _gain(dataset: Dataset, sparser: _Sketch, denser: _Sketch) -> float:
    return dataset.n * math.sqrt(sparser.lam * denser.lam) * (denser.size - sparser.size)


def best_beyond(dataset: Dataset, model: ModelSettings, path: QuickPath, first: int) -> Best:
    """The best step from `first` on, where the path stands, within the cap and still improving."""
    cost = edge_cost(dataset, model)
    low = max(first, _predicted_best(dataset, cost, path, first) - 1)
    while past_cap(dataset, (start := _sketch(path, low, CLOSE)).solution) and low > first:
        low -= 1
    near, scores = {low: start}, {low: 0.0}

    def rise(sparser: _Sketch, denser: _Sketch) -> float:
        added = denser.solution.edges - sparser.solution.edges
        return cost * added - _gain(dataset, sparser, denser)

    def within(step: int, spread: float) -> bool:
        margin = cost * spread * (25 + math.sqrt(near[step].solution.edges))
        return scores[step] - min(scores.values()) <= margin

    high, converged, capped = low, True, False
    while within(high, _SCORE_NOISE) and high - min(scores, key=scores.__getitem__) < PATIENCE:
        found = _sketch(path, high + 1, CLOSE)
        converged = found.solution.converged
        if capped := past_cap(dataset, found.solution) or high + 1 == MOST_STEPS:
            break
        high += 1
        near[high], scores[high] = found, scores[high - 1] + rise(near[high - 1], found)
    while within(low, _SCORE_NOISE) and low > first:
        low -= 1
        near[low] = _sketch(path, low, CLOSE)
        scores[low] = scores[low + 1] - rise(near[low], near[low + 1])

    candidates = [step for step in reversed(near) if within(step, _SKETCH_ERROR)]
    exact = {step: path.solve(near[step].lam) for step in candidates}
    known = {step: score(dataset, model, solution) for step, solution in exact.items()}
    best = min(candidates, key=lambda step: (not exact[step].converged, known[step], step))
    curve = [
        CurvePoint(
            near[step].lam,
            exact.get(step, near[step].solution).edges,
            known.get(step, known[best] + scores[step] - scores[best]),
        )
        for step in sorted(near)
    ]
    converged &= all(solution.converged for solution in exact.values())
    return Best(best, exact[best], curve, capped and best == high, converged)


def _predicted_best(dataset: Dataset, cost: float, path: QuickPath, step: int) -> int:
    """About the step at which new edges no longer gain what they cost."""
    last, worth = _sketch(path, step, ROUGH), 0.0
    while step + STRIDE < MOST_STEPS:
        found = _sketch(path, step + STRIDE, ROUGH)
        if past_cap(dataset, found.solution):
            return step + STRIDE - 1
        added = max(found.solution.edges - last.solution.edges, 1)
        before, worth = worth, math.log(max(_gain(dataset, last, found) / (cost * added), 1e-3))
        goal = step + STRIDE / 2 + worth / max((before - worth) / STRIDE, _SLOWEST_FALL)
        last, step = found, step + STRIDE
        if goal < step + STRIDE + 1:
            return min(max(round(goal), step - STRIDE), MOST_STEPS - 1)
    return step


def nearest(path: QuickPath, edges: int) -> tuple[int, Solution] | None:
    """The step whose fit is nearest to `edges`, the sparser on a tie, and its solution.

    None if the sketches have miscounted, as they do where columns are copies of each other.
    """
    step, last, growth = 0, path.sketch(path.largest, ROUGH), 2.0
    while last.edges * growth < edges and not unusable(last) and step + STRIDE < MOST_STEPS:
        step, before = step + STRIDE, last.edges
        last = path.sketch(lambda_at(path, step), ROUGH)
        # The next stride should add no greater share of edges than this one did.
        growth = min(last.edges / max(before, 1), 2)
    near = {step: last}
    direction = -1 if last.edges >= edges or unusable(last) else 1
    while 0 <= step + direction < MOST_STEPS:
        step += direction
        last = near[step] = path.sketch(lambda_at(path, step), 3 * CLOSE)
        if (last.edges >= edges or unusable(last)) == (direction > 0):
            break
    step = min(near, key=lambda at: (unusable(near[at]), abs(near[at].edges - edges), at))
    found = path.solve(lambda_at(path, step))
    miscounted = abs(found.edges - near[step].edges) > _MISCOUNT * found.edges
    return None if unusable(found) or (miscounted and found.edges < _FEW_EDGES) else (step, found)
