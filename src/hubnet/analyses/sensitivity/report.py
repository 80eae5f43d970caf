"""Whether the findings hold under other settings."""

from collections.abc import Iterator

from hubnet.report import words
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Listing, Section

_NOTHING = ", but the study has no hub or stable edge to look for."
_HELD = {"held_in": "Holds in", "analyses": "Of analyses"}


def sections(results: ResultsView) -> Iterator[Section]:
    if analyses := results.table("sensitivity/analyses").rows:
        yield _sensitivity(results, analyses)


def _sensitivity(results: ResultsView, analyses: list[Row]) -> Section:
    hubs, edges, tests = (
        results.table(f"sensitivity/{n}").rows for n in ("hubs", "edges", "tests")
    )
    verdict = results.table("sensitivity/tests").where(test="verdict")
    run = {row["analysis"] for row in analyses if not row["not_run"]}
    counts = [
        f"{_always(rows):,} of {words.counted(len(rows), kind)}"
        for kind, rows in (("hub", hubs), ("stable edge", edges))
        if rows
    ]
    headline = f"The analysis was repeated in {words.counted(len(run), 'other way')}"
    headline += (
        f": {words.listed(counts)} held in all that could test them." if counts else _NOTHING
    )
    sentences = [headline + _about_most(edges)]
    if fragile := [row for row in hubs if row["lost_in"]]:
        where = " in {}" * (len(results.groups) > 1)
        named = [
            f"{results.label(row['taxon'])}{where.format(results.title(row['group']))} "
            f"({row['held_in']} of {row['analyses']})"
            for row in sorted(fragile, key=lambda row: row["held_in"] / row["analyses"])
        ]
        sentences.append(f"These are hubs in only some analyses: {words.listed(named, 5)}.")
    for row in verdict:
        lost = f"; it changes with {row['lost_in']}" if row["lost_in"] else ""
        sentences.append(
            f"The verdict on whether the networks differ ({row['result']}) is the same in "
            f"{row['held_in']} of {row['analyses']}{lost}."
        )
        if results.table("comparison/verdict").where(rule="rewiring"):
            sentences[-1] += (
                " Its deciding tests fit no network, so another method or zero handling cannot "
                "make or undo a yes."
            )
    if skipped := [row["analysis"] for row in analyses if row["not_run"]]:
        sentences.append(f"{words.sentence_case(words.listed(skipped))} could not be run.")
    note = "An analysis that filtered out a taxon does not count for or against it."
    tables = [
        Listing(
            "sensitivity_analyses",
            "The analyses",
            "What each changed, and what it found.",
            analyses,
            "analysis settings group taxa stable_edges hubs verdict p_adjusted not_run",
            folded=True,
        ),
        *(
            Listing(f"sensitivity_{name}", title, note, rows, columns, _HELD, folded=True)
            for name, title, rows, ends in (
                ("hubs", "Hubs under other choices", hubs, "group taxon"),
                ("edges", "Edges under other choices", edges, "group source target sign"),
                ("tests", "Tests under other choices", tests, "test group group_b taxon result"),
            )
            for columns in [f"{ends} held_in analyses lost_in"]
        ),
    ]
    title = "Is it robust to the choices?"
    return Section(title, "robustness", sentences, ["sensitivity"], tables, {"trust": headline})


def _always(rows: list[Row]) -> int:
    return sum(row["held_in"] == row["analyses"] > 0 for row in rows)


def _about_most(edges: list[Row]) -> str:
    most = sum(2 * row["held_in"] > row["analyses"] for row in edges)
    return f" In all, {words.counted(most, 'edge')} held in more than half." * bool(edges)
