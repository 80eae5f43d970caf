"""Samples in their order in time: the steps from one to the next, and what all subjects share."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hubnet._types import Bools, Floats, Ints

# A step is at most this many times longer, or shorter, than the usual gap.
GAP_FACTOR = 3
# With fewer samples, a subject's mean leaves its steps hardly any freedom.
FEWEST_VISITS = 4
# Times that hold this many samples on average are visits, and get a mean apiece.
SAMPLES_PER_VISIT = 1.8
# Otherwise the shared course bends once for so many samples: of several subjects, or of one or two.
SAMPLES_PER_KNOT, SAMPLES_PER_KNOT_ALONE = 8, 25
MOST_KNOTS = 200
# Each bend costs power, so they are this many gaps apart unless most subjects share the time.
KNOT_SPACING = 0.6
_NOISE_CELLS = 100_000
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Series:
    """n samples of p taxa, sorted by subject and time."""

    values: Floats  # (n, p) normal scores
    noise: Floats  # (p,) the variance that counting adds to them
    covariates: Floats  # (n, c)
    subject: Ints
    time: Floats
    gap: float  # the usual time from one sample to the next

    def take(self, rows: Bools) -> "Series":
        return replace(
            self,
            values=self.values[rows],
            covariates=self.covariates[rows],
            subject=self.subject[rows],
            time=self.time[rows],
        )

    @cached_property
    def steps(self) -> Ints:
        """The rows whose next row is the same subject's, and near enough in time."""
        near = np.diff(self.time) <= GAP_FACTOR * self.gap * (1 + _ROUNDING)
        return np.flatnonzero(near & (np.diff(self.subject) == 0))

    @property
    def stretch(self) -> Floats:
        """Per step, the log of its length over the usual gap."""
        return np.log(np.diff(self.time)[self.steps] / self.gap)

    @property
    def subjects(self) -> int:
        return len(np.unique(self.subject))

    @cached_property
    def deviations(self) -> tuple[Floats, float]:
        """The values less the subjects' means, the shared course and the covariates.

        The number is the share of the samples' freedom that is left.
        """
        values = minus_means(self.values, self.subject)
        terms = minus_means(self.shared_terms(np.ones(len(self.time), bool)), self.subject)
        slopes, _, rank, _ = np.linalg.lstsq(terms, values, _ROUNDING)
        return values - terms @ slopes, 1 - (rank + self.subjects) / len(values)

    @property
    def worth(self) -> int:
        """The number of steps, less their share of what the means and the course have used up."""
        return int(len(self.steps) * self.deviations[1])

    @cached_property
    def white_noise(self) -> Floats:
        """The deviations of independent values of variance 1. Means make even those alternate."""
        columns = _NOISE_CELLS // len(self.time) + 1
        values = np.random.default_rng(0).standard_normal((len(self.time), columns))
        return replace(self, values=values).deviations[0]

    def shared_terms(self, known: Bools) -> Floats:
        """Columns for the covariates and the shared course, which bends at times of `known` rows.

        Where subjects start at different times, there is a course for the calendar and another
        for the time since a subject's start, so that an event on either clock is allowed for.
        """
        _, first, subject = np.unique(self.subject, return_index=True, return_inverse=True)
        clocks = [self.time]
        if np.ptp(self.time[first]) > GAP_FACTOR * self.gap:
            clocks.append(self.time - self.time[first][subject])
        per_knot = SAMPLES_PER_KNOT if len(first) > 2 else SAMPLES_PER_KNOT_ALONE
        knots = [self._knots(clock[known], per_knot * len(clocks)) for clock in clocks]
        return np.hstack([self.covariates, *map(_broken_line, clocks, knots)])

    def _knots(self, time: Floats, per_knot: int) -> Floats:
        """The visits, or else quantiles. A visit that spreads over days is put at its fullest."""
        times, sizes = np.unique(time, return_counts=True)
        if len(times) > min(len(time) / SAMPLES_PER_VISIT, MOST_KNOTS):
            count = int(np.clip(len(time) // per_knot, 2, MOST_KNOTS))
            times = np.unique(np.quantile(time, np.linspace(0, 1, count)))
            sizes = np.zeros(len(times), int)
        kept = 2 * sizes > self.subjects
        for at in np.argsort(-sizes, kind="stable"):
            kept[at] |= np.all(np.abs(times[kept] - times[at]) >= KNOT_SPACING * self.gap)
        return times[kept]


def usual_gap(subject: Ints, time: Floats) -> float:
    """The median time between a subject's successive samples; NaN if there is none."""
    order = np.lexsort((time, subject))
    gaps = np.diff(time[order])[np.diff(subject[order]) == 0]
    return float(np.median(gaps[gaps > 0])) if (gaps > 0).any() else np.nan


def in_order(subject: Ints, time: Floats, gap: float) -> Ints:
    """The rows of a series: those with a time, not too soon after the last, of enough visits."""
    rows: list[int] = []
    for row in np.lexsort((time, subject)):
        follows = bool(rows) and subject[rows[-1]] == subject[row]
        if not (np.isnan(time[row]) or (follows and time[row] - time[rows[-1]] < gap / GAP_FACTOR)):
            rows.append(row)
    kept = np.array(rows, int)
    return kept[np.bincount(subject[kept])[subject[kept]] >= FEWEST_VISITS]


def minus_means(table: Floats, subject: Ints) -> Floats:
    """Of rows that are sorted by subject."""
    _, first, sizes = np.unique(subject, return_index=True, return_counts=True)
    return table - np.repeat(np.add.reduceat(table, first) / sizes[:, None], sizes, axis=0)


def _broken_line(time: Floats, knots: Floats) -> Floats:
    """A column per knot, which is 1 there and falls to 0 at the knots beside it."""
    return np.column_stack([np.interp(time, knots, peak) for peak in np.eye(len(knots))])
