"""Whether there were enough samples."""

from collections.abc import Iterator

from hubnet.report import words
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Listing, Section
from hubnet.report.sentences import capitalised, in_group, joined, say

# The growth of the stable edges over the last quarter of the samples that counts as a plateau.
LEVELLED = 0.05
# Below this, two disjoint sets of samples disagree on most of their stable edges.
AGREEING = 0.5
# From the worst down.
_ANSWERS = (
    "No: no edge is stable",
    "No: more samples would give more stable edges",
    "No: other samples would give other edges",
    "It cannot be told from so few",
    "Probably: the last samples add few stable edges",
)


def sections(results: ResultsView) -> Iterator[Section]:
    curve = results.table("sample_size/curve")
    note = "Agreement is the share of stable edges that two disjoint subsamples have in common."
    columns = "group samples subsamples stable_edges stable_low stable_high agreement"
    headings = {"stable_low": "Fewest", "stable_high": "Most"}
    table = Listing(
        "sample_size", "Subsamples", note, curve.rows, columns, headings, "agreement", True
    )
    curves = [curve.where(group=group.name) for group in results.groups]
    sentences = [*(joined(_about(results, own)) for own in curves), _at_equal_size(results)]
    title, worst = "Were there enough samples?", min(curves, key=_answer)
    line = say(
        results,
        "Enough samples{where}? {answer}{agreement}.",
        where=in_group(results, worst[0]["group"]),
        answer=_ANSWERS[_answer(worst)],
        agreement=_agreement(results, worst, ", and {phrase}"),
    )
    yield Section(title, "robustness", sentences, ["sample_size"], [table], {"trust": line})


def short_methods(results: ResultsView) -> Iterator[str]:
    if _subsampled(results):
        yield "The effect of sample size was assessed by subsampling."


def full_methods(results: ResultsView) -> Iterator[str]:
    if not (rows := _subsampled(results)):
        return
    settings = results.settings
    unit = "subjects" if settings.design.subject else "samples"
    disjoint = any(row["agreement"] is not None for row in rows)
    yield (
        f"The effect of sample size was assessed by repeating the fit and bootstrap on "
        f"{words.counted(settings.sample_size.draws, 'random draw')} of {unit} per group and size, "
        f"without replacement{', and on a second, disjoint one where that fitted' * disjoint}."
    )


def _subsampled(results: ResultsView) -> list[Row]:
    curve = results.table("sample_size/curve")
    return [row for group in results.groups for row in curve.where(group=group.name)[:-1]]


def _three_quarters(curve: list[Row]) -> Row:
    return min(curve[:-1], key=lambda row: abs(row["samples"] - 0.75 * curve[-1]["samples"]))


def _largest_disjoint(curve: list[Row]) -> Row | None:
    return next((row for row in reversed(curve) if row["agreement"] is not None), None)


def _answer(curve: list[Row]) -> int:
    """Its place in _ANSWERS."""
    edges, halves, subsampled = curve[-1]["stable_edges"], _largest_disjoint(curve), len(curve) > 1
    growing = subsampled and edges > (1 + LEVELLED) * _three_quarters(curve)["stable_edges"]
    disagreeing = halves is not None and halves["agreement"] < AGREEING
    return [not edges, growing, disagreeing, not subsampled, True].index(True)


def _agreement(results: ResultsView, curve: list[Row], template: str) -> str:
    if (row := _largest_disjoint(curve)) is None:
        return ""
    shared = "two disjoint sets of {samples:.0f} share {agreement:percent} of their stable edges"
    return say(results, template, phrase=say(results, shared, row))


def _about(results: ResultsView, curve: list[Row]) -> Iterator[str]:
    where = in_group(results, curve[0]["group"], "{name}. ")
    yield say(results, "{where}{answer}.", curve[0], where=where, answer=_ANSWERS[_answer(curve)])
    if len(curve) > 1:
        template = (
            "On average {part.stable_edges} edges are stable with {part.samples:.0f} samples, and "
            "{stable_edges} with all {samples}."
        )
        yield say(results, template, curve[-1], part=_three_quarters(curve))
    if phrase := _agreement(results, curve, "{phrase}."):
        yield capitalised(phrase)


def _at_equal_size(results: ResultsView) -> str:
    equal = results.table("sample_size/curve").where(equal_size=True)
    if len(equal) < 2 or len({group.summary["samples"] for group in results.groups}) == 1:
        return ""
    sizes = [say(results, "{stable_edges} in {group}", row) for row in equal]
    template = "With {equal.samples:.0f} samples each, the stable edges average {sizes}."
    return say(results, template, equal=equal, sizes=sizes)
