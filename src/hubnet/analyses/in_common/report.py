"""The associations that all samples show together."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.report.results import ResultsView
from hubnet.report.section import Listing, Section
from hubnet.report.sentences import say


def sections(results: ResultsView) -> Iterator[Section]:
    edges = sorted(results.table("common/edges").rows, key=lambda row: row["q_value"])
    associated = [row for row in edges if row["q_value"] <= LEVEL]
    probable = [row for row in edges if row["probable"]]
    everywhere = [row for row in associated if row["same_sign"] == len(results.groups)]
    named = [
        say(results, "{pair} (r = {correlation:.2f}, q = {q_value})", r) for r in everywhere[:3]
    ]
    found = "With the groups' means removed, all samples together show {associated:association|"
    found += "associations} at a false discovery rate of {level:percent}"
    found += ", and {probable:probable edge|probable edges}." if probable else "."
    signs = "{everywhere} of the associations {everywhere:?has|have} one sign in every group, "
    yield Section(
        say(results, "In common: {associated:association|associations}", associated=associated),
        "structure",
        [
            say(results, found, associated=associated, probable=probable),
            say(
                results,
                (signs + "led by {named}.") * bool(named),
                everywhere=everywhere,
                named=named,
            ),
            "A small study has more power here than in either group. But these are averages, and "
            "one group can carry them.",
        ],
        tables=[
            Listing(
                "common_edges",
                "All samples together",
                "Same sign counts the groups whose own correlation has the pooled sign.",
                edges,
                "source target correlation q_value partial_correlation probability same_sign",
            )
        ],
        folded=True,
    )


def full_methods(results: ResultsView) -> Iterator[str]:
    yield (
        "To find what the groups had in common, each group was scored on its own and its means "
        "were removed, and the evidence for each pair was taken from all samples together."
    )
