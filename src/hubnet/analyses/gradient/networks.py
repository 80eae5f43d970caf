"""A group's stable networks at points along a gradient."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from hubnet._random import stream
from hubnet._types import Floats
from hubnet.analyses.compare.abundance import LEAST_PREVALENCE
from hubnet.analyses.environment.regression import residuals, span
from hubnet.analyses.gradient.course import Course
from hubnet.analyses.networks.stable import Stable, stabilise
from hubnet.config.sections import ModelSettings, Settings
from hubnet.estimate.methods import method
from hubnet.estimate.search import select
from hubnet.resample.bootstrap import matched, resampled
from hubnet.resample.fitting import GroupFit, attempt
from hubnet.resample.observations import Observations, observe_samples


@dataclass(frozen=True)
class Point:
    weights: Floats  # per sample of the course
    effective_samples: float
    prevalence: Floats  # per node, weighted; NaN where a zero is no absence
    stable: Stable


def weighted_model(model: ModelSettings) -> ModelSettings:
    """A method that starts from counts cannot weight its samples, so hw stands in for it."""
    return replace(model, method="hw") if method(model).needs == "counts" else model


def networks_along(course: Course, fit: GroupFit, settings: Settings) -> Iterator[Point]:
    """`fit` is that of the whole group."""
    model = weighted_model(fit.model)
    detrended, spare = _detrended(course, replace(settings, model=model))
    windows = course.axis.windows(settings.gradient.points, settings.gradient.width)
    for point, weights in enumerate(windows[:, course.axis.level]):
        key = "gradient", course.name, point
        # Where a taxon is all but absent, its values follow the depth and would give false edges.
        prevalence = _prevalence(course, weights)
        values = np.where(prevalence < LEAST_PREVALENCE, 0, detrended.values)
        observations = replace(detrended, values=values, weights=weights)
        dataset = observations.dataset(stream(settings.seed, *key))
        dataset.n *= spare
        search = partial(select, model=model)
        fitted, found = attempt(dataset, search)
        streams = (stream(settings.seed, *key, i) for i in range(settings.bootstrap.replicates))
        again = matched(model, found.tuning, fitted) if found else search
        replicates = resampled(observations, again, streams)
        stable = stabilise(replace(fit, network=fitted), replicates, settings)
        yield Point(weights, dataset.n, prevalence, stable)


def _prevalence(course: Course, weights: Floats) -> Floats:
    study = course.study
    seen = weights @ (study.abundances[course.rows] > 0) / weights.sum()
    zeros_count = np.array(study.kinds)[study.table_of] != "transformed"
    return np.where(zeros_count, seen, np.nan)[study.nodes[course.group]]


def _detrended(course: Course, settings: Settings) -> tuple[Observations, float]:
    """Residuals on the design and each taxon's trend, and the share of the samples left over."""
    study = course.study
    known = course.rows[study.group_of == course.group]
    samples = observe_samples(study, course.group, settings).take(known)
    trend = course.axis.trend[course.axis.level]
    taken = span(np.hstack([course.nuisance, samples.references, trend]))
    values, nothing = residuals(samples.values, taken), np.zeros((len(trend), 0))
    left = replace(samples, values=values, references=nothing, covariates=nothing, repeated=False)
    return left, 1 - taken.shape[1] / len(trend)
