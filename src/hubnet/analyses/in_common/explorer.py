"""The network that the groups have in common, and its evidence on the cards."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.report.cards import LEAST_PROBABILITY, Addition, Facts, View
from hubnet.report.results import ResultsView
from hubnet.tables.frames import records

_NAME = "In common"
_ABOUT = "From the samples of all groups, with the groups' means removed."
_MOST_ASSOCIATIONS = 2000  # They are far more than the direct edges, and would fill the panel.
_LINES = {
    "Probability of an edge": "{probability}",
    "Among the probable edges": "{probable}",
    "Partial correlation": "{partial_correlation}",
    "Correlation": "{correlation} ({correlation_low} to {correlation_high})",
    "q of the correlation": "{q_value}",
    "Groups with that sign": "{same_sign} of {groups}",
}


def additions(results: ResultsView) -> Iterator[Addition]:
    pairs = results.frame("common/edges")
    if pairs.empty:
        return
    pairs = pairs.sort_values(["probability", "q_value"], ascending=[False, True], kind="stable")
    yield Facts(pairs, _LINES, _NAME)
    if pairs["probability"].notna().any():
        edges = pairs[(pairs["probability"] >= LEAST_PROBABILITY) | pairs["probable"]]
        yield View(_NAME, _ABOUT, {_NAME: records(edges)}, on_cards=False)
    else:
        edges = pairs[pairs["q_value"] <= LEVEL]
        which = f"The {_MOST_ASSOCIATIONS:,} clearest" if len(edges) > _MOST_ASSOCIATIONS else "All"
        about = f"{_ABOUT} {which} associations with a q of at most {LEVEL}, direct or not."
        shown = {_NAME: records(edges[:_MOST_ASSOCIATIONS])}
        yield View(_NAME, about, shown, "correlation", on_cards=False)
