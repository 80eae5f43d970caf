"""The compiled odds against their definition, at sizes around the vector width."""

import numpy as np
import pytest
from estimate.plain_odds import least_partial, plain_log_odds
from solver.problems import data

from hubnet.estimate.odds import edge_odds
from hubnet.estimate.odds.candidates import falling_order
from hubnet.estimate.odds.partials import least_partials
from hubnet.estimate.scored import CountingNoise, Scored
from hubnet.simulate.graphs import draw_truth


@pytest.mark.parametrize(
    ("rows", "n", "p"), [(25, 25, 9), (80, 80, 26), (90, 60, 33), (300, 300, 50)]
)
def test_the_odds_are_those_of_the_plain_definition(rows, n, p):
    rng = np.random.default_rng(p)
    values = draw_truth("i", max(p, 25), rng).sample(rows, rng)[:, :p] + rng.normal(size=(rows, 1))
    values[:, ::3] **= 3
    noise = CountingNoise(values.var(axis=0) * rng.exponential(2, p), rng.random((1, p)) / 5)
    dataset = Scored(values, noise, n=n)
    expected = plain_log_odds(dataset.standardised, dataset.correlation, dataset.reliability, n)
    found = edge_odds(dataset)
    np.testing.assert_array_equal(found[:2], np.nonzero(np.triu(np.isfinite(expected))))
    np.testing.assert_allclose(found.log_odds, expected[found.rows, found.columns], atol=1e-4)
    assert found.log_odds.min() < -2 < 0 < found.log_odds.max()


@pytest.mark.parametrize("p", [2, 3, 7, 8, 9, 23, 24, 25, 49, 70])
def test_least_partials_are_the_least_of_all_strong_detours(p):
    R, ends = np.corrcoef(data(np.random.default_rng(p), 60, p).T), np.triu_indices(p, 1)
    expected = [least_partial(R, i, j, 0.3) for i, j in zip(*ends, strict=True)]
    found = least_partials(R.astype(np.float32), 0.3)[ends].clip(0)
    np.testing.assert_allclose(found, expected, atol=1e-5)


def test_the_quick_order_is_the_stable_one_among_ties_and_near_ties():
    rng = np.random.default_rng(1)
    values = rng.integers(5, size=3000) * (1 + 2e-16 * rng.integers(50, size=3000))
    np.testing.assert_array_equal(falling_order(values), np.argsort(-values, kind="stable"))
