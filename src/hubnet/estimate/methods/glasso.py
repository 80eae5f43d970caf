"""The graphical lasso of Friedman, Hastie and Tibshirani: one penalty for every edge."""

from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.methods import CRITERION_KEYS, Method, Tuning
from hubnet.estimate.solver import GlassoPath
from hubnet.estimate.walk import path_of
from hubnet.estimate.weights import equal_weights


def path(dataset: Dataset, model: ModelSettings, shape: Tuning) -> GlassoPath:
    return path_of(dataset, model, equal_weights(dataset.scales(model.scale)))


METHOD = Method(
    path,
    title="the graphical lasso",
    citation="glasso",
    cost=1,
    keys=(*CRITERION_KEYS, "search"),
)
