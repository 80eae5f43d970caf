"""The tables of topology/."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import igraph
import numpy as np

from hubnet._random import stream
from hubnet._types import Floats
from hubnet.analyses.compare.pvalues import upper_tail
from hubnet.analyses.networks.graph import graph_of
from hubnet.analyses.networks.metrics import measure
from hubnet.analyses.networks.stable import stabilise
from hubnet.analyses.topology import removal
from hubnet.analyses.topology.rewired import METRICS, rewired, shape
from hubnet.analyses.topology.roles import ROLES, positions, role_shares
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit, Network
from hubnet.tables.frames import Frames, Row, frame

REWIRINGS = 199
MOST_POINTS = 51
_SHARES = tuple(f"{role.replace(' ', '_')}_share" for role in ROLES)


def topology_tables(
    study: Study,
    fits: Sequence[GroupFit],
    replicates: Sequence[Iterable[Network]],
    settings: Settings,
) -> Frames:
    """`replicates` has each group's, which can be gone through more than once."""
    rows: dict[str, list[Row]] = defaultdict(list, roles=[])
    for name, nodes, fit, drawn in zip(study.groups, study.nodes, fits, replicates, strict=True):
        taxa = [study.taxa[node] for node in np.flatnonzero(nodes)]
        stable = stabilise(fit, drawn, settings).network
        # A hub's edges are weak, so a cut to the stable network's size would lose too many of them.
        shares = role_shares(drawn, stable.size, min(fit.network.edges, 2 * stable.edges))
        for table, found in described(name, taxa, stable, shares, settings.seed):
            rows[table] += [{"group": name} | row for row in found]
    return {f"topology/{table}": frame(found) for table, found in rows.items()}


def described(
    group: str, taxa: list[str], network: Network, shares: Floats, seed: int
) -> Iterator[tuple[str, Iterator[Row]]]:
    """A group's rows of each table. Taxa without a stable edge take no part."""
    if network.edges:
        joined = np.flatnonzero(network.degrees)
        graph = graph_of(len(joined), *joined.searchsorted([network.rows, network.columns]))
        yield "roles", _roles(taxa, network, shares)
        yield "robustness", _robustness(graph, seed, group)
        yield "random_graphs", _random_graphs(graph, seed, group)


def _roles(taxa: list[str], network: Network, shares: Floats) -> Iterator[Row]:
    modules, degrees = measure(network).modules, network.degrees
    found = positions(network, modules)
    roles = found.roles
    for node in np.flatnonzero(degrees):
        yield {
            "taxon": taxa[node],
            "module": modules[node],
            "degree": degrees[node],
            "zi": found.within[node],
            "pi": found.participation[node],
            "role": ROLES[roles[node]],
            "role_share": shares[node, roles[node]],
            **dict(zip(_SHARES, shares[node], strict=True)),
        }


def _robustness(graph: igraph.Graph, seed: int, group: str) -> Iterator[Row]:
    size = graph.vcount()
    for order in removal.ORDERS:
        curves = removal.removal_curves(graph, order, stream(seed, "removal", group, order))
        shares, area = removal.shares(curves), removal.robustness(curves)
        for removed in np.unique(np.linspace(0, size, MOST_POINTS).round().astype(int)):
            yield {
                "order": order,
                "removed": removed,
                "removed_share": removed / size,
                **dict(zip(("largest_component", "low", "high"), shares[:, removed], strict=True)),
                "robustness": area,
            }


def _random_graphs(graph: igraph.Graph, seed: int, group: str) -> Iterator[Row]:
    copies = rewired(graph, REWIRINGS, stream(seed, "rewiring", group))
    values = np.array([shape(each) for each in (graph, *copies)]).round(12)
    p_values = np.minimum(2 * np.minimum(upper_tail(values)[0], upper_tail(-values)[0]), 1)
    for metric, column, p_value in zip(METRICS, values.T, p_values, strict=True):
        observed, null = column[0], column[1:]
        yield {
            "metric": metric,
            "observed": observed,
            "expected": null.mean(),
            **dict(zip(("low", "high"), np.quantile(null, [0.025, 0.975]), strict=True)),
            "z": (observed - null.mean()) / null.std() if np.ptp(null) > 0 else None,
            "p_value": p_value,
            "rewirings": REWIRINGS,
        }
