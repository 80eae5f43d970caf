"""What the report says of the checks."""

import re
from collections.abc import Iterator
from typing import Any

from hubnet.analyses.compare.depth import TOLERATED_RATIO
from hubnet.report import words
from hubnet.report.manuscript.references import cite
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import HEADLINE, Line, Listing, Notice, Section
from hubnet.report.sentences import Sentence, in_group, say

# The first screen has no room for the ids of the samples that some edges rest on.
_SAMPLES_NAMED = re.compile(r"(?<=are left out) \(.*")
# Released tables must keep their words, so those that mislead are replaced here.
_PLAINER = {
    r"got at most 0 stable edges": "got no stable edge",
    r"once subjects and covariates are": "once the design is",
    r"halves, and must be false\. That \d+% is only a floor .*": (
        "halves, as no true edge can. This control misses indirect edges."
    ),
}
# The findings' table names the group even in a study that has none.
_WITHOUT_GROUP = {
    r"^In group all,? (\w)": lambda found: found[1].upper() if found[1].islower() else found[1],
    r"\bof its (\d+ samples|hubs|best-connected)": r"of the \1",
    r"\bOf its ": "Of the ",
    r"^Group all\b": "The study",
    r"\bto group all\b": "to the data",
    r"\breplicate of group all reproduces (\S+) of its": r"replicate reproduces \1 of the fitted",
    r" (of|in|for) group all\b": "",
}


def sections(results: ResultsView) -> Iterator[Section]:
    yield Section("", "checks", tables=list(_listings(results)))


def answers(results: ResultsView) -> Iterator[Line]:
    """The frame puts the count of any warnings in the headline's place."""
    if any(group.doubtful(group.hubs) for group in results.groups):
        yield Line("trust", "Be careful with the doubtful hubs.", HEADLINE)
    else:
        yield Line("trust", "The checks raised no warning.", HEADLINE)
    yield Line("trust", _false_edges(results), "false edges", "essential")


def notices(results: ResultsView) -> Iterator[Notice]:
    for name in ("checks/findings", "checks/added_findings"):
        for row in results.table(name).rows:
            text = _finding(results, row)
            brief = text.reworded(lambda whole: _SAMPLES_NAMED.sub(".", whole))
            yield Notice(row["level"], row["check"], text, brief)


def full_methods(results: ResultsView) -> Iterator[str]:
    if copies := results.table("checks/shuffled").rows:
        count = words.counted(len({row["copy"] for row in copies}), "copy", "copies")
        whose = "each group's" if len(results.groups) > 1 else "the"
        yield (
            f"As a negative control, fit and bootstrap were repeated on {count} of {whose} data in "
            "which every taxon was shuffled on its own."
        )
    bootstrap = results.settings.bootstrap
    if (fewer := bootstrap.control_replicates) and fewer < bootstrap.replicates:
        yield f"Each control had {words.counted(fewer, 'bootstrap sample')}."
    if results.table("checks/spliced").rows:
        yield (
            "Edges that must be false were counted in a copy in which half of the taxa "
            "were taken from other samples of similar depth. Edges were also checked for resting "
            "on a few samples, by leaving those out."
        )
    if checked := results.table("checks/hubs").rows:
        rescaled = any(row["hub_on_other_scale"] is not None for row in checked)
        yield (
            "The best-connected taxa were checked against shuffled decoy taxa added to the real "
            f"data{', and by a fit on the other scale (covariance or correlation)' * rescaled}."
        )
    if any(r["hub"] or r["suspect_module"] for r in results.table("checks/contaminants").rows):
        yield (
            "Hubs and modules were checked against the genera reported from reagents "
            f"({cite('salter')}; {cite('eisenhofer')}); none was removed for that."
        )


def _finding(results: ResultsView, row: Row) -> Sentence:
    depths = [group["median_depth"] or 0 for group in results.preparation["groups"]]
    similar = (row["check"], row["level"]) == ("depth", "ok")
    if similar and results.settings.design.cohort and max(depths) > TOLERATED_RATIO * min(depths):
        return Sentence("The groups' depths differ overall, but are similar within each cohort.")
    changes: dict[str, Any] = dict(_PLAINER)
    if not results.settings.group:
        changes |= _WITHOUT_GROUP
    elif (name := row.get("group")) and (title := results.title(name)) != name:
        changes[rf"(?<=\b[Gg]roup ){re.escape(name)}(?!\w)"] = lambda _: title

    def reworded(text: str) -> str:
        for pattern, replacement in changes.items():
            text = re.sub(pattern, replacement, text)
        return text

    return say(results, "{text}", row).reworded(reworded)


def _false_edges(results: ResultsView) -> str:
    """By the control of the group in which it finds most."""
    if spliced := [row for row in results.table("checks/spliced").rows if row["stable_edges"]]:
        worst = max(spliced, key=lambda row: row["least_false_share"])
        template = (
            "In a negative control{where}, {crossing_edges} of "
            "{stable_edges:stable edge|stable edges} {crossing_edges:?was|were} false. It misses "
            "indirect edges, so expect more."
        )
        return say(results, template, worst, where=in_group(results, worst["group"], " for {name}"))
    if not (copies := results.table("checks/shuffled").rows):
        return ""
    template = (
        "Shuffled copies of the data, with no true association, have "
        "{copies.stable_edges:stable edge|stable edges}; the real data have {real.stable_edges}."
    )
    return say(results, template, copies=copies, real=[group.summary for group in results.groups])


def _listings(results: ResultsView) -> Iterator[Listing]:
    checked = results.table("checks/hubs").rows
    note = "A hub should have more edges than decoys, which are real taxa with shuffled counts."
    columns = "group taxon hub degree degree_beside_decoys decoy_degree beats_decoys fragile_edges"
    if any(row["hub_on_other_scale"] is not None for row in checked):
        note += (
            " It should stay a hub when the other scale (covariance or correlation) is fitted. A "
            "hub near rank 1 by variance may only be the most variable taxon."
        )
        columns += " degree_on_other_scale hub_on_other_scale variance_rank"
    yield Listing(
        "hub_checks",
        "Do the hubs and best-connected taxa hold up?",
        note,
        sorted(checked, key=lambda row: not row["hub"]),
        f"{columns} doubts",
        {"decoy_degree": "Best decoy", "variance_rank": "Rank by variance"}
        | {"fragile_edges": "Edges on a few samples"},
        folded=True,
    )
    # An edge's samples are mostly those that are rich in its taxa.
    named = results.settings.figures.samples_in_report
    yield Listing(
        "fragile_edges",
        "Edges that rest on a few samples",
        f"Without {'the samples named' if named else 'them'}, the edge leaves the fitted network, "
        "or loses two thirds of its taxa's correlation.",
        [e | {"group": g.name} for g in results.groups for e in g.edges if e.get("rests_on")],
        "group source target partial_correlation correlation support" + " rests_on" * named,
        folded=True,
    )
    yield Listing(
        "shuffled",
        "What chance alone yields",
        "Fit and bootstrap on copies of the data in which each taxon was shuffled on its own.",
        results.table("checks/shuffled").rows,
        "group copy fitted_edges stable_edges hubs",
        folded=True,
    )
    yield Listing(
        "spliced",
        "False edges in mismatched samples",
        "Fit and bootstrap after each sample got half of its taxa from another sample of like "
        "depth (checks/spliced.tsv). An edge between the two halves must be false.",
        results.table("checks/spliced").rows,
        "group fitted_edges stable_edges crossing_edges least_false_share",
        {"least_false_share": "Their share"},
        folded=True,
    )
