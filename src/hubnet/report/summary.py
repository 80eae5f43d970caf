"""How far to trust the study, in plain sentences."""

from itertools import chain, zip_longest

from hubnet.analyses.compare.report.differences import Answer
from hubnet.analyses.networks.report import hubs
from hubnet.report import words
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Sentence

MOST_WARNINGS = 3
UNEQUAL_SIZES = 1.25


def _findings(results: ResultsView) -> list[Row]:
    return results.table("checks/findings").rows + results.table("checks/added_findings").rows


def _told(finding: Row) -> Sentence:
    return Sentence(finding["text"], [finding["group"]] if finding.get("group") else [])


def findings(results: ResultsView, level: str) -> list[str]:
    return [_told(finding) for finding in _findings(results) if finding["level"] == level]


def warnings(results: ResultsView) -> list[str]:
    """One of each kind before a second of any, so that the first few cover the most ground."""
    kinds: dict[str, list[str]] = {}
    for item in (*_findings(results), *results.preparation["notices"]):
        if item["level"] == "warning":
            kinds.setdefault(item.get("check") or item["text"], []).append(_told(item))
    return list(dict.fromkeys(filter(None, chain(*zip_longest(*kinds.values())))))


def trust(results: ResultsView) -> Answer:
    if count := len(warnings(results)):
        headline = f"Read the {'warning' if count == 1 else f'{count} warnings'} first."
    elif any(group.doubtful(group.hubs) for group in results.groups):
        headline = "Be careful with the doubtful hubs."
    elif results.table("checks/findings").rows:
        headline = "The checks raised no warning."
    else:
        headline = "No checks against chance were run."
    sentences = [_stability(results), hubs.false_edges(results)]
    sizes = [group.summary["effective_samples"] for group in results.groups]
    if max(sizes) > UNEQUAL_SIZES * min(sizes):
        sentences.append(
            "The groups differ in size, and more samples give more edges. Tests allow for that; "
            "drawings and lists of hubs do not."
        )
    if results.preparation["within_subject"]:
        sentences.append(
            "These are within-subject networks: they show taxa that rise and fall together in one "
            "subject, not differences between subjects."
        )
    return Answer(headline, list(filter(None, sentences)))


def _stability(results: ResultsView) -> str:
    summaries = [g.summary for g in results.groups if g.summary["stability"] is not None]
    if not summaries:
        return ""
    again = words.span((row["stability"] for row in summaries), words.percent)
    stable = words.span((r["stable_edges"] / r["fitted_edges"] for r in summaries), words.percent)
    return (
        f"On average a bootstrap replicate finds {again} of the fitted edges again, and {stable} "
        "of them are stable."
    )
