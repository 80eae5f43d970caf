"""Walks down one path of penalties, and across a grid of shapes."""

import math
from collections.abc import Callable
from itertools import islice

from hubnet._types import Floats
from hubnet.config.sections import ModelSettings
from hubnet.estimate import leap
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.grid import (
    PATIENCE,
    edge_cost,
    grid,
    lambda_at,
    past_cap,
    score,
    unusable,
)
from hubnet.estimate.methods import PenaltyPath, Tuning
from hubnet.estimate.result import CurvePoint, Estimate
from hubnet.estimate.solver import GlassoPath, QuickPath, Solution

# From this many edges on, a quick path leaps: to the best score, and to a number of edges.
LEAP_TO_BEST, LEAP_TO_SIZE = 600, 100


def path_of(dataset: Dataset, model: ModelSettings, weights: Floats) -> GlassoPath:
    """The searches below take their shortcuts on a quick path only."""
    return (QuickPath if model.search == "quick" else GlassoPath)(dataset.correlation, weights)


def best_on_path(
    dataset: Dataset, model: ModelSettings, path: PenaltyPath, shape: Tuning
) -> Estimate:
    curve: list[CurvePoint] = []
    best, converged, capped = 0, True, False
    for step, lam in enumerate(grid(path)):
        solution = path.solve(lam)
        converged &= solution.converged
        capped = step > 0 and past_cap(dataset, solution)
        if capped:
            break
        curve.append(CurvePoint(lam, solution.edges, score(dataset, model, solution)))
        # Patience runs from the last empty fit, as a reweighted path can stay empty for long.
        if (
            step == 0
            or curve[step].score < curve[best].score
            or solution.edges == curve[best].edges == 0
        ):
            best, chosen = step, solution
        if step - best >= PATIENCE:
            break
        if not isinstance(path, QuickPath):
            continue
        if best == step and solution.edges >= LEAP_TO_BEST:
            found = leap.best_beyond(dataset, model, path, step)
            curve = [point for point in curve if point.lam > found.curve[0].lam] + found.curve
            tuning = shape | {"lambda": lambda_at(path, found.step)}
            return Estimate(
                dataset, path, found.solution, tuning, curve, found.at_cap, found.converged
            )
        # A score that has risen by this many edges' costs hardly ever comes down again.
        final_rise = 10 + math.sqrt(solution.edges)
        if curve[step].score - curve[best].score > final_rise * edge_cost(dataset, model):
            break
    at_cap = capped and best == len(curve) - 1
    tuning = shape | {"lambda": curve[best].lam}
    return Estimate(dataset, path, chosen, tuning, curve, at_cap, converged)


def nearest_on_path(dataset: Dataset, path: PenaltyPath, shape: Tuning, edges: int) -> Estimate:
    if leapt := _leap_to_size(path, edges):
        step, nearest = leapt
        tuning = shape | {"lambda": lambda_at(path, step)}
        return Estimate(dataset, path, nearest, tuning, [], False, nearest.converged)
    points: list[tuple[float, Solution]] = []
    converged = True
    for lam in grid(path):
        solution = path.solve(lam)
        converged &= solution.converged
        if points and unusable(solution):
            break
        points.append((lam, solution))
        if solution.edges >= edges:
            break
    lam, nearest = min(points, key=lambda point: (abs(point[1].edges - edges), point[1].edges))
    return Estimate(dataset, path, nearest, shape | {"lambda": lam}, [], False, converged)


def earlier_stage(path: PenaltyPath, edges: int) -> Solution:
    """The fit that stands in for one that a criterion chose, with `edges`, on the whole sample.

    It is the least shrunken of those nearest in size, so on that sample it is the chosen one.
    """
    if leapt := _leap_to_size(path, edges):
        return leapt[1]
    found = path.solve(path.largest)
    for lam in islice(grid(path), 1, None):
        solution = path.solve(lam)
        if unusable(solution) or solution.edges - edges > abs(found.edges - edges):
            break
        found = solution
        if solution.edges > edges:
            break
    return found


def _leap_to_size(path: PenaltyPath, edges: int) -> tuple[int, Solution] | None:
    worthwhile = edges >= LEAP_TO_SIZE
    return leap.nearest(path, edges) if isinstance(path, QuickPath) and worthwhile else None


def best_shape(model: ModelSettings, fit_at: Callable[[int], Estimate], reach: int) -> Estimate:
    """The best of fit_at(k), |k| <= reach, looking each way from 0 until two in a row are worse."""
    best = fit_at(0)
    for direction in (1, -1):
        worse = 0
        for k in range(1, reach + 1):
            found = fit_at(direction * k)
            if score(found.dataset, model, found.solution) < score(
                best.dataset, model, best.solution
            ):
                best, worse = found, 0
            elif (worse := worse + 1) == 2:
                break
    return best
