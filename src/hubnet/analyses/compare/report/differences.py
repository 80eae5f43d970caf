"""Whether the networks differ, and where, in sentences that claim no more than the tests show."""

from dataclasses import dataclass

from hubnet._level import LEVEL
from hubnet.analyses.compare.report import metric_tests, rewiring
from hubnet.analyses.compare.report.significance import passed
from hubnet.report import words
from hubnet.report.results import ResultsView, Row


@dataclass(frozen=True)
class Answer:
    headline: str
    sentences: list[str]


def differences(results: ResultsView) -> Answer:
    if len(results.groups) < 2:
        advice = "To compare networks, name a column of the sample sheet as the group."
        return Answer("There is one group, so nothing was compared.", [advice])
    if not results.tested_network:
        advice = "Set permutation.replicates to 1000 to test them."
        return Answer("The networks were not tested.", [_overlap(results), advice])
    (verdict,) = results.table("comparison/verdict").rows
    by_rewiring = verdict["rule"] == "rewiring"
    main = (rewiring if by_rewiring else metric_tests).whole_networks(results)
    limit = _limit(results)
    if verdict["verdict"] == "undetermined":
        return Answer("These tests cannot tell.", [limit or main, _overlap(results)])
    if verdict["verdict"] == "no":
        sentences = [f"{main} That does not show that they are the same."]
    elif by_rewiring:
        sentences = [main, rewiring.sources(results), _other_leads(results, verdict)]
    else:
        sentences = [main, f"{metric_tests.taxa(results)} {metric_tests.edges(results)}"]
    if not by_rewiring:
        limit = limit or _unresolved(results)
    sentences.append(f"{limit} {_what_was_tested(results, by_rewiring)}".strip())
    return Answer(_headline(results, verdict), list(filter(None, sentences)))


def _headline(results: ResultsView, verdict: Row) -> str:
    if verdict["verdict"] == "perhaps":
        return "Perhaps: there are leads, but the main test found no difference."
    if verdict["rule"] == "rewiring":
        networks = "networks"
        broad = rewiring.as_a_whole(results) or rewiring.featured(results)
        narrow = not broad and verdict["test"] == "correlation_change"
        where = " in at least one correlation" * narrow
    else:
        networks, found = f"{results.tested_network} networks", metric_tests.differing(results)
        narrow = len(results.groups) == 2 and all(map(metric_tests.in_one_edge, found.values()))
        where = " in at least one edge" * narrow
    if verdict["verdict"] == "yes":
        return f"Yes, the {networks} differ{where}."
    return f"No difference between the {networks} was detected."


def _other_leads(results: ResultsView, verdict: Row) -> str:
    """The tests of the networks' metrics, where they are all that stands behind `perhaps`."""
    found = metric_tests.differing(results) or passed(results.table("comparison/overall").rows)
    if verdict["verdict"] == "yes" or not found:
        return ""
    return (
        f"A lead from the {results.tested_network} networks: {metric_tests.whole_networks(results)}"
    )


def _limit(results: ResultsView) -> str:
    """Says so when some pair has too few relabellings for any of its tests to pass."""
    rows = [row for row in results.table("comparison/summary").rows if row["group_a"]]
    worst = max(rows, key=lambda row: row["smallest_p"])
    if worst["smallest_p"] * len(rows) <= LEVEL:
        return ""
    remedy = (
        "The design allows no more; it takes more samples or subjects."
        if worst["exhaustive"]
        else "Raise permutation.replicates."
    )
    count = words.counted(worst["permutations"], "relabelling")
    pair = " against ".join(results.title(worst[side]) for side in ("group_a", "group_b"))
    whose = pair if worst["exhaustive"] else "a pair of groups"
    return f"With {count}, no test of {whose} can reach an adjusted P of {LEVEL}. {remedy}"


def _unresolved(results: ResultsView) -> str:
    """Says so when a pair failed although no relabelling was as extreme as what was observed."""
    names, found = [], metric_tests.differing(results)
    for pair in (pair for pair in results.pairs if pair not in found):
        (run,) = pair.rows(results.table("comparison/summary"))
        p_values = [test["p_value"] for test in metric_tests.whole_network_tests(results, pair)]
        if not run["exhaustive"] and run["smallest_p"] in p_values:
            names.append(pair.name)
    if not names:
        return ""
    return (
        f"For {words.listed(names, 1)}, there were too few relabellings to settle it: raise "
        "permutation.replicates."
    )


def _overlap(results: ResultsView) -> str:
    shared = [len(pair.a.stable.keys() & pair.b.stable.keys()) for pair in results.pairs]
    who = "The two groups" if len(results.groups) == 2 else "Pairs of groups"
    edges = "edge" if set(shared) == {1} else "edges"
    return f"{who} share {words.span(shared)} stable {edges}; that is a description, not a test."


def _what_was_tested(results: ResultsView, by_rewiring: bool) -> str:
    if by_rewiring:
        return "These tests are of correlations, not of the edges that are drawn."
    if results.tested_network == "stable":
        return "The tests repeat the bootstrap filter in every relabelling."
    return "The tests use the fitted networks, not the stable ones that are drawn."
