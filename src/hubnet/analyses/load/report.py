"""That the abundances are absolute, and what the loads add."""

from collections.abc import Iterator

from hubnet.estimate.methods import method
from hubnet.report import words
from hubnet.report.results import ResultsView
from hubnet.report.section import Listing, Section
from hubnet.report.sentences import capitalised, in_group, say

_ERRORS = {
    "stated": "The stated error of the loads, {error:percent}, was allowed for.",
    "replicates": "The loads' replicates show an error of {error:percent}, which was allowed for.",
    "unknown": "The loads were taken as exact, though any error makes all taxa rise together.",
}


def sections(results: ResultsView) -> Iterator[Section]:
    summary, edges = results.table("load/summary").rows, results.table("load/edges")
    template = (
        "{where}{dependent_edges} of {stable_edges:stable edge|stable edges} and "
        "{dependent_associations} of {associations:associated pair|associated pairs} depend on the "
        "load."
    )
    sentences: list[str] = [
        capitalised(
            say(results, template, row, where=in_group(results, row["group"], "in {name}, "))
        )
        for row in summary
    ]
    sentences += [
        "The reads alone show under half of such a correlation. Whatever moves the whole "
        "community, such as water content or the yield of extraction, can give it.",
        say(results, _ERRORS[summary[0]["error_from"]], summary[0]),
        "The shuffled and mismatched copies under Checks are of shares"
        + ", as are the networks of methods that make their own log-ratios" * _has_peers(results)
        + ".",
    ]
    dependent = edges.where(stable=True, depends_on_load=True)
    table = Listing(
        "load_edges",
        "The stable edges that depend on the load",
        "Correlations of absolute abundances, and of log-ratios.",
        sorted(dependent, key=lambda row: -abs(row["correlation"])),
        "group source target correlation correlation_of_shares",
        {"correlation_of_shares": "Without the loads"},
    )
    template = (
        "All this is of absolute abundances, and {dependent} of {stable:stable edge|stable edges} "
        "{dependent:?depends|depend} on the loads."
    )
    line = say(results, template, dependent=dependent, stable=edges.where(stable=True))
    title = "Which edges depend on the load?"
    yield Section(title, "environment", sentences, ["load"], [table], {"trust": line}, folded=True)


def full_methods(results: ResultsView) -> Iterator[str]:
    row = results.table("load/summary").rows[0]
    yield (
        f"Total loads were those of {row['columns']}"
        + ", averaged on the log scale" * (len(_columns(results)) > 1)
        + "."
    )
    if row["error_from"] == "unknown":
        yield "Their measurement error was not allowed for."
    else:
        yield (
            f"Their measurement error (coefficient of variation {words.percent(row['error'])}, "
            f"{'as stated' if row['error_from'] == 'stated' else 'from replicates'}) was allowed "
            "for by shrinking the variation that all taxa of a sample shared."
        )
    yield (
        "An edge was said to depend on the load if the correlation of its log-ratios was under "
        "half that of its absolute abundances. Shuffled and mismatched controls used log-ratios."
    )


def own_methods(results: ResultsView) -> Iterator[str]:
    if results.table("load/summary").rows[0]["error"]:
        yield "allowance for the loads' error"


def _columns(results: ResultsView) -> set[str]:
    load = results.settings.design.load
    return {load} if isinstance(load, str) else set(load or ())


def _has_peers(results: ResultsView) -> bool:
    model, repeats = results.settings.model, results.settings.sensitivity
    others = (method(model.changed(method=name)).recipe for name in model.also)
    return any(others) or bool(repeats.preset)
