"""`squared_changes` of two groups under many labellings, in under half of the time.

Only the smaller group's cross-products are computed. The other's are what is left of the total.
"""

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Bools, Floats
from hubnet.analyses.compare.correlations import orthonormal_basis

# A column is flat in a group if this share of its sum of squares is left there, or this much.
_FLAT_SHARE, _FLAT = 1e-10, 1e-18


class PairChanges:
    """Of `values` (thinnings, n, p), without the `covariates` (n, c) of each group."""

    def __init__(self, values: Floats, covariates: Floats) -> None:
        self._values, self._covariates = values, covariates
        self._totals = values.mT @ values
        self._products = np.empty(self._totals.shape[1:])

    def __call__(self, first: Bools) -> Floats:
        """`first` marks the rows of one group."""
        smaller = first if 2 * first.sum() <= len(first) else ~first
        bases = np.zeros((2, *self._covariates.shape[::-1]))
        for basis, rows in zip(bases, (smaller, ~smaller), strict=True):
            own = orthonormal_basis(self._covariates[rows])
            basis[: own.shape[1], rows] = own.T
        p, stacked = len(self._products), bases.reshape(-1, len(first))
        changes, work = np.zeros((p, p)), np.empty((4, p))
        for values, total in zip(self._values, self._totals, strict=True):
            part, explained = values[smaller], (stacked @ values).reshape(2, -1, p)
            np.matmul(part.T, part, out=self._products)
            _add_squared_differences(self._products, total, explained, work, changes)
        changes *= smaller.sum() * (~smaller).sum() / len(first) / len(self._values)
        return changes + changes.T


@kernel(_nrt=False, error_model="numpy")
def _add_squared_differences(
    products: Floats, total: Floats, explained: Floats, work: Floats, changes: Floats
) -> None:
    """Below the diagonal. `explained` is [group, basis vector, column], the smaller group first."""
    scales, residual = work[:2], work[2:]
    for row in range(len(total)):
        for column in range(row + 1):
            residual[0, column] = products[row, column]
            residual[1, column] = total[row, column] - products[row, column]
        for group in range(2):
            for vector in explained[group]:
                own = vector[row]
                for column in range(row + 1):
                    residual[group, column] -= own * vector[column]
            squares = residual[group, row]
            varies = squares > max(_FLAT_SHARE * total[row, row], _FLAT)
            scales[group, row] = 1 / np.sqrt(squares) if varies else 0.0
        one, other = scales[0, row], scales[1, row]
        for column in range(row):
            first = residual[0, column] * scales[0, column] * one
            changes[row, column] += (first - residual[1, column] * scales[1, column] * other) ** 2
