"""The associations that all samples show together."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Line, Listing, Section
from hubnet.report.sentences import say

FEW_ASSOCIATIONS = 20


def answers(results: ResultsView) -> Iterator[Line]:
    """For a study so small that its groups show little by themselves."""
    associated = _associated(results)
    own = [row["associations"] for row in results.table("evidence/summary").rows]
    if own and max(own) < min(FEW_ASSOCIATIONS, len(associated)):
        template = (
            "Pooled, the groups show {associated:association|associations} at a false discovery "
            "rate of {level:percent}."
        )
        yield Line("trust", say(results, template, associated=associated), need="essential")


def sections(results: ResultsView) -> Iterator[Section]:
    edges = sorted(results.table("common/edges").rows, key=lambda row: row["q_value"])
    associated = _associated(results)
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
            "A small study has more power here than in any one group. But these are averages, and "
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


def _associated(results: ResultsView) -> list[Row]:
    found = (row for row in results.table("common/edges").rows if row["q_value"] <= LEVEL)
    return sorted(found, key=lambda row: row["q_value"])
