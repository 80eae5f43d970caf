"""Which taxa are the most connected, directly or not, and how far their order could change."""

from typing import NamedTuple

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.analyses.evidence.associations import LEAST_FREEDOM
from hubnet.analyses.evidence.levels import Correction, level_correction
from hubnet.analyses.evidence.residuals import Design
from hubnet.analyses.evidence.stage import RANK_DRAWS
from hubnet.resample.bootstrap import FEWEST_SUBJECTS
from hubnet.resample.cohorts import discount
from hubnet.resample.observations import Observations


class Ranking(NamedTuple):
    """Per taxon; NaN for one that does not vary."""

    connectivity: Floats  # the sum of its squared correlations
    rank: Floats  # from 1
    rank_low: Floats  # the ends of a 95% interval
    rank_high: Floats


def ranking(observations: Observations, rng: np.random.Generator) -> Ranking:
    """The intervals are from the Bayesian bootstrap of subjects, which never loses a rare taxon."""
    design = Design.of(observations)
    residuals = design.removed(observations.values)
    found, taxa = np.full((4, residuals.shape[1]), np.nan), residuals.any(axis=0)
    if taxa.sum() < 2 or design.freedom < LEAST_FREEDOM:
        return Ranking(*found)
    errors = None if observations.noise is None else observations.noise.level_errors[:, taxa]
    correction = level_correction(residuals[:, taxa], design.freedom, errors)
    residuals = residuals[:, taxa] / design.freedom**0.5
    subjects, unit = np.unique(observations.subject, return_inverse=True)
    if len(subjects) < FEWEST_SUBJECTS:
        unit = np.arange(len(unit))
    weights = np.sqrt(rng.standard_exponential((RANK_DRAWS, unit.max() + 1)))[:, unit, None]
    factor = 1.0 if observations.measured is None else discount(observations.measured)[taxa]
    drawn = [_ranks(_connectivity(residuals * each, correction, factor)) for each in weights]
    own = _connectivity(residuals, correction, factor)
    rank, (low, high) = _ranks(own), np.quantile(drawn, [0.025, 0.975], axis=0, method="nearest")
    found[:, taxa] = own, rank, np.minimum(low, rank), np.maximum(high, rank)
    return Ranking(*found)


def _connectivity(rows: Floats, correction: Correction, factor: Floats | float) -> Floats:
    """Through the smaller of the two matrices of cross-products."""
    units, signed = (each * factor for each in correction.factors(rows))
    wide = units.shape[1] > 2 * len(units)
    squares = units @ units.T @ signed * signed if wide else (units.T @ signed) ** 2
    sums: Floats = squares.sum(axis=0) - factor**4
    return sums


def _ranks(values: Floats) -> Ints:
    """Taxa that tie, but for rounding error, share the better place."""
    return 1 + len(values) - np.sort(values).searchsorted(values + 1e-9, side="right")
