"""Which stable edges the groups share: a description, beside the tests."""

from collections.abc import Iterator

from hubnet.report import pairs
from hubnet.report.results import ResultsView
from hubnet.report.section import HEADLINE, Line, Listing, Section
from hubnet.report.sentences import say

_COLUMNS = {
    "shared": ("both_same", "Both, same sign"),
    "opposite": ("both_opposite", "Both, opposite signs"),
    "near": ("near_misses", "Near misses"),
    "rare": ("too_rare", "Too rare to say"),
    "a": ("only_a", "In A only"),
    "b": ("only_b", "In B only"),
}


def answers(results: ResultsView) -> Iterator[Line]:
    """Where no test answers."""
    if not results.pairs:
        yield Line("differences", "No groups were compared.", HEADLINE)
        advice = "To compare networks, name a column of the sample sheet as the group."
        yield Line("differences", advice)
    elif not results.tested_network:
        yield Line("differences", "The networks were not tested.", HEADLINE)
        yield Line("differences", overlap(results))
        yield Line("differences", "Set permutation.replicates to a thousand to test them.")


def overlap(results: ResultsView) -> str:
    shared = [
        [pair.a.stable[e] for e in pair.a.stable if e in pair.b.stable] for pair in results.pairs
    ]
    who = "The two groups share " if len(shared) == 1 else "No two groups share more than "
    template = who + "{most:stable edge|stable edges}; that is a description, not a test."
    return say(results, template, most=max(shared, key=len))


def sections(results: ResultsView) -> Iterator[Section]:
    kinds = Listing(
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
    if results.pairs and not results.tested_network:
        untested = "No tests were run, so this section only describes the stable networks."
        yield Section("", "differences", [untested])
    figures = [f"difference-{pair.slug}" for pair in results.pairs]
    title = "Which edges do the groups share?"
    drawn, count = len(results.drawn_pairs), len(results.pairs)
    phrase = [f"Only {drawn} of the {count} pairs have figures: see figures.pairs."] * (
        drawn < count
    )
    yield Section(
        title, "differences", phrase, figures=figures, tables=[kinds, shared], folded=True
    )
