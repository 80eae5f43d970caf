"""The repeats of the analysis, sorted by what each could show."""

from dataclasses import dataclass

from hubnet.analyses.sensitivity.plan import Analysis, analyses
from hubnet.report.results import ResultsView, Row

# Transformed input is taken as it is, so these change nothing in it.
_OF_COUNTS = {"filter.min_prevalence", "filter.min_depth", "filter.min_share"}
_OF_COUNTS |= {"transform.zeros", "transform.pseudocount", "transform.residualise"}
# The tests of correlations fit no network, so these sections do not reach them.
_OF_NETWORKS = {"model", "transform", "bootstrap", "hubs"}


@dataclass(frozen=True)
class Repeats:
    """Those that ran. Another seed is no other choice: it only shows the random noise."""

    choices: list[Analysis]
    seeds: list[Analysis]
    idle: list[Analysis]  # those that could change nothing

    @classmethod
    def of(cls, results: ResultsView) -> "Repeats":
        ran = {row["analysis"] for row in results.table("sensitivity/analyses").where(not_run="")}
        repeats = cls([], [], [])
        for analysis in (each for each in analyses(results.settings) if each.name in ran):
            keys = changed_keys(analysis).keys()
            if not keys or (results.kinds == {"transformed"} and keys <= _OF_COUNTS):
                repeats.idle.append(analysis)
            else:
                (repeats.seeds if keys == {"seed"} else repeats.choices).append(analysis)
        return repeats


def changed_keys(analysis: Analysis) -> dict[str, object]:
    """The new values, by their dotted keys."""
    found: dict[str, object] = {}
    for name, own in analysis.changes.items():
        found |= (
            {f"{name}.{k}": v for k, v in own.items()} if isinstance(own, dict) else {name: own}
        )
    return found


def outcomes(results: ResultsView, kind: str, among: list[Analysis]) -> list[list[Row]]:
    """For each finding of a kind, its outcome in those of these repeats that could have lost it."""
    if kind == "rewired" or (
        kind == "verdict"
        and results.table("comparison/verdict").where(rule="rewiring", verdict="yes")
    ):
        among = [analysis for analysis in among if not analysis.changes.keys() <= _OF_NETWORKS]
    names = {analysis.name for analysis in among}
    findings: dict[tuple[str, ...], list[Row]] = {}
    for row in results.table("sensitivity/outcomes").where(kind=kind):
        own = findings.setdefault((row["group"], row["group_b"], row["source"], row["target"]), [])
        if row["analysis"] in names and row["outcome"] != "untested":
            own.append(row)
    return [own for own in findings.values() if own]
