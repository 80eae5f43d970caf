"""Words that the accounts of all tests between groups share."""

from collections.abc import Iterable, Sequence

from hubnet._level import LEVEL
from hubnet.report import words
from hubnet.report.results import Pair, ResultsView, Row

MOST_NAMED = 3


def passed(tests: Iterable[Row]) -> list[Row]:
    """The significant tests, the strongest first."""
    found = (test for test in tests if (test["p_adjusted"] or 1) <= LEVEL)
    return sorted(found, key=lambda test: (test["p_adjusted"], -_gap(test)))


def adjusted_p(p: float) -> str:
    return f"adjusted P\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{words.p_value(p)}"


def adjustment(results: ResultsView, family: str) -> str:
    pairs = len(results.pairs)
    further = f", and for the {pairs} pairs of groups (Bonferroni)" if pairs > 1 else ""
    return f"Adjusted P values allow for {family} (Westfall\N{EN DASH}Young){further}."


def reads_kept(results: ResultsView) -> str:
    runs = results.table("comparison/summary").rows
    kept = [run["reads_kept"] for run in runs if (run.get("reads_kept") or 1) < 1]
    return words.span(kept, words.percent) if kept else ""


def pair_of(results: ResultsView, row: Row) -> Pair:
    names = row["group_a"], row["group_b"]
    return next(pair for pair in results.pairs if (pair.a.name, pair.b.name) == names)


def which_pairs(
    results: ResultsView, whole: Sequence[Pair], narrow: Sequence[Pair], where: str
) -> str:
    """`narrow` pairs differ only `where`, and must not pass for differing as a whole."""
    count = len(results.pairs)
    if len(whole) == count:
        return f"All {count} pairs differ as a whole."
    runs = [run for run in results.table("comparison/summary").rows if run["group_a"]]
    if not whole and not narrow and all(run["smallest_p"] * count > LEVEL for run in runs):
        return ""  # Tests that could not pass say nothing by failing.
    told = [
        f"{len(pairs)} {'differs' if len(pairs) == 1 else 'differ'} {how} "
        f"({words.listed((pair.name for pair in pairs), 2)})"
        for pairs, how in ((whole, "as a whole"), (narrow, f"only {where}"))
        if pairs
    ]
    return f"Of {count} pairs, {' and '.join(told) or 'none differs significantly'}."


def _gap(test: Row) -> float:
    return abs(test["value_a"] - test["value_b"]) if "value_a" in test else 0
