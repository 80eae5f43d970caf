"""Whether the correlations between a group's taxa change along a gradient."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.compare.abundance import enough_to_test
from hubnet.analyses.compare.correlations import (
    Tested,
    correlations,
    max_t,
    squared_changes,
    unit_residuals,
)
from hubnet.analyses.compare.matching import with_equal_abundances
from hubnet.analyses.compare.plan import THINNINGS
from hubnet.analyses.compare.rewiring import FEWEST_TAXA, tested_ratios
from hubnet.analyses.environment.regression import residuals
from hubnet.analyses.gradient.matching import kept_along
from hubnet.analyses.gradient.samples import GradientSamples
from hubnet.analyses.gradient.shuffles import Shuffles
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study

# Neighbours on the gradient are dependent if their correlation exceeds that of shuffled ones by
# this much, and by this many of its standard deviations.
_LIKENESS, _LIKENESS_SCORE = 0.05, 3
# A profiler's shares are no reads, and thinning matches them only where they are well detected.
RELATIVE_PREVALENCE = 0.9


@dataclass(frozen=True)
class Change:
    """A group's test. Arrays cover the `tested` taxa."""

    reason: str = ""  # why there is no p-value
    shuffled: str = ""
    tested: Ints = field(default_factory=lambda: np.zeros(0, int))
    reads_kept: float = np.nan
    permutations: int = 0
    least_p: float = np.nan
    network: Tested | None = None
    taxa: Tested | None = None
    ends: Floats | None = None  # (2, p, p): the correlations towards the low and the high end


class ChangeTest:
    """The permutation test of one group. `refusal` is set where it cannot be made."""

    def __init__(self, along: GradientSamples, settings: Settings, *, asked: bool = True) -> None:
        self._along, self.refusal = along, Change(along.why_too_short())
        if self.refusal.reason:
            return
        study, rows = along.study, along.rows
        design = along.axis.level, study.subject[rows], study.stratum[rows]
        self._shuffles = Shuffles(*design, settings.seed, along.name)
        if reason := self._shuffles.why_too_few() or "permutation.replicates is 0" * (not asked):
            self.refusal = Change(reason)
            return
        thinnings = _thinnings(along, self._shuffles.blocks, settings)
        self._tested = _testable(along, thinnings[0])
        counted = np.ix_(rows, np.array(study.kinds)[study.table_of] == "counts")
        reads = study.abundances[counted].sum()
        self._kept = thinnings[0].abundances[counted].sum() / reads if reads else np.nan
        if self._tested.sum() < FEWEST_TAXA:
            reason = f"fewer than {FEWEST_TAXA} taxa are common enough along all of the gradient"
            self.refusal = Change(reason, reads_kept=self._kept)
            return
        values = np.array([tested_ratios(each, rows, self._tested) for each in thinnings])
        ties = stream(settings.seed, "gradient ties", along.name)
        self._statistics = _Statistics(along, values, ties)

    def shuffled(self, indices: range) -> Iterator[tuple[Floats, float]]:
        """The statistics of these rearrangements, as far as the design has that many."""
        if not self.refusal.reason:
            for index in range(indices.start, self._shuffles.available(indices.stop)):
                yield self._statistics.of(self._shuffles[index])

    def result(self, shuffled: Iterable[tuple[Floats, float]]) -> Change:
        if self.refusal.reason:
            return self.refusal
        statistics, level = self._statistics, self._along.axis.level
        sums, likeness = map(np.array, zip(statistics.of(level), *shuffled, strict=True))
        if likeness[0] - likeness[1:].mean() > max(_LIKENESS, _LIKENESS_SCORE * likeness[1:].std()):
            reason = (
                "samples that lie close on the gradient are alike beyond the taxa's trends, so "
                "they are not independent; if they share a subject, site or batch, name it in the "
                "design"
            )
            return Change(reason, reads_kept=self._kept)
        ends = np.mean(statistics.windows(statistics.detrended(level), level)[0], axis=1)[[0, -1]]
        tests = max_t(sums.sum(axis=1, keepdims=True)), max_t(sums)
        count, tested = len(sums) - 1, np.flatnonzero(self._tested)
        least_p = self._shuffles.least_p(count)
        return Change("", self._shuffles.what, tested, self._kept, count, least_p, *tests, ends)


def find_change(along: GradientSamples, settings: Settings) -> Change:
    """The whole test, in this process."""
    test = ChangeTest(along, settings, asked=settings.permutation.replicates > 0)
    return test.result(test.shuffled(range(settings.permutation.replicates)))


def _thinnings(along: GradientSamples, blocks: Ints, settings: Settings) -> list[Study]:
    """The study with each taxon counted equally well along the gradient, a few times over."""
    study, trend = along.study, along.axis.trend[along.axis.level]
    if study.load:
        terms = np.column_stack([np.ones(len(trend)), trend])
        study = replace(study, load=study.load.less(along.rows, terms))
    if not settings.permutation.match_abundance or set(study.kinds) == {"transformed"}:
        return [study]
    return [
        with_equal_abundances(
            study,
            along.rows,
            partial(kept_along, trend=trend, block=blocks),
            stream(settings.seed, "gradient thinning", along.name, draw),
        )
        for draw in range(THINNINGS)
    ]


def _testable(along: GradientSamples, thinned: Study) -> Bools:
    """The taxa that each third of the gradient has enough of."""
    kinds = np.array(thinned.kinds)[thinned.table_of]
    third = (3 * along.axis.ranks[along.axis.level]).astype(int)
    enough = enough_to_test(thinned.abundances[along.rows], third, kinds == "counts")
    seen = np.mean(thinned.abundances[along.rows] > 0, axis=0)
    enough &= (kinds != "relative") | (seen >= RELATIVE_PREVALENCE)
    testable: Bools = thinned.present[along.group] & (enough | (kinds == "transformed"))
    return testable


class _Statistics:
    """Of (thinnings, samples, taxa) values, for any arrangement of the samples on the gradient.

    Trends are fitted anew each time: taking one out ties neighbours together, which would
    otherwise pass for change.
    """

    def __init__(self, along: GradientSamples, values: Floats, rng: np.random.Generator) -> None:
        self._course, self._values = along, residuals(values, along.nuisance)
        self._subject = along.study.subject[along.rows]
        self._among_ties = rng.permutation(len(self._subject))
        # Broad windows: narrow ones would spend the samples on detail that none could show.
        rank = along.axis.ranks
        self._weights = np.array([(1 - rank) ** 2, 2 * rank * (1 - rank), rank**2])

    def of(self, level: Ints) -> tuple[Floats, float]:
        """Each taxon's squared changes, and the mean correlation of neighbouring samples."""
        values = self.detrended(level)
        order = np.lexsort((self._among_ties, level))
        products = np.einsum("ij,ij->i", values[0, order[1:]], values[0, order[:-1]])
        likeness = products[np.diff(self._subject[order]) != 0].mean() * len(level)
        return squared_changes(*self.windows(values, level)).sum(axis=1), likeness / values.shape[2]

    def detrended(self, level: Ints) -> Floats:
        trend = residuals(self._course.axis.trend[level], self._course.nuisance)
        return unit_residuals(self._values, trend)

    def windows(self, values: Floats, level: Ints) -> tuple[list[Floats], Floats]:
        weights, nothing = self._weights[:, level], np.zeros((len(level), 0))
        matrices = [correlations(values * np.sqrt(own)[:, None], nothing) for own in weights]
        return matrices, weights.sum(axis=1)
