"""Whether the findings hold under other settings, and under other seeds."""

from collections.abc import Iterator

from hubnet.analyses.sensitivity.plan import Analysis
from hubnet.analyses.sensitivity.report.repeats import Repeats, outcomes
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Listing, Section
from hubnet.report.sentences import capitalised, distinct, in_group, joined, say

_NOUNS = {
    "hub": "hub|hubs",
    "edge": "stable edge|stable edges",
    "rewired": "rewiring of a taxon|rewirings of taxa",
}
_HELD = {"held_in": "Holds in", "analyses": "Of all repeats"}


def sections(results: ResultsView) -> Iterator[Section]:
    repeats = Repeats.of(results)
    clauses = [
        _held(results, repeats.choices, "{rows:other choice|other choices} of settings"),
        _held(results, repeats.seeds, "{rows:other random seed|other random seeds}"),
    ]
    if not any(clauses):
        clauses = ["no repeat of the analysis had a hub, edge or rewired taxon to look for"]
    clauses.append(_further_hubs(results))
    line = capitalised(say(results, "{phrase}.", phrase=joined(clauses, "; ")))
    sentences = [
        line,
        _lost(results, "hub", repeats.choices + repeats.seeds, "Hubs that are lost"),
        _lost(results, "rewired", repeats.seeds, "Rewired taxa that another seed loses"),
        *_verdict(results, repeats),
        *_not_counted(results, repeats),
    ]
    title, tables = "Is it robust to the choices?", list(_listings(results))
    yield Section(title, "robustness", sentences, ["sensitivity"], tables, {"trust": line})


def _held(results: ResultsView, among: list[Analysis], what: str) -> str:
    counts = []
    for kind, noun in _NOUNS.items():
        if findings := outcomes(results, kind, among):
            held = [own[0] for own in findings if not _losses(own)]
            template = "{held} of {judged:" + noun + "}"
            counts.append(say(results, template, held=held, judged=[own[0] for own in findings]))
    template = "under " + what + ", {counts} always held"
    return say(results, template * bool(counts), rows=_rows(results, among), counts=counts)


def _further_hubs(results: ResultsView) -> str:
    """Those that the study itself lacks."""
    found: dict[tuple[str, str], list[str]] = {}
    for group in results.groups:
        own = [hub["taxon"] for hub in group.hubs]
        for row in results.table("sensitivity/analyses").where(group=group.name):
            listed = f", {row['hubs']}, "
            for taxon in own:  # A name may itself hold a comma.
                listed = listed.replace(f", {taxon}, ", ", ")
            for taxon in filter(None, listed.split(", ")):
                found.setdefault((taxon, group.name), []).append(row["analysis"])
    names = [
        say(
            results,
            "{taxon}{where} (with {by:2})",
            taxon=taxon,
            where=in_group(results, group),
            by=by,
        )
        for (taxon, group), by in sorted(found.items(), key=lambda item: -len(item[1]))
    ]
    template = "only repeats make {names:?a hub|hubs} of {names:2}"
    return say(results, template * bool(names), names=names)


def _lost(results: ResultsView, kind: str, among: list[Analysis], what: str) -> str:
    names = [
        say(
            results,
            "{source}{where} (with {by:3})",
            own[0],
            where=_where(results, own[0]),
            by=[row["analysis"] for row in _losses(own)],
        )
        for own in sorted(outcomes(results, kind, among), key=lambda own: -len(_losses(own)))
        if _losses(own)
    ]
    return say(results, "{what}: {names:5}." * bool(names), what=what, names=names)


def _where(results: ResultsView, row: Row) -> str:
    if row["group_b"]:
        return say(results, " between {group} and {group_b}" * (len(results.pairs) > 1), row)
    return in_group(results, row["group"]) if row["group"] else ""


def _verdict(results: ResultsView, repeats: Repeats) -> Iterator[str]:
    for row in results.table("sensitivity/tests").where(test="verdict"):
        for own in outcomes(results, "verdict", repeats.choices + repeats.seeds):
            lost = [outcome["analysis"] for outcome in _losses(own)]
            template = (
                "The verdict on whether the networks differ ({result}) is the same in {held} of "
                "the {own:repeat|repeats} that could change it"
                + "; it changes with {lost}"
                * bool(lost)
            )
            held = [outcome for outcome in own if outcome["outcome"] == "held"]
            yield say(results, template + ".", row, held=held, own=own, lost=lost)


def _not_counted(results: ResultsView, repeats: Repeats) -> Iterator[str]:
    if idle := [analysis.name for analysis in repeats.idle]:
        template = "Not counted, as they cannot change these data: {idle}."
        yield say(results, template, idle=idle)
    if results.table("sensitivity/tests").where(test="rewired"):
        yield (
            "The tests of correlations fit no network, so repeats that only change the method or "
            "the handling of zeros are not counted for them."
        )
    if skipped := [
        r["analysis"] for r in results.table("sensitivity/analyses").rows if r["not_run"]
    ]:
        yield say(results, "These could not be run: {skipped}.", skipped=skipped)


def _losses(own: list[Row]) -> list[Row]:
    return [row for row in own if row["outcome"] == "lost"]


def _rows(results: ResultsView, among: list[Analysis]) -> list[Row]:
    names = {analysis.name for analysis in among}
    rows = distinct(results.table("sensitivity/analyses").rows, "analysis")
    return [row for row in rows if row["analysis"] in names]


def _listings(results: ResultsView) -> Iterator[Listing]:
    yield Listing(
        "sensitivity_analyses",
        "The analyses",
        "What each changed, and what it found.",
        results.table("sensitivity/analyses").rows,
        "analysis settings group taxa stable_edges hubs verdict p_adjusted not_run",
        folded=True,
    )
    note = (
        "Unlike the sentences above, these counts pool all repeats, with the other seeds and those "
        "that could not change the finding. One that filtered out a taxon does not count for or "
        "against it."
    )
    for name, title, ends in (
        ("hubs", "Hubs under other choices", "group taxon"),
        ("edges", "Edges under other choices", "group source target sign"),
        ("tests", "Tests under other choices", "test group group_b taxon result"),
    ):
        rows, columns = (
            results.table(f"sensitivity/{name}").rows,
            f"{ends} held_in analyses lost_in",
        )
        yield Listing(f"sensitivity_{name}", title, note, rows, columns, _HELD, folded=True)
