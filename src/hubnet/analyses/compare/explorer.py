"""What the cards say about differences between the groups."""

from collections import defaultdict
from collections.abc import Iterator

from hubnet.analyses.compare.report.rewiring import changes, comparison_of
from hubnet.analyses.compare.verdict import LEVEL
from hubnet.report import pairs, words
from hubnet.report.cards import Addition, Remark
from hubnet.report.results import ResultsView

MOST_PARTNERS = 3


def additions(results: ResultsView) -> Iterator[Addition]:
    partners, differences = defaultdict(list), defaultdict(list)
    for change in changes(results):
        partners[change.source, change.comparison].append(change.target)
        if change.p_adjusted <= LEVEL:
            pair = tuple(sorted((change.source, change.target)))
            differences[pair, "correlation"].append((change.comparison, change.p_adjusted))
    for compared in results.pairs:
        for test in pairs.tested_edges(results, compared):
            pair = tuple(sorted((test["source"], test["target"])))
            differences[pair, "edge"].append((comparison_of(test), test["p_adjusted"]))
    for (pair, what), found in differences.items():
        yield Remark(pair, f"The {what} differs {_where(results, dict(found))}.", caution=True)

    rewired: dict[str, dict[tuple[str, str], float]] = defaultdict(dict)
    for test in results.table("comparison/rewiring").rows:
        if test["rank"]:
            rewired[test["taxon"]][comparison_of(test)] = test["p_adjusted"]
    for taxon, tests in rewired.items():
        leading = (other for comparison in tests for other in partners[taxon, comparison])
        named = list(dict.fromkeys(leading))[:MOST_PARTNERS]
        text = f"Rewired {_where(results, tests)}." + " Its correlations change most with" * bool(
            named
        )
        yield Remark((taxon,), text, naming=named, as_pairs=True)


def _where(results: ResultsView, tests: dict[tuple[str, str], float]) -> str:
    """`tests` has the adjusted p-value of each comparison. That of all groups names none."""
    return "; ".join(
        (f"between {results.title(a)} and {results.title(b)}" if a else "over all groups")
        + f" (adjusted P {words.p_value(p)})"
        for (a, b), p in tests.items()
    )
