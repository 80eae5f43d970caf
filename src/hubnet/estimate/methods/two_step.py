"""Two-step hw: find the hubs, then give their edges a penalty of their own."""

import numpy as np

from hubnet._types import Bools, Floats
from hubnet._words import listed
from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.hubs import by_share, by_two_means, degrees
from hubnet.estimate.initial import describe_weights, initial_estimate, initial_shape
from hubnet.estimate.methods import CRITERION_KEYS, WEIGHT_KEYS, Method, Tuning, hw
from hubnet.estimate.result import Estimate
from hubnet.estimate.settings import varying_names
from hubnet.estimate.solver import GlassoPath, Solution
from hubnet.estimate.walk import best_on_path, best_shape, earlier_stage, path_of
from hubnet.estimate.weights import equal_weights, hub_weights


def path(dataset: Dataset, model: ModelSettings, shape: Tuning) -> GlassoPath:
    if model.hubs:
        hubs = _named(dataset, model)
    else:
        hubs = _found(earlier_stage(hw.path(dataset, model, shape), shape["first_edges"]), model)
    return _second_step(dataset, model, _weights(dataset, model, shape), hubs, shape["hub_ratio"])


def tune(dataset: Dataset, model: ModelSettings) -> Estimate:
    if model.hubs:
        hubs = _named(dataset, model)
        shape = initial_shape(dataset, model) if model.adaptive else {}
    else:
        first = hw.tune(dataset, model)
        hubs = _found(first.solution, model)
        shape = first.tuning | {"first_edges": first.solution.edges}
    weights = _weights(dataset, model, shape)

    def fit_at(k: int) -> Estimate:
        ratio = 0.5 * 2 ** (k / 2)
        second = _second_step(dataset, model, weights, hubs, ratio)
        return best_on_path(dataset, model, second, shape | {"hub_ratio": ratio})

    # Without hubs the ratio changes nothing, and 1 favours none that a replicate may find.
    return best_shape(model, fit_at, reach=10) if hubs.any() else fit_at(2)


def _named(dataset: Dataset, model: ModelSettings) -> Bools:
    return np.isin(varying_names(dataset), list(map(str, model.hubs or ())))


def _found(first: Solution, model: ModelSettings) -> Bools:
    rule = by_two_means if model.hub_rule == "two-means" else by_share
    return rule(degrees(first.rows, first.columns, len(first.diagonal)))


def _weights(dataset: Dataset, model: ModelSettings, shape: Tuning) -> Floats:
    scales = dataset.scales(model.scale)
    if not model.adaptive:
        return equal_weights(scales)
    return hub_weights(initial_estimate(dataset, model, shape, scales), scales, model.gamma1, 0)


def _second_step(
    dataset: Dataset, model: ModelSettings, weights: Floats, hubs: Bools, ratio: float
) -> GlassoPath:
    return path_of(dataset, model, weights * np.where(hubs | hubs[:, None], ratio, 1))


def _keys(model: ModelSettings) -> list[str]:
    first_step = () if model.hubs else (*WEIGHT_KEYS, "gamma2", "hub_rule")
    second_step = WEIGHT_KEYS if model.adaptive else ()
    return [*CRITERION_KEYS, "search", "hubs", "adaptive", *first_step, *second_step]


def describe(model: ModelSettings) -> str:
    rules = {
        "share": "the taxa joined to more than 10% of the others in a first fit",
        "two-means": "the upper of two clusters (two-means) of the degrees in a first fit",
    }
    hubs = listed(model.hubs) if model.hubs else rules[model.hub_rule]
    weights = "adaptive" if model.adaptive else "equal"
    second = f"A separate penalty, with {weights} weights, applied to the edges of {hubs}."
    if model.hubs and not model.adaptive:
        return second
    which = "" if model.adaptive else " of the first fit"
    return f"{describe_weights(model, not model.hubs, which)} {second}"


METHOD = Method(
    path,
    tune,
    title="the two-step hubs weighted graphical lasso",
    citation="hw",
    cost=6,
    keys=_keys,
    describe=describe,
    tunes_shape=True,
)
