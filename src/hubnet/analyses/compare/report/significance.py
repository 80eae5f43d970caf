"""Words that the accounts of all tests between groups share."""

from collections.abc import Iterable, Sequence

from hubnet._level import LEVEL
from hubnet.report import words
from hubnet.report.results import Pair, ResultsView, Row
from hubnet.report.sentences import Sentence, joined, say

MOST_NAMED = 3


def passed(tests: Iterable[Row]) -> list[Row]:
    """The significant tests, the strongest first."""
    found = (test for test in tests if (test["p_adjusted"] or 1) <= LEVEL)
    return sorted(found, key=lambda test: (test["p_adjusted"], -_gap(test)))


def run_of(results: ResultsView, test: Row) -> Row:
    """The row of comparison/summary behind a test."""
    groups = {side: test.get(side, "") for side in ("group_a", "group_b")}
    return results.table("comparison/summary").where(**groups)[0]


def pair_runs(results: ResultsView) -> list[Row]:
    return [run for run in results.table("comparison/summary").rows if run["group_a"]]


def can_pass(results: ResultsView, run: Row) -> bool:
    return _least_p(results, run) <= LEVEL


def at_least_p(results: ResultsView, test: Row, families: int = 1) -> Sentence:
    """Follows an adjusted P that no data could have made smaller."""
    run = run_of(results, test)
    # The tables round to six digits.
    reached = test["p_adjusted"] <= families * _least_p(results, run) * (1 + 1e-4) < 1
    return say(results, ", the least that {permutations} permutations allow" * reached, run)


def adjustment(results: ResultsView, family: str) -> str:
    pairs = len(results.pairs)
    further = f", and for the {pairs} pairs of groups (Bonferroni)" if pairs > 1 else ""
    return f"Adjusted P values allow for {family} (Westfall\N{EN DASH}Young){further}."


def thinned_runs(results: ResultsView) -> list[Row]:
    return [r for r in results.table("comparison/summary").rows if (r.get("reads_kept") or 1) < 1]


def pair_of(results: ResultsView, row: Row) -> Pair:
    names = row["group_a"], row["group_b"]
    return next(pair for pair in results.pairs if (pair.a.name, pair.b.name) == names)


def which_pairs(
    results: ResultsView, whole: Sequence[Row], parts: Sequence[Row], where: str
) -> str:
    """From the tests that passed. Pairs that differ only `where` are told apart."""
    runs = pair_runs(results)
    broad = [run for run in runs if any(run_of(results, test) is run for test in whole)]
    narrow = [run for run in runs if any(run_of(results, test) is run for test in parts)]
    narrow = [run for run in narrow if run not in broad]
    if len(broad) == len(runs):
        return say(results, "All {runs} pairs of groups differ as a whole.", runs=runs)
    if not any(can_pass(results, run) for run in runs):
        return ""  # Tests that could not pass say nothing by failing.
    phrase = [
        say(
            results,
            "{own:differs|differ} {how} ({names:2})",
            own=own,
            how=how,
            names=[pair_of(results, run).name for run in own],
        )
        for own, how in ((broad, "as a whole"), (narrow, f"only {where}"))
        if own
    ]
    found = joined(phrase, " and ") or "none differs significantly"
    return say(results, "Of {runs} pairs of groups, {found}.", runs=runs, found=found)


def reads_kept(results: ResultsView) -> str:
    runs = thinned_runs(results)
    return words.span((run["reads_kept"] for run in runs), words.percent) if runs else ""


def _least_p(results: ResultsView, run: Row) -> float:
    return round(run["smallest_p"] * (len(results.pairs) if run["group_a"] else 1), 12)


def _gap(test: Row) -> float:
    return abs(test["value_a"] - test["value_b"]) if "value_a" in test else 0
