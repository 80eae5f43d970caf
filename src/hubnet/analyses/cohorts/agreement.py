"""Which effects hold across the cohorts, which are uneven, and which belong to one of them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import chdtrc, ndtri

from hubnet._level import LEVEL
from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.cohorts.effects import Effects
from hubnet.analyses.cohorts.pooling import Pooled, pool, weighted_mean, without_strongest
from hubnet.analyses.evidence.associations import false_discovery_rates

AGREEING = 0.75  # the share of the cohorts that must have a consistent effect's sign
NO_COHORT = -1
CLEAR_Z = 3  # an association with this z score on average is likelier than others to vary
_LISTED_Q, _LISTED_HETEROGENEITY = 0.1, 0.01


@dataclass(frozen=True)
class Agreement:
    """Of one family of effects, over which the false discovery rates hold."""

    effects: Effects  # a row per cohort
    favoured: Bools | None = None  # see `weighted_rates`

    @cached_property
    def pooled(self) -> Pooled:
        return pool(*self.effects)

    @cached_property
    def q_values(self) -> Floats:
        return weighted_rates(self.pooled.p_value, self.favoured)

    @cached_property
    def heterogeneity_q(self) -> Floats:
        return weighted_rates(self.pooled.heterogeneity_p, clear_on_average(self.effects))

    @cached_property
    def consistent(self) -> Bools:
        """Significant, of one sign, and still there without the cohort that shows it best."""
        pooled = self.pooled
        others = without_strongest(*self.effects, np.sign(pooled.mean))[1]
        agreed = pooled.same_sign >= AGREEING * pooled.cohorts
        return np.asarray((self.q_values <= LEVEL) & agreed & (others >= ndtri(1 - LEVEL)))

    @property
    def uneven(self) -> Bools:
        return self.heterogeneity_q <= LEVEL

    @cached_property
    def only_in(self) -> Ints:
        """The one cohort with the effect, where the others lack it or cannot measure it."""
        squares, cohorts = self.effects.values**2 / self.effects.variances, self.pooled.cohorts
        rest = squares.sum(axis=0) - squares.max(axis=0)
        alone = self.uneven & (chdtrc(np.maximum(cohorts - 1, 1), rest) > LEVEL) & ~self.consistent
        alone |= (cohorts == 1) & (self.q_values <= LEVEL)
        return np.where(alone, squares.argmax(axis=0), NO_COHORT)

    @property
    def notable(self) -> Bools:
        """The effects that a table must list."""
        uneven = self.uneven | (self.pooled.heterogeneity_p <= _LISTED_HETEROGENEITY)
        return (self.q_values <= _LISTED_Q) | uneven


def clear_on_average(effects: Effects) -> Bools:
    """Where the rows have one true effect, their mean is independent of their differences."""
    mean, error = weighted_mean(*effects)
    return np.abs(mean) >= CLEAR_Z * error


def weighted_rates(p_values: Floats, favoured: Bools | None) -> Floats:
    """False discovery rates, with half of the error rate reserved for the `favoured` tests.

    These are Benjamini and Hochberg's with weights of mean 1. They hold as long as what favours a
    test is independent of its p-value where it is null.
    """
    rates, tested = np.full(len(p_values), np.nan), np.isfinite(p_values)
    own, weights = p_values[tested], np.ones(tested.sum())
    if favoured is not None and favoured[tested].any():
        weights = (1 + favoured[tested] / favoured[tested].mean()) / 2
    rates[tested] = np.clip(false_discovery_rates(own / weights), own, 1)
    return rates
