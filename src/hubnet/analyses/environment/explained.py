"""The edges and hubs that a network has only while its variables are ignored."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Floats
from hubnet.analyses.environment.network import GroupNetwork
from hubnet.analyses.environment.regression import span
from hubnet.analyses.environment.residuals import TaxaWithVariables, without
from hubnet.analyses.environment.weakening import Correlations, loses_half
from hubnet.analyses.networks.stable import stabilise
from hubnet.config.sections import Settings
from hubnet.estimate.search import refit
from hubnet.resample.fitting import Network, attempt, fit_group
from hubnet.resample.observations import observe_group
from hubnet.tables.frames import Row

MOST_WEIGHT_LEFT = 0.5


@dataclass(frozen=True)
class Explanation:
    """What one variable, or all together, does to each edge that is stable without any."""

    variable: str
    weights: Floats  # refitted with it, on the scale and at the penalty of the fit without
    correlations: Floats
    explained: Bools


class Explained:
    def __init__(
        self, own: GroupNetwork, replicates: Iterable[Network], settings: Settings
    ) -> None:
        """`replicates` are those of the network without the variables."""
        self._own, self._settings = own, settings
        names, group = list(own.study.variables), own.group
        bare = without(own.study, names)
        self._fit = fit_group(bare, group, own.fit.model, settings)
        self._before = stabilise(self._fit, replicates, settings)
        self.edges = self._before.network  # stable without the variables
        self._gone = ~np.isin(self.edges.pairs, own.stable.pairs)
        terms = [own.variable(name).terms() for name in names]
        left = TaxaWithVariables.of(bare, group, terms, settings).residuals()
        self._correlations = Correlations(left.taxa, self.edges)
        self._terms = dict(zip(names, left.terms, strict=True))
        self._found: list[Explanation] = []
        if self.edges.edges:
            self._found = [self._explanation([name]) for name in names]
            if len(names) > 1:
                self._found.append(self._explanation(names))

    def summary(self) -> Row:
        explained, now = self._explained(), self._own.stable
        return {
            "group": self._own.name,
            "stable_without": self.edges.edges,
            "kept": np.sum(~self._gone),
            "explained": explained.sum(),
            "slipped": np.sum(self._gone & ~explained),
            "gained": now.edges - np.sum(~self._gone),
            "hubs_without": self._before.hubs.sum(),
        }

    def edge_rows(self) -> Iterator[Row]:
        taxa, edges = self._own.taxa, self.edges
        for found in self._found:
            for edge in np.flatnonzero(found.explained):
                yield {
                    "group": self._own.name,
                    "source": taxa[edges.rows[edge]],
                    "target": taxa[edges.columns[edge]],
                    "variable": found.variable,
                    "weight_without": edges.weights[edge],
                    "weight_with": found.weights[edge],
                    "correlation_without": self._correlations.plain[edge],
                    "correlation_with": found.correlations[edge],
                }

    def hub_rows(self) -> Iterator[Row]:
        """Hubs no longer, of whose edges a variable explains half or more."""
        own, edges = self._own, self.edges
        former = self._before.hubs & ~own.hubs
        credited = [(found.variable, found.explained) for found in self._found]
        if len(credited) > 1:
            credited[-1] = credited[-1][0], self._explained()
        left = former.copy()
        for index, (variable, explained) in enumerate(credited):
            together = index == len(own.study.variables)
            nodes = (left if together else former) & loses_half(edges, explained)
            left &= ~nodes
            for node in np.flatnonzero(nodes):
                yield {
                    "group": own.name,
                    "taxon": own.taxa[node],
                    "variable": variable,
                    "degree_without": edges.degrees[node],
                    "explained": edges.keep(explained).degrees[node],
                    "degree_with": own.stable.degrees[node],
                }

    def _explained(self) -> Bools:
        explained = np.zeros(self.edges.edges, bool)
        for found in self._found:
            explained |= found.explained
        return explained

    def _explanation(self, names: list[str]) -> Explanation:
        """Several variables are credited only with the edges that none explains alone."""
        own, settings = self._own, self._settings
        study = without(own.study, own.study.variables.keys() - names)
        rng = stream(settings.seed, "explained", own.name)
        dataset = observe_group(study, own.group, settings).dataset(rng)
        again, _ = attempt(dataset, partial(refit, model=self._fit.model, tuning=self._fit.tuning))
        weights = _weights_of(self.edges, again)
        (given,) = self._correlations.given([span(np.hstack([self._terms[n] for n in names]))])
        explained = self._gone & (not again.degenerate)
        if len(names) > 1:
            explained &= ~self._explained()
        explained &= weights / self.edges.weights <= MOST_WEIGHT_LEFT
        explained &= self._correlations.weakened(given)
        return Explanation(" + ".join(names), weights, given, explained)


def _weights_of(edges: Network, network: Network) -> Floats:
    weights = dict(zip(network.pairs.tolist(), network.weights.tolist(), strict=True))
    return np.array([weights.get(pair, 0.0) for pair in edges.pairs.tolist()])
