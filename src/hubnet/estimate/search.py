"""Choosing a method's tuning values. Resampling code calls these and names no method."""

from dataclasses import replace

from hubnet._types import Settings
from hubnet.estimate.methods import Tuning, method
from hubnet.estimate.result import Estimate
from hubnet.estimate.sample import Sample
from hubnet.estimate.stars import most_stable
from hubnet.estimate.walk import best_on_path, nearest_on_path


def select(sample: Sample, model: Settings) -> Estimate:
    """The fit that the model's criterion chooses. `model["scale"]` is not auto."""
    estimator = method(model)
    if model["criterion"] == "stars":
        # StARS judges one multiplier, so BIC supplies the other tuning values.
        shape = estimator.tune(sample, model).tuning if estimator.tune else {}
        found = most_stable(sample, model, shape)
    elif estimator.tune:
        found = estimator.tune(sample, model)
    else:
        found = best_on_path(sample, model, estimator.path(sample, model, {}), {})
    return _finished(found, model)


def match(sample: Sample, model: Settings, tuning: Tuning, edges: int) -> Estimate:
    """The point nearest to `edges` on the path of this shape, the sparser on a tie."""
    path = method(model).path(sample, model, tuning)
    return _finished(nearest_on_path(sample, path, tuning, edges), model)


def refit(sample: Sample, model: Settings, tuning: Tuning) -> Estimate:
    """The fit at tuning values that were chosen on other data."""
    path = method(model).path(sample, model, tuning)
    solution = path.solve(tuning["lambda"])
    found = Estimate(sample, path, solution, tuning, [], False, solution.converged)
    return _finished(found, model)


def tunes_once(model: Settings) -> bool:
    """Whether `select` is too slow to repeat in every permutation, so that `refit` stands in."""
    return model["criterion"] == "stars" or method(model).tunes_slowly


def settle_scale(sample: Sample, model: Settings) -> Settings:
    """The model with `scale: auto` replaced by the scale whose fit has the lower BIC."""
    if model["scale"] != "auto":
        return model
    if own := method(model).auto_scale:
        return model | {"scale": own}
    # StARS does not look for a low BIC, so its fits would say little about the scales.
    judge = model | {"criterion": "bic"} if model["criterion"] == "stars" else model
    scales = ("covariance", "correlation")
    return model | {"scale": min(scales, key=lambda s: select(sample, judge | {"scale": s}).bic)}


def _finished(found: Estimate, model: Settings) -> Estimate:
    finish = method(model).finish
    if finish is None:
        return found
    solution = finish(found.sample, found.solution)
    return replace(found, solution=solution, converged=found.converged and solution.converged)
