"""The networks of some groups, as labelled and as relabelled."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, islice, repeat

import numpy as np

from hubnet._random import stream
from hubnet._types import Floats, Ints
from hubnet.analyses.compare.matching import match_groups
from hubnet.analyses.compare.sizes import matched_rows
from hubnet.analyses.networks.metrics import Measures, measure
from hubnet.config.sections import (
    ModelSettings,
    Settings,
)
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.result import Estimate
from hubnet.prepare.study import Study
from hubnet.prepare.transform import transform
from hubnet.resample.bootstrap import bootstrap_streams, matched, resampled
from hubnet.resample.fitting import GroupFit, Network, attempt, pooled_search
from hubnet.resample.observations import observe
from hubnet.resample.relabel import Relabellings
from hubnet.resample.support import tally


@dataclass(frozen=True)
class LabelledFit:
    """One group's fit under one labelling.

    A fitted network is measured at once, in the parallel job. A stable one carries its support
    instead, so that a new threshold needs no new fit.
    """

    network: Network
    measures: Measures | None = None
    support: Floats | None = None

    def tested(self, settings: Settings) -> tuple[Network, Measures]:
        network = self.network
        if self.support is not None:
            network = network.keep(self.support >= settings.bootstrap.threshold)
        return network, self.measures or measure(network)


class Comparison:
    """Observed and relabelled data go through one procedure, `_fit`."""

    def __init__(
        self, study: Study, groups: tuple[int, ...], model: ModelSettings, settings: Settings
    ) -> None:
        self.groups, self._model, self._settings = groups, model, settings
        self.names = [study.groups[group] for group in groups]
        self.matched = match_groups(study, groups, settings)
        study = self.matched.study
        # Scores are learnt from the abundances when the samples are observed.
        if self.matched.thinned and settings.transform.zeros != "scores":
            ratios = transform(study.abundances, study.table_of, study.kinds, settings.transform)
            study = replace(study, values=ratios[0], reference=ratios[1])
        nodes = study.nodes[list(groups)].min(axis=0)
        self.tested = self.matched.testable if self.matched.by_abundance else self.matched.present
        self._samples = observe(study, groups, nodes, self.tested, settings)
        centre = settings.permutation.centre
        pool = self._samples.within_subjects() if centre else self._samples
        kept = matched_rows(pool, stream(settings.seed, "subject sizes", *self.names))
        self.left_out = int(np.count_nonzero(~kept))
        self._pool = pool = pool.take(kept).centred() if centre else pool.take(kept)
        self.relabellings = Relabellings(
            pool.group, pool.subject, pool.stratum, settings.seed, *self.names
        )

    def observed(self) -> list[LabelledFit]:
        # With each group's own draws, a tested stable network is the one of the figures.
        seed, fits = self._settings.seed, []
        for group, name in zip(self.groups, self.names, strict=True):
            draws = bootstrap_streams(seed, name, count())
            fits.append(self._fit(self._pool.group, group, stream(seed, "fit", name), draws))
        return fits

    def permuted(self, indices: Iterable[int]) -> Iterator[list[LabelledFit]]:
        for index in indices:
            rng = stream(self._settings.seed, "permutation", *self.names, index)
            labels = self.relabellings[index]
            yield [self._fit(labels, group, rng, repeat(rng)) for group in self.groups]

    def _fit(
        self,
        labels: Ints,
        group: int,
        rng: np.random.Generator,
        draws: Iterator[np.random.Generator],
    ) -> LabelledFit:
        observations = replace(self._pool, group=labels).take(labels == group).within_subjects()
        network, found = attempt(observations.dataset(rng), self._search)
        if self._settings.permutation.network == "fitted":
            return LabelledFit(network, measure(network))
        if found is None or not network.edges:
            return LabelledFit(network, support=np.zeros(0))
        search, bootstrap = self._search, self._settings.bootstrap
        if bootstrap.tuning == "matched":
            search = matched(self._model, found.tuning, network)
        drawn = tally(
            network.size, resampled(observations, search, islice(draws, bootstrap.replicates))
        )
        converged = network.converged and not drawn.unconverged
        network = replace(network, degenerate=bool(drawn.degenerate), converged=converged)
        return LabelledFit(network, support=drawn.of(network))

    @cached_property
    def _search(self) -> Callable[[Dataset], Estimate]:
        rng = stream(self._settings.seed, "pooled tuning", *self.names)
        return pooled_search(self._samples.centred(), self._model, rng)


def permuted_fits(
    study: Study,
    groups: tuple[int, ...],
    fits: Sequence[GroupFit],
    settings: Settings,
    indices: range,
) -> Iterator[list[LabelledFit]]:
    """One comparison's replicates with these indices, as far as its design has that many."""
    comparison = Comparison(study, groups, fits[0].model, settings)
    return comparison.permuted(
        range(indices.start, comparison.relabellings.available(indices.stop))
    )
