"""Unweighted metrics of a network and its nodes. What is undefined is NaN."""

import math
from dataclasses import dataclass

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.networks.graph import graph_of
from hubnet.resample.fitting import Network

GLOBAL_METRICS = (
    "density",
    "clustering",
    "mean_betweenness",
    "mean_path_length",
    "connected_share",
    "components",
    "modules",
    "modularity",
    "positive_share",
    "natural_connectivity",
)
NODE_METRICS = ("degree_centrality", "betweenness", "closeness", "eigenvector")
NO_MODULE = 0
# Beyond this, compiled walks are worth their loading.
_MANY_NODES = 300


@dataclass(frozen=True)
class Measures:
    overall: Floats  # in the order of GLOBAL_METRICS
    nodes: Floats  # a row for each of NODE_METRICS
    modules: Ints  # from 1, by falling size; NO_MODULE for an isolated node


def measure(network: Network) -> Measures:
    p = network.size
    nodes, modules = np.zeros((len(NODE_METRICS), p)), np.full(p, NO_MODULE)
    if not network.edges:
        share = 0.0 if p > 1 else math.nan
        empty = dict.fromkeys(GLOBAL_METRICS, math.nan) | {"components": p, "modules": 0}
        for name in ("density", "mean_betweenness", "connected_share", "natural_connectivity"):
            empty[name] = share
        return Measures(np.array(list(empty.values()), float), nodes, modules)

    # Isolated nodes, often most of them, enter only through p.
    degrees, pairs = network.degrees, p * (p - 1) / 2
    joined = np.flatnonzero(degrees)
    rows, columns = joined.searchsorted(network.rows), joined.searchsorted(network.columns)
    graph = graph_of(len(joined), rows, columns)
    component = np.array(graph.connected_components().membership)
    sizes = np.bincount(component)
    connected = (sizes * (sizes - 1)).sum() / 2
    # Of equally large components: the one with most edges, and then the one with the first taxon.
    inside = component == np.lexsort((-np.bincount(component[rows]), -sizes))[0]
    if len(joined) > _MANY_NODES:
        from hubnet.analyses.networks.large import LargeGraph

        large = LargeGraph(len(joined), rows, columns)
        betweenness, harmonic = large.centralities()
        top, walks, leading = large.spectrum(inside)
    else:
        betweenness = np.array(graph.betweenness(directed=False))
        harmonic = np.array(graph.harmonic_centrality(normalized=False))
        top, walks, leading = _spectrum(rows, columns, inside)
    merges = graph.community_fastgreedy()
    membership = np.array(merges.as_clustering().membership)

    nodes[0] = degrees / (p - 1)
    nodes[1, joined] = betweenness / max((p - 1) * (p - 2) / 2, 1)
    nodes[2, joined] = harmonic / (p - 1)
    nodes[3, joined[inside]] = np.round(leading / leading.max(), 8)
    by_size = np.argsort(-np.bincount(membership), kind="stable")
    modules[joined] = by_size.argsort()[membership] + 1
    isolated = p - len(joined)
    walks += isolated * math.exp(-top)
    overall = {
        "density": network.edges / pairs,
        "clustering": graph.transitivity_undirected(),
        "mean_betweenness": nodes[1].sum() / p,
        # A shortest path of d steps adds d - 1 to the total betweenness.
        "mean_path_length": 1 + betweenness.sum() / connected,
        "connected_share": connected / pairs,
        "components": len(sizes) + isolated,
        "modules": len(by_size),
        "modularity": round(graph.modularity(membership.tolist()), 12),
        "positive_share": np.count_nonzero(network.weights > 0) / network.edges,
        "natural_connectivity": top + math.log(walks / p),
    }
    return Measures(np.array([overall[name] for name in GLOBAL_METRICS]), nodes, modules)


def _spectrum(rows: Ints, columns: Ints, inside: Bools) -> tuple[float, float, Floats]:
    """The largest eigenvalue r, the trace of exp(A - r), and a component's leading vector."""
    adjacency = np.zeros((len(inside), len(inside)))
    adjacency[rows, columns] = adjacency[columns, rows] = 1
    block = adjacency[inside][:, inside]
    own, others = np.linalg.eigvalsh(block), np.linalg.eigvalsh(adjacency[~inside][:, ~inside])
    # One step of inverse iteration costs a fraction of eigh.
    np.fill_diagonal(block, -own[-1] * (1 + 1e-13 * len(block)))
    leading = np.abs(np.linalg.solve(block, np.ones(len(block))))
    eigenvalues = np.concatenate([own, others])
    top = eigenvalues.max()
    return top, np.exp(eigenvalues - top).sum(), leading
