"""Guimera and Amaral's within-module degree and participation, with Olesen's four roles."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.analyses.networks.graph import graph_of
from hubnet.analyses.topology.cutoffs import PARTICIPATION_CUTOFF, WITHIN_CUTOFF
from hubnet.resample.fitting import Network

ROLES = ("peripheral", "connector", "module hub", "network hub")
NO_ROLE = -1


class Positions(NamedTuple):
    """Per node; NaN for one without edges."""

    within: Floats  # Zi
    participation: Floats  # Pi

    @property
    def roles(self) -> Ints:
        """Each node's place in ROLES."""
        roles = 2 * (self.within > WITHIN_CUTOFF) + (self.participation > PARTICIPATION_CUTOFF)
        return np.where(np.isnan(self.within), NO_ROLE, roles)


def positions(network: Network, modules: Ints) -> Positions:
    """Zi is the standard score, within its module, of a node's edges inside that module.

    Pi is 1 minus the sum over modules of the squared share of its edges that lead there.
    """
    _, module, sizes = np.unique(modules, return_inverse=True, return_counts=True)
    into = np.zeros((network.size, len(sizes)))
    np.add.at(into, (network.rows, module[network.columns]), 1)
    np.add.at(into, (network.columns, module[network.rows]), 1)
    inside, degrees = into[np.arange(network.size), module], network.degrees
    excess = inside - (np.bincount(module, inside) / sizes)[module]
    spread = np.sqrt(np.bincount(module, excess**2) / sizes)[module]
    within = np.divide(excess, spread, out=np.zeros(network.size), where=spread > 0)
    participation = 1 - np.sum(into**2, axis=1) / np.maximum(degrees, 1) ** 2
    return Positions(*np.where(degrees > 0, [within, participation], np.nan))


def role_shares(replicates: Iterable[Network], size: int, edges: int) -> Floats:
    """Nodes x ROLES: the share of the replicates that give a node the role.

    A replicate is cut to its `edges` strongest and split into modules anew. Roles depend on the
    density, and a cut by support would hand every replicate the stable network's own edges.
    """
    times, count = np.zeros((size, len(ROLES) + 1)), 0
    for replicate in replicates:
        strongest = np.argsort(-np.abs(replicate.weights), kind="stable").argsort() < edges
        cut = replicate.keep(strongest)
        merges = graph_of(size, cut.rows, cut.columns).community_fastgreedy()
        modules = np.array(merges.as_clustering().membership)
        times[np.arange(size), positions(cut, modules).roles] += 1
        count += 1
    return times[:, :NO_ROLE] / count
