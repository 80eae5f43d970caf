"""Equal abundances of each taxon for a comparison.

Where a taxon is rarer, counting noise and zeros hide its associations, and a test would report that
as a difference of the networks. Dropping reads at random only moves a taxon's mean on the log
scale, so each is thinned, in the groups where it is commoner, until it is counted equally well.
"""

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.prepare.study import LEAST_PREVALENCE

# A taxon is tested if each group has this many of its reads, in this many of its samples and in
# LEAST_PREVALENCE of them. A group of under ten samples needs it in half of them.
FEWEST_READS, FEWEST_SAMPLES = 30, 5
_NEWTON_STEPS = 8
_LONGEST_STEP = 3
_MOST_READS = 1e12


def expected_log(counts: Floats, kept: Floats) -> Floats:
    """E log(1 + Binomial(counts, kept)), to within 0.02.

    The loss to noise is a rational function that is exact for very small and very large means.
    """
    mean = counts * kept
    return np.log1p(mean) - mean * (1 - kept) / (1 / (1 - np.log(2)) + mean * (3 + 2 * mean))


def kept_shares(counts: Floats, group: Ints, block: Ints) -> Floats:
    """The share of each cell's reads to keep, so that the groups' means of log(1 + count) agree.

    The groups are compared within the blocks in which labels are exchanged: a group's plain mean
    also reflects its mix of blocks, and matching that would set the groups apart inside each.
    """
    _, group = np.unique(group, return_inverse=True)
    members = np.eye(group.max() + 1)[group]
    _, block = np.unique(block, return_inverse=True)
    tallies = np.column_stack([np.bincount(block, member) for member in members.T])
    within_blocks = members - (tallies / tallies.sum(axis=1, keepdims=True))[block]
    effects, means = np.linalg.pinv(within_blocks, 1e-9), (members / members.sum(axis=0)).T
    log_kept = np.zeros((members.shape[1], counts.shape[1]))
    for _ in range(_NEWTON_STEPS):
        kept = np.exp(log_kept)[group]
        excess = effects @ expected_log(counts, kept)
        slope = means @ (1 - 1 / (1 + counts * kept))
        step = (excess - excess.min(axis=0)) / np.maximum(slope, 1e-9)
        log_kept -= np.minimum(step, _LONGEST_STEP)
        log_kept -= log_kept.max(axis=0)
    return np.exp(log_kept)[group]


def read_size(shares: Floats, kind: str) -> Floats | float:
    """What stands for one read. In relative abundances, it is each sample's smallest value.

    That is right for proportions of counts, and only a guess for a profiler's estimates.
    """
    if kind == "counts" or not shares.any():
        return 1
    own = np.where(shares > 0, shares, np.inf).min(axis=1, keepdims=True)
    # The smallest value of a sample in which every taxon was found can lie far above its limit.
    reached = (shares == 0).any(axis=1, keepdims=True) & np.isfinite(own)
    limits = np.where(reached, own, own.min())
    return np.maximum(limits, shares.max() / _MOST_READS)


def enough_to_test(abundances: Floats, group: Ints, counted: Bools) -> Bools:
    """The taxa that no group has too little of. Reads matter only for those that are `counted`."""
    enough = np.ones(abundances.shape[1], bool)
    for label in np.unique(group):
        own = abundances[group == label]
        fewest = max(min(FEWEST_SAMPLES, len(own) / 2), LEAST_PREVALENCE * len(own))
        enough &= np.count_nonzero(own, axis=0) >= fewest
        enough &= ~counted | (own.sum(axis=0) >= FEWEST_READS)
    return enough
