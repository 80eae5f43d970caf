"""One group's evidence, by the workflow's own functions and default settings."""

from dataclasses import dataclass
from functools import cached_property

import common
import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Floats
from hubnet.analyses.evidence.associations import Associations, associations
from hubnet.analyses.evidence.connectivity import Ranking, ranking
from hubnet.analyses.evidence.posterior import Chain, pooled
from hubnet.analyses.evidence.sampler import sample_chain
from hubnet.analyses.evidence.tables import edge_evidence
from hubnet.config.defaults import resolve
from hubnet.prepare.study import Study
from hubnet.resample.observations import Observations, observe_samples
from hubnet.simulate.accuracy.fits import adjacency, fitted

SEED, SETTINGS = 7301, resolve({})
LEAST_PREVALENCE = 0.1


@dataclass
class Group:
    study: Study

    @cached_property
    def observations(self) -> Observations:
        return observe_samples(self.study, 0, SETTINGS)

    @cached_property
    def chains(self) -> list[Chain]:
        streams = (stream(SEED, "evidence", index) for index in range(SETTINGS.evidence.chains))
        return [sample_chain(self.observations, rng) for rng in streams]

    @cached_property
    def posterior(self) -> Chain:
        return pooled(self.chains)

    @cached_property
    def probable(self) -> Bools:
        """Above the diagonal, as `stable` is."""
        return edge_evidence(self.posterior, SETTINGS.evidence.false_share)[1]

    @cached_property
    def stable(self) -> Floats:
        """The stable edges' partial correlations."""
        found = fitted(self.study, SETTINGS, SEED)
        network = found.fit.network.keep(found.stable())
        weights = np.zeros(adjacency(network).shape)
        weights[network.rows, network.columns] = network.weights
        return weights

    @cached_property
    def associations(self) -> Associations:
        return associations(self.observations)

    @cached_property
    def ranking(self) -> Ranking:
        return ranking(self.observations, stream(SEED, "connectivity"))


def real_groups(name: str, column: str, rank: str = "genus") -> dict[str, Floats]:
    """Each group's counts, of the taxa that the default filter keeps."""
    folder = common.STUDIES / name
    files = {role: next(folder.glob(f"{role}.tsv*"), None) for role in common.ROLES}
    typed = {role: str(path) for role, path in files.items() if path}
    study, _ = common.prepared(typed | {"group": column, "rank": rank})
    return {group: study.abundances[study.group_of == g] for g, group in enumerate(study.groups)}


def prevalent(*tables: Floats) -> Bools:
    return np.all([(counts > 0).mean(axis=0) >= LEAST_PREVALENCE for counts in tables], axis=0)
