"""A fitted network."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.estimate.methods import Path, Tuning
from hubnet.estimate.sample import Sample
from hubnet.estimate.solver import Solution


class Step(NamedTuple):
    """One point of the tuning curve."""

    lam: float
    edges: int
    score: float


def bic(sample: Sample, solution: Solution) -> float:
    """n (tr(S Theta) - log det Theta) + log(n) x edges, on the scale of the data."""
    loss = solution.loss + sample.log_variances
    return float(sample.n * loss + np.log(sample.n) * solution.edges)


@dataclass(frozen=True)
class Estimate:
    """The chosen point of a path. Indices and matrices refer to all columns of the data."""

    sample: Sample
    path: Path
    solution: Solution
    tuning: Tuning
    curve: list[Step]
    at_cap: bool  # the criterion was still falling at the most edges that the search allows
    converged: bool  # every solution that the search compared

    @property
    def bic(self) -> float:
        return bic(self.sample, self.solution)

    @property
    def rows(self) -> Ints:
        return self.sample.varying[self.solution.rows]

    @property
    def columns(self) -> Ints:
        return self.sample.varying[self.solution.columns]

    @property
    def partial_correlations(self) -> Floats:
        """One per edge, in the order of `rows` and `columns`."""
        found = self.solution
        return -found.values / np.sqrt(found.diagonal[found.rows] * found.diagonal[found.columns])

    @cached_property
    def precision(self) -> Floats:
        """A constant column has no finite precision; it gets 1."""
        return self._widen(self.solution.dense(self.sample.spread), 0, 1)

    @cached_property
    def penalty(self) -> Floats:
        spread = self.sample.spread
        penalty = self.path.penalty(self.tuning["lambda"]) * np.outer(spread, spread)
        return self._widen(penalty, np.inf, 0)

    def _widen(self, matrix: Floats, off_diagonal: float, diagonal: float) -> Floats:
        wide = np.full((self.sample.width, self.sample.width), float(off_diagonal))
        np.fill_diagonal(wide, diagonal)
        wide[np.ix_(self.sample.varying, self.sample.varying)] = matrix
        return wide
