"""What the rewiring tests found. The summary names only taxa that the figure shows."""

from dataclasses import dataclass
from itertools import groupby

from hubnet._level import LEVEL
from hubnet.analyses.compare.report.significance import (
    at_least_p,
    can_pass,
    passed,
    run_of,
    which_pairs,
)
from hubnet.report.results import ResultsView, Row
from hubnet.report.sentences import Sentence, distinct, say

MOST_PANELS = 4
MOST_ROWS = 8
# A test on less than this share of the reads or of the taxa is no test of the whole networks.
LITTLE = 0.25
FEW_READS = 1000


@dataclass(frozen=True)
class Change:
    """One correlation, and its value in each group of a comparison."""

    source: str
    target: str
    p_adjusted: float
    comparison: tuple[str, str]  # empty names for all groups at once
    rows: list[Row]

    @property
    def values(self) -> dict[str, float]:
        return {row["group"]: row["correlation"] for row in self.rows}


def changes(results: ResultsView) -> list[Change]:
    def key(row: Row) -> tuple[str, str, tuple[str, str], float]:
        return row["source"], row["target"], comparison_of(row), row["p_adjusted"]

    rows = results.table("comparison/correlations").rows
    return [
        Change(source, target, p, comparison, list(own))
        for (source, target, comparison, p), own in groupby(rows, key)
    ]


def changes_of(results: ResultsView, test: Row) -> list[Change]:
    """A rewired taxon's, the largest first."""
    own = test["taxon"], comparison_of(test)
    found = [change for change in changes(results) if (change.source, change.comparison) == own]
    return found[:MOST_ROWS]


def comparison_of(row: Row) -> tuple[str, str]:
    return row["group_a"], row["group_b"]


def rewired(results: ResultsView) -> list[Row]:
    """The rewired taxa, each once: of all groups at once, and then of pairs."""
    tests = [row for row in results.table("comparison/rewiring").rows if row["rank"]]
    tests.sort(key=lambda row: (bool(row["group_a"]), row["rank"], -row["statistic"]))
    return distinct(tests, "taxon")


def featured(results: ResultsView) -> list[Row]:
    """Those that are drawn."""
    return rewired(results)[:MOST_PANELS]


def single_changes(results: ResultsView) -> list[Change]:
    """The correlations that differ on their own. They are drawn where no taxon is rewired."""
    chosen: dict[frozenset[str], Change] = {}
    for change in sorted(changes(results), key=lambda change: change.p_adjusted):
        if change.p_adjusted <= LEVEL:
            chosen.setdefault(frozenset((change.source, change.target)), change)
    return list(chosen.values())[:MOST_ROWS]


def as_a_whole(results: ResultsView) -> list[Row]:
    return passed(results.table("comparison/rewiring").where(taxon=""))


def verdict(results: ResultsView) -> str:
    (row,) = results.table("comparison/verdict").rows
    if not row["test"]:
        return "The groups share too few well-counted taxa for their correlations to be compared."
    runs = results.table("comparison/summary").rows
    # The test of all groups at once and those of the pairs share the level.
    families = 1 + (len(runs) > len(results.pairs))
    least, who = at_least_p(results, row, families), _compared(results, row)
    if row["verdict"] == "yes":
        template = (
            "Taxa are correlated differently {who} (overall adjusted P = {p_adjusted}{least})."
        )
    else:
        template = (
            "The correlations do not differ significantly (overall adjusted P = {p_adjusted})."
        )
    return say(results, template, row, who=who, least=least)


def pairs(results: ResultsView) -> str:
    if len(results.pairs) == 1:
        return ""
    tests = [
        *results.table("comparison/rewiring").rows,
        *results.table("comparison/correlations").rows,
    ]
    whole = [test for test in as_a_whole(results) if test["group_a"]]
    parts = [test for test in passed(tests) if test["group_a"]]
    return which_pairs(results, whole, parts, "in single taxa or correlations")


def rests_on_little(results: ResultsView, test: Row) -> bool:
    run, taxa = run_of(results, test), _taxa_of(results, test)
    return (run["reads_kept"] or 1) < LITTLE or run["rewiring_taxa"] < LITTLE * len(taxa)


def coverage(results: ResultsView, test: Row) -> str:
    """How much of the data a comparison's tests saw; empty if they saw all."""
    run, taxa = run_of(results, test), _taxa_of(results, test)
    if (run["reads_kept"] or 1) < 1:
        template = (
            "The deciding test kept {reads_kept:percent} of the reads and {rewiring_taxa} of "
            "{taxa} taxa."
        )
    else:
        template = "The deciding test covers {rewiring_taxa} of {taxa} taxa."
        template *= run["rewiring_taxa"] < len(taxa)
    return say(results, template, run, taxa=taxa)


def taxa(results: ResultsView) -> str:
    if not (found := rewired(results)):
        return _single(results)
    first, several = found[0], len(results.pairs) > 1
    tests = [
        test
        for run in results.table("comparison/summary").rows
        if can_pass(results, run)
        for test in _taxa_of(results, run)
    ]
    template = "{found} of {tested} tested taxa {found:?is|are} rewired"
    template += " in some comparison" * several
    template += ", led by {taxon} ({who}adjusted P = {p_adjusted}{least}{reads})."
    return say(
        results,
        template if len(found) > 1 else template.replace(", led by", ":"),
        first,
        found=found,
        tested=distinct((test for test in tests if test["status"] == "tested"), "taxon"),
        who=_source(results, first) if several else "",
        least=", the least for a taxon" * bool(at_least_p(results, first)),
        reads=_few_reads(results, [first]),
    )


def clearest_change(results: ResultsView) -> str:
    """Of the leading taxon. Where matching left little, its values would misstate the data."""
    for test in featured(results)[:1]:
        if not rests_on_little(results, test):
            change = changes_of(results, test)[0]
            return say(
                results,
                "Its clearest change: {phrase}.",
                test,
                phrase=_correlation(results, change),
            )
    return ""


def _single(results: ResultsView) -> str:
    if not (found := single_changes(results)):
        return "No single taxon or correlation stands out after correction."
    template = "No taxon is rewired as a whole, but {phrase}."
    return Sentence(
        say(results, template, phrase=_correlation(results, found[0])), found[0].comparison
    )


def _correlation(results: ResultsView, change: Change) -> str:
    """In the two groups that are furthest apart, with this pair's own P value."""
    low, *_, high = sorted(change.rows, key=lambda row: row["correlation"])
    tests = [t for t in _taxa_of(results, high) if t["taxon"] in (change.source, change.target)]
    return say(
        results,
        "{pair} correlate, as tested, at {correlation:.2f} in {group} and {low.correlation:.2f} in "
        "{low.group} (this pair: adjusted P = {p_adjusted}{judged}{reads})",
        high,
        low=low,
        judged=", not significant" if change.p_adjusted > LEVEL else at_least_p(results, high),
        reads=_few_reads(results, tests),
    )


def _compared(results: ResultsView, test: Row) -> str:
    groups = [group.summary for group in results.groups]
    template = "in {group_a} and {group_b}" if test["group_a"] else "among the {groups} groups"
    return say(results, template, test, groups=groups)


def _source(results: ResultsView, test: Row) -> str:
    """Which comparison named a taxon, and a caution that the verdict does not already give."""
    (deciding,) = results.table("comparison/verdict").rows
    little = rests_on_little(results, test) and comparison_of(test) != comparison_of(deciding)
    run = run_of(results, test)
    reads = "{reads_kept:percent} of the reads and " * bool(run["reads_kept"])
    template = "{who}" + (", on only " + reads + "{rewiring_taxa} taxa") * little + "; "
    return say(results, template, run, who=_compared(results, test))


def _taxa_of(results: ResultsView, test: Row) -> list[Row]:
    a, b = comparison_of(test)
    rows = results.table("comparison/rewiring").where(group_a=a, group_b=b)
    return [row for row in rows if row["taxon"]]


def _few_reads(results: ResultsView, tests: list[Row]) -> str:
    scarce = [test for test in tests if 0 < (test["fewest_reads"] or 0) < FEW_READS]
    if not scarce:
        return ""
    scarcest = min(scarce, key=lambda test: test["fewest_reads"])
    whose = "{taxon} has " * (len(tests) > 1)
    return say(results, "; " + whose + "only {fewest_reads} reads in one group", scarcest)


def amount(test: Row) -> str:
    """What a taxon's test rests on."""
    for column, unit in (("fewest_reads", "reads"), ("fewest_samples", "samples")):
        if test[column]:
            return f"{test[column]:,} {unit} where fewest"
    return ""
