"""What shares alone show of an edge, on its card."""

from collections.abc import Iterator

from hubnet.report.cards import Addition, Facts, Remark
from hubnet.report.results import ResultsView


def additions(results: ResultsView) -> Iterator[Addition]:
    if len(edges := results.frame("load/edges")):
        yield Facts(edges, {"Correlation without the loads": "{correlation_of_shares}"})
    for edge in results.table("load/edges").where(depends_on_load=True):
        text = "This edge depends on the load: the reads alone show under half of its correlation."
        yield Remark((edge["source"], edge["target"]), text, edge["group"])
