"""A symmetric matrix that takes many rank-one updates, and of which few rows are read.

Each update would pass over the whole matrix. So they wait, and are then applied together to the
lower triangle alone.
"""

from typing import NamedTuple

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Floats

_BATCH = 8


class Delayed(NamedTuple):
    """The matrix is `lower`, mirrored, plus the sum of weight x vector vector'."""

    lower: Floats
    diagonal: Floats  # always up to date
    vectors: Floats
    weights: Floats  # zero for the vectors that are not in use


@kernel()
def delayed(matrix: Floats) -> Delayed:
    """`matrix` is out of date until `finish`."""
    return Delayed(matrix, np.diag(matrix), np.zeros((_BATCH, len(matrix))), np.zeros(_BATCH))


@kernel(fastmath={"contract"}, _nrt=False)
def add_row(out: Floats, factor: float, matrix: Delayed, row: int) -> None:
    lower, _, vectors, weights = matrix
    for m in range(row):
        out[m] += factor * lower[row, m]
    for m in range(np.uint64(row), np.uint64(len(out))):  # spares a test for negative indices
        out[m] += factor * lower[m, row]
    for slot in range(_BATCH):
        share = factor * weights[slot] * vectors[slot, row]
        if share:
            for m in range(len(out)):
                out[m] += share * vectors[slot, m]


@kernel(fastmath={"contract"}, _nrt=False)
def add_outer(matrix: Delayed, weight: float, vector: Floats) -> None:
    _, diagonal, vectors, weights = matrix
    if weights[-1]:
        _apply(matrix)
    slot = 0
    while weights[slot]:
        slot += 1
    weights[slot] = weight
    for m in range(len(vector)):
        vectors[slot, m] = vector[m]
        diagonal[m] += weight * vector[m] ** 2


@kernel(_nrt=False)
def finish(matrix: Delayed) -> None:
    _apply(matrix)
    for row in range(len(matrix.lower)):
        for m in range(row):
            matrix.lower[m, row] = matrix.lower[row, m]


@kernel(fastmath={"contract"}, _nrt=False)
def _apply(matrix: Delayed) -> None:
    lower, _, v, weights = matrix
    for row in range(len(lower)):
        # Named, so that they stay in registers.
        a, b = weights[0] * v[0, row], weights[1] * v[1, row]
        c, d = weights[2] * v[2, row], weights[3] * v[3, row]
        e, f = weights[4] * v[4, row], weights[5] * v[5, row]
        g, h = weights[6] * v[6, row], weights[7] * v[7, row]
        for m in range(row + 1):
            first = lower[row, m] + a * v[0, m] + b * v[1, m] + c * v[2, m] + d * v[3, m]
            lower[row, m] = first + e * v[4, m] + f * v[5, m] + g * v[6, m] + h * v[7, m]
    for slot in range(_BATCH):
        weights[slot] = 0
