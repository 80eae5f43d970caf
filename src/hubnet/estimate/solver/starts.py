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
    _clear(space)
    for j in range(len(space.W)):
        for i in range(space.W.shape[1]):
            space.earlier_W[j, i] = space.W[j, i]


@subroutine
def _clear(space: Workspace) -> None:
    """A failed sweep can leave NaN anywhere in W and B, and a list of neighbours half updated."""
    for j in range(len(space.W)):
        for i in range(space.W.shape[1]):
            space.W[j, i] = space.B[j, i] = 0.0
    for j in range(space.p):
        space.W[j, j], space.degree[j] = 1.0, 0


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
    """Moves the last lambda's W towards R until it is within the bounds.

    That is positive definite if the last W was, even when R is singular (unless a weight is zero),
    and exact column updates keep it so.
    """
    _clear(space)
    start = 0
    for stop in range(1, space.p + 1):
        if stop < space.p and space.link[stop] > lam:
            continue
        kept = 1.0
        for j in range(start, stop):
            for i in range(start, j):
                gap, bound = abs(space.earlier_W[j, i] - space.R[j, i]), lam * space.weights[j, i]
                if kept * gap > bound:
                    kept = bound / gap
        for j in range(start, stop):
            for i in range(start, j):
                r = space.R[j, i]
                space.W[j, i] = space.W[i, j] = r + kept * (space.earlier_W[j, i] - r)
        start = stop
