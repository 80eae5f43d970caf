"""How the networks were compared."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.analyses.compare.abundance import (
    FEWEST_READS,
    FEWEST_SAMPLES,
    LEAST_PREVALENCE,
)
from hubnet.analyses.compare.plan import THINNINGS
from hubnet.analyses.compare.report.metric_tests import defined
from hubnet.analyses.compare.report.significance import reads_kept
from hubnet.analyses.compare.statistics import BY_NAME
from hubnet.report import words
from hubnet.report.manuscript.references import cite
from hubnet.report.results import ResultsView


def short_methods(results: ResultsView) -> Iterator[str]:
    runs = results.table("comparison/summary").rows
    counts = words.span(run["permutations"] for run in runs)
    if results.table("comparison/verdict").where(rule="rewiring"):
        what = "the correlations between taxa (overall, by taxon and by pair)"
    else:
        what = f"the {results.tested_network} networks' metrics and edges"
    design = results.settings.design
    respected = words.listed(filter(None, [design.subject, design.strata]))
    within = f", respecting {respected}" * bool(respected)
    matched = ""
    if any(run.get("abundance_matched") or run["depth_matched"] for run in runs):
        kept = reads_kept(results)
        matched = " after matching their counts" + f" ({kept} of reads kept)" * bool(kept)
    yield (
        f"Groups were compared{matched} by {counts} permutations{within}, testing {what} with "
        f"family-wise error control ({cite('westfall-young')})."
    )


def full_methods(results: ResultsView) -> Iterator[str]:
    yield from _permutations(results)
    yield from _rewiring(results)
    yield from _tests(results)


def own_methods(results: ResultsView) -> Iterator[str]:
    if results.table("comparison/summary").where(abundance_matched=True):
        yield "abundance matching"
    if results.table("comparison/verdict").where(rule="rewiring"):
        yield "tests of correlations"


def _permutations(results: ResultsView) -> Iterator[str]:
    from hubnet.estimate.search import tunes_once  # It loads the compiled solver.

    settings, rows = results.settings, results.table("comparison/summary").rows
    counts = words.span(row["permutations"] for row in rows)
    if all(row["exhaustive"] for row in rows):
        how = f"all {counts} possible permutations"
    elif any(row["exhaustive"] for row in rows):
        how = f"{counts} permutations (all that exist, where there were few)"
    else:
        how = f"{counts} random permutations"
    refit = (
        "the stable networks anew, bootstrap included,"
        if results.tested_network == "stable"
        else "the fitted networks (before the bootstrap filter) anew"
    )
    yield f"Groups were compared by {how} of their labels, estimating {refit} each time."
    if tunes_once(settings.model):
        yield "For these tests, tuning values were chosen once on the pooled, group-centred data."
    if results.table("comparison/summary").where(depth_matched=True):
        yield (
            "Where the compared groups' median depths differed more than twofold, reads were first "
            "dropped at random to make them alike, for the tests only."
        )
    if results.table("comparison/summary").where(abundance_matched=True):
        yield _matching(results)
    if any(row["samples_left_out"] for row in results.table("comparison/summary").rows):
        yield (
            "Where one group's subjects had more samples, some were left out at random to make the "
            "numbers alike, for the tests only."
        )
    if settings.permutation.centre:
        yield "Differences in mean between the groups were removed before permuting."
    if settings.design.subject:
        yield (
            "Labels were permuted within subjects that appeared in several groups, and other "
            "subjects were exchanged whole."
        )
    if strata := settings.design.strata:
        yield f"Labels were permuted only within levels of {strata}."
    if any(row["taxa"] < results.preparation["taxa"] for row in rows):
        yield "Only taxa that could have edges in all of the compared groups took part."
    if settings.permutation.pairs:
        chosen = words.listed(f"{pair.a.title} with {pair.b.title}" for pair in results.pairs)
        yield f"We compared {chosen}, and corrected for these comparisons alone."
    elif len(results.groups) > 2:
        reference = settings.permutation.reference
        pairs = f"each group against {reference}" if reference else "each pair of groups"
        yield f"We tested all groups at once, and then {pairs}."


def _matching(results: ResultsView) -> str:
    kept = reads_kept(results)
    how = "thinned binomially" + ("" if kept else ", in units of each sample's smallest value,")
    left = f", which kept {kept} of the reads" * bool(kept)
    enough = f"{FEWEST_READS} reads, or " * bool(kept)
    return (
        f"For the tests, each taxon was {how} in the groups where it was commoner until the "
        f"groups' means of log(1 + abundance) agreed{left}. "
        f"Taxa were not tested if a group then had fewer than {enough}{FEWEST_SAMPLES} samples "
        f"with them (half, in a group of under {2 * FEWEST_SAMPLES}) or a prevalence below "
        f"{words.exact_percent(LEAST_PREVALENCE)}."
    )


def _rewiring(results: ResultsView) -> Iterator[str]:
    if not results.table("comparison/rewiring").rows:
        return
    runs = results.table("comparison/summary").rows
    thinned = any(run["abundance_matched"] or run["depth_matched"] for run in runs)
    values = "the values as supplied" if results.kinds == {"transformed"} else "centred log-ratios"
    values = words.scale(results) if results.settings.design.load else values
    averaged = f", averaged over {THINNINGS} thinnings" * thinned
    yield (
        f"Rewiring was tested on the Pearson correlations of {values}, within groups and "
        "after any covariates. The statistics were the squared differences of the correlations "
        f"between groups{averaged}: their sum over all pairs, their sum for each taxon "
        "(standardised over the permutations and corrected by the maximum over taxa), and the "
        "largest for a single pair relative to its sampling variance."
    )
    if results.table("comparison/verdict").rows[0]["rule"] == "rewiring":
        shared = ", which the test of all groups and the tests of pairs shared equally"
        yield (
            "These three tests decided whether the networks differed, at a joint error rate of "
            f"{LEVEL:.0%}{shared * (len(runs) > len(results.pairs))}; the tests that follow were "
            "secondary."
        )


def _tests(results: ResultsView) -> Iterator[str]:
    tests = defined(
        row for pair in results.pairs for row in pair.rows(results.table("comparison/global"))
    )
    metrics = list(dict.fromkeys(BY_NAME[row["metric"]].label for row in tests))
    yield (
        f"In the {results.tested_network} networks, two-sided tests covered {len(metrics)} global "
        f"metrics ({words.listed(metrics)}), each "
        "taxon's degree centrality and, as secondary measures, its betweenness, harmonic and "
        f"eigenvector centrality, and each edge's {results.weight_name}; "
        "one-sided tests covered the largest edge difference and the "
        "agreement of hubs (Jaccard index) and of modules (adjusted Rand index)."
    )
    pairs = len(results.pairs)
    further = f", and then for the {pairs} pairs of groups by Bonferroni's method" * (pairs > 1)
    yield (
        f"P values were adjusted by step-down resampling ({cite('westfall-young')}) over the "
        f"whole-network tests, over the taxa for each centrality, and over the edges{further}. "
        f"Adjusted P values of {LEVEL} or less were called significant. False discovery rates are "
        f"also given, for taxa ({cite('fdr')}) and for edges."
    )
