"""How the largest component shrinks as nodes are taken out."""

import igraph
import numpy as np

from hubnet._types import Floats, Ints

ORDERS = ("random", "degree", "betweenness")
REPEATS = 100


def removal_curves(graph: igraph.Graph, order: str, rng: np.random.Generator) -> Ints:
    """REPEATS x (nodes + 1): the largest component's size after 0, 1, ... removals.

    Targeted orders are those of the intact graph, and differ between repeats only in their ties.
    """
    size, neighbours = graph.vcount(), graph.get_adjlist()
    priority = np.zeros(size) if order == "random" else np.round(getattr(graph, order)(), 9)
    sequences = (np.lexsort((rng.random(size), priority)).tolist() for _ in range(REPEATS))
    return np.array([_growth(neighbours, sequence)[::-1] for sequence in sequences])


def robustness(curves: Ints) -> float:
    """Schneider's R: the largest component's mean share over all removals, at most 1/2."""
    return float(curves[:, 1:].mean() / (curves.shape[1] - 1))


def shares(curves: Ints) -> Floats:
    """The mean curve and the central 95% of the repeats, as shares of the nodes."""
    band = np.quantile(curves, [0.025, 0.975], axis=0)
    return np.vstack([curves.mean(axis=0), band]) / (curves.shape[1] - 1)


def _growth(neighbours: list[list[int]], sequence: list[int]) -> list[int]:
    """The largest component as the nodes are put in, which is a removal played backwards."""
    component: dict[int, list[int]] = {}
    largest = [0]
    for node in sequence:
        own = component[node] = [node]
        for neighbour in neighbours[node]:
            other = component.get(neighbour, own)
            if other is not own:
                own, other = (own, other) if len(own) >= len(other) else (other, own)
                own += other
                component.update(dict.fromkeys(other, own))
        largest.append(max(largest[-1], len(own)))
    return largest
