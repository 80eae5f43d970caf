"""What the tests of the fitted or stable networks found, in sentences.

A taxon or edge is named only if the drawn networks show its difference, and on enough reads.
"""

from collections.abc import Iterable

from hubnet.analyses.compare.abundance import FEWEST_READS
from hubnet.analyses.compare.report.significance import (
    at_least_p,
    can_pass,
    pair_of,
    pair_runs,
    passed,
    which_pairs,
)
from hubnet.analyses.compare.statistics import BY_NAME
from hubnet.report.results import Pair, ResultsView, Row, ends
from hubnet.report.sentences import distinct, joined, say

_ONE_EDGE = "largest_edge_difference"
_DIFFERS_IN = {
    _ONE_EDGE: "the strength of at least one edge",
    "hub_jaccard": "which taxa are hubs",
    "module_rand": "how taxa form modules",
}


def whole_network_tests(results: ResultsView, pair: Pair) -> list[Row]:
    tables = (results.table(f"comparison/{name}") for name in ("global", "agreement"))
    return [test for table in tables for test in pair.rows(table)]


def defined(tests: Iterable[Row]) -> list[Row]:
    """The tests that were made. A metric such as an empty network's path length has none."""
    return [test for test in tests if test["p_adjusted"]]


def differing(results: ResultsView) -> dict[Pair, list[Row]]:
    """The pairs with some significant whole-network test, and those tests."""
    found = {pair: passed(whole_network_tests(results, pair)) for pair in results.pairs}
    return {pair: tests for pair, tests in found.items() if tests}


def in_one_edge(tests: list[Row]) -> bool:
    return {test["metric"] for test in tests} == {_ONE_EDGE}


def whole_networks(results: ResultsView) -> str:
    if len(results.pairs) > 1:
        overall = "" if results.settings.permutation.pairs else _overall(results)
        return joined([overall, _pairs(results)])
    (pair,) = results.pairs
    if not (tests := defined(whole_network_tests(results, pair))):
        return "No whole-network statistic is defined for these networks."
    if not passed(tests):
        return _none_of(results, tests, "whole-network tests")
    phrase = [_difference(results, test) for test in passed(tests)]
    return say(results, "{group_a} and {group_b} differ in {phrase:3}.", tests[0], phrase=phrase)


def _none_of(results: ResultsView, tests: list[Row], what: str) -> str:
    best = min(tests, key=lambda test: test["p_adjusted"])
    template = "None of {tests} {what} is significant (smallest adjusted P = {p_adjusted})."
    return say(results, template, best, tests=tests, what=what)


def _difference(results: ResultsView, test: Row) -> str:
    label = _DIFFERS_IN.get(test["metric"], BY_NAME[test["metric"]].label)
    values = "{value_a} against {value_b}, " * ("value_a" in test)
    template = "{label} (" + values + "adjusted P = {p_adjusted}{least})"
    return say(results, template, test, label=label, least=at_least_p(results, test))


def _overall(results: ResultsView) -> str:
    if not (tests := defined(results.table("comparison/overall").rows)):
        return "No global metric is defined for all of these networks."
    if not passed(tests):
        return _none_of(results, tests, "tests of all groups at once")
    return say(
        results,
        "Tested all at once, the {groups} groups differ in {phrase:3}.",
        groups=[group.summary for group in results.groups],
        phrase=[_difference(results, test) for test in passed(tests)],
    )


def _pairs(results: ResultsView) -> str:
    tests = [test for own in differing(results).values() for test in own]
    whole = [test for test in tests if test["metric"] != _ONE_EDGE]
    parts = [*tests, *_degree_tests(results), *passed(results.table("comparison/edges").rows)]
    return which_pairs(results, whole, parts, "in single edges or taxa")


def _degree_tests(results: ResultsView) -> list[Row]:
    return passed(results.table("comparison/taxa").where(metric="degree_centrality"))


def taxa(results: ResultsView) -> str:
    if not (tests := _degree_tests(results)):
        return _failed(results, "No single taxon differs significantly in its degree.")
    shown = []
    for test in tests:
        taxon, pair = test["taxon"], pair_of(results, test)
        a, b = (group.nodes[taxon]["degree"] for group in (pair.a, pair.b))
        # The test is about the mean over all labellings, which unequal groups move off zero.
        excess = test["value_a"] - test["value_b"] - test["expected_difference"]
        if excess * (a - b) > 0 and _has_reads(pair, [taxon]):
            shown.append(test)
    names = [_degrees(results, test) for test in distinct(shown, "taxon")[:3]]
    found = distinct(tests, "taxon")
    lead = say(results, "{found:taxon differs|taxa differ} in degree", found=found)
    return _with_names(results, lead, found, names)


def _degrees(results: ResultsView, test: Row) -> str:
    """Those that the test compared, which are not those of the drawn networks."""
    pair = pair_of(results, test)
    own = [e for e in pair.rows(results.table("comparison/networks")) if test["taxon"] in ends(e)]
    a, b = ([edge for edge in own if edge["group"] == group.name] for group in (pair.a, pair.b))
    template = (
        "{taxon} (as tested, {a:edge|edges} in {group_a} against {b} in {group_b}; "
        "adjusted P = {p_adjusted}{least})"
    )
    return say(results, template, test, a=a, b=b, least=at_least_p(results, test))


def edges(results: ResultsView) -> str:
    if not (tests := passed(results.table("comparison/edges").rows)):
        return _failed(results, "No single edge can be said to differ in strength.")
    drawn = [
        test
        for test in tests
        for pair in [pair_of(results, test)]
        if (ends(test) in pair.a.stable or ends(test) in pair.b.stable)
        and _has_reads(pair, ends(test))
    ]
    shown, found = distinct(drawn, "source", "target")[:2], distinct(tests, "source", "target")
    template = "{found:edge differs|edges differ} in {weight}"
    lead = say(results, template, found=found, weight=results.weight_name)
    phrase = _with_names(results, lead, found, [_strengths(results, test) for test in shown])
    lacking = any(not (test["value_a"] and test["value_b"]) for test in shown)
    return joined([phrase, "Taxa without an edge may still be correlated." * lacking])


def _strengths(results: ResultsView, test: Row) -> str:
    a = "{value_a:.2f} in {group_a}" if test["value_a"] else "no edge in {group_a}"
    b = "{value_b:.2f} in {group_b}" if test["value_b"] else "no edge in {group_b}"
    template = "{pair} (" + a + ", " + b + "; adjusted P = {p_adjusted}{least})"
    return say(results, template, test, least=at_least_p(results, test))


def _failed(results: ResultsView, sentence: str) -> str:
    """Tests that could not pass say nothing by failing."""
    return sentence * any(can_pass(results, run) for run in pair_runs(results))


def _with_names(results: ResultsView, lead: str, found: list[Row], names: list[str]) -> str:
    if not names:
        template = "{lead}, but on few reads or not in the networks that are drawn; see the table."
    else:
        template = "{lead}, among them {names}." if len(names) < len(found) else "{lead}: {names}."
    return say(results, template, lead=lead, names=names)


def _has_reads(pair: Pair, named: Iterable[str]) -> bool:
    """Where the input has no reads, there is nothing to object to."""
    reads = [group.nodes[taxon].get("reads") for group in (pair.a, pair.b) for taxon in named]
    return all(count is None or count >= FEWEST_READS for count in reads)
