"""The calibration of the test along a gradient."""

from dataclasses import replace
from functools import partial

import numpy as np

from hubnet._level import LEVEL
from hubnet._types import Floats, Ints
from hubnet.analyses.gradient.rewiring import find_change
from hubnet.analyses.gradient.samples import GradientSamples
from hubnet.config.schema import Config, merge
from hubnet.simulate.calibration.designs import (
    MOST_REAL_SAMPLES,
    REAL_MARGINS,
    Drawn,
    Source,
    profiled,
)
from hubnet.simulate.calibration.trial import Outcome, Row, Share, Trial
from hubnet.simulate.graphs import Truth, draw_truth

AUTOCORRELATION = 0.7
_KINDS = ("i", "ii", "iv", "hub-free")


def spread_out(source: Source, trend: float = 1) -> Drawn:
    """100 independent samples of one network, whose taxa's abundances follow the gradient."""
    truth, places = _any_truth(source), source.rng.random(100)
    counts = source.counts(truth.sample(100, source.rng), _trends(source, places, trend))
    return Drawn(counts, np.zeros(100, int), truth, {"place": places})


def spread_out_profiles(source: Source) -> Drawn:
    return profiled(spread_out(source), source.rng)


def real_thinned(source: Source) -> Drawn:
    """Real samples in a random order, with each taxon thinned along it."""
    counts = source.rng.permutation(source.real)[:MOST_REAL_SAMPLES].astype(int)
    places = source.rng.random(len(counts))
    effects = _trends(source, places, 0.5, counts.shape[1])
    counts = source.rng.binomial(counts, np.exp(effects - effects.max(axis=0)))
    return Drawn(counts, np.zeros(len(counts), int), None, {"place": places})


def series(source: Source, subjects: int = 12, visits: int = 10, uneven: bool = False) -> Drawn:
    """Subjects with their own means, followed over time. Each sample resembles the one before."""
    truth, rng = _any_truth(source), source.rng
    latent = truth.sample(subjects * visits, rng).reshape(subjects, visits, -1)
    days = np.tile(np.arange(float(visits)), (subjects, 1))
    if uneven:
        days = np.sort(rng.uniform(0, visits, days.shape)) + rng.uniform(0, 3, (subjects, 1))
    for visit, gaps in enumerate(np.diff(days).T, 1):
        carried = AUTOCORRELATION ** gaps[:, None]
        latent[:, visit] *= np.sqrt(1 - carried**2)
        latent[:, visit] += carried * latent[:, visit - 1]
    subject = np.repeat(np.arange(subjects), visits)
    return _of_subjects(source, truth, np.vstack(list(latent)), subject, days.ravel())


def placed_subjects(source: Source) -> Drawn:
    """30 subjects, each at one place, with two to six samples."""
    truth, rng = _any_truth(source), source.rng
    subject = np.repeat(np.arange(30), rng.integers(2, 7, 30))
    latent = truth.sample(len(subject), rng)
    return _of_subjects(source, truth, latent, subject, rng.random(30)[subject])


def fading_hub(source: Source, samples: int = 200, trend: float = 0) -> Drawn:
    """The hubs' correlations with all others fall evenly from their full size to none."""
    truth, places = draw_truth("i", source.taxa, source.rng), source.rng.random(samples)
    latent, apart = truth.sample(samples, source.rng), truth.sample(samples, source.rng)
    left = 1 - places[:, None]
    latent[:, truth.hubs] = (left * latent + np.sqrt(1 - left**2) * apart)[:, truth.hubs]
    counts = source.counts(latent, _trends(source, places, trend))
    return Drawn(counts, np.zeros(samples, int), truth, {"place": places})


def _any_truth(source: Source) -> Truth:
    return draw_truth(str(source.rng.choice(_KINDS)), source.taxa, source.rng)


def _trends(source: Source, places: Floats, size: float, taxa: int | None = None) -> Floats:
    """Each taxon's own slope and curve. `size` is a typical slope, in log units per deviation."""
    standard = (places - places.mean()) / places.std()
    shapes = np.column_stack([standard, (standard**2 - 1) / 2])
    return shapes @ source.rng.normal(scale=size, size=(2, taxa or source.taxa))


def _of_subjects(
    source: Source, truth: Truth, latent: Floats, subject: Ints, places: Floats
) -> Drawn:
    own = source.rng.normal(scale=0.7, size=(subject.max() + 1, source.taxa))[subject]
    counts = source.counts(latent, own + _trends(source, places, 0.5))
    return Drawn(counts, np.zeros_like(subject), truth, {"subject": subject, "place": places})


def rejections(trial: Trial, hubs_fade: bool = False) -> Outcome:
    """A test that gives no p-value rejects nothing."""
    change = find_change(GradientSamples(trial.study, 0), trial.settings)
    named = change.tested[change.taxa.p_adjusted <= LEVEL] if change.taxa else change.tested
    found: dict[str, bool | float | Share] = {
        "whole_network": bool(change.network and change.network.p_value[0] <= LEVEL),
        "any_taxon": bool(len(named)),
        "no_p_value": bool(change.reason),
        "taxa_tested": len(change.tested) / len(trial.study.taxa),
        "reads_kept": change.reads_kept,
    }
    if hubs_fade and trial.drawn.truth:
        found["hub_named"] = bool(trial.drawn.truth.hubs[trial.columns[named]].any())
    return found


def _config(permutations: int, typed: Config | None = None) -> Config:
    base = {"design": {"gradient": "place"}, "permutation": {"replicates": permutations}}
    return merge(base, typed or {})


_SUBJECT: Config = {"design": {"subject": "subject"}}
_LEVEL = Row("gradient", spread_out, rejections, _config(19), runs=60, large_runs=30)
_REPEATS = replace(_LEVEL, typed=_config(19, _SUBJECT))
_MISUSED = replace(_LEVEL, runs=15, large_runs=10)
_POWER = Row(
    "gradient", fading_hub, partial(rejections, hubs_fade=True), _config(59), runs=25, large_runs=10
)
GRADIENT_ROWS = {
    "strong_trends": _LEVEL,
    "strong_trends_profiled": replace(_LEVEL, draw=spread_out_profiles),
    "real_thinned": replace(_LEVEL, draw=real_thinned, counts=(REAL_MARGINS,)),
    "series": replace(_REPEATS, draw=series),
    "uneven_series": replace(_REPEATS, draw=partial(series, uneven=True)),
    "placed_subjects": replace(_REPEATS, draw=placed_subjects),
    "trends_unmatched": replace(
        _MISUSED, typed=_config(19, {"permutation": {"match_abundance": False}})
    ),
    "one_series": replace(_MISUSED, draw=partial(series, subjects=1, visits=100)),
    "fading_hub": _POWER,
    "fading_hub_trends": replace(_POWER, draw=partial(fading_hub, trend=0.5)),
}
