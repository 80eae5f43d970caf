"""Lags, on series whose truth is known."""

import numpy as np
import pytest
from inputs.lab import prepared, sheet
from toy_studies import study_of

from hubnet._errors import InputError
from hubnet.analyses.time.forecast import forecast_gain
from hubnet.analyses.time.lags import find_lags
from hubnet.analyses.time.series import Series, in_order, usual_gap
from hubnet.analyses.time.tables import time_tables
from hubnet.config.defaults import resolve
from hubnet.prepare.variables import Variable

TAXA = 12


def states(subjects=30, visits=12, lag=0.0, own=0.6, correlation=0.0, seed=0):
    """Taxon 0 foretells taxon 1. Taxa 2 and 3, and 4 and 5, are correlated."""
    rng, rows = np.random.default_rng(seed), [np.zeros((subjects, TAXA))]
    for _ in range(visits + 20):
        new = rng.normal(size=(subjects, TAXA))
        new[:, [3, 5]] = correlation * new[:, [2, 4]] + (1 - correlation**2) ** 0.5 * new[:, [3, 5]]
        new = own * rows[-1] + (1 - own**2) ** 0.5 * new
        new[:, 1] += lag * rows[-1][:, 0]
        rows.append(new)
    return np.stack(rows[-visits:], axis=1) + rng.normal(size=(subjects, 1, TAXA))


def series_of(values, noise=0.0, known=True, kept=1.0):
    rng = np.random.default_rng(1)
    subject, time = np.nonzero(rng.random(values.shape[:2]) < kept)
    values = values[subject, time] + rng.normal(0, noise**0.5, (len(time), TAXA))
    covariates = np.zeros((len(time), 0))
    return Series(values, np.full(TAXA, noise * known), covariates, subject, time * 1.0, 1)


def pairs(lags):
    return set(map(tuple, np.argwhere(lags.q_value <= 0.02)))


@pytest.mark.parametrize("shape", [(200, 12), (1, 2000)])
def test_a_lag_is_found_with_its_direction_and_size(shape):
    values = states(*shape, lag=-0.35)
    series = series_of(values)
    lags, spread = find_lags(series), series.deviations[0].std(axis=0)
    assert pairs(lags) == {(0, 1)}
    assert lags.coefficient[0, 1] * spread[1] / spread[0] == pytest.approx(-0.35, abs=0.07)


@pytest.mark.parametrize("known", [True, False])
def test_correlated_taxa_do_not_stand_in_for_a_noisy_past(known):
    series = series_of(states(300, correlation=0.9), noise=0.5, known=known)
    values, steps = series.deviations[0], series.steps
    naive = np.linalg.lstsq(values[steps][:, [2, 3]], values[steps + 1, 3])[0][0]
    assert naive > 6 / len(steps) ** 0.5
    assert not pairs(find_lags(series))


def test_a_shock_that_reaches_taxa_in_turn_is_no_lag():
    values = states(lag=0.5)
    values[:, 4, 6] += 5
    values[:, 5, 7] += 5
    assert pairs(find_lags(series_of(values, kept=0.8))) == {(0, 1)}


def test_subjects_that_start_on_different_dates_share_their_course():
    values = states(40)
    values[:, 4:7, 6] += 4
    values[:, 5:8, 7] += 4
    series = series_of(values)
    late = series.time + 100.5 * series.subject
    assert not pairs(find_lags(Series(**vars(series) | {"time": late})))


@pytest.mark.parametrize("starts", [1, 90])
def test_visits_that_are_a_few_days_off_cost_little_freedom(starts):
    rng, series = np.random.default_rng(0), series_of(states(lag=0.5))
    days = rng.integers(0, starts, 30)[series.subject] + 7 * series.time + rng.integers(-2, 3, 360)
    dated = Series(**vars(series) | {"time": days, "gap": 7})
    assert dated.deviations[1] > 0.8  # A mean for each day would leave 0.75 and 0.34.
    assert pairs(find_lags(dated)) == {(0, 1)}


def test_p_values_without_lags_are_not_too_small():
    found = [find_lags(series_of(states(correlation=0.6, seed=s), 0.3)) for s in range(20)]
    assert 0.015 < np.mean([lags.p_value <= 0.05 for lags in found]) < 0.055


def test_the_forecast_gains_what_the_lag_holds():
    # The source adds 0.25 of variance to the 0.64 that is new; its mean must be learnt, though.
    gain = forecast_gain(series_of(states(60, 30, lag=0.5)))
    assert gain.left_out == "subjects"
    assert 0.08 < gain.gain_low < gain.gain < 0.25 / 0.89
    alone = forecast_gain(series_of(states(1, 600, lag=0.5)))
    assert alone.left_out == "periods"
    assert alone.gain_low > 0


def test_steps_skip_long_gaps_repeats_and_short_series():
    subject = np.array([0] * 8 + [1] * 3)
    time = np.array([7, 0, 14, 15, 21, 70, 77, np.nan, 0, 7, 14])
    gap = usual_gap(subject, time)
    assert gap == 7
    rows = in_order(subject, time, gap)
    assert time[rows].tolist() == [0, 7, 14, 21, 70, 77]
    empty = np.zeros((6, 0))
    assert Series(empty, empty, empty, subject[rows], time[rows], gap).steps.tolist() == [
        0,
        1,
        2,
        4,
    ]


def tables_of(values, subject="subject"):
    subjects, visits, _ = values.shape
    counts = np.random.default_rng(0).poisson(np.exp(5 + values.reshape(-1, TAXA))).astype(float)
    days = [f"2024-03-{day + 1:02}" for day in range(visits)] * subjects
    study = study_of(
        counts,
        np.zeros(len(counts), int),
        subject=np.repeat(np.arange(subjects), visits),
        time=Variable.read("date", days),
    )
    return time_tables(study, resolve({"design": {"subject": subject, "time": "date"}}))


def test_tables_from_counts_and_dates():
    tables = tables_of(states(lag=0.5))
    assert tables["time/lags"].loc[0, ["source", "target", "found"]].tolist() == [
        "t00",
        "t01",
        True,
    ]
    summary = tables["time/summary"].loc[0]
    assert summary[["kind", "subjects", "steps", "gap", "reason"]].tolist() == [
        "date",
        30,
        330,
        1,
        "",
    ]
    assert {"t00", "t01"} <= set(tables["time/series"]["taxon"])


@pytest.mark.parametrize(
    ("values", "subject", "reason"),
    [
        (states(30, 3), "subject", "no subject was sampled at 4 or more times"),
        (states(5, 6), "subject", "too few samples"),
        (states(own=0), "subject", "too far apart"),
        (states(), None, "set design.subject"),
    ],
)
def test_series_that_can_show_nothing_get_a_reason(values, subject, reason):
    tables = tables_of(values, subject)
    assert reason in tables["time/summary"].loc[0, "reason"]
    assert tables["time/lags"].empty


def test_times_are_numbers_or_dates(tmp_path):
    with pytest.raises(InputError, match="time needs numbers, or dates"):
        prepared(tmp_path, metadata=sheet(day=["03/04/2020"] * 12), design={"time": "day"})
    found = prepared(tmp_path, metadata=sheet(day=["NA", *range(11)]), design={"time": "day"})
    assert "Only the lags leave them out" in found.warnings
