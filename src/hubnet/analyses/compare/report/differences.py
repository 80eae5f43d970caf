"""Whether the networks differ, and where, in sentences that claim no more than the tests show."""

from collections.abc import Iterator

from hubnet.analyses.compare.report import metric_tests, rewiring
from hubnet.analyses.compare.report.significance import can_pass, pair_runs, passed
from hubnet.analyses.networks.report.shared_edges import overlap
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import HEADLINE, Line, Need
from hubnet.report.sentences import joined, say

_NOT_THE_SAME = "That does not show that the networks are the same."


def answers(results: ResultsView) -> Iterator[Line]:
    (verdict,) = results.table("comparison/verdict").rows
    yield Line("differences", headline(results), HEADLINE)
    by_rule = _by_rewiring if verdict["rule"] == "rewiring" else _by_metrics
    if verdict["verdict"] == "undetermined":
        main, _ = next(by_rule(results, verdict))
        yield Line("differences", too_few_permutations(results) or main, need="essential")
        yield Line("differences", overlap(results))
    else:
        yield from (
            Line("differences", text, need=need) for text, need in by_rule(results, verdict)
        )


def headline(results: ResultsView) -> str:
    (verdict,) = results.table("comparison/verdict").rows
    if verdict["verdict"] == "undetermined":
        return "These tests cannot tell."
    if verdict["verdict"] == "perhaps":
        return "Perhaps: there are leads, but the main test found no difference."
    if verdict["rule"] == "rewiring":
        if rewiring.rests_on_little(results, verdict):
            answer = "Yes" if verdict["verdict"] == "yes" else "No difference was detected"
            return f"{answer}, in the small part of the data that could be compared."
        networks = "networks"
        broad = rewiring.as_a_whole(results) or rewiring.rewired(results)
        narrow = not broad and verdict["test"] == "correlation_change"
        where = " in at least one correlation" * narrow
    else:
        networks, found = f"{results.tested_network} networks", metric_tests.differing(results)
        narrow = len(results.pairs) == 1 and all(map(metric_tests.in_one_edge, found.values()))
        where = " in at least one edge" * narrow
    if verdict["verdict"] == "yes":
        return f"Yes, the {networks} differ{where}."
    return f"No difference between the {networks} was detected."


def too_few_permutations(results: ResultsView) -> str:
    """Says so when some pair has too few permutations for any of its tests to pass."""
    worst = max(pair_runs(results), key=lambda run: run["smallest_p"])
    if can_pass(results, worst):
        return ""
    if worst["exhaustive"]:
        template = (
            "The design allows only {permutations:permutation|permutations}, so no test of "
            "{group_a} against {group_b} can reach an adjusted P of {level}. It takes more samples "
            "or subjects."
        )
    else:
        template = (
            "With {permutations:permutation|permutations}, no test of a pair of groups can reach "
            "an adjusted P of {level}. Raise permutation.replicates."
        )
    return say(results, template, worst)


def _by_rewiring(results: ResultsView, verdict: Row) -> Iterator[tuple[str, Need]]:
    yield rewiring.verdict(results), "essential"
    little = rewiring.rests_on_little(results, verdict)
    coverage = rewiring.coverage(results, verdict)
    yield coverage if little else "", "essential"
    yield too_few_permutations(results), "essential"
    if verdict["verdict"] == "no":
        yield _NOT_THE_SAME, "essential"
    else:
        yield rewiring.taxa(results), "essential" if verdict["verdict"] == "yes" else "useful"
        yield rewiring.pairs(results), "useful"
        yield _other_leads(results, verdict), "useful"
        yield rewiring.clearest_change(results), "useful"
    yield "" if little else coverage, "useful"
    scope = (
        "The test asks whether taxa rise and fall together differently in the groups. It does not "
        "say which of the drawn edges differ."
    )
    yield scope, "detail"


def _by_metrics(results: ResultsView, verdict: Row) -> Iterator[tuple[str, Need]]:
    yield metric_tests.whole_networks(results), "essential"
    yield too_few_permutations(results) or _unresolved(results), "essential"
    if verdict["verdict"] == "no":
        yield _NOT_THE_SAME, "essential"
    if results.tested_network == "stable":
        yield "The tests repeat the bootstrap filter in every permutation.", "useful"
    else:
        yield "The tests use the fitted networks, not the stable ones that are drawn.", "useful"
    if verdict["verdict"] != "no":
        yield metric_tests.taxa(results), "useful"
        yield metric_tests.edges(results), "useful"


def _other_leads(results: ResultsView, verdict: Row) -> str:
    """The tests of the networks' metrics, where they are all that stands behind `perhaps`."""
    found = metric_tests.differing(results) or passed(results.table("comparison/overall").rows)
    if verdict["verdict"] == "yes" or not found:
        return ""
    lead = f"As to the {results.tested_network} networks:"
    return joined([lead, metric_tests.whole_networks(results)])


def _unresolved(results: ResultsView) -> str:
    """Says so when a pair failed although no permutation was as extreme as what was observed."""
    names, found = [], metric_tests.differing(results)
    for pair in (pair for pair in results.pairs if pair not in found):
        (run,) = pair.rows(results.table("comparison/summary"))
        p_values = [test["p_value"] for test in metric_tests.whole_network_tests(results, pair)]
        if not run["exhaustive"] and run["smallest_p"] in p_values:
            names.append(pair.name)
    template = (
        "For {names:1}, there were too few permutations to settle it: raise permutation.replicates."
    )
    return say(results, template * bool(names), names=names)
