"""Random graphs with given degrees, by Maslov and Sneppen's swaps of edges' ends."""

import random
from collections.abc import Iterator

import igraph
import numpy as np

from hubnet._types import Floats

SWAPS_PER_EDGE = 10
METRICS = ("clustering", "mean_path_length", "modularity")


def rewired(graph: igraph.Graph, count: int, rng: np.random.Generator) -> Iterator[igraph.Graph]:
    """Each has the graph's degrees, node by node, and neither loops nor double edges."""
    own = random.Random(int(rng.integers(2**63)))
    for _ in range(count):
        copy = graph.copy()
        if graph.ecount() > 1:
            # igraph has one generator for the whole process, by default the `random` module.
            igraph.set_random_number_generator(own)
            try:
                copy.rewire(SWAPS_PER_EDGE * graph.ecount())
            finally:
                igraph.set_random_number_generator(random)
        yield copy


def shape(graph: igraph.Graph) -> Floats:
    """The METRICS of a graph with edges, as networks/summary.tsv defines them."""
    modules = graph.community_fastgreedy().as_clustering().membership
    found = graph.transitivity_undirected(), graph.average_path_length(), graph.modularity(modules)
    return np.array(found)
