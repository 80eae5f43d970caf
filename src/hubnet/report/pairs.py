"""How the stable edges of two groups relate, for the pair's view, figure and table."""

from typing import NamedTuple

from hubnet._level import LEVEL
from hubnet.report.results import Group, Pair, ResultsView, Row, ends, weight


class EdgeKind(NamedTuple):
    colour: str
    width: float  # points
    differs: bool = False  # the groups' fits disagree on it


# In the order of drawing. An edge that differs in the test lies on a band of the first colour.
EDGE_KINDS = {
    "tested": EdgeKind("#F0E442", 5),
    "near": EdgeKind("#A3A3A3", 0.7),
    "rare": EdgeKind("#009E73", 0.7),
    "shared": EdgeKind("#262626", 1.5),
    "a": EdgeKind("#0072B2", 1.1, differs=True),
    "b": EdgeKind("#E69F00", 1.1, differs=True),
    "opposite": EdgeKind("#F2A9D2", 1.8, differs=True),
}


def kind_names(a: str, b: str) -> dict[str, str]:
    """For a legend, given the groups' names."""
    return {
        "tested": "Differs in the test",
        "a": f"{a} only",
        "b": f"{b} only",
        "opposite": "Both, opposite signs",
        "shared": "Both, same sign",
        "near": "Near miss: fitted in both",
        "rare": "Too rare in one group to say",
    }


def edges_by_kind(results: ResultsView, pair: Pair) -> dict[str, list[Row]]:
    """Each edge that is stable in either group has one kind. `tested` comes on top of these."""
    found: dict[frozenset[str], tuple[str, Row]] = {}
    for side, own, other in (("b", pair.b, pair.a), ("a", pair.a, pair.b)):
        twins = {ends(edge): edge for edge in other.edges}
        for taxa, edge in own.stable.items():
            twin, kind = twins.get(taxa), side
            agrees = twin and weight(twin) * weight(edge) > 0
            if twin and twin["stable"]:
                kind = "shared" if agrees else "opposite"
            elif agrees:
                kind = "near"
            elif any(is_rare(results, other, taxon) for taxon in taxa):
                kind = "rare"
            found[taxa] = kind, edge
    kinds = {kind: [edge for its, edge in found.values() if its == kind] for kind in EDGE_KINDS}
    return kinds | {"tested": tested_edges(results, pair)}


def is_rare(results: ResultsView, group: Group, taxon: str) -> bool:
    """Whether this group alone would not have kept the taxon, so that its edges cannot be seen."""
    node = group.nodes.get(taxon)
    if node is None or node["absent"]:
        return True
    seen = node["prevalence"]
    return seen is not None and seen < results.settings.filter.min_prevalence


def tested_edges(results: ResultsView, pair: Pair) -> list[Row]:
    tests = pair.rows(results.table("comparison/edges"))
    return [test for test in tests if (test["p_adjusted"] or 1) <= LEVEL]
