from itertools import permutations

import numpy as np
import pytest
from scipy import stats

from hubnet.analyses.evidence.associations import (
    associations,
    false_discovery_rates,
    permutation_shape,
)
from hubnet.resample.observations import Observations


def observed(values, **fields):
    n, p = values.shape
    plain = {
        "taxa": [str(taxon) for taxon in range(p)],
        "values": values,
        "references": np.zeros((n, 0)),
        "covariates": np.zeros((n, 0)),
        "size": np.ones(p),
        "group": np.zeros(n, int),
        "subject": np.arange(n),
        "stratum": np.zeros(n, int),
        "repeated": False,
    }
    return Observations(**plain | fields)


def upper(matrix):
    return matrix[np.triu_indices(len(matrix), 1)]


def test_normal_values_get_pearsons_test_or_one_a_little_stricter():
    values = np.random.default_rng(0).standard_normal((60, 30))
    found = associations(observed(values))
    pearson = stats.pearsonr(values[:, :, None], values[:, None, :], axis=0)
    assert upper(found.correlation) == pytest.approx(upper(pearson.statistic))
    ratio = upper(found.p_values) / upper(pearson.pvalue)
    assert ratio.min() > 1 - 1e-9
    assert np.median(ratio) < 1.05


def test_the_shape_is_that_of_all_permutations():
    units = np.random.default_rng(1).exponential(size=(2, 7)) ** 2
    units -= units.mean(axis=1, keepdims=True)
    x, y = units / np.linalg.norm(units, axis=1, keepdims=True)
    every = np.array(list(permutations(x))) @ y
    shape = permutation_shape(7, sum(x**3) * sum(y**3), sum(x**4), sum(y**4))
    assert shape == pytest.approx((stats.skew(every), stats.kurtosis(every)))


def test_the_rates_are_scipys():
    p_values = np.random.default_rng(2).random(50) ** 3
    assert false_discovery_rates(p_values) == pytest.approx(stats.false_discovery_control(p_values))


def unrelated(kind, rng, n=60, p=120):
    values, block = rng.standard_normal((n, p)), np.arange(n) // 10
    if kind == "zeros":
        return observed(np.maximum(values - 1.2, 0))
    if kind == "heavy tails":
        return observed(rng.standard_t(2, (n, p)))
    if kind == "unequal noise":
        return observed(values * rng.lognormal(0, 0.5, (n, 1)))
    if kind == "drifting subjects":
        return observed(values.cumsum(axis=0), subject=block, repeated=True)
    if kind == "a covariate and zeros":
        x = rng.standard_normal((300, 1))
        logs = rng.standard_normal((300, p)) + x * rng.standard_normal(p)
        return observed(np.maximum(logs, -0.5), covariates=x)
    shifted = values + 2 * rng.standard_normal((6, p))[block]
    if kind == "strata":
        return observed(shifted, stratum=block)
    return observed(shifted, covariates=np.eye(6)[block][:, 1:])


@pytest.mark.parametrize(
    "kind",
    [
        "zeros",
        "heavy tails",
        "unequal noise",
        "drifting subjects",
        "strata",
        "covariates",
        "a covariate and zeros",
    ],
)
def test_unrelated_taxa_keep_the_level_where_pearsons_test_does_not(kind):
    data = unrelated(kind, np.random.default_rng(3))
    found, values = associations(data), data.values[:, data.values.any(axis=0)]
    pearson = stats.pearsonr(values[:, :, None], values[:, None, :], axis=0).pvalue
    assert np.mean(upper(pearson) < 0.001) > 0.004
    assert np.mean(upper(found.p_values) < 0.001) < 0.002
    assert np.mean(upper(found.p_values) < 0.05) < 0.06


def test_intervals_cover_the_true_correlation():
    rng = np.random.default_rng(4)
    first, noise = rng.standard_normal((2, 25, 300))
    found = associations(observed(np.hstack([first, 0.6 * first + 0.8 * noise])))
    low, high = found.interval(np.arange(300), np.arange(300, 600))
    assert 0.93 < np.mean((low < 0.6) & (high > 0.6)) < 0.99


def test_a_constant_taxon_is_not_tested_and_a_copy_is_certain():
    values = np.random.default_rng(5).standard_normal((40, 4))
    values[:, 0], values[:, 1] = 3, values[:, 2]
    found = associations(observed(values))
    assert np.isnan(found.q_values[0]).all()
    assert found.q_values[1, 2] < 1e-4
