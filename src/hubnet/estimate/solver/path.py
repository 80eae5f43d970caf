"""Solutions along a path of penalties, each started from the one before."""

from dataclasses import dataclass

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.estimate.solver.sweep import sweep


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

    def dense(self) -> Floats:
        precision = np.diag(self.diagonal)
        precision[self.rows, self.columns] = precision[self.columns, self.rows] = self.values
        return precision


class GlassoPath:
    """Minimises tr(R Theta) - log det Theta + lambda sum of weights_ij |Theta_ij|, i != j.

    R is a correlation matrix, which may be singular. Weights may be zero or infinite.
    """

    def __init__(self, correlation: Floats, weights: Floats, tol: float = 1e-4) -> None:
        self.correlation, self.weights, self.tol = correlation, weights, tol
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = np.triu(np.abs(correlation) / weights, 1)
        # The smallest lambda that leaves no penalised edge.
        self.largest = float(ratio[np.isfinite(ratio)].max(initial=0))
        self._last = self.largest
        self._W, self._B = np.eye(len(weights)), np.zeros_like(weights)

    def solve(self, lam: float) -> Solution:
        """The solution at `lam`; fastest just below the last one."""
        R, W, B = self.correlation, self._W, self._B
        if lam < self._last:
            W[:] = R + lam / self._last * (W - R)
        self._last = lam
        for _ in range(500):
            change = sweep(R, self.weights, lam, W, B, self.tol / 30)
            if change < self.tol / 3:
                break
        diagonal = 1 / (1 - (W * B).sum(axis=1))
        half = -B * diagonal[:, None]
        theta = np.where((B != 0) & (B.T != 0), (half + half.T) / 2, 0) + np.diag(diagonal)
        rows, columns = np.nonzero(np.triu(theta, 1))
        loss = float((R * theta).sum() - np.linalg.slogdet(theta)[1])
        converged = change < self.tol
        return Solution(rows, columns, theta[rows, columns], diagonal, loss, change, converged)

    def penalty(self, lam: float) -> Floats:
        """The penalty matrix at `lam`, on the correlation scale."""
        penalty = np.full_like(self.weights, np.inf)
        np.multiply(lam, self.weights, out=penalty, where=np.isfinite(self.weights))
        np.fill_diagonal(penalty, 0)
        return penalty
