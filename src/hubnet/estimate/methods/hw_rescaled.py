"""hw on a scale that is learnt from the network, instead of the one that the data came with.

hw finds hubs well when they have the largest variances. So each round gives a node a larger
variance the more edges it had, and the better the other nodes predicted it, in the round before.
"""

import math

import numpy as np

from hubnet._types import Floats, Settings
from hubnet.estimate.hubs import by_share, degrees
from hubnet.estimate.methods import Method, Tuning, hw
from hubnet.estimate.result import Estimate
from hubnet.estimate.sample import Sample
from hubnet.estimate.solver import GlassoPath, Solution
from hubnet.estimate.walk import best_on_path, nearest_on_path, score

MOST_ROUNDS = 3
# Powers of the learnt scale. hw's row sums draw edges to some nodes even where there is no hub,
# which the negative power undoes.
FAVOUR, DAMP = 1.0, -0.75


def path(sample: Sample, model: Settings, shape: Tuning) -> GlassoPath:
    """Repeats the rounds of the fit that `shape` came from, each to the same number of edges."""
    scales = sample.scales(model["scale"])
    for edges in shape["round_edges"]:
        earlier = hw.path_on_scale(sample, model, shape, scales)
        scales = node_scales(nearest_on_path(sample, earlier, {}, edges).solution) ** shape["power"]
    return hw.path_on_scale(sample, model | {"gamma1": shape["gamma1"]}, shape, scales)


def tune(sample: Sample, model: Settings) -> Estimate:
    def after(last: Estimate, power: float, gamma1: float = model["gamma1"]) -> Estimate:
        rounds = [*last.tuning.get("round_edges", []), last.solution.edges]
        shape = last.tuning | {"round_edges": rounds, "power": power, "gamma1": gamma1}
        scales = node_scales(last.solution) ** power
        rescaled = hw.path_on_scale(sample, model | {"gamma1": gamma1}, shape, scales)
        return best_on_path(sample, model, rescaled, shape)

    def cost(found: Estimate) -> float:
        """A hub costs what an edge does in EBIC at gamma = 1/2."""
        solution = found.solution
        hubs = by_share(degrees(solution.rows, solution.columns, sample.p)).sum()
        return score(sample, model, solution) + hubs * math.log(sample.n * max(sample.p, 1) ** 2)

    last = hw.tune(sample, model)
    best = min(after(last, DAMP), after(last, FAVOUR), key=cost)
    if best.tuning["power"] == DAMP:
        return best
    for _ in range(MOST_ROUNDS - 1):
        further = after(best, FAVOUR)
        if cost(further) >= cost(best):
            break
        last, best = best, further
    return min(best, after(last, FAVOUR, 2 * model["gamma1"]), key=cost)


def node_scales(solution: Solution) -> Floats:
    """Theta_ii^(1/4) (1 + degree / (2 x mean degree))^(1/2), Theta on the correlation scale."""
    p = len(solution.diagonal)
    degree = degrees(solution.rows, solution.columns, p)
    return solution.diagonal**0.25 * np.sqrt(1 + degree * p / (4 * max(solution.edges, 1)))


METHOD = Method(path, tune)
