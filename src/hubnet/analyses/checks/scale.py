"""Which scale `model.scale: auto` took, and how narrowly."""

from collections.abc import Iterator
from dataclasses import replace

from hubnet.analyses.checks.controls import other_scale
from hubnet.analyses.checks.findings import Finding
from hubnet.config.sections import ModelSettings, Settings
from hubnet.estimate.methods import method
from hubnet.estimate.search import select
from hubnet.prepare.study import Study
from hubnet.resample.fitting import attempt, pooled_dataset


def about_scale_choice(study: Study, model: ModelSettings, settings: Settings) -> Iterator[Finding]:
    """`model` has the scale settled."""
    estimator, other = method(model), other_scale(model)
    if settings.model.scale != "auto" or estimator.auto_scale or estimator.recipe:
        return
    pooled = pooled_dataset(study, settings)
    judge = replace(model, criterion="bic") if model.criterion == "stars" else model
    _, taken = attempt(pooled, lambda data: select(data, judge))
    _, passed_over = attempt(pooled, lambda data: select(data, replace(judge, scale=other)))
    if taken is None or passed_over is None:
        return
    margin = passed_over.bic - taken.bic
    text = (
        f"The networks are fitted on the {model.scale} scale, whose BIC was {margin:,.0f} lower "
        f"than that of the {other} scale."
    )
    # Leaving out a tenth of real samples moves the margin by up to the number of taxa.
    if close := margin < pooled.p:
        text += (
            " That is close: a covariate or a few samples could tip it, and change the hubs. Set "
            "model.scale to compare analyses on one scale."
        )
    yield Finding("scale choice", "", "note" if close else "ok", text)
