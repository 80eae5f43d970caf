"""Which stable edges the groups share: a description, beside the tests."""

from collections.abc import Iterator

from hubnet.report import pairs
from hubnet.report.results import ResultsView
from hubnet.report.section import Listing, Section

_COLUMNS = {
    "shared": ("both_same", "Both, same sign"),
    "opposite": ("both_opposite", "Both, opposite signs"),
    "near": ("near_misses", "Near misses"),
    "rare": ("too_rare", "Too rare to say"),
    "a": ("only_a", "In A only"),
    "b": ("only_b", "In B only"),
}


def sections(results: ResultsView) -> Iterator[Section]:
    overlap = Listing(
        "overlap",
        "Stable edges, by kind",
        "A description, not a test. A near miss is stable in one group, and fitted with the same "
        "sign in the other. A taxon that is too rare in a group cannot show its edges there.",
        [
            {"group_a": pair.a.name, "group_b": pair.b.name}
            | {key: len(edges[kind]) for kind, (key, _) in _COLUMNS.items()}
            for pair in results.pairs
            for edges in [pairs.edges_by_kind(results, pair)]
        ],
        f"group_a group_b {' '.join(key for key, _ in _COLUMNS.values())}",
        dict(_COLUMNS.values()),
    )
    shared = Listing(
        "shared_edges",
        "Edges that are stable in both",
        "",
        results.table("networks/shared_edges").rows,
        "group_a group_b source target partial_correlation_a partial_correlation_b correlation_a "
        "correlation_b same_sign",
    )
    figures = [f"difference-{pair.slug}" for pair in results.pairs]
    title = "Which edges do the groups share?"
    yield Section(title, "differences", figures=figures, tables=[overlap, shared], folded=True)
