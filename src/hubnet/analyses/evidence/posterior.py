"""What the sampled graphs say, and which edges to call probable."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import gammainc

from hubnet._level import LEVEL
from hubnet._types import Bools, Floats, Ints

# In an almost empty graph a few edges that meet are rare, but make no hub.
LEAST_HUB_DEGREE = 5


class Chain(NamedTuple):
    """Means over sampled graphs. The matrices are symmetric, with a diagonal of zero."""

    probability: Floats
    partial_correlation: Floats  # counting zero where the edge is missing
    hub_probability: Floats

    @classmethod
    def empty(cls, taxa: int) -> "Chain":
        return cls(np.zeros((taxa, taxa)), np.zeros((taxa, taxa)), np.zeros(taxa))


def are_hubs(degrees: Ints) -> Bools:
    """Per graph, in the last axis: the degrees that random edges would give no taxon, at 5%.

    That is a Poisson tail at the mean degree among the other taxa, times the number of taxa.
    """
    taxa = degrees.shape[-1]
    # One more edge, since an empty remainder does not show that none could fall.
    others = (degrees.sum(axis=-1, keepdims=True) - 2 * degrees + 2) / max(taxa - 2, 1)
    tail = gammainc(np.maximum(degrees, 1), others)
    hubs: Bools = (tail * taxa <= LEVEL) & (degrees >= LEAST_HUB_DEGREE)
    return hubs


def pooled(chains: Sequence[Chain]) -> Chain:
    probability, partial, hubs = (np.mean(each, axis=0) for each in zip(*chains, strict=True))
    return Chain(np.minimum(probability, 1), partial, hubs)


def disagreement(chains: Sequence[Chain]) -> float:
    """The standard error of a pooled probability: the mean of those that a chain favours."""
    favoured = np.any([chain.probability >= 0.5 for chain in chains], axis=0)
    each = np.array([chain.probability[favoured] for chain in chains])
    return float(each.std(axis=0, ddof=1).mean() / len(chains) ** 0.5) if each.size else 0.0


def probable(probabilities: Floats, false_share: float) -> Bools:
    """The likeliest pairs, as many as have an expected false share of at most `false_share`.

    Tied pairs go together, so that their order decides nothing.
    """
    values, counts = np.unique(-probabilities, return_counts=True)
    shares = np.cumsum((1 + values) * counts) / np.cumsum(counts)
    return probabilities >= -values[shares <= false_share].max(initial=-np.inf)
