"""hw on a scale that is learnt from the network, instead of the one that the data came with.

hw finds hubs well when they have the largest variances. So each round gives a node a larger
variance the more edges it had, and the better the other nodes predicted it, in the round before.
"""

from dataclasses import replace

import numpy as np

from hubnet._types import Floats
from hubnet.config.sections import (
    ModelSettings,
)
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.grid import score
from hubnet.estimate.hubs import degrees
from hubnet.estimate.initial import GAMMA, describe_weights, initial_shape
from hubnet.estimate.methods import CRITERION_KEYS, WEIGHT_KEYS, Method, Tuning, hw
from hubnet.estimate.result import Estimate
from hubnet.estimate.scored import Scored
from hubnet.estimate.solver import GlassoPath, Solution
from hubnet.estimate.walk import best_on_path, earlier_stage

MOST_ROUNDS = 3


def path(dataset: Dataset, model: ModelSettings, shape: Tuning) -> GlassoPath:
    """Repeats the rounds of the fit that `shape` came from, each to the same number of edges."""
    scales = dataset.scales(model.scale)
    for edges in shape["round_edges"]:
        earlier = hw.path_on_scale(dataset, model, shape, scales)
        scales = node_scales(earlier_stage(earlier, edges), shape["damped"])
    return hw.path_on_scale(dataset, replace(model, gamma1=shape["gamma1"]), shape, scales)


def tune(dataset: Dataset, model: ModelSettings) -> Estimate:
    def after(last: Estimate, damped: bool = False, gamma1: float = model.gamma1) -> Estimate:
        rounds = [*last.tuning["round_edges"], last.solution.edges]
        shape = last.tuning | {"round_edges": rounds, "damped": damped, "gamma1": gamma1}
        scales = node_scales(last.solution, damped)
        rescaled = hw.path_on_scale(dataset, replace(model, gamma1=gamma1), shape, scales)
        return best_on_path(dataset, model, rescaled, shape)

    def cost(found: Estimate) -> float:
        return score(dataset, model, found.solution)

    plain: Tuning = initial_shape(dataset, model) | {"round_edges": [], "gamma1": model.gamma1}
    last = best_on_path(dataset, model, path(dataset, model, plain), plain)
    best = after(last)
    if isinstance(dataset, Scored) and last.solution.edges < dataset.p // 2:
        # Degrees of a nearly empty fit say nothing about scales, so a denser fit is tried too.
        # Only for scores: on other values `defaults: 1` must keep its results.
        denser = earlier_stage(path(dataset, model, plain), dataset.p // 2)
        best = min(best, after(replace(last, solution=denser)), key=cost)
    # p free scales move the deviance by about p even when there is nothing to learn.
    if cost(best) >= cost(last) - dataset.p:
        damped = after(last, damped=True)
        return damped if cost(damped) < cost(last) + dataset.p else last
    for _ in range(MOST_ROUNDS - 1):
        further = after(best)
        if cost(further) >= cost(best):
            break
        last, best = best, further
    return min(best, after(last, gamma1=2 * model.gamma1), key=cost)


def node_scales(solution: Solution, damped: bool) -> Floats:
    """Theta_ii^(1/4) (1 + degree / (2 x mean degree))^(1/2), Theta on the correlation scale.

    Damped scales do the opposite, for data without hubs, where hw's row sums would make some.
    """
    p = len(solution.diagonal)
    degree = degrees(solution.rows, solution.columns, p)
    connectedness = np.sqrt(1 + degree * p / (4 * max(solution.edges, 1)))
    return 1 / connectedness if damped else solution.diagonal**0.25 * connectedness


def describe(model: ModelSettings) -> str:
    return (
        f"{describe_weights(model)} These were starting values: the taxa were rescaled by their "
        "degree and conditional variance in the previous fit, for up to three rounds, and "
        f"{GAMMA}1 could be doubled."
    )


METHOD = Method(
    path,
    tune,
    auto_scale="correlation",
    title="a rescaled form of the hubs weighted graphical lasso",
    citation="hw",
    own_part="rescaling of the penalty",
    cost=4,
    keys=(*CRITERION_KEYS, *WEIGHT_KEYS, "gamma2", "search"),
    describe=describe,
    tunes_shape=True,
    learns_hubs=True,
)
