"""The adaptive graphical lasso of Fan, Feng and Wu, which is hw without its row sums."""

from hubnet._types import Settings
from hubnet.estimate.methods import Method, Tuning, hw
from hubnet.estimate.result import Estimate
from hubnet.estimate.sample import Sample
from hubnet.estimate.solver import GlassoPath


def path(sample: Sample, model: Settings, shape: Tuning) -> GlassoPath:
    return hw.path(sample, model | {"gamma2": 0}, shape)


def tune(sample: Sample, model: Settings) -> Estimate:
    return hw.tune(sample, model | {"gamma2": 0})


METHOD = Method(path, tune)
