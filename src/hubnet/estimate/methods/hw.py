"""The hub-weighted graphical lasso of McGillivray, Khalili and Stephens."""

from hubnet._types import Settings
from hubnet.estimate.methods import Tuning
from hubnet.estimate.sample import Sample
from hubnet.estimate.solver import GlassoPath
from hubnet.estimate.weights import hub_weights, ridge_inverse


def shapes(sample: Sample, model: Settings) -> list[Tuning]:
    return [{}]


def path(sample: Sample, model: Settings, shape: Tuning) -> GlassoPath:
    scales = sample.scales(model["scale"])
    initial = ridge_inverse(sample, scales, model["ridge"])
    weights = hub_weights(initial, scales, model["gamma1"], model["gamma2"])
    return GlassoPath(sample.correlation, weights)
