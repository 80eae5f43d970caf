"""What the sampler assumes about a graph before it sees the data."""

from dataclasses import dataclass

import numpy as np

from hubnet._types import Floats


@dataclass(frozen=True)
class Prior:
    """For a precision matrix of scores with variance 1."""

    # An edge's entry is near one of these sizes, with either sign. Their shares are learnt.
    sizes: tuple[float, ...] = (0.35, 0.7, 1.4, 2.8)
    size_counts: tuple[float, ...] = (0.3, 3, 2, 0.5)  # Dirichlet's, for each sign
    spread: float = 0.3  # as a share of the size
    # What a taxon may add to the log odds of its pairs. The shares of these are learnt too.
    pulls: tuple[float, ...] = (0, 0.8, 1.6, 2.4, 3.2, 4)
    pull_counts: tuple[float, ...] = (30, 3, 1, 0.5, 0.5, 0.5)
    # The mean degree among taxa without a pull is log-normal.
    degree: float = 3
    degree_spread: float = 1.0
    # A diagonal entry is exponential, with half this rate.
    ridge: float = 0.7

    def slab(self) -> Floats:
        """Rows of means, variances and Dirichlet's counts."""
        means = np.outer(self.sizes, [1, -1]).ravel()
        return np.array([means, (self.spread * means) ** 2, np.repeat(self.size_counts, 2)])

    def bases(self, taxa: int) -> tuple[Floats, Floats]:
        """A grid for the log odds of a pair without a pull, and its log prior."""
        steps = np.linspace(-4, 4, 81)
        return np.log(self.degree / taxa) + self.degree_spread * steps, -(steps**2) / 2


PRIOR = Prior()
