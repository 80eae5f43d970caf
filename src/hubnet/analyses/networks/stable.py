"""What the bootstrap replicates say about a fitted network."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hubnet._types import Bools, Floats
from hubnet.analyses.networks.hubs import HubRule
from hubnet.analyses.networks.significance import DegreeTest
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.bootstrap import bootstrap_group
from hubnet.resample.fitting import GroupFit, Network
from hubnet.resample.support import Support, tally


@dataclass(frozen=True)
class Stable:
    """A group's stable network, on that group's nodes."""

    fitted: Network
    tallied: Support
    rule: HubRule

    @cached_property
    def support(self) -> Floats:
        """Per fitted edge."""
        return self.tallied.of(self.fitted)

    @property
    def kept(self) -> Bools:
        """Per fitted edge."""
        return self.support >= self.rule.settings.bootstrap.threshold

    @cached_property
    def network(self) -> Network:
        return self.fitted.keep(self.kept)

    @cached_property
    def hubs(self) -> Bools:
        return self.rule.hubs(self.fitted, self.support)

    @cached_property
    def test(self) -> DegreeTest:
        return self.rule.test(self.fitted, self.support)

    @property
    def stability(self) -> float:
        return float(self.support.mean()) if len(self.support) else np.nan


def stabilise(fit: GroupFit, replicates: Iterable[Network], settings: Settings) -> Stable:
    rule = HubRule(replace(settings, model=fit.model), fit.reliability)
    return Stable(fit.network, tally(fit.network.size, replicates), rule)


def stable_network(study: Study, group: int, fit: GroupFit, settings: Settings) -> Stable:
    """The whole bootstrap of a group, in this process."""
    drawn = bootstrap_group(study, group, fit, settings, range(settings.bootstrap.replicates))
    return stabilise(fit, drawn, settings)
