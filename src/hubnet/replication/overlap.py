"""Two networks on the same nodes, set against the second one rewired."""

from dataclasses import dataclass

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.networks.graph import graph_of
from hubnet.analyses.topology.rewired import rewired
from hubnet.resample.fitting import Network

REWIRINGS = 999


@dataclass(frozen=True)
class Overlap:
    """Row 0 is the second network as it is, and the others are its rewired copies."""

    again: Bools  # per edge of the first network: the second has it, with the same sign
    replicated: Ints  # per row
    inside: Ints  # rows x modules of the first: the second network's edges within the module


def overlap(first: Network, second: Network, modules: Ints, rng: np.random.Generator) -> Overlap:
    """Positive and negative edges are rewired apart, so a node keeps its number of each.

    Well-counted taxa have many edges in any study, which alone would make networks overlap.
    """
    signs = np.zeros((first.size, first.size), np.int8)
    signs[first.rows, first.columns] = np.sign(first.weights)
    replicated = np.zeros(1 + REWIRINGS, int)
    inside = np.zeros((1 + REWIRINGS, modules.max(initial=0) + 1), int)
    again = np.zeros(first.edges, bool)
    for sign in (1, -1):
        layer = second.keep(sign * second.weights > 0)
        again |= np.isin(first.pairs, layer.pairs) & (sign * first.weights > 0)
        graph = graph_of(layer.size, layer.rows, layer.columns)
        for row, copy in enumerate([graph, *rewired(graph, REWIRINGS, rng)]):
            lower, upper = np.array(copy.get_edgelist(), int).reshape(-1, 2).T
            replicated[row] += np.count_nonzero(signs[lower, upper] == sign)
            np.add.at(inside[row], modules[lower][modules[lower] == modules[upper]], 1)
    return Overlap(again, replicated, inside)


def against_chance(counts: Ints) -> tuple[Floats, Floats]:
    """Along the rows of an Overlap: the mean by chance, and the one-sided p-value."""
    return counts[1:].mean(axis=0), (counts >= counts[0]).mean(axis=0)
