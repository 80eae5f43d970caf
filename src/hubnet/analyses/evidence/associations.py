"""Every pair's correlation, with an interval and a test that hold for zero-rich, clustered data.

Normal theory fails in two ways. Two rare taxa that meet in one sample correlate far more than
normal values would, so a p-value comes from the moments of the permutation distribution. And
samples that are unequally noisy, or of one subject, are worth fewer than their number, so the
degrees of freedom are divided by a design effect.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import betainc, ndtri, stdtr

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.evidence.levels import level_correction
from hubnet.analyses.evidence.missing import complete_parts
from hubnet.analyses.evidence.residuals import Design, sums_by
from hubnet.resample.observations import Observations

LEAST_FREEDOM = 4
# A pair's own design effect is averaged with its taxa's, which counts as this many subjects.
_PRIOR_SUBJECTS = 20
# An interval is widened to agree with its test, as far out as this z score.
_FARTHEST_Z = 4
_ALMOST_ONE = 1 - 1e-12
_PAIRS_AT_ONCE = 2**18


@dataclass(frozen=True)
class Associations:
    """Symmetric matrices. The diagonal, and a taxon that does not vary, have 0, inf and NaN."""

    correlation: Floats
    error: Floats  # the standard error of Fisher's z
    p_values: Floats  # two-sided

    @property
    def fisher_z(self) -> Floats:
        return np.arctanh(self.correlation)

    @cached_property
    def q_values(self) -> Floats:
        """Benjamini and Hochberg's, over the pairs that have a p-value."""
        tested = np.triu(np.isfinite(self.p_values), 1)
        q_values = np.full(self.p_values.shape, np.nan)
        q_values[tested] = q_values.T[tested] = false_discovery_rates(self.p_values[tested])
        return q_values

    def interval(self, rows: Ints, columns: Ints, level: float = 0.95) -> tuple[Floats, Floats]:
        """The low and high ends for these pairs."""
        centre = np.arctanh(self.correlation[rows, columns])
        reach = ndtri((1 + level) / 2) * self.error[rows, columns]
        return np.tanh(centre - reach), np.tanh(centre + reach)


def associations(observations: Observations, wanted: Bools | None = None) -> Associations:
    """Of the taxa, given group, subject or stratum, references and covariates. Rows are samples."""
    if observations.measured is not None and not observations.measured.all():
        return _where_measured(observations)
    design, noise = Design.of(observations), observations.noise
    return correlate(
        design.removed(observations.values),
        design.freedom,
        observations.subject,
        None if noise is None else noise.level_errors,
        wanted,
        observations.load_variances,
    )


def correlate(
    residuals: Floats,
    freedom: int,
    subject: Ints,
    level_errors: Floats | None = None,
    wanted: Bools | None = None,
    load_variances: Floats | None = None,
) -> Associations:
    """Of the columns of `residuals`, which have mean zero and `freedom` degrees of freedom.

    Rows of one subject may depend on each other. `level_errors` is as in `CountingNoise`.
    `wanted` marks the only pairs to test. `load_variances` is as in `Observations`.
    """
    p, lengths = residuals.shape[1], np.linalg.norm(residuals, axis=0)
    found = Associations(np.zeros((p, p)), np.full((p, p), np.inf), np.full((p, p), np.nan))
    varying = np.flatnonzero(lengths)
    if len(varying) < 2 or freedom < LEAST_FREEDOM:
        return found
    units = residuals[:, varying] / lengths[varying]
    effects = design_effects(units, freedom, subject)
    if load_variances is not None:
        # The loads' error was taken out on average, but its chance products with the taxa remain.
        growth = 1 + load_variances.mean(axis=0)[varying] * freedom / lengths[varying] ** 2
        effects *= np.outer(growth, growth)
    errors = None if level_errors is None else level_errors[:, varying]
    correction = level_correction(residuals[:, varying], freedom, errors)
    left, right = correction.factors(residuals[:, varying] / freedom**0.5)
    correlation = left.T @ right
    cubes, fourths = (units**3).sum(axis=0), (units**4).sum(axis=0)
    pairs = np.array(np.triu_indices(len(varying), 1))
    if wanted is not None:
        pairs = pairs[:, wanted[tuple(varying[pairs])]]
    for i, j in np.array_split(pairs, 1 + pairs.shape[1] // _PAIRS_AT_ONCE, axis=1):
        r = np.clip(correlation[i, j], -_ALMOST_ONE, _ALMOST_ONE)
        skew, kurtosis = permutation_shape(len(units), cubes[i] * cubes[j], fourths[i], fourths[j])
        worth = np.maximum(freedom / effects[i, j], LEAST_FREEDOM - 1)
        normal = 2 * _beta_tail(np.abs(r), worth, np.zeros(len(r)))
        tail = np.maximum(normal, 2 * _heavy_tail(np.abs(r), worth, skew * np.sign(r), kurtosis))
        widening = _z_score(normal) / _z_score(tail)
        columns = r, widening / np.sqrt(worth - 2), np.minimum(tail, 1)
        for matrix, values in zip(vars(found).values(), columns, strict=True):
            matrix[varying[i], varying[j]] = matrix[varying[j], varying[i]] = values
    return found


def design_effects(units: Floats, freedom: int, subject: Ints) -> Floats:
    """Each correlation's variance over what normal theory gives it; at least 1.

    A sandwich estimate by subject is noisy for one pair, but its excess is close to a product of
    one number for each taxon, and all pairs together show those well.
    """
    codes = np.unique(subject, return_inverse=True)[1] if np.ptp(subject) else np.arange(len(units))
    subjects, r = codes.max() + 1, units.T @ units
    squares = sums_by(codes, units**2)
    # Summed over subjects: the square of the influence, xy - r (x^2 + y^2) / 2.
    both = squares.T @ squares
    own = both.copy() if subjects == len(units) else _squared_products(units, codes)
    own += r**2 / 4 * (2 * both + both.diagonal() + both.diagonal()[:, None])
    mixed = (units * squares[codes]).T @ units
    own -= r * (mixed + mixed.T)
    own *= freedom * subjects / (subjects - 1) / np.maximum(1 - r**2, 0.1) ** 2
    np.fill_diagonal(own, 1)
    excess = np.maximum(own.mean(axis=0) - 1, 0)
    typical = 1 + np.outer(excess, excess) / (excess.mean() or 1)
    trust = (subjects - 1) / (subjects - 1 + _PRIOR_SUBJECTS)
    effects: Floats = typical + trust * np.maximum(own - typical, 0)
    return effects


def permutation_shape(
    n: int, cubes: Floats, fourths: Floats, other_fourths: Floats
) -> tuple[Floats, Floats]:
    """The skewness and excess kurtosis of a correlation over all orders of one of its columns.

    For centred columns of length 1: the product of their sums of cubes, and each one's sum of
    fourth powers.
    """
    a, b = fourths, other_fourths
    third = n / ((n - 1) * (n - 2)) * cubes
    fourth = 9 * (1 - 2 * a) * (1 - 2 * b) / (n - 3) + 6 * (1 - 2 * a) * (1 - 2 * b)
    fourth = fourth / (n - 2) + 4 * a * b + 3 * (1 - a) * (1 - b)
    fourth = (fourth / (n - 1) + a * b) / n
    return third * (n - 1) ** 1.5, fourth * (n - 1) ** 2 - 3


def false_discovery_rates(p_values: Floats) -> Floats:
    """Benjamini and Hochberg's. SciPy's is in scipy.stats, which takes a second to import."""
    order = np.argsort(-p_values, kind="stable")
    rates = np.empty(len(order))
    rates[order] = np.minimum.accumulate(
        p_values[order] * len(order) / np.arange(len(order), 0, -1)
    )
    return rates


def _where_measured(observations: Observations) -> Associations:
    """Each pair from the rows that measure both of its taxa."""
    p = observations.values.shape[1]
    found = Associations(np.zeros((p, p)), np.full((p, p), np.inf), np.full((p, p), np.nan))
    for complete, taxa, pairs in complete_parts(observations):
        own, cells = associations(complete, pairs), np.ix_(taxa, taxa)
        for matrix, values in zip(vars(found).values(), vars(own).values(), strict=True):
            matrix[cells] = np.where(pairs, values, matrix[cells])
    return found


def _squared_products(units: Floats, codes: Ints) -> Floats:
    total = np.zeros((units.shape[1],) * 2)
    for code in range(codes.max() + 1):
        rows = units[codes == code]
        total += (rows.T @ rows) ** 2
    return total


def _heavy_tail(size: Floats, freedom: Floats, skew: Floats, kurtosis: Floats) -> Floats:
    """The upper tail of a skewed beta or of Student's t, whichever is the heavier."""
    tail = _beta_tail(size, freedom, np.maximum(skew, 0))
    heavy = kurtosis > 0
    t_freedom = 4 + 6 / kurtosis[heavy]
    t = size[heavy] * np.sqrt(freedom[heavy] * t_freedom / (t_freedom - 2))
    tail[heavy] = np.maximum(tail[heavy], stdtr(t_freedom, -t))
    return tail


def _beta_tail(size: Floats, freedom: Floats, skew: Floats) -> Floats:
    """The upper tail of a beta with mean 0 and variance 1 / freedom. Without skew, normal theory's.

    Its two parameters sum to freedom - 1, as they do there.
    """
    total = freedom - 1
    mean = (1 - skew / np.sqrt(skew**2 + 16 * freedom / (freedom + 1) ** 2)) / 2
    above = np.maximum(1 - mean - size * np.sqrt(mean * (1 - mean)), 0)
    tail: Floats = betainc(total * (1 - mean), total * mean, above)
    return tail


def _z_score(p_values: Floats) -> Floats:
    """Kept from zero, where the ratio of two would be erratic."""
    return np.clip(-ndtri(np.minimum(p_values, 1) / 2), 1, _FARTHEST_Z)
