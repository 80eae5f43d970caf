"""How much lags improve the forecast of samples that played no part in finding them."""

from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.time.lags import find_lags
from hubnet.analyses.time.series import Series, minus_means

FOLDS = 5
FEWEST_SUBJECTS = 3  # With fewer, stretches of time are left out in their place.
PERIODS = 20  # the units of their interval
FIRST_FORECAST = 3  # A forecast needs so many samples to know its subject by.
_ROUNDING = 1e-9


class Gain(NamedTuple):
    """The share of the targets' squared forecast error that the lags save, with a 95% interval."""

    gain: float
    gain_low: float
    gain_high: float
    left_out: str  # subjects or periods


def forecast_gain(series: Series) -> Gain:
    """The lags are found anew for each fold. A left-out subject's mean is that of its past."""
    if series.subjects >= FEWEST_SUBJECTS:
        left_out, unit = "subjects", np.unique(series.subject, return_inverse=True)[1]
        fold = unit % FOLDS
    else:
        left_out, unit = "periods", series.time.argsort(kind="stable").argsort()
        fold, unit = (unit * count // len(unit) for count in (FOLDS, PERIODS))
    errors = np.sum([_squared_errors(series, fold != each) for each in np.unique(fold)], axis=0)
    units = unit.max() + 1
    own, full = (np.bincount(unit[series.steps], each, units) for each in errors)
    if not own.sum():
        return Gain(0, 0, 0, left_out)
    ratio = full.sum() / own.sum()
    reach = stdtrit(units - 1, 0.975) * np.std(full - ratio * own, ddof=1) * units**0.5 / own.sum()
    return Gain(1 - ratio, 1 - ratio - reach, 1 - ratio + reach, left_out)


def _squared_errors(series: Series, known: Bools) -> Floats:
    """(2, steps) of the left-out steps: from the targets' own past, and with their sources too."""
    training, steps = series.take(known), series.steps
    errors = np.zeros((2, len(steps)))
    if not len(training.steps):
        return errors
    found, values = find_lags(training).found, _beside_course(series, known)
    past = _means_so_far(values, series.subject)[steps]
    now, later = values[steps] - past, values[steps + 1] - past
    visits = _visits_so_far(series.subject)[steps]
    learnt, tried = (
        (visits >= FIRST_FORECAST) & rows[steps] & rows[steps + 1] for rows in (known, ~known)
    )
    if not learnt.any():
        return errors
    # The mean of few samples is uncertain, and so less to go by than the other subjects are.
    doubt = (past - past[learnt].mean(axis=0)) / visits[:, None]
    doubt *= series.subjects >= FEWEST_SUBJECTS
    for target in np.flatnonzero(found.any(axis=0)):
        own = [now[:, target], now[:, target] * series.stretch, doubt[:, target]]
        sources = [now[:, found[:, target]], doubt[:, found[:, target]]]
        for row, columns in enumerate((own, own + sources)):
            design = np.column_stack(columns)
            weights = np.linalg.lstsq(design[learnt], later[learnt, target], _ROUNDING)[0]
            errors[row, tried] += (later[tried, target] - design[tried] @ weights) ** 2
    return errors


def _beside_course(series: Series, known: Bools) -> Floats:
    """The values less the shared course. Only a left-out period must supply its own."""
    if series.subjects < FEWEST_SUBJECTS:
        return series.deviations[0]
    terms, subject = series.shared_terms(known), series.subject[known]
    course, values = (minus_means(table[known], subject) for table in (terms, series.values))
    return series.values - terms @ np.linalg.lstsq(course, values, _ROUNDING)[0]


def _means_so_far(values: Floats, subject: Ints) -> Floats:
    series = np.split(values, np.flatnonzero(np.diff(subject)) + 1)
    return np.vstack([own.cumsum(axis=0) for own in series]) / _visits_so_far(subject)[:, None]


def _visits_so_far(subject: Ints) -> Ints:
    return np.arange(1, len(subject) + 1) - np.searchsorted(subject, subject)
