"""Samples in which some taxa are missing, cut into parts in which none is."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from hubnet._types import Bools, Ints
from hubnet.estimate.scored import CountingNoise
from hubnet.resample.observations import Observations


def complete_parts(observations: Observations) -> Iterator[tuple[Observations, Ints, Bools]]:
    """Each part, its taxa, and the pairs of them that it holds all the rows of.

    Every pair that some row measures is marked in one part.
    """
    measured, noise = observations.measured, observations.noise
    assert measured is not None
    blocks, block_of = np.unique(measured, axis=0, return_inverse=True)
    patterns, pattern_of = np.unique(blocks.T, axis=0, return_inverse=True)
    sharing = defaultdict(list)
    for first, second in product(range(len(patterns)), repeat=2):
        if (both := patterns[first] & patterns[second]).any():
            sharing[both.tobytes()].append((first, second))
    for key, members in sharing.items():
        marked = np.zeros((len(patterns),) * 2, bool)
        marked[tuple(np.transpose(members))] = True
        own = np.frombuffer(key, bool)
        taxa, rows = np.flatnonzero(blocks[own].all(axis=0)), observations.take(own[block_of])
        part = replace(rows, values=rows.values[:, taxa], measured=None, noise=None)
        if rows.load_variances is not None:
            part = replace(part, load_variances=rows.load_variances[:, taxa])
        if noise is not None:
            # The errors are means over all rows, and zero where a taxon is missing.
            errors = noise.level_errors[:, taxa] / measured[:, taxa].mean(axis=0)
            part = replace(part, noise=CountingNoise(noise.variance[taxa], errors))
        yield part, taxa, marked[np.ix_(pattern_of[taxa], pattern_of[taxa])]
