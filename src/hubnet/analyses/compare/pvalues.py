"""P-values from permutations. Row 0, or the first draw, is the observed one, and counts."""

import numpy as np

from hubnet._types import Floats, Ints

# Statistics this close are tied. Metrics lie between 1e-7 and 1e3, and rounding stays far below.
TIE = 1e-11


def upper_tail(statistics: Floats) -> tuple[Floats, Ints]:
    """Per column, the p-value among the rows that are defined, and the number of permuted ones."""
    defined = np.isfinite(statistics)
    extreme = (statistics >= _bar(statistics[0])).sum(axis=0)
    p_values = np.where(defined[0], extreme / np.maximum(defined.sum(axis=0), 1), np.nan)
    return p_values, defined[1:].sum(axis=0)


def smallest_p_step_down(statistics: Floats) -> Floats:
    """Westfall and Young's min-P correction of `upper_tail`, for columns on different scales.

    Every column has a top row, so with k columns no result could fall below k / rows. Standardised
    statistics break such ties, by less than the step between two p-values.
    """
    p_values, _ = upper_tail(statistics)
    every = np.ones(statistics.shape)  # the p-value that each row would have had, if observed
    for column, rows in enumerate(np.isfinite(statistics).T):
        values = statistics[rows, column]
        if len(values) and values.std() > TIE:
            as_extreme = len(values) - np.sort(values).searchsorted(_bar(values))
            lead = 0.5 + np.arctan((values - values.mean()) / values.std()) / np.pi
            every[rows, column] = (as_extreme - lead) / len(values)
    order = np.argsort(-every[0], kind="stable")
    least = np.minimum.accumulate(every[:, order], axis=1)
    reached = np.fmax((least <= every[0, order] + TIE).mean(axis=0), p_values[order])
    adjusted = np.empty(len(order))
    adjusted[order] = np.maximum.accumulate(reached[::-1])[::-1]
    return np.where(np.isnan(p_values), np.nan, adjusted)


def about_mean(values: Floats) -> Floats:
    """Deviations from the mean of the defined values along the first axis."""
    return values - np.nansum(values, axis=0) / np.maximum(np.isfinite(values).sum(axis=0), 1)


def holm(p_values: Floats) -> Floats:
    """Missing p-values stay missing, and are not part of the family."""
    order = np.argsort(p_values)[: np.isfinite(p_values).sum()]
    adjusted = np.full(len(p_values), np.nan)
    adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(len(order), 0, -1))
    return np.minimum(adjusted, 1)


def benjamini_hochberg(p_values: Floats) -> Floats:
    """As SciPy's `false_discovery_control`, which takes a job half a second to import."""
    ranks = np.sort(p_values).searchsorted(p_values, side="right")
    return _least_beyond(p_values * (len(p_values) / ranks), p_values)


class Family:
    """Two-sided tests of many differences, in two passes over the draws and constant memory.

    Give every draw to `learn`, the observed one first; then give them all to `count`. Centre and
    scale come from all draws alike, so they favour no labelling. With `beyond_zero`, a difference
    is only as extreme as it is far from both its mean and zero.
    """

    def __init__(self, size: int, *, standardise: bool = False, beyond_zero: bool = False) -> None:
        self._standardise, self._beyond_zero, self._draws = standardise, beyond_zero, 0
        self._sum, self._squares = np.zeros(size), np.zeros(size)
        self._order: Ints | None = None

    def learn(self, differences: Floats) -> None:
        self._draws += 1
        self._sum += differences
        self._squares += differences**2

    def count(self, differences: Floats) -> None:
        if self._order is None:
            self._start(differences)
        # Members are in rising order of their observed statistic.
        statistics = self._distance(differences[self._order], self._mean) / self._scale
        self._alone += statistics >= self._bar
        self._step_down += np.maximum.accumulate(statistics) >= self._bar
        statistics.sort()
        self._pooled += len(statistics) - statistics.searchsorted(self._bar)

    def means(self) -> Floats:
        return self._sum / self._draws

    def p_values(self) -> Floats:
        return self._in_place(self._alone / self._draws)

    def westfall_young(self) -> Floats:
        """Step-down max-T p-values, which control the family-wise error rate."""
        return self._in_place(np.maximum.accumulate(self._step_down[::-1])[::-1] / self._draws)

    def false_discovery_rates(self) -> Floats:
        """The members that reach a statistic in an average draw, over those that do as observed."""
        reaching = len(self._bar) - (self._bar + TIE).searchsorted(self._bar)
        return self._in_place(_least_beyond(self._pooled / self._draws / reaching, -self._bar))

    def _start(self, observed: Floats) -> None:
        # Members that are zero in every draw, as most pairs of taxa are, can change nothing.
        members = np.flatnonzero(self._squares)
        mean, scale = self._sum[members] / self._draws, np.ones(len(members))
        if self._standardise and len(members):
            spread = np.sqrt(np.maximum(self._squares[members] / self._draws - mean**2, 0))
            # Without a floor, a taxon that is nearly always isolated would set each maximum.
            scale = np.maximum(spread, max(np.median(spread), 1e-6))
        statistics = self._distance(observed[members], mean) / scale
        order = np.argsort(statistics, kind="stable")
        self._order, self._mean, self._scale = members[order], mean[order], scale[order]
        self._bar = statistics[order] - TIE
        self._alone, self._step_down, self._pooled = np.zeros((3, len(members)), int)

    def _distance(self, differences: Floats, mean: Floats) -> Floats:
        distance = np.abs(differences - mean)
        return np.minimum(distance, np.abs(differences)) if self._beyond_zero else distance

    def _in_place(self, values: Floats) -> Floats:
        placed = np.ones(len(self._sum))
        placed[self._order] = values
        return placed


def _bar(statistics: Floats) -> Floats:
    """What another statistic must reach to be as extreme."""
    return statistics - TIE * np.maximum(np.abs(statistics), 1)


def _least_beyond(rates: Floats, weakness: Floats) -> Floats:
    """For each member, the least rate of any cut-off that includes it, and at most 1."""
    order = np.argsort(-weakness, kind="stable")
    least = np.empty(len(rates))
    least[order] = np.minimum.accumulate(rates[order])
    return np.minimum(least, 1)
