"""Compiled walks over a graph in which node v is joined to `targets[starts[v]:starts[v + 1]]`."""

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Floats, Ints
from hubnet.estimate.solver import simd
from hubnet.estimate.solver.rows import REACH, combine
from hubnet.estimate.solver.simd import LANES, load, splat, store, total


@kernel(error_model="numpy")
def shortest_paths(starts: Ints, targets: Ints, betweenness: Floats, harmonic: Floats) -> None:
    """Adds each node's betweenness and harmonic centrality, by Brandes's algorithm (2001)."""
    size = len(betweenness)
    queue, distance = np.empty(size + 1, np.uint32), np.empty(size, np.uint32)
    paths, share = np.empty(size), np.empty(size)
    # The steps of all shortest paths, nearest first.
    steps = np.empty((len(targets) + 1, 2), np.uint32)
    for source in range(size):
        for node in range(size):
            distance[node], paths[node], share[node] = size, 0.0, 0.0
        queue[0], distance[source], paths[source] = source, 0, 1.0
        done, reached, taken = 0, 1, 0
        while done < reached:
            near = queue[done]
            further = distance[near] + np.uint32(1)
            done += 1
            # Each entry is written and then kept or not, which spares unpredictable branches.
            for at in range(starts[near], starts[near + 1]):
                far = targets[at]
                known = distance[far]
                queue[reached], steps[taken, 0], steps[taken, 1] = far, near, far
                reached += known == size
                taken += known >= further
                distance[far] = min(known, further)
        for step in range(taken):
            paths[steps[step, 1]] += paths[steps[step, 0]]
        for step in range(taken - 1, -1, -1):
            share[steps[step, 0]] += share[steps[step, 1]] + 1 / paths[steps[step, 1]]
        for at in range(1, reached):
            betweenness[queue[at]] += paths[queue[at]] * share[queue[at]] / 2
            harmonic[queue[at]] += 1 / distance[queue[at]]


@kernel(calls=simd)
def chebyshev_traces(starts: Ints, targets: Ints, radius: float, traces: Floats) -> None:
    """Adds the trace of T_k(A / radius) to traces[k], for an even number of k.

    T_2k = 2 T_k^2 - T_0 and T_(2k+1) = 2 T_(k+1) T_k - T_1, so half of the degrees suffice.
    The polynomials are built a few columns at a time, which stay in the cache.
    """
    size = len(starts) - 1
    ones, sums = np.ones(size), np.empty(REACH)
    for first in range(0, size, REACH):
        now, other = np.zeros((size, REACH)), np.zeros((size, REACH))
        columns = min(REACH, size - first)
        for column in range(columns):
            now[first + column, column] = 1.0
        for k in range(len(traces) // 2):
            factor = splat((2 if k else 1) / radius)
            squares = products = splat(0.0)
            for node in range(size):
                neighbours = targets[starts[node] : starts[node + 1]]
                combine(sums, now, neighbours, ones, len(neighbours), 0, REACH)
                for at in range(0, REACH, LANES):
                    place = node * REACH + at
                    old, new = load(now, place), factor * load(sums, at) - load(other, place)
                    store(other, place, new)
                    squares, products = squares + old * old, products + old * new
            # Without loops, the trace of T_1 is zero.
            traces[2 * k] += 2 * total(squares) - columns
            traces[2 * k + 1] += 2 * total(products)
            now, other = other, now
