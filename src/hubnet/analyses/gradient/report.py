"""Whether the networks change along design.gradient."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.analyses.networks.report.manuscript import cited
from hubnet.report import words
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Listing, Notice, Section
from hubnet.report.sentences import capitalised, in_group, joined, say

MOST_LISTED = 20
_SHUFFLED = {
    "samples": "permuting the samples along the gradient",
    "subjects": "permuting whole subjects along the gradient",
    "series": "reversing whole subjects' series, which preserves serial dependence",
}
# What gradient/summary advises for dependent samples, whatever the sample sheet holds.
_GENERAL_ADVICE = "; if they share a subject, site or batch, name it in the design"


def sections(results: ResultsView) -> Iterator[Section]:
    summary = results.table("gradient/summary").rows
    sentences = [joined(_answer(results, row)) for row in summary]
    if results.table("gradient/points").rows:
        sentences.append(
            say(
                results,
                "The drawings only describe: edges also come and go by chance, and with how well a "
                "taxon is counted. No test says which of the drawn edges change.",
            )
        )
    tests = results.table("gradient/rewiring").rows
    taxa: list[Row] = [row | {"partner": [row["partner"]]} for row in tests if row["partner"]]
    table = Listing(
        "gradient_taxa",
        "The taxa whose correlations change most",
        "P is of all of a taxon's correlations together, not of the one that is shown, which "
        "changes most. A rewired taxon's partners change too.",
        sorted(taxa, key=lambda row: -row["statistic"])[:MOST_LISTED],
        "group taxon p_value p_adjusted partner correlation_low correlation_high",
        {"correlation_low": "At the low end", "correlation_high": "At the high end"},
        folded=all(row["p_adjusted"] > LEVEL for row in taxa),
    )
    figures = [*(f"gradient-{group.folder}" for group in results.groups), "degrees-along"]
    title = say(results, "Do the networks change along {gradient}?", summary[0])
    outcomes = [_outcome(results, row) for row in summary]
    line = say(results, "Along {gradient}, {outcomes:3}.", summary[0], outcomes=outcomes)
    yield Section(title, "environment", sentences, figures, [table], {"differences": line})


def notices(results: ResultsView) -> Iterator[Notice]:
    for row in results.table("gradient/summary").rows:
        if row["reason"] and results.settings.permutation.replicates:
            yield Notice("warning", "gradient", _refusal(results, row))


def short_methods(results: ResultsView) -> Iterator[str]:
    name, followed = results.settings.design.gradient, results.table("gradient/points").rows
    done = ["described by weighted networks"] * bool(followed)
    done += ["tested by permutation"] * bool(results.table("gradient/summary").where(reason=""))
    if done:
        yield f"Change along {name} was {words.listed(done)}."


def full_methods(results: ResultsView) -> Iterator[str]:
    settings, summary = results.settings, results.table("gradient/summary").rows
    name, points = settings.design.gradient, results.table("gradient/points").rows
    if points:
        others = {row["method"] for row in summary} - {"", settings.model.method}
        by = "".join(f" by {cited(settings.model.changed(method=other))}" for other in others)
        yield (
            f"Along {name}, each taxon's trend was regressed out (a cubic spline, or a mean for "
            "each of a few distinct values), and stable networks were estimated at "
            f"{max(row['point'] for row in points)} points{by}, with Gaussian weights on the "
            f"samples' ranks (standard deviation {words.exact_percent(settings.gradient.width)} of "
            "the samples)."
        )
    for row in (row for row in summary if row["reason"]):
        done = "tested" if row["method"] else "analysed"
        yield f"Change along {name} was not {done}{in_group(results, row['group'])}."
    if not (tested := [row for row in summary if not row["reason"]]):
        return
    if any((row["reads_kept"] or 1) < 1 for row in tested) or (
        settings.permutation.match_abundance and "relative" in results.kinds
    ):
        yield (
            "Before testing, each taxon was thinned until its mean log abundance no longer "
            "followed the gradient, and taxa that became too rare were set aside."
        )
    shuffles = words.listed(dict.fromkeys(_SHUFFLED[row["shuffled"]] for row in tested))
    yield (
        "Change was measured, for each taxon and in total, as the sum of squared differences of "
        "the correlations between three overlapping windows, and tested by "
        f"{shuffles} ({words.span(row['permutations'] for row in tested)} rearrangements"
        + ", within strata" * bool(settings.design.strata)
        + "). Taxa were corrected by their maximum statistic"
        + ", and groups by Bonferroni's method" * (len(tested) > 1)
        + "."
    )


def _outcome(results: ResultsView, summary: Row) -> str:
    network = in_group(results, summary["group"], " of {name}")
    if summary["reason"]:
        return say(results, "the network{network} was not tested", network=network)
    whole = results.table("gradient/rewiring").where(group=summary["group"])[0]
    if min(whole["p_adjusted"], summary["least_p_adjusted"]) > LEVEL:
        template = (
            "the network{network} cannot be judged (its {permutations} rearrangements allow no "
            "adjusted P below {least_p_adjusted})"
        )
        return say(results, template, summary, network=network)
    verdict = "changes" if whole["p_adjusted"] <= LEVEL else "shows no clear change"
    least = ", the least possible" * (whole["p_adjusted"] <= summary["least_p_adjusted"])
    template = "the network{network} {verdict} (adjusted P = {p_adjusted}{least})"
    return say(results, template, whole, network=network, verdict=verdict, least=least)


def _answer(results: ResultsView, summary: Row) -> Iterator[str]:
    if summary["reason"]:
        yield _refusal(results, summary)
        return
    yield capitalised(say(results, "{outcome}.", summary, outcome=_outcome(results, summary)))
    _, *taxa = results.table("gradient/rewiring").where(group=summary["group"])
    if changed := [row for row in taxa if not row["reason"] and row["p_adjusted"] <= LEVEL]:
        names = [say(results, "{taxon} (adjusted P = {p_adjusted})", row) for row in changed]
        yield say(results, "The correlations of {names:4} change.", summary, names=names)
    template = "The test covers {tested_taxa} of {taxa} taxa"
    if (summary["reads_kept"] or 1) < 1:
        template += " and, with abundances matched, {reads_kept:percent} of the reads"
    yield say(results, template + ".", summary, taxa=taxa)
    if not results.settings.permutation.match_abundance:
        yield "Abundances were not matched, so trends in them alone can pass for change."


def _refusal(results: ResultsView, summary: Row) -> str:
    template = "Change along {gradient} was not {done}{where}: {reason}."
    done, where = "tested" if summary["method"] else "analysed", in_group(results, summary["group"])
    phrase = say(results, template, summary, done=done, where=where)
    if _GENERAL_ADVICE not in phrase:
        return phrase
    return joined(
        [phrase.reworded(lambda t: t.replace(_GENERAL_ADVICE, "")), _remedy(results, summary)]
    )


def _remedy(results: ResultsView, summary: Row) -> str:
    """It names only columns that the sheet has, and that put its samples into sets."""
    screened = results.table("environment/drivers").where(group=summary["group"], skipped="")
    if not (sets := [row["variable"] for row in screened if row["kind"] == "category"]):
        return "The sample sheet has no column that could allow for that."
    template = "If a column such as {sets} marks the alike samples, add it to design.covariates."
    return say(results, template, sets=" or ".join(sets[:2]))
