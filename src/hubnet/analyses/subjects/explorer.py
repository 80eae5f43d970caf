"""A pair's correlation between subjects, on its card."""

from collections.abc import Iterator

from hubnet.report.cards import Addition, Facts
from hubnet.report.results import ResultsView


def additions(results: ResultsView) -> Iterator[Addition]:
    if len(pairs := results.frame("subjects/pairs")):
        best = pairs.sort_values("q_between", kind="stable")
        yield Facts(best, {"Between subjects": "{between} (q {q_between})"})
