"""The graphical lasso of Friedman, Hastie and Tibshirani: one penalty for every edge."""

from hubnet._types import Settings
from hubnet.estimate.methods import Method, Tuning
from hubnet.estimate.sample import Sample
from hubnet.estimate.solver import GlassoPath
from hubnet.estimate.weights import equal_weights


def path(sample: Sample, model: Settings, shape: Tuning) -> GlassoPath:
    return GlassoPath(sample.correlation, equal_weights(sample.scales(model["scale"])))


METHOD = Method(path)
