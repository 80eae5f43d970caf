"""The samples of one group that have a place on the gradient."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hubnet._types import Bools, Floats
from hubnet.analyses.environment.regression import indicators, span
from hubnet.analyses.gradient.axis import Axis
from hubnet.prepare.study import Study, within_subject
from hubnet.prepare.variables import Variable

FEWEST_SAMPLES = 20


@dataclass(frozen=True)
class GradientSamples:
    study: Study
    group: int

    @property
    def gradient(self) -> Variable:
        assert self.study.gradient
        return self.study.gradient

    @property
    def name(self) -> str:
        return self.study.groups[self.group]

    @cached_property
    def rows(self) -> Bools:
        rows: Bools = (self.study.group_of == self.group) & self.gradient.known
        return rows

    @cached_property
    def axis(self) -> Axis:
        return Axis.of(self.gradient.numbers[self.rows])

    @cached_property
    def nuisance(self) -> Floats:
        """An orthonormal basis of the covariates and the mean, or each subject's mean."""
        means = indicators(self.study.subject[self.rows] * within_subject(self.study))
        return span(np.hstack([means, self.study.covariates[self.rows]]))

    def why_too_short(self) -> str:
        """Empty if the network can be followed."""
        if len(self.axis.values) < 2:
            return "its samples do not differ on the gradient"
        spare = len(self.axis.level) - self.nuisance.shape[1] + 1
        if spare < FEWEST_SAMPLES:
            return f"it holds the information of {spare} samples, and {FEWEST_SAMPLES} are needed"
        return ""
