"""The adaptive graphical lasso of Fan, Feng and Wu, which is hw without its row sums."""

from dataclasses import replace

from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.initial import describe_weights
from hubnet.estimate.methods import CRITERION_KEYS, WEIGHT_KEYS, Method, Tuning, hw
from hubnet.estimate.result import Estimate
from hubnet.estimate.solver import GlassoPath


def path(dataset: Dataset, model: ModelSettings, shape: Tuning) -> GlassoPath:
    return hw.path(dataset, replace(model, gamma2=0), shape)


def tune(dataset: Dataset, model: ModelSettings) -> Estimate:
    return hw.tune(dataset, replace(model, gamma2=0))


METHOD = Method(
    path,
    tune,
    title="the adaptive graphical lasso",
    citation="adaptive",
    cost=1,
    keys=(*CRITERION_KEYS, *WEIGHT_KEYS, "search"),
    describe=lambda model: describe_weights(model, row_sums=False),
)
