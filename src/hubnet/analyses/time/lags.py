"""Whether one taxon foretells the next value of another, beyond that one's own past.

A taxon's reads tell its past only roughly, so any taxon that is correlated with it adds to the
forecast. Two things keep such stand-ins out. The regressions allow for counting noise. And what is
left of them works as well backwards in time, which a lag does not: so the coefficient with time
reversed is taken off, as far as the study's pairs show such symmetry.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri, stdtr, stdtrit

from hubnet._types import Bools, Floats
from hubnet.analyses.evidence.associations import false_discovery_rates
from hubnet.analyses.time.series import SAMPLES_PER_KNOT_ALONE, Series
from hubnet.analyses.time.steps import Slopes, Steps

LEVEL = 0.1
# A target's strongest sources, if they reach this z score, are held fixed while others are tested.
HELD_Z, MOST_HELD = 3.0, 5
_BULK = 0.75
_MOST_AUTOCORRELATION = 0.9


@dataclass(frozen=True)
class Lags:
    """Sources x targets. The diagonals say nothing."""

    coefficient: Floats  # in the taxa's standard deviations within subjects
    error: Floats
    backward: Floats  # the coefficient with time reversed
    p_value: Floats
    q_value: Floats

    @property
    def found(self) -> Bools:
        return self.q_value <= LEVEL

    def detectable(self, worth: int) -> float:
        """The coefficient at which a typical pair, as the only lag, is found half of the time."""
        pairs = ~np.eye(len(self.error), dtype=bool)
        bar = -stdtrit(max(worth - MOST_HELD, 1), LEVEL / 2 / pairs.sum())
        return float(bar * np.median(self.error[pairs]))


def find_lags(series: Series) -> Lags:
    forward, backward = Steps.of(series), Steps.of(series, reverse=True)
    taxa = series.values.shape[1]
    slopes = np.zeros((3, 2, taxa, taxa))
    for target in range(taxa):
        held = [target]
        while True:
            plain, ahead = (forward.slopes(held, noisy) for noisy in (False, True))
            z = np.minimum(plain.z(plain.value), ahead.z(plain.value))
            z[held] = 0
            if z.max() < HELD_Z or len(held) > MOST_HELD:
                break
            held.append(int(z.argmax()))
        slopes[..., target] = plain, ahead, backward.slopes(held, noisy=True)
    plain, ahead, behind = (Slopes(*each) for each in slopes)
    # The course of a lone series follows it as closely as the means of that many visits would.
    visits = len(series.time) / series.subjects if series.subjects > 1 else SAMPLES_PER_KNOT_ALONE
    ahead = _without_reflections(ahead, behind, visits)
    correlation = forward.now.T @ forward.now / len(forward.now)
    tests = plain, ahead, _beyond_symmetry(ahead, behind, correlation)
    z = np.maximum(np.min([test.z(plain.value) for test in tests], axis=0), 0)
    pairs = ~np.eye(taxa, dtype=bool)
    # Most pairs have no lag, so their z scores show whether the variances are too small.
    bulk = np.quantile(ahead.z(ahead.value)[pairs], _BULK)
    z /= max(float(bulk / ndtri((1 + _BULK) / 2)), 1)
    p_value = np.where(pairs, 2 * stdtr(max(series.worth - MOST_HELD, 1), -z), 1)
    q_value = np.ones((taxa, taxa))
    q_value[pairs] = false_discovery_rates(p_value[pairs])
    return Lags(ahead.value, np.sqrt(ahead.variance), behind.value, p_value, q_value)


def _without_reflections(ahead: Slopes, behind: Slopes, visits: float) -> Slopes:
    """A subject's mean holds its future, so a lag leaves a false one that points back.

    This is Nickell's bias. It has the opposite sign, and about the share of the lag that a mean of
    so many visits takes of an autocorrelated series' variance.
    """
    own = ahead.value.diagonal().mean()
    own = np.clip(own + (1 + own) / visits, 0, _MOST_AUTOCORRELATION)
    memory = (1 + own) / (1 - own)
    reflected = (behind.z(-ahead.value) > HELD_Z) & (np.abs(behind.value) > np.abs(ahead.value))
    return ahead._replace(value=ahead.value + reflected * behind.value * memory / (visits + memory))


def _beyond_symmetry(ahead: Slopes, behind: Slopes, correlation: Floats) -> Slopes:
    """The coefficients, once the part that both directions of time share is gone.

    That part's variance is the mean product of the two coefficients, to which a lag adds nothing.
    It is learnt from all pairs, as a function of their correlation, unless a pair's own backward
    coefficient shows more.
    """
    from scipy.optimize import nnls

    pairs = ~np.eye(len(correlation), dtype=bool)
    terms = np.stack([np.ones_like(correlation), correlation**2], axis=2)
    weight = (ahead.variance * behind.variance)[pairs] ** -0.5
    product = ahead.value * behind.value
    shared = terms @ nnls(terms[pairs] * weight[:, None], product[pairs] * weight)[0]
    shared = np.maximum(shared, (product > 0) * (behind.value**2 - behind.variance))
    share = shared / (shared + behind.variance)
    return Slopes(ahead.value - share * behind.value, ahead.variance + share * behind.variance)
