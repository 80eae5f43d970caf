"""Solutions along a path of penalties, each started from the one before."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hubnet._types import Floats, Ints

# Stands for zero, and still makes an infinite weight an unreachable penalty.
_LEAST = 1e-150
_NO_MATRICES = np.zeros((0, 0, 0))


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

    _precision: type[np.floating[Any]] = np.float64

    def __init__(self, correlation: Floats, weights: Floats, tol: float = 1e-4) -> None:
        self.correlation, self.weights, self.tol = _plain(correlation), _plain(weights), tol
        p = len(weights)
        pairs = p * (p - 1) // 2
        # The edges' ends and values; then the diagonal, and the spread for whole matrices.
        self._found = np.empty((2, pairs), np.uint32), np.empty(pairs), np.ones((2, p))
        # The smallest lambda that leaves no penalised edge.
        self.largest = self._begin()

    def solve(self, lam: float) -> Solution:
        """The solution at `lam`; fastest just below the last one.

        Where no positive definite solution is found, the result has no edges and an infinite
        residual.
        """
        return self._solution(lam, self.tol, certify=True)

    def precisions(self, lambdas: Floats, spread: Floats) -> tuple[Floats, Floats]:
        """`solve(lam).dense(spread)` and its residual for each lambda, with no Python between."""
        p = len(self.weights)
        points, matrices = np.zeros((len(lambdas), 4)), np.zeros((len(lambdas), p, p))
        points[:, 0] = np.maximum(lambdas, _LEAST)
        done, self._found[2][1] = 0, spread
        while done < len(lambdas):
            done += self._run(self.tol, True, points[done:], matrices[done:])
        return matrices, points[:, 3]

    def penalty(self, lam: float) -> Floats:
        """The penalty matrix at `lam`, on the correlation scale."""
        penalty = np.full_like(self.weights, np.inf)
        np.multiply(lam, self.weights, out=penalty, where=np.isfinite(self.weights))
        np.fill_diagonal(penalty, 0)
        return penalty

    def _begin(self) -> float:
        from hubnet.estimate.solver import driver, workspace

        self._space = workspace.allocate(len(self.weights), self._precision)
        largest: float = driver.begin(self.correlation, self.weights, *self._space)
        return largest

    def _run(self, tol: float, certify: bool, points: Floats, matrices: Floats) -> int:
        from hubnet.estimate.solver import driver

        problem = self.correlation, self.weights, *self._found, *self._space
        done: int = driver.solve(float(tol), certify, points, matrices, *problem)
        return done

    def _solution(self, lam: float, tol: float, certify: bool) -> Solution:
        point = np.array([[max(lam, _LEAST), 0, 0, 0]], float)
        self._run(tol, certify, point, _NO_MATRICES)
        _, count, loss, residual = point[0].tolist()
        edges, (ends, values, diagonal) = int(count), self._found
        ends, values = ends[:, :edges].astype(np.intp), values[:edges].copy()
        return Solution(
            ends[0], ends[1], values, diagonal[0].copy(), loss, residual, residual <= tol
        )


def _plain(matrix: Floats) -> Floats:
    """The one kind of array that the kernels are compiled for."""
    return np.require(matrix, np.float64, ["C", "W", "A"])
