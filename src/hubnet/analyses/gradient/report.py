"""Whether the networks change along design.gradient."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.report import words
from hubnet.report.results import Group, ResultsView, Row
from hubnet.report.section import Listing, Section, Sentence

MOST_LISTED = 20


def sections(results: ResultsView) -> Iterator[Section]:
    if not (summary := results.table("gradient/summary").rows):
        return
    gradient = summary[0]["gradient"]
    sentences: list[str] = [
        Sentence(" ".join(_answer(results, group, gradient)), [group.name])
        for group in results.groups
    ]
    sentences.append(
        "The drawings are description: edges also come and go by chance, and with how well a "
        "taxon is counted. The test is of correlations, not of edges."
    )
    tests = results.table("gradient/rewiring").rows
    taxa: list[Row] = [row | {"partner": [row["partner"]]} for row in tests if row["partner"]]
    table = Listing(
        "gradient_taxa",
        "The taxa whose correlations change most",
        "Each with the one correlation that changes most. A rewired taxon's partners change too.",
        sorted(taxa, key=lambda row: -row["statistic"])[:MOST_LISTED],
        "group taxon p_value p_adjusted partner correlation_low correlation_high",
        {"correlation_low": "At the low end", "correlation_high": "At the high end"},
        folded=all(row["p_adjusted"] > LEVEL for row in taxa),
    )
    figures = [*(f"gradient-{group.folder}" for group in results.groups), "degrees-along"]
    title = f"Do the networks change along {gradient}?"
    yield Section(title, "environment", sentences, figures, [table])


def _answer(results: ResultsView, group: Group, gradient: str) -> Iterator[str]:
    (summary,) = results.table("gradient/summary").where(group=group.name)
    network = f"network of {group.title}" if len(results.groups) > 1 else "network"
    if summary["reason"]:
        done = "tested" if summary["method"] else f"followed along {gradient}"
        yield f"The {network} was not {done}: {summary['reason']}."
        return
    whole, *taxa = results.table("gradient/rewiring").where(group=group.name)
    changed = [row for row in taxa if not row["reason"] and row["p_adjusted"] <= LEVEL]
    verdict = "changes" if whole["p_adjusted"] <= LEVEL else "shows no clear change"
    p_value = words.p_value(whole["p_adjusted"])
    yield f"As a whole, the {network} {verdict} (adjusted P = {p_value})."
    if min(whole["p_adjusted"], summary["least_p_adjusted"]) > LEVEL:
        shuffles = words.counted(summary["permutations"], "rearrangement")
        yield f"With only {shuffles}, hardly any change could have reached {LEVEL}."
    if changed:
        names = words.listed((results.label(row["taxon"]) for row in changed), 4)
        yield f"The correlations of {names} change."
    tested = f"The test covers {summary['tested_taxa']:,} of {len(taxa):,} taxa"
    if summary["reads_kept"] is not None and summary["reads_kept"] < 1:
        tested += (
            f" and, with abundances matched, {words.percent(summary['reads_kept'])} of the reads"
        )
    yield tested + "."
    if not results.settings.permutation.match_abundance:
        yield "Abundances were not matched, so trends in them alone can pass for change."
