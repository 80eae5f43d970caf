"""The hub-weighted graphical lasso of McGillivray, Khalili and Stephens."""

from hubnet._types import Floats
from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.initial import describe_weights, initial_estimate, initial_shape
from hubnet.estimate.methods import CRITERION_KEYS, WEIGHT_KEYS, Method, Tuning
from hubnet.estimate.result import Estimate
from hubnet.estimate.solver import GlassoPath
from hubnet.estimate.walk import best_on_path, path_of
from hubnet.estimate.weights import hub_weights


def path(dataset: Dataset, model: ModelSettings, shape: Tuning) -> GlassoPath:
    return path_on_scale(dataset, model, shape, dataset.scales(model.scale))


def path_on_scale(
    dataset: Dataset, model: ModelSettings, shape: Tuning, scales: Floats
) -> GlassoPath:
    initial = initial_estimate(dataset, model, shape, scales)
    weights = hub_weights(initial, scales, model.gamma1, model.gamma2)
    return path_of(dataset, model, weights)


def tune(dataset: Dataset, model: ModelSettings) -> Estimate:
    shape = initial_shape(dataset, model)
    return best_on_path(dataset, model, path(dataset, model, shape), shape)


METHOD = Method(
    path,
    tune,
    title="the hubs weighted graphical lasso",
    citation="hw",
    cost=1,
    keys=(*CRITERION_KEYS, *WEIGHT_KEYS, "gamma2", "search"),
    describe=describe_weights,
)
