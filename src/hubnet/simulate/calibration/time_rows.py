"""The calibration of lags, of correlations between subjects, and of absolute abundances."""

from dataclasses import replace
from functools import partial

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.evidence.associations import Associations, associations
from hubnet.analyses.subjects.between import between_subjects
from hubnet.analyses.time.forecast import forecast_gain
from hubnet.analyses.time.group import group_series
from hubnet.analyses.time.lags import LEVEL, find_lags
from hubnet.resample.observations import observe_samples
from hubnet.simulate.calibration.designs import Drawn, Source
from hubnet.simulate.calibration.trial import Outcome, Row, Share, Trial
from hubnet.simulate.graphs import draw_truth

AUTOCORRELATION, LAG, LAGS = 0.6, 0.35, 8
SUBJECT_SPREAD = 0.7
_WARM_UP = 15
_COMMON = 0.5  # Effects are planted among taxa that this share of the samples has.
TOGETHER, PAIRS = 0.6, 5


def lagged(
    source: Source,
    lags: int = LAGS,
    subjects: int = 30,
    visits: int = 12,
    missed: float = 0,
    shock: float = 0,
    noise: float = 0,
    dated: bool = False,
) -> Drawn:
    """Correlated taxa with their subject's means, each of which resembles its last value.

    A share of the visits is `missed`. A `shock` hits all subjects midway, and each taxon at its
    own time. `noise` is added anew to each sample, on top of the counting. `dated` visits
    are weekly, give or take two days, from a start within three months.
    """
    rng, taxa = source.rng, source.taxa
    truth = draw_truth(str(rng.choice(["i", "ii", "iv", "hub-free"])), taxa, rng)
    truth, planted = truth.with_spread(np.ones(taxa)), np.zeros((taxa, taxa))
    ends = _common_taxa(source, 2 * lags)
    planted[ends[:lags], ends[lags:]] = LAG * rng.choice([-1, 1], lags)
    states = [truth.sample(subjects, rng)]
    for _ in range(_WARM_UP + visits):
        new = np.sqrt(1 - AUTOCORRELATION**2) * truth.sample(subjects, rng)
        states.append(AUTOCORRELATION * states[-1] + states[-1] @ planted + new)
    latent = np.stack(states[-visits:], axis=1)
    latent += rng.normal(0, SUBJECT_SPREAD, (subjects, 1, taxa)) + rng.normal(
        0, noise, latent.shape
    )
    since = np.arange(visits)[:, None] - visits / 2 - rng.uniform(-2, 2, taxa)
    latent += rng.normal(0, shock, taxa) * np.exp(-np.abs(since) / 2)
    subject, day = np.nonzero(rng.random((subjects, visits)) >= missed)
    columns = {"subject": subject, "day": day.astype(float)}
    if dated:
        start = rng.integers(0, 90, subjects)[subject]
        columns["day"] = start + 7.0 * day + rng.integers(-2, 3, len(day))
    return Drawn(source.counts(latent[subject, day]), 0 * subject, None, columns, planted=planted)


def two_levels(source: Source, subjects: int = 60, visits: int = 4, carried: float = 0) -> Drawn:
    """Some pairs go together within subjects alone (planted as 1), and others between them (2)."""
    rng, taxa = source.rng, source.taxa
    ends, planted = _common_taxa(source, 4 * PAIRS).reshape(2, 2, -1), np.zeros((taxa, taxa))

    def draw(level: int) -> Floats:
        values, (one, other) = rng.standard_normal((subjects, taxa)), ends[level - 1]
        values[:, other] = (values[:, one] + values[:, other]) / np.sqrt(2)
        planted[one, other] = planted[other, one] = level
        return values

    states = [draw(1)]
    for _ in range(visits - 1):
        states.append(carried * states[-1] + np.sqrt(1 - carried**2) * draw(1))
    latent = (np.stack(states, axis=1) + draw(2)[:, None]).reshape(-1, taxa)
    subject = np.repeat(np.arange(subjects), visits)
    return Drawn(source.counts(latent), 0 * subject, None, {"subject": subject}, planted=planted)


def rising_together(
    source: Source, error: float, samples: int = 100, share: float = TOGETHER
) -> Drawn:
    """A `share` of the taxa correlate by 0.5, the others not at all. Loads have this `error`."""
    rng, taxa = source.rng, source.taxa
    block, planted = _common_taxa(source, int(share * taxa)), np.zeros((taxa, taxa))
    latent = rng.standard_normal((samples, taxa))
    latent[:, block] = (latent[:, block] + rng.standard_normal((samples, 1))) / np.sqrt(2)
    planted[np.ix_(block, block)] = 1
    loads = 1e9 * source.cells(latent) * rng.lognormal(0, np.sqrt(np.log1p(error**2)), samples)
    group = np.zeros(samples, int)
    return Drawn(source.counts(latent), group, None, {"load": loads}, planted=planted)


def _common_taxa(source: Source, count: int) -> Ints:
    """At random among the common taxa, and then the next commonest."""
    order = source.rng.permutation(source.taxa)
    return order[np.argsort(-np.minimum(source.prevalence[order], _COMMON), kind="stable")][:count]


def lags_found(trial: Trial) -> Outcome:
    """A study that is not tested finds nothing. A lag of the wrong sign is false."""
    own, planted = group_series(trial.study, 0, trial.settings), trial.drawn.planted
    assert planted is not None
    assert own.series
    lags, columns = find_lags(own.series), trial.columns[own.taxa]
    found = lags.found & (not own.reason)
    if not planted.any():
        return {"any_lag": bool(found.any())}
    true = found & (planted[np.ix_(columns, columns)] * lags.coefficient > 0)
    outcome: dict[str, bool | float | Share] = _rates(found, true, int(np.count_nonzero(planted)))
    if trial.run < 5:  # The forecast costs five searches more.
        outcome["forecast_gain"] = forecast_gain(own.series).gain
    return outcome


def between_found(trial: Trial) -> Outcome:
    samples = observe_samples(trial.study, 0, trial.settings)
    return _pairs_found(trial, between_subjects(samples, associations(samples)), 2)


def together_found(trial: Trial) -> Outcome:
    return _pairs_found(trial, associations(observe_samples(trial.study, 0, trial.settings)), 1)


def _pairs_found(trial: Trial, tests: Associations, level: int) -> Outcome:
    assert trial.drawn.planted is not None
    planted, found = trial.drawn.planted == level, np.triu(tests.q_values <= LEVEL, 1)
    if not planted.any():
        return {"any_pair": bool(found.any())}
    true = found & planted[np.ix_(trial.columns, trial.columns)] & (tests.correlation > 0)
    return _rates(found, true, int(np.triu(planted, 1).sum()))


def _rates(found: Bools, true: Bools, planted: int) -> dict[str, bool | float | Share]:
    false = Share(found.sum() - true.sum(), found.sum())
    return {"found": Share(true.sum(), planted), "false": false}


def _with_load(error: float, stated: bool = True, **design: float) -> Row:
    typed = {"design": {"load": "load", "load_error": error if stated else None}}
    draw = partial(rising_together, error=error, **design)  # type: ignore[arg-type]
    return Row("time", draw, together_found, typed, runs=20, large_runs=10)


_LAGS = Row(
    "time", lagged, lags_found, {"design": {"subject": "subject", "time": "day"}}, 25, large_runs=10
)
_FEWER = replace(_LAGS, runs=10, large_runs=5)
_BETWEEN = Row("time", two_levels, between_found, {"design": {"subject": "subject"}}, 20, 10)
TIME_ROWS = {
    "lags": _LAGS,
    "no_lags": replace(_LAGS, draw=partial(lagged, lags=0)),
    "no_lags_small": replace(_LAGS, draw=partial(lagged, lags=0, subjects=6, visits=9)),
    "lags_disturbed": replace(_FEWER, draw=partial(lagged, missed=0.2, shock=2)),
    "no_lags_disturbed": replace(_FEWER, draw=partial(lagged, lags=0, missed=0.2, shock=2)),
    "lags_dated": replace(_FEWER, draw=partial(lagged, dated=True)),
    "no_lags_dated": replace(_FEWER, draw=partial(lagged, lags=0, dated=True, shock=2)),
    "lags_noisy": replace(_FEWER, draw=partial(lagged, noise=0.6)),
    "lags_one_series": replace(_FEWER, draw=partial(lagged, subjects=1, visits=300)),
    "between": _BETWEEN,
    "between_series": replace(_BETWEEN, draw=partial(two_levels, visits=8, carried=0.6)),
    "load_unused": replace(_with_load(0.1), typed={}),
    "load_10": _with_load(0.1),
    "load_30": _with_load(0.3),
    "load_30_unstated": _with_load(0.3, stated=False),
    "load_30_unrelated": _with_load(0.3, share=0),
}
