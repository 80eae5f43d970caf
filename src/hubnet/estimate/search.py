"""Choosing a method's tuning values. Resampling code calls these and names no method."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from hubnet.config.sections import ModelSettings
from hubnet.estimate.counts import Counted
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.methods import Tuning, method
from hubnet.estimate.result import Estimate
from hubnet.estimate.stars import most_stable
from hubnet.estimate.walk import best_on_path, nearest_on_path

_SCALES = ("covariance", "correlation")
# `map`, or a pool's: the fits on the two scales are independent.
Mapper = Callable[[Callable[[ModelSettings], Estimate], list[ModelSettings]], Iterable[Estimate]]


def select(dataset: Dataset, model: ModelSettings) -> Estimate:
    """The fit that the model's criterion chooses. `model.scale` is not auto."""
    estimator = method(model)
    if estimator.recipe:
        if not isinstance(dataset, Counted):
            raise ValueError(f"{model.method} starts from counts. Give those to hubnet.analyse.")
        found = estimator.recipe.select(dataset, model)
    elif model.criterion == "stars":
        # StARS judges one multiplier, so BIC supplies the other tuning values.
        shape = estimator.tune(dataset, model).tuning if estimator.tune else {}
        found = most_stable(dataset, model, shape)
    elif estimator.tune:
        found = estimator.tune(dataset, model)
    else:
        found = best_on_path(dataset, model, estimator.path(dataset, model, {}), {})
    return _finished(found, model)


def match(dataset: Dataset, model: ModelSettings, tuning: Tuning, edges: int) -> Estimate:
    """The point nearest to `edges` on the path of this shape, the sparser on a tie."""
    path = method(model).path(dataset, model, tuning)
    return _finished(nearest_on_path(dataset, path, tuning, edges), model)


def refit(dataset: Dataset, model: ModelSettings, tuning: Tuning) -> Estimate:
    """The fit at tuning values that were chosen on other data."""
    path = method(model).path(dataset, model, tuning)
    solution = path.solve(tuning["lambda"])
    found = Estimate(dataset, path, solution, tuning, [], False, solution.converged)
    return _finished(found, model)


def tunes_once(model: ModelSettings) -> bool:
    """Whether `select` is too slow to repeat in every permutation, so that `refit` stands in."""
    estimator = method(model)
    return estimator.tunes_slowly or (model.criterion == "stars" and not estimator.recipe)


def settle_scale(dataset: Dataset, model: ModelSettings) -> ModelSettings:
    """The model with `scale: auto` replaced by the scale whose fit has the lower BIC."""
    return _settled(dataset, model, map)[0]


def select_with_scale(dataset: Dataset, model: ModelSettings, mapper: Mapper = map) -> Estimate:
    """`select` after `settle_scale`, without making the same fit twice."""
    settled, found = _settled(dataset, model, mapper)
    return found or select(dataset, settled)


def _settled(
    dataset: Dataset, model: ModelSettings, mapper: Mapper
) -> tuple[ModelSettings, Estimate | None]:
    """The model, and its fit if that was made on the way."""
    if method(model).recipe:
        return replace(model, scale="correlation"), None
    if model.scale != "auto":
        return model, None
    if own := method(model).auto_scale:
        return replace(model, scale=own), None
    # StARS does not look for a low BIC, so its fits would say little about the scales.
    judge = replace(model, criterion="bic") if model.criterion == "stars" else model
    # An interrupted pool lets its fits run on, which a slow method's would for minutes.
    mapper = map if method(model).tunes_slowly else mapper
    found = mapper(partial(select, dataset), [replace(judge, scale=scale) for scale in _SCALES])
    fits = dict(zip(_SCALES, found, strict=True))
    best = min(fits, key=lambda scale: fits[scale].bic)
    return replace(model, scale=best), fits[best] if judge is model else None


def _finished(found: Estimate, model: ModelSettings) -> Estimate:
    finish = method(model).finish
    if finish is None:
        return found
    solution = finish(found.dataset, found.solution)
    return replace(found, solution=solution, converged=found.converged and solution.converged)
