"""What the cohorts agree on, what belongs to one of them, and what changes in all of them."""

from collections.abc import Iterator
from operator import itemgetter

from hubnet._level import LEVEL
from hubnet.analyses.evidence.report import LEADERS, LIKELY_HUB
from hubnet.report.manuscript.references import cite, reference
from hubnet.report.results import Pair, ResultsView, Row
from hubnet.report.section import Listing, Notice, Section
from hubnet.report.sentences import distinct, in_group, joined, say

MOST_NAMED = 3
_BETWEEN = reference(
    "Paule and Mandel 1982",
    "Paule RC, Mandel J (1982). Consensus values and weighting factors. Journal of Research of the "
    "National Bureau of Standards 87(5):377\N{EN DASH}385.",
)
_INTERVAL = reference(
    "Knapp and Hartung 2003",
    "Knapp G, Hartung J (2003). Improved tests for a random effects meta-regression with a single "
    "covariate. Statistics in Medicine 22(17):2693\N{EN DASH}2710.",
)
_HEADINGS = {
    "interval_p": "Interval's P",
    "heterogeneity_p": "Heterogeneity P",
    "only_in": "Only in",
}


def cohort_names(results: ResultsView) -> list[str]:
    return list(dict.fromkeys(row["cohort"] for row in results.table("cohorts/prevalence").rows))


def conserved(results: ResultsView) -> list[Row]:
    """Each pair once, in its best group. Those that most cohorts show come first."""
    rows = results.table("cohorts/pairs").where(conserved=True)
    return _once(sorted(rows, key=lambda row: (-row["same_sign"], row["q_value"])))


def of_one_cohort(results: ResultsView) -> list[Row]:
    """Those that other cohorts measure, and do not show."""
    rows = [row for row in results.table("cohorts/pairs").where(uneven=True) if row["only_in"]]
    return _once(sorted(rows, key=itemgetter("heterogeneity_p")))


def differences(results: ResultsView) -> list[Row]:
    """Those that several cohorts can test, the consistent ones first."""
    rows = [row for row in results.table("cohorts/differences").rows if row["cohorts"] > 1]
    return sorted(rows, key=lambda row: (not row["changed"], row["q_value"], row["p_value"]))


def lone_taxa(results: ResultsView) -> list[Row]:
    """For each taxon that one cohort alone measures, its prevalence there; the highest first."""
    by_taxon: dict[str, list[Row]] = {}
    for row in results.table("cohorts/prevalence").where(measured=True):
        by_taxon.setdefault(row["taxon"], []).append(row)
    lone = [rows[0] for rows in by_taxon.values() if len(rows) == 1]
    return sorted(lone, key=lambda row: -row["prevalence"])


def prevalences(results: ResultsView, row: Row) -> str:
    """Of one of the `lone_taxa`."""
    others = results.table("cohorts/prevalence").where(taxon=row["taxon"], measured=False)
    template = "in {prevalence:percent} of {cohort}, and in {others.prevalence:percent} elsewhere"
    return say(results, template, row, others=others)


def sections(results: ResultsView) -> Iterator[Section]:
    kept, changed = conserved(results), [row for row in differences(results) if row["changed"]]
    cohorts = distinct(results.table("cohorts/prevalence").rows, "cohort")
    in_all = [row for row in kept if row["same_sign"] == len(cohorts)]
    counts = "Across {cohorts} cohorts, {kept:association is|associations are} conserved"
    counts += " ({in_all} with one sign in all)" * (len(in_all) < len(kept))
    if len(_unrepeated(results)) < len(results.pairs):
        counts += ", and " + ("{changed:changes|change}" if changed else "no single one changes")
        counts += " consistently between groups"
    elif results.pairs:
        counts += ", but too few cohorts hold both groups to confirm a change"
    answer = say(results, counts, cohorts=cohorts, kept=kept, in_all=in_all, changed=changed)
    yield Section(
        answer,
        "robustness",
        [
            _conserved(results, kept),
            _beyond_these_cohorts(results, kept),
            _changed(results, changed),
            _unconfirmable(results),
            _changed_in_one(results),
            _alone(results),
            _lone_taxa(results),
            _connected(results),
            _left_out(results),
        ],
        ["cohorts"],
        list(_listings(results)),
        {"differences" if len(results.groups) > 1 else "trust": joined([answer, "."], "")},
        folded=True,
    )


def notices(results: ResultsView) -> Iterator[Notice]:
    nodes = (node for group in results.groups for node in group.nodes.values())
    prominent = {node["taxon"] for node in nodes if node["hub"]}
    for row in results.table("evidence/taxa").rows:
        if 0 < (row["rank"] or 0) <= LEADERS or (row["hub_probability"] or 0) >= LIKELY_HUB:
            prominent.add(row["taxon"])
    for row in lone_taxa(results):
        if row["taxon"] in prominent:
            template = "{taxon} is well connected, but {seen}: that may be one laboratory's doing."
            seen = prevalences(results, row)
            yield Notice("warning", "cohorts", say(results, template, row, seen=seen))


def short_methods(results: ResultsView) -> Iterator[str]:
    yield (
        "Each cohort was scored and resampled on its own, and the cohorts' correlations were "
        f"pooled by random effects ({_BETWEEN})."
    )


def full_methods(results: ResultsView) -> Iterator[str]:
    if results.settings.cohorts:
        yield "The cohorts' tables were joined by the lineages of their taxa, or else by name."
    yield (
        "Scores, means, slopes on covariates, bootstraps and relabellings were each cohort's own. "
        "A taxon that was rare in every group of a cohort was missing there, also for the filter "
        "of prevalence. The cohorts' "
        "correlations were pooled on Fisher's scale by random effects "
        f"({_BETWEEN}), with Wald's test, Cochran's test of heterogeneity, and a t interval "
        f"({_INTERVAL}) whose standard error was never less than Wald's. The test was about "
        "these cohorts, and the interval about the mean of all cohorts like them."
    )
    if results.table("cohorts/differences").rows:
        yield (
            "Differences between groups were taken within cohorts, and pooled likewise. In any "
            "test of rewiring, samples were weighted to give the groups the same mix of cohorts."
        )
    yield (
        f"False discovery rates ({cite('fdr')}) of heterogeneity and of differences reserved half "
        "of the error rate for pairs that were clearly associated on average. An effect was called "
        f"conserved, or a consistent change, if its q value was at most {LEVEL}, three quarters of "
        "the cohorts had its sign, and it held without the cohort that showed it best. Each cohort "
        "in turn was left out, and the stable edges of the others were tested in it."
    )


def _once(rows: list[Row]) -> list[Row]:
    return distinct(rows, "source", "target")


def _conserved(results: ResultsView, kept: list[Row]) -> str:
    template = (
        "{pair} (r = {correlation:.2f}{where}, q = {q_value}; {same_sign} of {cohorts} cohorts)"
    )
    named = [
        say(results, template, row, where=in_group(results, row["group"]))
        for row in kept[:MOST_NAMED]
    ]
    lead = "Best conserved: {named}." if named else "No association holds across the cohorts."
    return say(results, lead, named=named)


def _beyond_these_cohorts(results: ResultsView, kept: list[Row]) -> str:
    rows = results.table("cohorts/pairs").where(conserved=True)
    clear = _once([row for row in rows if row["low"] * row["high"] > 0])
    template = (
        "Conserved means that these cohorts show it together, also without the one that shows it "
        "best; not that each does alone, or that a new one would. The interval for the mean of all "
        "cohorts like these is stricter, and excludes zero for {clear} of the {kept}."
    )
    return say(results, template * bool(kept), clear=clear, kept=kept)


def _unrepeated(results: ResultsView) -> list[Pair]:
    """The comparisons that fewer than two cohorts can make."""
    table = results.table("cohorts/left_out")
    held = {g.name: {row["cohort"] for row in table.where(group=g.name)} for g in results.groups}
    return [pair for pair in results.pairs if len(held[pair.a.name] & held[pair.b.name]) < 2]


def _unconfirmable(results: ResultsView) -> str:
    named = [
        say(results, "{a} with {b}", a=results.title(pair.a.name), b=results.title(pair.b.name))
        for pair in _unrepeated(results)
    ]
    template = "Fewer than two cohorts can compare {named:3}, so no such change can be confirmed."
    return say(results, template * bool(named), named=named)


def _changed(results: ResultsView, changed: list[Row]) -> str:
    if len(_unrepeated(results)) == len(results.pairs):
        return ""
    template = (
        "{pair} ({correlation_a:.2f} in {group_a}, {correlation_b:.2f} in {group_b}, "
        "q = {q_value}; {same_sign} of {cohorts} cohorts)"
    )
    if changed:
        named = [say(results, template, row) for row in changed]
        return say(results, "Changed consistently: {named:3}.", named=named)
    return "No association is shown to change between the groups in several cohorts."


def _changed_in_one(results: ResultsView) -> str:
    single = [row for row in results.table("cohorts/differences").rows if row["only_in"]]
    named = [
        say(results, "{pair} ({only_in}" + "; no other can test it" * (r["cohorts"] == 1) + ")", r)
        for r in _once(single)
    ]
    template = "One cohort alone shows a change of {named:3}."
    return say(results, template * bool(named), named=named)


def _alone(results: ResultsView) -> str:
    if not (alone := of_one_cohort(results)):
        return ""
    named = [say(results, "{pair} ({only_in})", row) for row in alone[:MOST_NAMED]]
    template = (
        "{alone:association is|associations are} found in one cohort alone, though others measure "
        "both taxa, most clearly {named}."
    )
    return say(results, template, alone=alone, named=named)


def _lone_taxa(results: ResultsView) -> str:
    lone = lone_taxa(results)
    named = [
        say(results, "{taxon} ({seen})", row, seen=prevalences(results, row))
        for row in lone[:MOST_NAMED]
    ]
    template = (
        "{lone:taxon is|taxa are} measured by one cohort alone, above all {named}. Depth, reagents "
        "or a pipeline's names can do that, and no other cohort can confirm {lone:?its|their} "
        "associations."
    )
    return say(results, template * bool(lone), lone=lone, named=named)


def _connected(results: ResultsView) -> str:
    rows = results.table("cohorts/taxa").where(consistent=True)
    rows = sorted((r for r in rows if r["connectivity"] > 0), key=lambda r: -r["connectivity"])
    named = [say(results, "{taxon}", row) for row in distinct(rows, "taxon")]
    template = "Better connected than the average taxon across cohorts: {named:3}."
    return say(results, template * bool(named), named=named)


def _left_out(results: ResultsView) -> str:
    rows = [row for row in results.table("cohorts/left_out").rows if row["tested"]]
    if not rows:
        return "Without any one cohort, the others have no stable edge that it could confirm."
    # The worst come first, so that a list that is cut short does not flatter.
    rows.sort(key=lambda row: row["confirmed"] / row["tested"])
    template = "{cohort} {confirmed} of {tested}{where} ({by_chance:.1f} by chance)"
    each = [say(results, template, row, where=in_group(results, row["group"])) for row in rows]
    template = (
        "Left out in turn, each cohort confirms this many of the others' stable edges whose taxa "
        "it measures: {each:6}."
    )
    return say(results, template, each=each)


def _listings(results: ResultsView) -> Iterator[Listing]:
    pairs = results.table("cohorts/pairs").rows
    evidence = "q_value same_sign cohorts heterogeneity_p"
    yield Listing(
        "conserved",
        "Conserved",
        "The q value is about these cohorts. The interval and its P are about the mean over all "
        "cohorts like them, of which a few say little.",
        sorted((r for r in pairs if r["conserved"]), key=lambda r: (-r["same_sign"], r["q_value"])),
        f"group source target correlation low high interval_p {evidence}",
        _HEADINGS,
    )
    yield Listing(
        "cohort_differences",
        "Differences between groups, within cohorts",
        "The difference is of Fisher's z, the first group's less the second's.",
        differences(results),
        f"group_a group_b source target difference changed {evidence}",
        _HEADINGS,
        folded=True,
    )
    yield Listing(
        "uneven",
        "Uneven, or measured by one cohort alone",
        "Without a heterogeneity P, no other cohort measures both taxa.",
        sorted(
            (row for row in pairs if row["uneven"] or row["only_in"]),
            key=lambda row: (row["cohorts"] == 1, row["heterogeneity_p"] or 0, row["q_value"]),
        ),
        "group source target only_in same_sign cohorts heterogeneity_p",
        _HEADINGS,
        folded=True,
    )
    yield Listing(
        "left_out",
        "Each cohort left out",
        "The other cohorts' stable edges in it. By chance, half would have the same sign.",
        results.table("cohorts/left_out").rows,
        "group cohort edges tested same_sign confirmed contradicted by_chance p_value",
        folded=True,
    )
