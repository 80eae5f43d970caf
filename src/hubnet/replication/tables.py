"""The tables of a replication."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import hypergeom

from hubnet._level import LEVEL
from hubnet._random import stream
from hubnet._types import Ints
from hubnet.analyses.compare.agreement import adjusted_rand
from hubnet.analyses.compare.pvalues import holm
from hubnet.analyses.networks.metrics import NO_MODULE
from hubnet.analyses.networks.weights import edge_weights
from hubnet.replication.overlap import Overlap, against_chance, overlap
from hubnet.resample.fitting import Network

FOLDER = "DIR"  # as the catalogue calls the folder that the user names
FEWEST_IN_MODULE = 3
COLUMNS = {
    "replication": (
        *("taxa", "edges", "replicated", "expected", "p_value", "edges_b", "fitted_again"),
        *("opposite_sign", "hubs", "hubs_b", "hubs_again", "hubs_p", "modules", "modules_again"),
        *("modules_p", "module_rand"),
    ),
    "edges": ("source", "target", "weight_a", "weight_b", "support_b", "replicated"),
    "hubs": ("taxon", "taxon_b", "degree_a", "degree_b", "rank_b", "hub_b"),
    "modules": (
        *("module", "taxa", "module_b", "jaccard", "edges_b", "expected", "p_value", "p_adjusted"),
    ),
}


@dataclass(frozen=True)
class GroupNetwork:
    """A group's nodes table, indexed by taxon, and its edges table."""

    name: str
    nodes: pd.DataFrame
    edges: pd.DataFrame

    def can_join(self, taxa: pd.Series) -> pd.Series:
        return taxa.isin(self.nodes.index[~self.nodes.absent])

    def among(self, taxa: list[str]) -> pd.DataFrame:
        """The fitted edges between these taxa, by the places of their ends, the lower first."""
        place = pd.Index(taxa)
        ends = np.sort([place.get_indexer(self.edges[end]) for end in ("source", "target")], axis=0)
        edges = self.edges.assign(row=ends[0], column=ends[1], weight=edge_weights(self.edges))
        return edges[edges.row >= 0].set_index(["row", "column"]).sort_index()

    def modules(self, taxa: list[str]) -> Ints:
        return self.nodes.module[taxa].fillna(NO_MODULE).to_numpy(int)


def replication_tables(
    pairs: list[tuple[GroupNetwork, GroupNetwork]], matches: pd.DataFrame, seed: int
) -> dict[str, pd.DataFrame]:
    found = [_compared(a, b, matches, seed) for a, b in pairs]
    return {
        f"{FOLDER}/{name}": pd.DataFrame(
            [
                (a.name, b.name, *row)
                for (a, b), rows in zip(pairs, found, strict=True)
                for row in rows[name]
            ],
            columns=["group_a", "group_b", *columns],
            dtype=object,
        )
        for name, columns in COLUMNS.items()
    } | {f"{FOLDER}/taxa": matches}


def _compared(
    a: GroupNetwork, b: GroupNetwork, matches: pd.DataFrame, seed: int
) -> dict[str, list[tuple[Any, ...]]]:
    shared = matches[a.can_join(matches.taxon_a) & b.can_join(matches.taxon_b)]
    taxa_a, taxa_b = shared.taxon_a.tolist(), shared.taxon_b.tolist()
    ours, theirs = a.among(taxa_a), b.among(taxa_b)
    ours = ours[ours.stable]
    first, second = _network(len(shared), ours), _network(len(shared), theirs[theirs.stable])
    modules_a, modules_b = a.modules(taxa_a), b.modules(taxa_b)
    found = overlap(first, second, modules_a, stream(seed, "replication", a.name, b.name))
    there = theirs[["weight", "support"]].reindex(ours.index)
    agreement = (ours.weight * there.weight).to_numpy(float)
    hubs_a, hubs_b = a.nodes.hub[taxa_a].to_numpy(bool), b.nodes.hub[taxa_b].to_numpy(bool)
    hubs = hubs_a.sum(), hubs_b.sum(), np.count_nonzero(hubs_a & hubs_b)
    hubs_p = hypergeom.sf(hubs[2] - 1, len(shared), *hubs[:2]) if hubs[0] else np.nan
    modules = _modules(modules_a, modules_b, found)
    summary = (
        *(len(shared), first.edges, found.replicated[0], *against_chance(found.replicated)),
        *(second.edges, np.sum(agreement > 0), np.sum(agreement < 0), *hubs, hubs_p),
        *(len(modules), sum(row[-1] <= LEVEL for row in modules)),
        against_chance(found.inside[:, [row[0] for row in modules]].sum(axis=1))[1],
        adjusted_rand(modules_a, modules_b) if len(shared) else np.nan,
    )
    columns = ours.source, ours.target, ours.weight, there.weight, there.support, found.again
    return {
        "replication": [summary],
        "edges": list(zip(*columns, strict=True)),
        "hubs": list(_hubs(a, b, dict(zip(taxa_a, taxa_b, strict=True)))),
        "modules": modules,
    }


def _network(size: int, edges: pd.DataFrame) -> Network:
    ends = (edges.index.get_level_values(level).to_numpy(int) for level in (0, 1))
    return Network(size, next(ends), next(ends), edges.weight.to_numpy(float))


def _hubs(a: GroupNetwork, b: GroupNetwork, twin: dict[str, str]) -> Iterator[tuple[Any, ...]]:
    """A hub that the second study does not have is listed, and has not failed."""
    ranks = b.nodes.degree.rank(method="min", ascending=False).astype(int)
    for taxon, degree in a.nodes.degree[a.nodes.hub].items():
        if other := twin.get(str(taxon)):
            yield taxon, other, degree, b.nodes.degree[other], ranks[other], b.nodes.hub[other]
        else:
            yield taxon, None, degree, None, None, None


def _modules(ours: Ints, theirs: Ints, found: Overlap) -> list[tuple[Any, ...]]:
    """A module is found again if the second network has more edges inside it than by chance."""
    sizes = np.bincount(ours, minlength=1)
    tested = [m for m in np.flatnonzero(sizes >= FEWEST_IN_MODULE) if m != NO_MODULE]
    expected, p_values = against_chance(found.inside[:, tested])
    rows = []
    for module, *test in zip(tested, expected, p_values, holm(p_values), strict=True):
        together = np.bincount(theirs[ours == module], minlength=theirs.max() + 1)
        together[NO_MODULE] = 0
        jaccard = together / (sizes[module] + np.bincount(theirs) - together)
        best = jaccard.argmax() if together.any() else None
        rows.append((module, sizes[module], best, jaccard.max(), found.inside[0, module], *test))
    return rows
