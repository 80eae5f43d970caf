"""Two groups' networks under one labelling, side by side."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hubnet._types import Floats
from hubnet.analyses.compare.agreement import adjusted_rand, jaccard
from hubnet.analyses.networks.hubs import find_hubs
from hubnet.analyses.networks.metrics import GLOBAL_METRICS, Measures
from hubnet.config.sections import Settings
from hubnet.resample.fitting import Network


@dataclass(frozen=True)
class Contrast:
    """Differences are the first's minus the second's."""

    networks: tuple[Network, Network]
    measures: tuple[Measures, Measures]
    settings: Settings

    @property
    def taxa(self) -> Floats:
        """A row for each centrality."""
        return self.measures[0].nodes - self.measures[1].nodes

    @cached_property
    def edges(self) -> Floats:
        """Of every pair of taxa."""
        a, b = self.networks
        differences = np.zeros(a.size * (a.size - 1) // 2)
        differences[a.pairs] = a.weights
        differences[b.pairs] -= b.weights
        return differences

    def difference(self, metric: str) -> float:
        a, b = (each.overall[GLOBAL_METRICS.index(metric)] for each in self.measures)
        return float(a - b)

    def hub_jaccard(self) -> float:
        return jaccard(*(find_hubs(each, self.settings) for each in self.networks))

    def module_rand(self) -> float:
        return adjusted_rand(*(each.modules for each in self.measures))
