"""Gaussian graphical models with a known graph.

Kinds i to iv are the four designs of McGillivray, Khalili and Stephens; hub-free is the control.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_triangular

from hubnet._types import Bools, Floats
from hubnet.estimate.hubs import by_share

# The paper's exponent of 2 is the limit 0, a single star; at 1, large trees seldom have a hub.
APPEAL = 0.5


@dataclass(frozen=True)
class Truth:
    precision: Floats
    hubs: Bools

    @property
    def adjacency(self) -> Bools:
        return (self.precision != 0) & ~np.eye(len(self.precision), dtype=bool)

    @property
    def spread(self) -> Floats:
        """Each variable's standard deviation."""
        return np.sqrt(np.diag(np.linalg.inv(self.precision)))

    def with_spread(self, spread: Floats) -> "Truth":
        """The same graph and partial correlations, with these standard deviations."""
        shrink = self.spread / spread
        return Truth(self.precision * np.outer(shrink, shrink), self.hubs)

    def sample(self, n: int, rng: np.random.Generator) -> Floats:
        """n independent rows, with mean zero."""
        noise = rng.standard_normal((n, len(self.precision)))
        return solve_triangular(np.linalg.cholesky(self.precision).T, noise.T).T.copy()


def draw_truth(kind: str, p: int, rng: np.random.Generator) -> Truth:
    """Edges of size 0.5 to 0.8 and either sign, under a diagonal that leaves eigenvalues >= 0.1."""
    adjacency, hubs = GRAPHS[kind](p, rng)
    edges = np.triu(adjacency * rng.uniform(0.5, 0.8, (p, p)) * rng.choice([-1, 1], (p, p)), 1)
    edges += edges.T
    return Truth(edges + (0.1 - np.linalg.eigvalsh(edges)[0]) * np.eye(p), hubs)


def _join(chance: Floats, rng: np.random.Generator) -> Bools:
    upper = np.triu(rng.random(chance.shape) < chance, 1)
    return upper | upper.T


def _planted(
    p: int, rng: np.random.Generator, hub: float, other: float, blocks: int = 1
) -> tuple[Bools, Bools]:
    """One hub for every 25 nodes of a block; blocks are joined with probability 0.01."""
    chance = np.full((p, p), 0.01)
    hubs = np.zeros(p, dtype=bool)
    for block in np.array_split(np.arange(p), blocks):
        hubs[rng.choice(block, len(block) // 25, replace=False)] = True
        chance[np.ix_(block, block)] = np.where(hubs[block] | hubs[block, None], hub, other)
    return _join(chance, rng), hubs


def _scale_free(p: int, rng: np.random.Generator) -> tuple[Bools, Bools]:
    """A tree grown by preferential attachment, after Barabasi and Albert.

    A new node joins an old one in proportion to APPEAL + the nodes that have joined it, so degrees
    follow a power law with exponent 2 + APPEAL.
    """
    adjacency = np.zeros((p, p), dtype=bool)
    pull = np.full(p, APPEAL)
    for new in range(1, p):
        old = rng.choice(new, p=pull[:new] / pull[:new].sum())
        adjacency[new, old] = adjacency[old, new] = True
        pull[old] += 1
    order = rng.permutation(p)
    adjacency = adjacency[np.ix_(order, order)]
    return adjacency, by_share(adjacency.sum(axis=1))


def _hub_free(p: int, rng: np.random.Generator) -> tuple[Bools, Bools]:
    """Three random perfect matchings, so that no node has more than three edges."""
    adjacency = np.zeros((p, p), dtype=bool)
    for _ in range(3):
        one, other = rng.permutation(p)[: p - p % 2].reshape(2, -1)
        adjacency[one, other] = adjacency[other, one] = True
    return adjacency, np.zeros(p, dtype=bool)


GRAPHS: dict[str, Callable[[int, np.random.Generator], tuple[Bools, Bools]]] = {
    "i": lambda p, rng: _planted(p, rng, hub=0.8, other=0.01),
    "ii": lambda p, rng: _planted(p, rng, hub=0.3, other=0.01),
    "iii": lambda p, rng: _planted(p, rng, hub=0.8, other=0.04, blocks=2),
    "iv": _scale_free,
    "hub-free": _hub_free,
}
