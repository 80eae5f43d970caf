"""Equal abundances of each taxon along a gradient, as compare/abundance.py gives between groups."""

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.analyses.compare.abundance import expected_log
from hubnet.analyses.environment.regression import less_means

_ROUNDS, _DAMPING, _LONGEST_STEP = 20, 0.8, 1
# A curve is least sure at its ends, and its very lowest point would cost reads for noise alone.
_UNTHINNED = 0.03


def kept_along(counts: Floats, trend: Floats, block: Ints) -> Floats:
    """The share of each cell's reads to keep, so that log(1 + count) does not follow `trend`.

    `trend` is samples x terms. It is judged within the blocks in which places are exchanged.
    """
    effects = np.linalg.pinv(less_means(trend, block), 1e-9)
    centred = trend - trend.mean(axis=0)
    log_kept = np.zeros(counts.shape)
    for _ in range(_ROUNDS):
        kept = np.exp(log_kept)
        excess = centred @ (effects @ expected_log(counts, kept))
        slope = np.maximum((1 - 1 / (1 + counts * kept)).mean(axis=0), 0.05)
        log_kept -= _DAMPING * np.clip(excess / slope, -_LONGEST_STEP, _LONGEST_STEP)
        log_kept = np.minimum(log_kept - np.quantile(log_kept, 1 - _UNTHINNED, axis=0), 0)
    return np.exp(log_kept)
