"""Choosing a point on a method's path. Resampling code calls these and names no method."""

import math
from collections.abc import Iterator

from hubnet._types import Settings
from hubnet.estimate.methods import Path, Tuning, method
from hubnet.estimate.result import Estimate, Step, bic
from hubnet.estimate.sample import Sample
from hubnet.estimate.solver import Solution

STEPS_PER_DECADE = 20
PATIENCE = 8
# Ends a path that never reaches the cap on edges, as when most weights are infinite.
MOST_STEPS = 20 * STEPS_PER_DECADE


def select(sample: Sample, model: Settings) -> Estimate:
    """The fit that the model's criterion chooses. `model["scale"]` is not auto."""
    estimator = method(model)
    candidates = (
        _best_on_path(sample, model, estimator.path(sample, model, shape), shape)
        for shape in estimator.shapes(sample, model)
    )
    return min(candidates, key=lambda found: _score(sample, model, found.solution))


def match(sample: Sample, model: Settings, tuning: Tuning, edges: int) -> Estimate:
    """The point nearest to `edges` on the path of this shape, the sparser on a tie."""
    path = method(model).path(sample, model, tuning)
    points = []
    for lam in grid(path):
        points.append((lam, path.solve(lam)))
        if points[-1][1].edges >= edges:
            break
    lam, nearest = min(points, key=lambda point: (abs(point[1].edges - edges), point[1].edges))
    converged = all(solution.converged for _, solution in points)
    return Estimate(sample, path, nearest, tuning | {"lambda": lam}, [], False, converged)


def refit(sample: Sample, model: Settings, tuning: Tuning) -> Estimate:
    """The fit at tuning values that were chosen on other data."""
    path = method(model).path(sample, model, tuning)
    solution = path.solve(tuning["lambda"])
    return Estimate(sample, path, solution, tuning, [], False, solution.converged)


def tunes_once(model: Settings) -> bool:
    """Whether `select` is too slow to repeat in every permutation, so that `refit` stands in."""
    return model["criterion"] == "stars"


def settle_scale(sample: Sample, model: Settings) -> Settings:
    """The model with `scale: auto` replaced by the scale whose fit has the lower BIC."""
    if model["scale"] != "auto":
        return model
    options = [model | {"scale": scale} for scale in ("covariance", "correlation")]
    return min(options, key=lambda option: select(sample, option).bic)


def grid(path: Path) -> Iterator[float]:
    for step in range(MOST_STEPS if path.largest > 0 else 1):
        yield path.largest * 10 ** (-step / STEPS_PER_DECADE)


def most_edges(sample: Sample) -> float:
    return min(sample.p * (sample.p - 1), sample.n * sample.p) / 4


def _score(sample: Sample, model: Settings, solution: Solution) -> float:
    gamma = model["ebic_gamma"] if model["criterion"] == "ebic" else 0
    return bic(sample, solution) + 4 * gamma * math.log(max(sample.p, 1)) * solution.edges


def _best_on_path(sample: Sample, model: Settings, path: Path, shape: Tuning) -> Estimate:
    curve: list[Step] = []
    best, converged, capped = 0, True, False
    for step, lam in enumerate(grid(path)):
        solution = path.solve(lam)
        capped = step > 0 and solution.edges > most_edges(sample)
        if capped:
            break
        converged &= solution.converged
        curve.append(Step(lam, solution.edges, _score(sample, model, solution)))
        if step == 0 or curve[step].score < curve[best].score:
            best, chosen = step, solution
        if step - best >= PATIENCE:
            break
    at_cap = capped and best == len(curve) - 1
    tuning = shape | {"lambda": curve[best].lam}
    return Estimate(sample, path, chosen, tuning, curve, at_cap, converged)
