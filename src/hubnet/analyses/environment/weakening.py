"""How much of an edge's correlation is left once a variable is allowed for."""

from collections.abc import Sequence

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.environment.regression import unit
from hubnet.resample.fitting import Network

# A shrunken weight can vanish for a trifle, so weakening is judged on the plain correlation.
CLEARLY_WEAKER = 0.75


class Correlations:
    """Of the pairs that a network joins. `values` is samples x nodes, and centred."""

    def __init__(self, values: Floats, network: Network) -> None:
        self._values, self._rows, self._columns = unit(values), network.rows, network.columns
        self.plain = np.sum(self._values[:, self._rows] * self._values[:, self._columns], axis=0)

    def given(self, bases: Sequence[Floats], order: Ints | slice = slice(None)) -> Floats:
        """Bases x edges: with each set of orthonormal, centred columns regressed out in turn.

        `order` rearranges the samples against them.
        """
        loadings = np.hstack(bases).T @ self._values[order]
        members = np.eye(len(bases)).repeat([basis.shape[1] for basis in bases], axis=1)
        left = np.sqrt(np.maximum(1 - members @ loadings**2, 1e-12))
        shared = members @ (loadings[:, self._rows] * loadings[:, self._columns])
        given: Floats = (self.plain - shared) / (left[:, self._rows] * left[:, self._columns])
        return given

    def weakened(self, given: Floats) -> Bools:
        return given * self.plain < CLEARLY_WEAKER * self.plain**2

    def share_lost(self, given: Floats) -> float:
        """Of the correlations' summed size."""
        return float(1 - given @ np.sign(self.plain) / np.abs(self.plain).sum())


def loses_half(network: Network, lost: Bools) -> Bools:
    """The nodes that would lose half of their edges or more."""
    losses = network.keep(lost).degrees
    return (losses > 0) & (2 * losses >= network.degrees)
