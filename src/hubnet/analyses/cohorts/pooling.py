"""Random-effects meta-analysis of many effects at once.

Arrays have a row per cohort and a column per effect. A cohort that says nothing of an effect has
an infinite variance there.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc, ndtr, stdtr, stdtrit

from hubnet._types import Floats, Ints

_NEWTON_STEPS, _TOLERANCE = 100, 1e-10


class Pooled(NamedTuple):
    """NaN where no cohort has the effect. Heterogeneity needs two."""

    cohorts: Ints
    same_sign: Ints  # cohorts whose effect has the mean's sign
    mean: Floats
    low: Floats
    high: Floats
    interval_p: Floats  # of the test that the interval inverts
    p_value: Floats
    tau: Floats  # the standard deviation of the cohorts' true effects
    i_squared: Floats
    heterogeneity_p: Floats


def pool(effects: Floats, variances: Floats) -> Pooled:
    """Paule and Mandel's variance between cohorts, and Cochran's test of it.

    The 95% interval is Knapp and Hartung's, never narrower than by the known variances, which keeps
    its coverage with three cohorts. It is about the mean of all cohorts like these, and has
    cohorts - 1 degrees of freedom. The p-value is Wald's, against no effect in any of these
    cohorts. An effect of one cohort alone widens the error as much as it moves the mean.
    """
    known = np.isfinite(variances)
    effects, cohorts = np.where(known, effects, 0), known.sum(axis=0)
    freedom = np.where(cohorts > 1, cohorts - 1, np.nan)
    cochran = _misfit(effects, variances)[0]
    between = _paule_mandel(effects, variances, freedom)
    mean, error = weighted_mean(effects, variances + between)
    # At Paule and Mandel's solution Knapp and Hartung's factor is 1, or below 1 and so raised to 1.
    t_freedom = np.where(cohorts > 1, freedom, np.inf)
    margin = error * stdtrit(t_freedom, 0.975)
    return Pooled(
        cohorts=cohorts,
        same_sign=(known & (effects * mean > 0)).sum(axis=0),
        mean=mean,
        low=mean - margin,
        high=mean + margin,
        interval_p=2 * stdtr(t_freedom, -np.abs(mean / error)),
        p_value=2 * ndtr(-np.abs(mean / error)),
        tau=np.where(cohorts > 1, np.sqrt(between), np.nan),
        i_squared=1 - freedom / np.maximum(cochran, freedom),
        heterogeneity_p=chdtrc(freedom, cochran),
    )


def weighted_mean(effects: Floats, variances: Floats) -> tuple[Floats, Floats]:
    """By inverse variances, with its standard error."""
    total = (1 / variances).sum(axis=0)
    total = np.where(total > 0, total, np.nan)
    return (np.nan_to_num(effects) / variances).sum(axis=0) / total, 1 / np.sqrt(total)


def without_strongest(effects: Floats, variances: Floats, sign: Floats) -> tuple[Ints, Floats]:
    """The cohort that speaks most for this sign, and the others' pooled z score in its favour."""
    scores = np.where(np.isfinite(variances), sign * effects / np.sqrt(variances), -np.inf)
    strongest = np.nan_to_num(scores, nan=-np.inf).argmax(axis=0)
    others = np.where(np.arange(len(effects))[:, None] == strongest, np.inf, variances)
    mean, error = weighted_mean(effects, others)
    return strongest, sign * mean / error


def _misfit(effects: Floats, variances: Floats) -> tuple[Floats, Floats]:
    """The weighted sum of squares about the mean, and how fast a common variance lowers it."""
    squares = (effects - weighted_mean(effects, variances)[0]) ** 2 / variances
    return squares.sum(axis=0), (squares / variances).sum(axis=0)


def _paule_mandel(effects: Floats, variances: Floats, freedom: Floats) -> Floats:
    """The added variance at which the misfit equals its degrees of freedom.

    The misfit falls and is convex, so Newton's steps from zero rise to the root and never pass it.
    """
    between, unsettled = np.zeros(effects.shape[1]), np.arange(effects.shape[1])
    for _ in range(_NEWTON_STEPS):
        misfit, slope = _misfit(effects[:, unsettled], variances[:, unsettled] + between[unsettled])
        excess = misfit - freedom[unsettled]
        moving = excess > _TOLERANCE
        unsettled = unsettled[moving]
        if not len(unsettled):
            break
        between[unsettled] += excess[moving] / slope[moving]
    return between
