"""Which taxa foretell which, and whether that helps a forecast."""

from collections.abc import Iterator

from hubnet.analyses.time.lags import LEVEL
from hubnet.analyses.time.series import GAP_FACTOR
from hubnet.report import words
from hubnet.report.manuscript.references import cite
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Listing, Section
from hubnet.report.sentences import Constant, capitalised, in_group, joined, say


def sections(results: ResultsView) -> Iterator[Section]:
    summary, found = (
        results.table("time/summary").rows,
        results.table("time/lags").where(found=True),
    )
    sentences: list[str] = [joined(_answer(results, row)) for row in summary]
    if found:
        sentences.append(
            "Foretelling is not causing: an unmeasured cause that reaches one taxon sooner than "
            "another gives the same lag, and so does a well-counted taxon that stands in for a "
            "poorly counted one."
        )
    table = Listing(
        "lags",
        "The lags",
        "The first taxon is the earlier one. A coefficient is in standard deviations within "
        "subjects. With time reversed, a lag should leave it near zero.",
        found,
        "group source target coefficient standard_error backward q_value",
        {"source": "Earlier", "target": "Later", "backward": "With time reversed"},
    )
    outcomes = [_outcome(results, row) for row in summary]
    line = say(results, "From one sample to the next, {outcomes:3}.", outcomes=outcomes)
    # The series are single samples' values, under their subjects' names.
    figures = ["lags", *["lag-series"] * results.settings.figures.samples_in_report]
    title = "Which taxa foretell others?"
    yield Section(title, "environment", sentences, figures, [table], {"hubs": line}, folded=True)


def short_methods(results: ResultsView) -> Iterator[str]:
    if results.table("time/summary").where(reason=""):
        yield "Time lags were tested by autoregression, allowing for count noise and shared trends."


def full_methods(results: ResultsView) -> Iterator[str]:
    summary, name = results.table("time/summary").rows, results.settings.design.time
    for row in (row for row in summary if row["reason"]):
        yield f"Time lags along {name} were not tested{in_group(results, row['group'])}."
    if not (tested := [row for row in summary if not row["reason"]]):
        return
    taxa = words.span(row["taxa"] for row in tested)
    yield (
        f"For time lags along {name}, each subject's mean, the course that all subjects shared and "
        f"any covariates were removed from the normal scores of {taxa} "
        "common taxa. Each taxon's next score was regressed on its own, on each other taxon's and "
        "on those of its strongest predictors, over successive samples at most "
        f"{GAP_FACTOR} median intervals apart, with exponentially weighted past scores as "
        "instruments. A lag had to hold with and without a correction for count noise, and to "
        "exceed what the same regression gave with time reversed. The false discovery rate was "
        f"held at {words.exact_percent(LEVEL)} over all ordered pairs ({cite('fdr')})."
    )
    if left_out := sorted({row["left_out"] for row in tested} - {""}):
        yield (
            f"Lags were selected and fitted anew with {words.listed(left_out)} left out in turn, "
            "whose forecasts were compared with those from each taxon's own past."
        )


def own_methods(results: ResultsView) -> Iterator[str]:
    if results.table("time/summary").where(reason=""):
        yield "test of time lags"


def _outcome(results: ResultsView, row: Row) -> str:
    """If lags do not improve the forecast, that comes first."""
    if row["reason"]:
        template = "lags were not tested{where}"
    elif not row["lags"]:
        template = "no taxon clearly foretells another{where}"
    elif row["gain_low"] <= 0:
        template = "forecasts{where} are not clearly improved by the {lags:lag|lags} found"
    else:
        template = (
            "{lags:lag|lags}{where} {lags:?cuts|cut} the squared forecast error by "
            "{gain:percent}, which does not show cause"
        )
    return say(results, template, row, where=in_group(results, row["group"]))


def _answer(results: ResultsView, row: Row) -> Iterator[str]:
    outcome = _outcome(results, row)
    if row["reason"]:
        yield capitalised(say(results, "{outcome}: {reason}.", row, outcome=outcome))
        return
    yield capitalised(say(results, "{outcome}.", row, outcome=outcome))
    if lags := results.table("time/lags").where(group=row["group"], found=True):
        template = (
            "In {left_out} that were left out, the lags save {gain:percent} of the error that the "
            "later taxa's own past leaves (interval {gain_low:percent} to {gain_high:percent})."
        )
        yield say(results, template, row)
        template = "more {source} foretells {way} {target} (q = {q_value})"
        clearest = [
            say(results, template, lag, way="more" if lag["coefficient"] > 0 else "less")
            for lag in lags
        ]
        template = "At a false discovery rate of {rate:percent}, {clearest:3}."
        yield say(results, template, row, clearest=clearest, rate=Constant(LEVEL))
    template = (
        "The test covers {taxa} taxa in {subjects:subject|subjects}, over {steps} steps with a "
        "usual gap of {gap} {unit}. Coefficients below {detectable:.2f} are mostly missed."
    )
    days = "day" if row["gap"] == 1 else "days"
    yield say(results, template, row, unit=days if row["kind"] == "date" else f"in {row['time']}")
    if row["subjects"] == 1:
        yield (
            "The network and its tests take these samples as independent, which they are not: "
            "their P values are too small."
        )
    if row["unused_samples"]:
        template = (
            "It leaves out {unused_samples:sample|samples} of short series, without a time, or "
            "soon after another."
        )
        yield say(results, template, row)
