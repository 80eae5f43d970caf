"""The evidence on the cards of pairs and taxa, and the probabilities for the slider."""

from collections.abc import Iterator

from hubnet.report.cards import Addition, Facts, Probabilities, Remark
from hubnet.report.results import ResultsView

_OF_PAIRS = {
    "Probability of an edge": "{probability}",
    "Among the probable edges": "{probable}",
    "Correlation": "{correlation} ({correlation_low} to {correlation_high})",
    "q of the correlation": "{q_value}",
    "Samples with both": "{samples_with_both}",
}
_OF_TAXA = {
    "Rank by connectivity": "{rank} ({rank_low} to {rank_high})",
    "Probability of a hub": "{hub_probability}",
}


def additions(results: ResultsView) -> Iterator[Addition]:
    pairs, taxa = (results.frame(f"evidence/{name}") for name in ("pairs", "taxa"))
    if taxa.empty:  # An earlier release made the study.
        return
    yield Probabilities(pairs)
    order = ["stable", "probability", "q_value"]
    best = pairs.sort_values(order, ascending=[False, False, True], kind="stable")
    yield Facts(
        best, _OF_PAIRS, otherwise=("Correlation", "none found at q \N{LESS-THAN OR EQUAL TO} 0.1")
    )
    yield Facts(taxa, _OF_TAXA)
    for row in taxa[taxa["scarce"] & taxa["rank"].notna()].itertuples():
        yield Remark(
            (row.taxon,), "Its rank rests on few reads or samples.", row.group, caution=True
        )
