"""Each cohort's numbers, on the cards of pairs and of taxa."""

from collections.abc import Iterator

from hubnet.analyses.cohorts.report import lone_taxa, prevalences
from hubnet.report.cards import Addition, Facts, Remark
from hubnet.report.results import ResultsView


def additions(results: ResultsView) -> Iterator[Addition]:
    pooled = results.frame("cohorts/pairs").sort_values("q_value", kind="stable")
    keys = ["group", "source", "target"]
    yield Facts(
        pooled,
        {
            "Pooled over cohorts": "{correlation} (q = {q_value})",
            "Mean of cohorts like these": "{low} to {high}",
            "Cohorts with that sign": "{same_sign} of {cohorts}",
            "Heterogeneity P": "{heterogeneity_p}",
        },
    )
    yield Facts(
        pooled[keys].merge(results.frame("cohorts/effects"), on=keys),
        {"In {cohort}": "{correlation} ({low} to {high})"},
    )
    for row in lone_taxa(results):
        text = f"One cohort alone measures it: it is {prevalences(results, row)}."
        yield Remark((row["taxon"],), text, caution=True)
