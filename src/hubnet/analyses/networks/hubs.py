"""Which nodes count as hubs."""

from dataclasses import dataclass, replace

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.networks.significance import STRONG_PULL, WEAK_PULL, DegreeTest, degree_test
from hubnet.config.sections import HubSettings, Settings
from hubnet.estimate.hubs import by_share, by_two_means
from hubnet.estimate.methods import method
from hubnet.resample.fitting import Network

# What a bootstrap typically gives a fitted edge.
TYPICAL_SUPPORT = 0.6


@dataclass(frozen=True)
class HubRule:
    """The study's rule, for the bootstrapped networks on one group's nodes."""

    settings: Settings
    reliability: Floats  # per node

    def hubs(self, fitted: Network, support: Floats) -> Bools:
        rule = self.settings.hubs
        if rule.rule == "test":
            return self.test(fitted, support).p_values <= rule.level
        return by_degree(self.stable(fitted, support).degrees, rule)

    def test(self, fitted: Network, support: Floats) -> DegreeTest:
        """A node with no stable edge cannot be seen to be a hub, and has a p-value of 1."""
        pull = _pull(self.settings)
        found = degree_test(fitted, support, self.reliability, self.settings.hubs.level, pull)
        joined = self.stable(fitted, support).degrees > 0
        return replace(found, p_values=np.where(joined, found.p_values, 1))

    def stable(self, fitted: Network, support: Floats) -> Network:
        return fitted.keep(support >= self.settings.bootstrap.threshold)


def find_hubs(network: Network, settings: Settings) -> Bools:
    """The hubs of a network that has no bootstrap of its own. They carry no error rate."""
    rule = settings.hubs
    if rule.rule != "test":
        return by_degree(network.degrees, rule)
    support, alike = np.full(network.edges, TYPICAL_SUPPORT), np.ones(network.size)
    return degree_test(network, support, alike, rule.level, _pull(settings)).p_values <= rule.level


def _pull(settings: Settings) -> float:
    return STRONG_PULL if method(settings.model).learns_hubs else WEAK_PULL


def least_degree_by_share(nodes: int, share: float) -> int:
    return int(np.argmax(by_share(np.arange(nodes), share)))


def by_degree(degrees: Ints, rule: HubSettings) -> Bools:
    return by_two_means(degrees) if rule.rule == "two-means" else by_share(degrees, rule.share)
