"""Whether a taxon has more edges than it would get if the edges fell at random.

A hub-weighted fit also draws edges to a taxon that is only the middle of a tight cluster. So chance
is given an allowance, whose size was set on random graphs (docs/methods.md).
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import gammainc, gdtrib

from hubnet._types import Bools, Floats
from hubnet.resample.fitting import Network

# The allowance is `pull` times the edges expected at random, but at most MOST_DRAWN edges.
# The pull is strong where a method learns its hubs from its own edges.
STRONG_PULL, WEAK_PULL, MOST_DRAWN = 9, 3, 6
# In an almost empty network two edges that meet are rare, but make no hub.
LEAST_DEGREE = 3
# Even a taxon that is hardly ever counted gets an edge now and then.
LEAST_RELIABILITY = 0.1


@dataclass(frozen=True)
class DegreeTest:
    """Per node, at the step that called it a hub, or else at the last."""

    p_values: Floats  # corrected over the nodes
    discounted: Floats  # its edges that earlier hubs account for
    expected: Floats  # its edges by chance, with the allowance
    level: Floats  # for its uncorrected p-value

    @property
    def thresholds(self) -> Floats:
        """The degree that makes each node a hub; NaN for one that can have no edges."""
        needed = np.ceil(gdtrib(1, self.level, np.where(self.expected > 0, self.expected, np.nan)))
        return np.maximum(needed, LEAST_DEGREE) + self.discounted


def supported_degrees(network: Network, support: Floats) -> Floats:
    """Each node's edges, each counted by its support."""
    first, second = (
        np.bincount(end, support, network.size) for end in (network.rows, network.columns)
    )
    return np.add(first, second, dtype=float)


def degree_test(
    network: Network, support: Floats, reliability: Floats, level: float, pull: float = STRONG_PULL
) -> DegreeTest:
    """A Poisson tail per node, stepping down as Holm does.

    The other nodes' edges, each counted by its support, say how many fall at random. Each hub is
    taken out, with its edges, before the rest are tested again.
    """
    whole = network.degrees
    seen = (reliability > 0) | (whole > 0)
    # Counting noise weakens a taxon's correlations by the root of its reliability.
    weights = np.where(seen, np.sqrt(np.maximum(reliability, LEAST_RELIABILITY)), 0)
    columns, left, floor = np.zeros((4, network.size)), np.ones(network.size, bool), 0.0
    while True:
        degrees, family = network.degrees, int(np.count_nonzero(weights)) or 1
        expected = _at_random(network, support, weights)
        expected += np.minimum(pull * expected, MOST_DRAWN)
        tail = gammainc(np.maximum(degrees, LEAST_DEGREE), expected)
        p_values = np.where(degrees >= LEAST_DEGREE, np.clip(tail * family, floor, 1), 1)
        step = p_values, whole - degrees, expected, np.full(network.size, level / family)
        columns[:, left] = np.array(step)[:, left]
        best = np.flatnonzero(p_values == p_values.min(initial=1))
        if not len(best) or p_values[best[0]] > level:
            return DegreeTest(*columns)
        # Tied nodes go together, so that their names decide nothing.
        floor, left[best], weights[best] = p_values[best[0]], False, 0
        kept = left[network.rows] & left[network.columns]
        for hub in best:
            kept &= ~_induced_edges(network, int(hub))
        network, support = network.keep(kept), support[kept]


def _at_random(network: Network, support: Floats, weights: Floats) -> Floats:
    """An edge falls on a pair in proportion to the product of its weights."""
    others = support.sum() - supported_degrees(network, support)
    ends = weights * (weights.sum() - weights)
    # One more edge, since an empty remainder does not show that none could fall.
    return (others + 1) * 2 * ends / (ends.sum() or 1)


def _induced_edges(network: Network, hub: int) -> Bools:
    """Edges between two of the hub's neighbours that are weaker than both of theirs to the hub.

    The penalty shrinks the hub's edges, and what they leave unexplained turns up as such edges.
    """
    sizes, to_hub = np.abs(network.weights), np.zeros(network.size)
    own = (network.rows == hub) | (network.columns == hub)
    to_hub[network.rows[own] + network.columns[own] - hub] = sizes[own]
    return sizes < np.minimum(to_hub[network.rows], to_hub[network.columns])
