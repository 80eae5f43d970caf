"""What the tests of the fitted or stable networks found, in sentences.

A taxon or edge is named only if the drawn networks show its difference, and on enough reads.
"""

from collections.abc import Iterable

from hubnet.analyses.compare.abundance import FEWEST_READS
from hubnet.analyses.compare.report.significance import (
    MOST_NAMED,
    adjusted_p,
    pair_of,
    passed,
    which_pairs,
)
from hubnet.analyses.compare.statistics import BY_NAME
from hubnet.report import words
from hubnet.report.results import Pair, ResultsView, Row, ends

_ONE_EDGE = "largest_edge_difference"
_DIFFERS_IN = {
    _ONE_EDGE: "the strength of at least one edge",
    "hub_jaccard": "which taxa are hubs",
    "module_rand": "how taxa form modules",
}


def whole_network_tests(results: ResultsView, pair: Pair) -> list[Row]:
    tables = (results.table(f"comparison/{name}") for name in ("global", "agreement"))
    return [test for table in tables for test in pair.rows(table)]


def differing(results: ResultsView) -> dict[Pair, list[Row]]:
    """The pairs with some significant whole-network test, and those tests."""
    found = {pair: passed(whole_network_tests(results, pair)) for pair in results.pairs}
    return {pair: tests for pair, tests in found.items() if tests}


def in_one_edge(tests: list[Row]) -> bool:
    return {test["metric"] for test in tests} == {_ONE_EDGE}


def whole_networks(results: ResultsView) -> str:
    if len(results.pairs) > 1 and results.settings.permutation.pairs:
        return _pairs(results)
    if len(results.pairs) > 1:
        return f"{_overall(results)} {_pairs(results)}".strip()
    (pair,) = results.pairs
    tests = [test for test in whole_network_tests(results, pair) if test["p_adjusted"]]
    if not tests:
        return "No whole-network statistic is defined for these networks."
    if not passed(tests):
        p = adjusted_p(min(test["p_adjusted"] for test in tests))
        return f"None of {len(tests)} whole-network tests is significant (smallest {p})."
    told = words.listed(map(_difference, passed(tests)), MOST_NAMED)
    return f"{pair.a.title} and {pair.b.title} differ in {told}."


def _difference(test: Row) -> str:
    p, label = adjusted_p(test["p_adjusted"]), BY_NAME[test["metric"]].label
    if "value_a" not in test:
        return f"{_DIFFERS_IN.get(test['metric'], label)} ({p})"
    return f"{label} ({words.number(test['value_a'])} against {words.number(test['value_b'])}, {p})"


def _overall(results: ResultsView) -> str:
    tests = [row for row in results.table("comparison/overall").rows if row["p_adjusted"]]
    if not tests:
        return "No global metric is defined for all of these networks."
    labels = (BY_NAME[test["metric"]].label for test in passed(tests))
    what = words.listed(labels, MOST_NAMED) or f"none of {len(tests)} global metrics"
    p = adjusted_p(min(test["p_adjusted"] for test in tests))
    return f"Tested all at once, the {len(results.groups)} groups differ in {what} (smallest {p})."


def _pairs(results: ResultsView) -> str:
    found = differing(results)
    narrow = [pair for pair, tests in found.items() if in_one_edge(tests)]
    whole = [pair for pair in found if pair not in narrow]
    return which_pairs(results, whole, narrow, "in a single edge")


def taxa(results: ResultsView) -> str:
    tests = passed(results.table("comparison/taxa").where(metric="degree_centrality"))
    if not tests:
        return "No single taxon differs significantly in its degree."
    told: dict[str, str] = {}
    for test in tests:
        taxon, pair = test["taxon"], pair_of(results, test)
        a, b = (group.nodes[taxon]["degree"] for group in (pair.a, pair.b))
        # The test is about the mean over all labellings, which unequal groups move off zero.
        excess = test["value_a"] - test["value_b"] - test["expected_difference"]
        if excess * (a - b) > 0 and (reads := _reads(pair, [taxon])) is not None:
            degrees = f"{a} in {pair.a.title} against {b} in {pair.b.title}"
            p = adjusted_p(test["p_adjusted"])
            told.setdefault(taxon, f"{results.label(taxon)} ({degrees}, {p}{reads})")
    count = len({test["taxon"] for test in tests})
    lead = f"{words.counted(count, 'taxon differs', 'taxa differ')} in degree"
    return _with_names(lead, count, list(told.values())[:MOST_NAMED])


def edges(results: ResultsView) -> str:
    tests = passed(results.table("comparison/edges").rows)
    if not tests:
        return "No single edge can be said to differ in strength."
    told: dict[frozenset[str], str] = {}
    for test in tests:
        pair = pair_of(results, test)
        drawn = ends(test) in pair.a.stable or ends(test) in pair.b.stable
        if drawn and (reads := _reads(pair, ends(test))) is not None:
            a, b = (words.number(round(test[f"value_{side}"], 2)) for side in "ab")
            names = f"{results.label(test['source'])} with {results.label(test['target'])}"
            told.setdefault(
                ends(test), f"{names} ({a} in {pair.a.title}, {b} in {pair.b.title}{reads})"
            )
    count = len(set(map(ends, tests)))
    lead = f"{words.counted(count, 'edge differs', 'edges differ')} in {results.weight_name}"
    return _with_names(lead, count, list(told.values())[:2])


def _with_names(lead: str, count: int, names: list[str]) -> str:
    if not names:
        return f"{lead}, but on few reads or not in the networks that are drawn; see the table."
    return f"{lead}{', among them' if len(names) < count else ':'} {words.listed(names)}."


def _reads(pair: Pair, named: Iterable[str]) -> str | None:
    """The end of a bracket: empty if the reads are not known, and None if they are too few."""
    reads = [group.nodes[taxon].get("reads") for group in (pair.a, pair.b) for taxon in named]
    known = [count for count in reads if count is not None]
    if not known:
        return ""
    return f"; at least {min(known):,} reads a group" if min(known) >= FEWEST_READS else None
