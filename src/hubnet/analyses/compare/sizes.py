"""Equal numbers of samples for the subjects that are exchanged whole.

Where one group's subjects have more samples, exchanging them changes the groups' sizes, and a test
would report what size does to a network as a difference between the groups.
"""

import numpy as np

from hubnet._types import Bools
from hubnet.analyses.compare.depth import least_at_same_rank
from hubnet.resample.observations import Observations

# Groups whose subjects' mean numbers of rows are within this factor are compared as they are.
TOLERATED_RATIO = 1.1


def matched_rows(pool: Observations, rng: np.random.Generator) -> Bools:
    """The rows to keep, so that in each stratum the groups' subjects have the same sizes."""
    codes, first, sizes = np.unique(pool.subject, return_index=True, return_counts=True)
    group, stratum = pool.group[first], pool.stratum[first]
    spanning = pool.subject[pool.group != group[codes.searchsorted(pool.subject)]]
    whole, keep = ~np.isin(codes, spanning), np.ones(len(pool.subject), bool)
    for block in np.unique(stratum[whole]):
        inside = whole & (stratum == block)
        members = [inside & (group == label) for label in np.unique(group[inside])]
        every = [sizes[own].astype(float) for own in members]
        means = [own.mean() for own in every]
        if max(means) <= TOLERATED_RATIO * min(means):
            continue
        for own, counts in zip(members, every, strict=True):
            for code, wanted in zip(codes[own], least_at_same_rank(counts, every), strict=True):
                keep[rng.permutation(np.flatnonzero(pool.subject == code))[round(wanted) :]] = False
    return keep
