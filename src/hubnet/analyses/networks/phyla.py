"""Whether positive edges join taxa of one phylum more often than chance has it."""

from typing import NamedTuple

import numpy as np

from hubnet.resample.fitting import Network

SHUFFLES = 9999


class PhylumTest(NamedTuple):
    positive_edges: int
    same_phylum: int
    expected: float
    p_value: float


def phylum_test(network: Network, phyla: list[str], rng: np.random.Generator) -> PhylumTest:
    """One-sided. Edges stay put, since they share hubs; the known phyla are shuffled."""
    names = np.array(phyla, str)
    known = names != ""
    edges = network.keep((network.weights > 0) & known[network.rows] & known[network.columns])
    if not edges.edges:
        return PhylumTest(0, 0, np.nan, np.nan)
    _, codes, sizes = np.unique(names[known], return_inverse=True, return_counts=True)
    place = known.cumsum() - 1
    rows, columns = place[edges.rows], place[edges.columns]
    observed = int(np.count_nonzero(codes[rows] == codes[columns]))
    chance = (sizes * (sizes - 1)).sum() / (len(codes) * (len(codes) - 1))
    as_many = 0
    for _ in range(SHUFFLES):
        rng.shuffle(codes)
        as_many += int(np.count_nonzero(codes[rows] == codes[columns]) >= observed)
    return PhylumTest(edges.edges, observed, edges.edges * chance, (1 + as_many) / (1 + SHUFFLES))
