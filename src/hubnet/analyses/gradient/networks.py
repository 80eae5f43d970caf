"""A group's stable networks at points along a gradient."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from hubnet._random import stream
from hubnet._types import Floats
from hubnet.analyses.environment.regression import residuals, span
from hubnet.analyses.gradient.samples import GradientSamples
from hubnet.config.sections import ModelSettings, Settings
from hubnet.estimate.methods import method
from hubnet.estimate.search import select
from hubnet.prepare.study import LEAST_PREVALENCE
from hubnet.resample.bootstrap import matched, resampled
from hubnet.resample.fitting import GroupFit, Network, attempt
from hubnet.resample.observations import Observations, observe_samples
from hubnet.resample.support import Support, tally


@dataclass(frozen=True)
class Point:
    weights: Floats  # per sample
    effective_samples: float
    prevalence: Floats  # per node, weighted; NaN where a zero is no absence
    fitted: Network
    support: Support


def weighted_model(model: ModelSettings) -> ModelSettings:
    """A method that starts from counts cannot weight its samples, so hw stands in for it."""
    return model if method(model).takes_weights else replace(model, method="hw")


def networks_along(
    along: GradientSamples, fit: GroupFit, settings: Settings, points: range
) -> Iterator[Point]:
    """These points, as far as the gradient has them. `fit` is that of the whole group."""
    if along.why_too_short():
        return
    model = weighted_model(fit.model)
    detrended, spare = _detrended(along, replace(settings, model=model))
    windows = along.axis.windows(settings.gradient.points, settings.gradient.width)
    for point in range(points.start, min(points.stop, len(windows))):
        weights = windows[point, along.axis.level]
        key = "gradient", along.name, point
        # Where a taxon is all but absent, its values follow the depth and would give false edges.
        prevalence = _prevalence(along, weights)
        values = np.where(prevalence < LEAST_PREVALENCE, 0, detrended.values)
        observations = replace(detrended, values=values, weights=weights)
        dataset = observations.dataset(stream(settings.seed, *key))
        dataset.n *= spare
        search = partial(select, model=model)
        fitted, found = attempt(dataset, search)
        streams = (stream(settings.seed, *key, i) for i in range(settings.bootstrap.replicates))
        again = matched(model, found.tuning, fitted) if found else search
        support = tally(fitted.size, resampled(observations, again, streams))
        yield Point(weights, dataset.n, prevalence, fitted, support)


def _prevalence(along: GradientSamples, weights: Floats) -> Floats:
    study = along.study
    seen = weights @ (study.abundances[along.rows] > 0) / weights.sum()
    zeros_count = np.array(study.kinds)[study.table_of] != "transformed"
    return np.where(zeros_count, seen, np.nan)[study.nodes[along.group]]


def _detrended(along: GradientSamples, settings: Settings) -> tuple[Observations, float]:
    """Residuals on the design and each taxon's trend, and the share of the samples left over."""
    study = along.study
    known = along.rows[study.group_of == along.group]
    samples = observe_samples(study, along.group, settings).take(known)
    trend = along.axis.trend[along.axis.level]
    taken = span(np.hstack([along.nuisance, samples.references, trend]))
    values, nothing = residuals(samples.values, taken), np.zeros((len(trend), 0))
    left = replace(samples, values=values, references=nothing, covariates=nothing, repeated=False)
    return left, 1 - taken.shape[1] / len(trend)
