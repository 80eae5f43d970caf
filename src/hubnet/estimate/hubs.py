"""Which nodes are hubs, given their degrees."""

import numpy as np

from hubnet._types import Bools, Ints

SHARE = 0.1


def degrees(rows: Ints, columns: Ints, nodes: int) -> Ints:
    return np.bincount(rows, minlength=nodes) + np.bincount(columns, minlength=nodes)


def by_share(degree: Ints, share: float = SHARE) -> Bools:
    """Nodes joined to more than this share of the others."""
    # 0.29 x 100 is 28.999..., which would let a degree of 29 pass.
    return degree > round(share * (len(degree) - 1), 9)


def by_two_means(degree: Ints) -> Bools:
    """The upper cluster of the exact two-means split; none when all degrees are equal."""
    ordered = np.sort(degree).astype(float)
    below = np.flatnonzero(np.diff(ordered)) + 1
    if not len(below):
        return np.zeros(len(degree), dtype=bool)
    excess = np.cumsum(ordered - ordered.mean())[below - 1]
    between = excess**2 / (below * (len(degree) - below))
    return degree >= ordered[below[np.argmax(between)]]
