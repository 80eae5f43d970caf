"""Block coordinate ascent on the columns of W (Friedman, Hastie and Tibshirani 2008)."""

import numpy as np

from hubnet.estimate.solver.lasso import NEVER, solve_lasso
from hubnet.estimate.solver.rows import combine
from hubnet.estimate.solver.simd import (
    LANES,
    first_lane,
    lane_numbers,
    lanes_above,
    larger,
    load,
    magnitude,
    mirror_tile,
    peak,
    pick,
    positions,
    splat,
    store,
    where_above,
)
from hubnet.estimate.solver.subroutine import subroutine
from hubnet.estimate.solver.workspace import Workspace

FAILED = -1.0


@subroutine
def sweep(space: Workspace, lam: float, tol: float, overshoot: float) -> float:
    """Updates every column once. Returns the largest change in W, or FAILED.

    A new column is written as a row. Eight such rows are mirrored together, because writing a
    single column touches a cache line for each entry.
    """
    W, stride = space.W, space.W.shape[1]
    column = space.vectors[6]
    change = splat(0.0)
    for first in range(0, space.p, LANES):
        low, high = stride, 0
        for j in range(first, min(first + LANES, space.p)):
            start, stop = np.int64(space.block_start[j]), np.int64(space.block_stop[j])
            if start == stop:
                continue
            low, high = min(low, start), max(high, stop)
            if not _regress(space, j, first, lam, tol):
                return FAILED
            column[j] = 1.0
            row = W[j]
            for at in range(start, stop, LANES):
                new = load(column, at)
                step = new - load(row, at)
                store(row, at, new + splat(overshoot) * step)
                change = larger(change, magnitude(step))
            if overshoot:
                for k in range(space.degree[j]):
                    row[space.neighbours[j, k]] = column[space.neighbours[j, k]]
            for i in range(first, first + LANES):
                W[i, j] = row[i]
        for at in range(low, high, LANES):
            if at != first:
                mirror_tile(W, stride, first, at)
    return peak(change)


@subroutine
def _regress(space: Workspace, j: int, first: int, lam: float, tol: float) -> bool:
    """Solves column j's lasso, and leaves the new column of W in vectors[6]."""
    W, R, weights, B = space.W, space.R[j], space.weights[j], space.B[j]
    neighbours, gram = space.neighbours[j], space.square
    beta, target, penalty = space.vectors[0], space.vectors[1], space.vectors[2]
    column = space.vectors[6]
    start, stop = np.int64(space.block_start[j]), np.int64(space.block_stop[j])
    size = np.int64(space.degree[j])
    for _ in range(100):
        for i in range(first, j):
            # These rows are newer than their mirror images.
            for k in range(size):
                W[neighbours[k], i] = W[i, neighbours[k]]
        if size == 1:
            r, bound = R[neighbours[0]], lam * weights[neighbours[0]]
            beta[0] = r - min(max(r, -bound), bound)
        elif size:
            for at in range(0, size, LANES):
                places = positions(neighbours, at)
                inside = splat(float(size - at))
                store(beta, at, where_above(inside, lane_numbers(), pick(B, places), splat(0.0)))
                store(target, at, pick(R, places))
                bounds = splat(lam) * pick(weights, places)
                store(penalty, at, where_above(inside, lane_numbers(), bounds, splat(NEVER)))
                for k in range(size):
                    store(gram[k], at, pick(W[neighbours[k]], places))
            if not solve_lasso(gram, space.counting, size, space.vectors, tol, 100 + 10 * size):
                return False
        kept = 0
        for k in range(size):
            B[neighbours[k]] = beta[k]
            neighbours[kept], beta[kept] = neighbours[k], beta[k]
            kept += beta[k] != 0
        combine(column, W, neighbours, beta, kept, start, stop)
        size = kept
        for at in range(start, stop, LANES):
            gap = magnitude(load(R, at) - load(column, at))
            violated = lanes_above(gap, splat(lam) * load(weights, at) + splat(1.5 * tol))
            while violated:
                i = at + first_lane(violated)
                violated &= violated - 1
                if B[i] == 0:
                    neighbours[size] = i
                    size += 1
        if size == kept:
            break
    space.degree[j] = kept
    return True
