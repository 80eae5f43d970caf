"""What the rewiring tests found. The summary names only taxa that the figure shows."""

from dataclasses import dataclass
from itertools import groupby

from hubnet._level import LEVEL
from hubnet.analyses.compare.report.significance import adjusted_p, pair_of, passed, which_pairs
from hubnet.report import words
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Sentence

MOST_PANELS = 4
MOST_ROWS = 8


@dataclass(frozen=True)
class Change:
    """One correlation, and its value in each group of a comparison."""

    source: str
    target: str
    values: dict[str, float]
    p_adjusted: float
    comparison: tuple[str, str]  # empty names for all groups at once


def changes(results: ResultsView) -> list[Change]:
    def key(row: Row) -> tuple[str, str, tuple[str, str], float]:
        return row["source"], row["target"], comparison_of(row), row["p_adjusted"]

    rows = results.table("comparison/correlations").rows
    return [
        Change(source, target, {row["group"]: row["correlation"] for row in own}, p, comparison)
        for (source, target, comparison, p), own in groupby(rows, key)
    ]


def changes_of(results: ResultsView, test: Row) -> list[Change]:
    """A rewired taxon's, the largest first."""
    own = test["taxon"], comparison_of(test)
    found = [change for change in changes(results) if (change.source, change.comparison) == own]
    return found[:MOST_ROWS]


def comparison_of(row: Row) -> tuple[str, str]:
    return row["group_a"], row["group_b"]


def featured(results: ResultsView) -> list[Row]:
    """The rewired taxa that are drawn, each once: of all groups at once, and then of pairs."""
    rewired = [row for row in results.table("comparison/rewiring").rows if row["rank"]]
    chosen: dict[str, Row] = {}
    for row in sorted(
        rewired, key=lambda row: (bool(row["group_a"]), row["rank"], -row["statistic"])
    ):
        chosen.setdefault(row["taxon"], row)
    return list(chosen.values())[:MOST_PANELS]


def single_changes(results: ResultsView) -> list[Change]:
    """The correlations that differ on their own. They are drawn where no taxon is rewired."""
    chosen: dict[frozenset[str], Change] = {}
    for change in sorted(changes(results), key=lambda change: change.p_adjusted):
        if change.p_adjusted <= LEVEL:
            chosen.setdefault(frozenset((change.source, change.target)), change)
    return list(chosen.values())[:MOST_ROWS]


def as_a_whole(results: ResultsView) -> list[Row]:
    return passed(results.table("comparison/rewiring").where(taxon=""))


def whole_networks(results: ResultsView) -> str:
    (verdict,) = results.table("comparison/verdict").rows
    if not verdict["test"]:
        return "The groups share too few well-counted taxa for their correlations to be compared."
    p, several = adjusted_p(verdict["p_adjusted"]), len(results.pairs) > 1
    compared = {group.name for pair in results.pairs for group in (pair.a, pair.b)}
    titles = [group.title for group in results.groups if group.name in compared]
    who = f"the {len(titles)} groups" if several else words.listed(titles)
    if verdict["verdict"] == "yes":
        told = f"Taxa are correlated differently in {who} ({p})."
    else:
        told = f"Taken together, the correlations do not differ significantly in {who} ({p})."
    if not several:
        return told
    runs = results.table("comparison/summary").rows
    differ = [run for run in runs if run["group_a"] and (run["rewiring_p_adjusted"] or 1) <= LEVEL]
    whole = [pair_of(results, row) for row in as_a_whole(results) if row["group_a"]]
    narrow = [pair for run in differ if (pair := pair_of(results, run)) not in whole]
    return f"{told} {which_pairs(results, whole, narrow, 'in single taxa or correlations')}".strip()


def sources(results: ResultsView) -> str:
    if not (shown := featured(results)):
        return _single(results)
    first = shown[0]
    count = len({row["taxon"] for row in results.table("comparison/rewiring").rows if row["rank"]})
    lead = "One taxon is rewired:" if count == 1 else f"{count} taxa are rewired, led by"
    change = changes_of(results, first)[0]
    told = (
        f"{lead} {results.label(first['taxon'])} ({adjusted_p(first['p_adjusted'])}"
        f"{_amount([first], '; ')}). Its correlation with {results.label(change.target)}"
        f"{_bracket(_ends(results, change)[1:])} is {_values(results, change)}."
    )
    told += " A rewired taxon's partners change with it." * (count > 1)
    return Sentence(told, tuple(filter(None, comparison_of(first))))


def _single(results: ResultsView) -> str:
    if not (found := single_changes(results)):
        return "No single taxon or correlation stands out after correction."
    change = found[0]
    names = f"{results.label(change.source)} with {results.label(change.target)}"
    told = (
        f"No taxon is rewired as a whole, but the correlation of {names} is "
        f"{_values(results, change)} ({adjusted_p(change.p_adjusted)}"
        f"{_amount(_ends(results, change), '; ')})."
    )
    return Sentence(told, tuple(filter(None, change.comparison)))


def _ends(results: ResultsView, change: Change) -> list[Row]:
    tests = results.table("comparison/rewiring")
    a, b = change.comparison
    named = change.source, change.target
    return [tests.where(group_a=a, group_b=b, taxon=taxon)[0] for taxon in named]


def _values(results: ResultsView, change: Change) -> str:
    """In the two groups that are furthest apart."""
    ordered = sorted(change.values.items(), key=lambda item: -item[1])
    return " and ".join(
        f"{words.number(round(value, 2))} in {results.title(group)}"
        for group, value in (ordered[0], ordered[-1])
    )


def amount(tests: list[Row]) -> str:
    """What these taxa's tests rest on, in the group that has least of them."""
    for column, unit in (("fewest_reads", "reads"), ("fewest_samples", "samples")):
        if all(test[column] for test in tests):
            least = min(test[column] for test in tests)
            return f"at least {least:,} {unit} a group"
    return ""


def _amount(tests: list[Row], before: str) -> str:
    return before + told if (told := amount(tests)) else ""


def _bracket(tests: list[Row]) -> str:
    """After one amount has been told in full."""
    told = (
        amount(tests).removesuffix(" a group").replace("at least ", "\N{GREATER-THAN OR EQUAL TO}")
    )
    return f" ({told})" if told else ""
