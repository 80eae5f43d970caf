"""Correlations within and between subjects."""

import numpy as np
import pytest
from toy_studies import study_of

from hubnet.analyses.subjects.tables import subject_tables
from hubnet.config.defaults import resolve
from hubnet.resample.fitting import fit_groups


def tables_of(subjects, visits, within, between, spread=1.0):
    """Of thirty taxa, the first two have these correlations."""
    rng = np.random.default_rng(0)
    levels = rng.normal(size=(subjects * visits, 30)), rng.normal(size=(subjects, 30))
    for values, r in zip(levels, (within, between), strict=True):
        values[:, 1] = r * values[:, 0] + (1 - r**2) ** 0.5 * values[:, 1]
    subject = np.repeat(np.arange(subjects), visits)
    counts = rng.poisson(np.exp(6 + levels[0] + spread * levels[1][subject])).astype(float)
    study, settings = study_of(counts, 0 * subject, subject=subject), resolve({})
    tables = subject_tables(study, fit_groups(study, settings), settings)
    pair = tables["subjects/pairs"].set_index(["source", "target"]).loc["t00", "t01"]
    return pair, tables["subjects/summary"].loc[0]


def test_the_two_levels_can_disagree():
    pair, summary = tables_of(100, 8, within=-0.6, between=0.8)
    # A mean of 8 samples holds an eighth of their covariance.
    expected = [-0.6, (0.8 - 0.6 / 8) / (1 + 1 / 8)]
    assert pair[["within", "between"]].tolist() == pytest.approx(expected, abs=0.1)
    assert pair["opposite"]
    assert summary["opposite"] == 1


def test_what_samples_carry_into_the_means_is_no_finding():
    pair, _ = tables_of(200, 2, within=0.8, between=0, spread=0.5)
    assert pair["between"] > 0.4
    assert pair["q_between"] > 0.1


def test_many_samples_do_not_make_up_for_few_subjects():
    pair, _ = tables_of(8, 50, within=0.5, between=0.5)
    assert pair["q_within"] < 1e-4
    assert pair["q_between"] > 0.1
    pair, summary = tables_of(3, 50, within=0.5, between=0.5)
    assert pair[["between", "q_between"]].isna().all()
    assert summary["between"] is None
