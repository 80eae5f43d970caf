"""A pair's lags, on its card."""

from collections.abc import Iterator

from hubnet.report import words
from hubnet.report.cards import Addition, Remark
from hubnet.report.results import ResultsView


def additions(results: ResultsView) -> Iterator[Addition]:
    for lag in results.table("time/lags").where(found=True):
        source, target = (results.label(lag[end]) for end in ("source", "target"))
        text = (
            f"More {source} foretells {'more' if lag['coefficient'] > 0 else 'less'} {target} in "
            f"the next sample (coefficient {words.number(lag['coefficient'])}, "
            f"q {words.p_value(lag['q_value'])})."
        )
        yield Remark((lag["source"], lag["target"]), text, lag["group"])
