"""What is left of the taxa's values once the design is allowed for."""

from dataclasses import dataclass

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.resample.observations import Observations

# What is left of a column below this share of its size is rounding error.
_ROUNDING = 1e-9
# Squares and cubes of the covariates are fitted if each has so many degrees of freedom.
_FREEDOM_PER_POWER = 20


@dataclass(frozen=True)
class Design:
    """A mean for each block of rows, and regressors."""

    block: Ints  # per row, counted from 0
    basis: Floats  # rows x regressors: orthonormal, and of mean zero in each block

    @classmethod
    def of(cls, observations: Observations) -> "Design":
        """Each group's mean in each stratum goes, or in each subject where subjects repeat.

        The rows must be samples, not contrasts. Scores are not regressed on their level: it
        depends on the taxa themselves, so that would tie unrelated ones together.
        """
        inner = observations.subject if observations.repeated else observations.stratum
        cells = inner * (observations.group.max() + 1) + observations.group
        means = cls(np.unique(cells, return_inverse=True)[1], np.zeros((len(cells), 0)))
        regressors = observations.covariates
        if observations.noise is None:
            regressors = np.hstack([observations.references, regressors])
        straight = means._with(regressors)
        if not (powers := _powers(observations.covariates)).size:
            return straight
        curved = means._with(np.hstack([regressors, powers]))
        spent = straight.freedom - curved.freedom
        return curved if 0 < _FREEDOM_PER_POWER * spent <= straight.freedom else straight

    def _with(self, regressors: Floats) -> "Design":
        """These means, and these regressors."""
        regressors = self.removed(regressors)
        if not regressors.size:
            return self
        basis, lengths, _ = np.linalg.svd(regressors, full_matrices=False)
        return Design(self.block, basis[:, lengths > _ROUNDING * len(self.block) ** 0.5])

    @property
    def freedom(self) -> int:
        """The residuals' degrees of freedom."""
        return len(self.block) - int(self.block.max()) - 1 - self.basis.shape[1]

    def removed(self, values: Floats) -> Floats:
        """The residuals of each column. One that the design explains in full is exactly zero."""
        means = sums_by(self.block, values) / np.bincount(self.block)[:, None]
        left = values - means[self.block]
        left -= self.basis @ (self.basis.T @ left)
        left[:, np.linalg.norm(left, axis=0) <= _ROUNDING * np.linalg.norm(values, axis=0)] = 0
        return left


def _powers(covariates: Floats) -> Floats:
    """The squares and cubes of those that are no indicators.

    Zeros put a floor under a score, so even a straight effect on the log abundance bends there.
    In a large study the bends alone would associate the taxa that follow a covariate.
    """
    numeric = covariates[:, [len(np.unique(column)) > 2 for column in covariates.T]]
    standard = (numeric - numeric.mean(axis=0)) / numeric.std(axis=0)
    return np.hstack([standard**2, standard**3])


def sums_by(codes: Ints, values: Floats) -> Floats:
    """The sum of the rows that have each code."""
    sums = np.zeros((codes.max() + 1, values.shape[1]))
    np.add.at(sums, codes, values)
    return sums
