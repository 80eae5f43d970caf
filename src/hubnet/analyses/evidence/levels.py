"""Correlations without the bias that comes from estimating each sample's level.

The level is a mean over the taxa, so it takes away what many of them share: a block of taxa that
rise together looks weaker than it is, and seems to oppose all others. If an error in the level
moves the taxa by a, it changes their covariance by -(ab' + ba') for some b. As in SparCC, b follows
from assuming that most pairs are unrelated; here by a robust fit, which the related pairs hardly
move.
"""

from typing import NamedTuple

import numpy as np

from hubnet._types import Floats

_ROUNDS = 15
# The start, which is right for unrelated taxa, weighs as much as so many pairs of each taxon.
_PRIOR_PAIRS = 1
# A pair counts half where its correlation is this many times the median size: 1.35 normal SDs.
_HALF_WEIGHT = 2
_MOST_JUDGED = 100_000  # pairs, for that median


class Correction(NamedTuple):
    """To a covariance, as two sets of rows: + added' added - removed' removed."""

    added: Floats
    removed: Floats

    def factors(self, rows: Floats) -> tuple[Floats, Floats]:
        """U and V, such that U'V is the correlation once the covariance rows'rows is corrected."""
        units, signed = (np.vstack([rows, self.added, s * self.removed]) for s in (1, -1))
        # A resample may leave a rare taxon less variance than the correction takes away.
        variance = np.maximum((units * signed).sum(axis=0), (rows**2).sum(axis=0) / 2)
        return units / np.sqrt(variance), signed / np.sqrt(variance)


def level_correction(residuals: Floats, freedom: int, level_errors: Floats | None) -> Correction:
    """For residuals that all vary. `level_errors` is as in `CountingNoise`."""
    p = residuals.shape[1]
    if level_errors is None or not level_errors.any():
        return Correction(np.zeros((0, p)), np.zeros((0, p)))
    lengths = np.linalg.norm(residuals, axis=0)
    spread, units = lengths / freedom**0.5, residuals / lengths
    plain = units.T @ units
    a = level_errors[level_errors.any(axis=1)] / spread
    b, sizes = a / 2, (a**2).sum(axis=1)
    prior = _PRIOR_PAIRS * sizes / np.count_nonzero(a, axis=1)
    judged = np.flatnonzero(np.tri(p, k=-1, dtype=bool))[:: 1 + p * p // (2 * _MOST_JUDGED)]
    for _ in range(_ROUNDS):
        for table, own in enumerate(a):
            left = plain + np.vstack([a, b]).T @ np.vstack([b, a])
            scale = _HALF_WEIGHT * max(np.median(np.abs(left.take(judged))), 0.5 / freedom**0.5)
            weights = 1 / (1 + (left / scale) ** 2)
            np.fill_diagonal(weights, 0)
            step = (weights * left) @ own + prior[table] * (b[table] - own / 2)
            step /= weights @ own**2 + prior[table]
            # Along a itself, both taxa of a pair would make up for the same error.
            b[table] -= step - own * (own @ step) / (2 * sizes[table])
    # No taxon loses more than half of its variance.
    b /= np.maximum(-4 * (a * b).sum(axis=0), 1)
    return Correction((a + b) * spread / 2**0.5, (a - b) * spread / 2**0.5)
