"""Where the sweeps at a new lambda start from."""

from hubnet.estimate.solver.simd import (
    LANES,
    first_lane,
    lanes_above,
    larger,
    load,
    magnitude,
    smaller,
    splat,
    store,
)
from hubnet.estimate.solver.subroutine import subroutine
from hubnet.estimate.solver.workspace import Workspace


@subroutine
def start_empty(space: Workspace) -> None:
    """The network without edges."""
    for j in range(space.p):
        for i in range(space.W.shape[1]):
            space.W[j, i] = space.earlier_W[j, i] = space.B[j, i] = 0.0
        space.W[j, j] = space.earlier_W[j, j] = 1.0
        space.degree[j] = 0


@subroutine
def start_ahead(space: Workspace, lam: float, stretch: float) -> None:
    """Extends the path of W in a straight line, within the bounds |W - R| <= lambda x weight.

    A pair that reaches its bound is the likely next edge. W may not be positive definite.
    """
    for j in range(space.p):
        W, earlier, neighbours = space.W[j], space.earlier_W[j], space.neighbours[j]
        degree = 0
        for at in range(space.block_start[j], space.block_stop[j], LANES):
            now, r = load(W, at), load(space.R[j], at)
            bound = splat(lam) * load(space.weights[j], at)
            ahead = now + splat(stretch) * (now - load(earlier, at))
            store(earlier, at, now)
            store(W, at, smaller(larger(ahead, r - bound), r + bound))
            found = lanes_above(magnitude(ahead - r), bound)
            found |= lanes_above(magnitude(load(space.B[j], at)), splat(0.0))
            while found:
                neighbours[degree] = at + first_lane(found)
                degree += 1
                found &= found - 1
        space.degree[j] = degree


@subroutine
def start_safely(space: Workspace, lam: float) -> None:
    """Shrinks R towards the identity as far as the bounds allow.

    That is positive definite even when R is singular, unless a weight is zero, and exact column
    updates keep it so.
    """
    start_empty(space)
    start = 0
    for stop in range(1, space.p + 1):
        if stop == space.p or space.link[stop] <= lam:
            strongest = lam
            for j in range(start, stop):
                for i in range(start, j):
                    if abs(space.R[j, i]) > strongest * space.weights[j, i]:
                        strongest = abs(space.R[j, i]) / space.weights[j, i]
            for j in range(start, stop):
                for i in range(start, j):
                    space.W[j, i] = space.W[i, j] = (1 - lam / strongest) * space.R[j, i]
            start = stop
