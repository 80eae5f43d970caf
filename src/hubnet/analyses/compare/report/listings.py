"""The permutation tests."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from hubnet.analyses.compare.report import metric_tests, rewiring
from hubnet.analyses.compare.report.differences import too_few_permutations
from hubnet.analyses.compare.report.significance import adjustment, thinned_runs
from hubnet.analyses.compare.statistics import BY_NAME
from hubnet.analyses.networks.report.structure import TERMS
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Listing, Section
from hubnet.report.sentences import joined, say

_PAIR = "group_a group_b network"
_DECIDING = {
    "network_rewiring": "all correlations together",
    "taxon_rewiring": "the most rewired taxon",
    "correlation_change": "the most changed correlation",
}


def sections(results: ResultsView) -> Iterator[Section]:
    parts = [_rewiring(results), _networks(results)]
    if results.table("comparison/verdict").rows[0]["rule"] == "metrics":
        parts.reverse()
    first, second = parts
    yield Section("", "differences", [_resolution(results)], tables=[_verdict(results)])
    yield from filter(None, [first, second and replace(second, folded=True)])
    yield Section("", "checks", tables=[_runs(results)])


def _resolution(results: ResultsView) -> str:
    template = (
        "The samples' groups were shuffled (permuted) to see what chance gives. With "
        "{runs.permutations} permutations, no P value can be below {runs.smallest_p} before it is "
        "adjusted."
    )
    phrase = say(results, template, runs=results.table("comparison/summary").rows)
    return joined([phrase, too_few_permutations(results)])


def _verdict(results: ResultsView) -> Listing:
    (row,) = results.table("comparison/verdict").rows
    note = "The deciding test with the smallest P value."
    if row["rule"] == "rewiring":
        note += (
            " That P also allows for there being several deciding tests, so it can be larger than "
            "the same test's P in the tables below."
        )
    test = _DECIDING.get(row["test"]) or _label(row["test"])
    rows = [row | {"test": test} | (_named(row) if test else {})]
    columns = "verdict test group_a group_b p_adjusted"
    return Listing("verdict", "The verdict", note, rows, columns, folded=True)


def _rewiring(results: ResultsView) -> Section | None:
    tests = results.table("comparison/rewiring").rows
    if not tests:
        return None
    how = (
        "A taxon is rewired if its correlations with all others change by more than chance gives. "
        "Its partners often pass the test with it, so the rewired taxa are ranked by how much of "
        "the change goes when each is allowed for."
    )
    rows = [test | _named(test) for test in tests]
    several = "group_a group_b " * (len(results.groups) > 2)
    taxa = sorted(
        (row for row in rows if row["taxon"]),
        key=lambda row: (
            row["rank"] or len(rows),
            row["p_adjusted"] or 2,
            -(row["statistic"] or 0),
        ),
    )
    listings = [
        Listing(
            "rewired_taxa",
            "Taxa whose correlations changed",
            f"{adjustment(results, 'all taxa')} Reads and samples are those of the group that has "
            "fewest, as tested. A taxon with too few is not tested.",
            taxa,
            f"{several}taxon rank explained_share statistic p_adjusted fewest_reads "
            "fewest_samples status",
            {
                "fewest_reads": "Reads",
                "fewest_samples": "Samples",
                "explained_share": "Accounts for",
            },
            folded=not rewiring.featured(results),
        ),
        Listing(
            "changed_correlations",
            "The correlations that changed most",
            f"{adjustment(results, 'all pairs of taxa')} The correlations are of the counts and "
            "taxa that were tested, and can differ from those of the whole table.",
            [row | _named(row) for row in results.table("comparison/correlations").rows],
            f"{several}source target group correlation p_adjusted",
            folded=True,
        ),
        Listing(
            "network_rewiring",
            "All correlations together",
            "The statistic is in standard deviations above what permuting the samples gives.",
            [row for row in rows if not row["taxon"]],
            "group_a group_b statistic p_value p_adjusted",
            folded=True,
        ),
    ]
    sentences = [how, joined(_matching(results))]
    return Section(
        "Are taxa correlated differently?",
        "differences",
        list(filter(None, sentences)),
        ["rewiring"],
        listings,
    )


def _networks(results: ResultsView) -> Section:
    centred = ", and remove the groups' means first" * results.settings.permutation.centre
    how = (
        f"The {results.tested_network} networks were estimated anew for each permutation of the "
        "samples. Go by the adjusted P: among many tests, some plain P values are small by luck. "
        f"The tests use only the taxa that all compared groups have{centred}, so their values can "
        "differ from those under Structure."
    )
    found = (metric_tests.whole_networks, metric_tests.taxa, metric_tests.edges)
    return Section(
        f"Do the {results.tested_network} networks differ in their metrics or edges?",
        "differences",
        [joined(phrase(results) for phrase in found), joined([how, *_matching(results)])],
        [f"permutations-{pair.slug}" for pair in results.pairs],
        [*_whole(results), *_local(results)],
    )


def _matching(results: ResultsView) -> Iterator[str]:
    runs = results.table("comparison/summary")
    thinned = thinned_runs(results)
    template = ", which left {thinned.reads_kept:percent} of the reads" * bool(thinned)
    left = say(results, template, thinned=thinned)
    if runs.where(abundance_matched=True):
        template = (
            "A taxon shows weaker associations where it is rarer, so each was first brought down "
            "to the same abundance in the compared groups{left}."
        )
        yield say(results, template, left=left)
    elif runs.where(depth_matched=True):
        template = "Where depths differed much, reads were dropped at random to match them{left}."
        yield say(results, template, left=left)
    if any(run["samples_left_out"] for run in runs.rows):
        yield (
            "Where one group's subjects had more samples, some were left out at random to match "
            "the numbers."
        )


def _named(row: Row) -> Row:
    return {"group_a": row["group_a"] or "all groups at once"}


def _by_evidence(tests: Iterable[Row]) -> list[Row]:
    ordered = sorted(tests, key=lambda row: (row["p_westfall_young"] or 2, row["p_value"] or 2))
    return [row | {"metric": _label(row.get("metric", ""))} for row in ordered]


def _label(metric: str) -> str:
    return BY_NAME[metric].label if metric in BY_NAME else TERMS.get(metric, metric)


def _whole(results: ResultsView) -> Iterator[Listing]:
    network = results.tested_network
    overall = _by_evidence(results.table("comparison/overall").rows)
    yield Listing(
        "overall_tests",
        "All groups at once",
        f"Does a metric of the {network} networks vary between the groups more than it does when "
        "the samples are permuted? Adjusted P values allow for all of these metrics.",
        overall,
        "network metric statistic p_value p_adjusted",
        {"statistic": "Spread between groups"},
    )
    several = len(results.pairs) > 1
    tests = (
        test for pair in results.pairs for test in metric_tests.whole_network_tests(results, pair)
    )
    yield Listing(
        "network_tests",
        "Whole networks",
        f"Tests of the {network} networks. "
        + adjustment(results, "all of a pair's whole-network tests")
        + " Holm P allows for the pairs only, for a metric fixed in advance." * several,
        _by_evidence(tests),
        f"{_PAIR} metric value_a value_b value replicates p_value {'p_holm' * several} p_adjusted",
        {"value": "Statistic", "replicates": "Permutations"},
    )


def _local(results: ResultsView) -> Iterator[Listing]:
    network = results.tested_network
    yield Listing(
        "taxon_tests",
        "Taxa that change their role",
        f"Centralities in the {network} networks. {adjustment(results, 'all taxa')} q is the "
        "false discovery rate within a pair. Neither allows for there being four centralities, so "
        "the summary goes by degree alone. A taxon that is absent or too rare is not tested.",
        _by_evidence(results.table("comparison/taxa").rows),
        f"{_PAIR} taxon metric status value_a value_b p_value q_value p_adjusted",
    )
    yield Listing(
        "edge_tests",
        "Edges that change their strength",
        f"The {results.weight_name}s of the edges in either {network} network. "
        f"{adjustment(results, 'all pairs of taxa')} q is the false discovery rate within a "
        "pair. Unadjusted P values are left out: these edges were picked from the data. A zero "
        "means that the sparse fit has no such edge, not that the taxa are uncorrelated.",
        _by_evidence(results.table("comparison/edges").rows),
        f"{_PAIR} source target value_a value_b q_value p_adjusted",
    )


def _runs(results: ResultsView) -> Listing:
    return Listing(
        "permutation_runs",
        "The permutations",
        f"Of the {results.tested_network} networks. One that could not be fitted counts as empty.",
        [row | _named(row) for row in results.table("comparison/summary").rows],
        f"{_PAIR} taxa permutations exhaustive smallest_p depth_matched reads_kept "
        "samples_left_out degenerate_replicates unconverged_replicates",
        {
            "permutations": "Permutations",
            "depth_matched": "Depths matched",
            "exhaustive": "All that exist",
            "smallest_p": "Smallest possible P",
            "degenerate_replicates": "Could not be fitted",
            "unconverged_replicates": "Did not converge",
        },
        percent="reads_kept",
        folded=True,
    )
