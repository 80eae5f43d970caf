"""The solver's memory, allocated once per path."""

from typing import NamedTuple

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.estimate.solver.rows import REACH
from hubnet.estimate.solver.simd import LANES
from hubnet.estimate.solver.subroutine import subroutine


class Workspace(NamedTuple):
    """Variables stand in the order of `order`, in which every connected block is one range."""

    p: int
    R: Floats
    weights: Floats
    W: Floats  # the estimate of the covariance
    earlier_W: Floats  # at the lambda before
    B: Floats  # row j regresses variable j on its neighbours
    square: Floats  # scratch
    second_square: Floats  # scratch
    neighbours: Ints  # row j lists degree[j] of them
    lists: Ints  # scratch
    link: Floats  # the lambda under which a variable joins the block before it
    memory: Floats  # the last two lambdas, and the last residual per unit of change in W
    vectors: Floats  # scratch
    order: Ints
    degree: Ints
    block_start: Ints
    block_stop: Ints
    counting: Ints  # 0, 1, 2, ...
    indices: Ints  # scratch


def allocate(p: int) -> tuple[Floats, Floats, Ints, Ints]:
    """Four arrays and not one per field, because each argument slows a call into Numba."""
    height = -(-p // LANES) * LANES
    # An odd number of cache lines per row spreads a column over the whole cache.
    stride = height + (0 if height // LANES % 2 else LANES)
    return (
        _aligned((7, height + REACH // LANES, stride)),
        _aligned((12, stride + REACH)),
        np.zeros((2, height, stride), np.uint32),
        np.zeros((10, stride + REACH), np.uint32),
    )


def _aligned(shape: tuple[int, ...]) -> Floats:
    size = int(np.prod(shape))
    padded = np.zeros(size + LANES)
    skip = -padded.ctypes.data // padded.itemsize % LANES
    return padded[skip : skip + size].reshape(shape)


@subroutine
def lay_out(p: int, matrices: Floats, vectors: Floats, lists: Ints, indices: Ints) -> Workspace:
    return Workspace(
        p,
        matrices[0],
        matrices[1],
        matrices[2],
        matrices[3],
        matrices[4],
        matrices[5],
        matrices[6],
        lists[0],
        lists[1],
        vectors[0],
        vectors[1],
        vectors[2:],
        indices[0],
        indices[1],
        indices[2],
        indices[3],
        indices[4],
        indices[5:],
    )
