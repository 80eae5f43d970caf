"""Solutions along a path of penalties, each started from the one before."""

from dataclasses import dataclass

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.estimate.solver import driver
from hubnet.estimate.solver.workspace import allocate

# Stands for zero, and still makes an infinite weight an unreachable penalty.
_LEAST = 1e-150


@dataclass(frozen=True)
class Solution:
    """A sparse precision matrix on the correlation scale; edges are sorted, with row < column."""

    rows: Ints
    columns: Ints
    values: Floats
    diagonal: Floats
    loss: float  # tr(R Theta) - log det Theta
    residual: float  # the largest violation of the optimality conditions
    converged: bool

    @property
    def edges(self) -> int:
        return len(self.rows)

    def dense(self, spread: Floats | None = None) -> Floats:
        """The whole matrix; for columns with these standard deviations, if they are given."""
        precision = np.diag(self.diagonal)
        precision[self.rows, self.columns] = precision[self.columns, self.rows] = self.values
        return precision if spread is None else precision / np.outer(spread, spread)


class GlassoPath:
    """Minimises tr(R Theta) - log det Theta + lambda sum of weights_ij |Theta_ij|, i != j.

    R is a correlation matrix, which may be singular. Weights may be zero or infinite.
    """

    def __init__(self, correlation: Floats, weights: Floats, tol: float = 1e-4) -> None:
        self.correlation, self.weights, self.tol = correlation, weights, tol
        p = len(weights)
        self._space = allocate(p)
        self._ends = np.empty((2, p * (p - 1) // 2), np.uint32)
        self._values = np.empty(p * (p - 1) // 2)
        # The smallest lambda that leaves no penalised edge.
        self.largest = driver.begin(_plain(correlation), _plain(weights), *self._space)

    def solve(self, lam: float) -> Solution:
        """The solution at `lam`; fastest just below the last one.

        Where no positive definite solution is found, the result has no edges and an infinite
        residual.
        """
        diagonal = np.empty(len(self.weights))
        edges, loss, residual = driver.solve(
            max(float(lam), _LEAST),
            float(self.tol),
            self._ends,
            self._values,
            diagonal,
            *self._space,
        )
        ends, values = self._ends[:, :edges].astype(np.intp), self._values[:edges].copy()
        return Solution(ends[0], ends[1], values, diagonal, loss, residual, residual <= self.tol)

    def penalty(self, lam: float) -> Floats:
        """The penalty matrix at `lam`, on the correlation scale."""
        penalty = np.full_like(self.weights, np.inf)
        np.multiply(lam, self.weights, out=penalty, where=np.isfinite(self.weights))
        np.fill_diagonal(penalty, 0)
        return penalty


def _plain(matrix: Floats) -> Floats:
    """The one kind of array that the kernels are compiled for."""
    return np.require(matrix, np.float64, ["C", "W", "A"])
