"""Every test of a comparison, from its one set of permutations."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple, TypeAlias

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.analyses.compare.comparison import LabelledFit
from hubnet.analyses.compare.contrast import Contrast
from hubnet.analyses.compare.pvalues import Family, about_mean, smallest_p_step_down, upper_tail
from hubnet.analyses.compare.statistics import GLOBAL, WHOLE_NETWORK, Statistic
from hubnet.analyses.networks.metrics import GLOBAL_METRICS, NODE_METRICS, Measures
from hubnet.config.sections import (
    Settings,
)
from hubnet.resample.fitting import Network

# Gives the permuted replicates, from the start each time that it is called.
Replay: TypeAlias = Callable[[], Iterable[list[LabelledFit]]]


class Tests(NamedTuple):
    """A column per statistic. `draws` has the observed row first."""

    statistics: tuple[Statistic, ...]
    draws: Floats
    p_values: Floats
    replicates: Ints
    westfall_young: Floats  # corrected for all the columns


@dataclass
class FailedFits:
    """Permutations in which some fit was degenerate, or did not converge."""

    degenerate: int = 0
    unconverged: int = 0

    def watch(self, replicates: Iterable[list[LabelledFit]]) -> Iterator[list[LabelledFit]]:
        for fits in replicates:
            self.degenerate += any(fit.network.degenerate for fit in fits)
            self.unconverged += not all(fit.network.converged for fit in fits)
            yield fits


@dataclass(frozen=True)
class PairTests:
    networks: tuple[Network, Network]
    measures: tuple[Measures, Measures]
    whole: Tests
    taxa: list[Family]  # one for each of NODE_METRICS
    edges: Family  # all pairs of taxa, whether or not they were fitted
    failed: FailedFits


def compare_pair(observed: list[LabelledFit], permuted: Replay, settings: Settings) -> PairTests:
    first, failed = _contrast(observed, settings), FailedFits()
    p = first.networks[0].size
    taxa = [Family(p, standardise=True) for _ in NODE_METRICS]
    # Partial correlations share a scale. Standardised, any edge seen just once would be extreme.
    edges = Family(p * (p - 1) // 2, beyond_zero=True)
    values = []
    for fits in chain([observed], failed.watch(permuted())):
        contrast = _contrast(fits, settings)
        for family, differences in zip(
            [*taxa, edges], [*contrast.taxa, contrast.edges], strict=True
        ):
            family.learn(differences)
        values.append([statistic.value(contrast) for statistic in WHOLE_NETWORK])
    for fits in chain([observed], permuted()):
        contrast = _contrast(fits, settings)
        for family, differences in zip(
            [*taxa, edges], [*contrast.taxa, contrast.edges], strict=True
        ):
            family.count(differences)
    draws = np.array(values, float)
    extremes = [each.extremeness(own) for each, own in zip(WHOLE_NETWORK, draws.T, strict=True)]
    whole = _tests(WHOLE_NETWORK, draws, np.column_stack(extremes))
    return PairTests(first.networks, first.measures, whole, taxa, edges, failed)


def compare_all(
    observed: list[LabelledFit], permuted: Replay, settings: Settings
) -> tuple[Tests, FailedFits]:
    """The statistic is the standard deviation between groups, each taken about its own mean.

    That mean, over all labellings, holds what a group's size alone does to a metric.
    """
    failed = FailedFits()
    values = np.array(
        [
            [fit.tested(settings)[1].overall for fit in fits]
            for fits in chain([observed], failed.watch(permuted()))
        ]
    )
    values = values[:, :, [GLOBAL_METRICS.index(each.name) for each in GLOBAL]]
    statistics = about_mean(values - values.mean(axis=1, keepdims=True)).std(axis=1, ddof=1)
    return _tests(GLOBAL, statistics, statistics), failed


def _tests(tested: tuple[Statistic, ...], draws: Floats, extremes: Floats) -> Tests:
    return Tests(tested, draws, *upper_tail(extremes), smallest_p_step_down(extremes))


def _contrast(fits: list[LabelledFit], settings: Settings) -> Contrast:
    (a, of_a), (b, of_b) = (fit.tested(settings) for fit in fits)
    return Contrast((a, b), (of_a, of_b), settings)
