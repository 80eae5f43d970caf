"""The hub-weighted graphical lasso of McGillivray, Khalili and Stephens."""

from hubnet._types import Floats, Settings
from hubnet.estimate.initial import initial_estimate, initial_shape
from hubnet.estimate.methods import Method, Tuning
from hubnet.estimate.result import Estimate
from hubnet.estimate.sample import Sample
from hubnet.estimate.solver import GlassoPath
from hubnet.estimate.walk import best_on_path
from hubnet.estimate.weights import hub_weights


def path(sample: Sample, model: Settings, shape: Tuning) -> GlassoPath:
    return path_on_scale(sample, model, shape, sample.scales(model["scale"]))


def path_on_scale(sample: Sample, model: Settings, shape: Tuning, scales: Floats) -> GlassoPath:
    initial = initial_estimate(sample, model, shape, scales)
    weights = hub_weights(initial, scales, model["gamma1"], model["gamma2"])
    return GlassoPath(sample.correlation, weights)


def tune(sample: Sample, model: Settings) -> Estimate:
    shape = initial_shape(sample, model)
    return best_on_path(sample, model, path(sample, model, shape), shape)


METHOD = Method(path, tune)
