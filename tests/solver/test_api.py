import doctest
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from solver.problems import covariance, data, violation
from threadpoolctl import threadpool_info, threadpool_limits

import hubnet
from hubnet.estimate import api
from hubnet.simulate.graphs import draw_truth


def hub_weights(S, ridge=3):
    T = np.abs(np.linalg.inv(S + ridge * np.diag(S).mean() * np.eye(len(S))))
    r = T.sum(axis=1) - np.diag(T)
    return (1 - np.eye(len(S))) / (T * np.outer(r, r))


def bic(S, n, theta):
    edges = np.count_nonzero(np.triu(theta, 1))
    return n * ((S * theta).sum() - np.linalg.slogdet(theta)[1]) + np.log(n) * edges


@pytest.mark.parametrize("scale", ["covariance", "correlation"])
def test_a_fit_follows_the_formulas_on_the_scale_of_the_data(scale):
    X = data(np.random.default_rng(1), 120, 25) + 5
    S, fit = covariance(X), hubnet.fit(X, scale=scale)
    units = np.outer(X.std(axis=0), X.std(axis=0)) if scale == "correlation" else 1
    weights = hub_weights(S / units) * units
    np.testing.assert_allclose(fit.penalty, weights * fit.penalty[0, 1] / weights[0, 1])
    assert violation(S, fit.penalty, fit.precision) <= 1e-4
    assert fit.bic == pytest.approx(bic(S, 120, fit.precision))


@pytest.mark.parametrize("seed", range(5))
def test_the_search_finds_the_network_of_a_tight_solve_of_the_whole_grid(seed):
    rng = np.random.default_rng(seed)
    X = draw_truth("i", 50, rng).sample(100, rng)
    S = covariance(X)
    weights = hub_weights(S)
    largest = (np.abs(S) / (weights + np.diag([np.inf] * 50))).max()
    path = hubnet.glasso_path(S, weights, largest * 10 ** (-np.arange(90) / 20), tol=1e-9)
    allowed = [theta for theta in path if np.count_nonzero(np.triu(theta, 1)) <= 50 * 49 / 4]
    best = np.triu(min(allowed, key=lambda theta: bic(S, 100, theta)), 1) != 0
    found = np.triu(hubnet.fit(X, scale="covariance").precision, 1) != 0
    assert (found != best).sum() <= 0.01 * best.sum()


def test_constant_and_duplicate_columns_in_a_fit():
    X = data(np.random.default_rng(2), 60, 15)
    X[:, 3], X[:, 7] = 0.1, X[:, 8]
    precision = hubnet.fit(X).precision
    assert np.flatnonzero(precision[3]).tolist() == [3]
    assert precision[7, 8] < 0
    assert np.linalg.eigvalsh(precision).min() > 0


def test_known_hubs_by_name_or_number():
    X = data(np.random.default_rng(3), 80, 12)
    named = hubnet.fit(pd.DataFrame(X, columns=list("abcdefghijkl")), "two-step", hubs=["c"])
    assert np.array_equal(named.precision, hubnet.fit(X, "two-step", hubs=[2]).precision)


def test_inputs_are_left_as_they_were():
    X = data(np.random.default_rng(4), 40, 6)
    S, penalty = np.asfortranarray(covariance(X)), np.full((6, 6), 0.1)
    copies = [X.copy(), S.copy(), penalty.copy()]
    hubnet.fit(X)
    hubnet.glasso(S, penalty)
    assert all(map(np.array_equal, [X, S, penalty], copies))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hubnet.glasso(np.ones((2, 3)), 0.1), "square"),
        (lambda: hubnet.glasso([[1, 0.5], [0.2, 1]], 0.1), r"symmetric, but \[0, 1\]"),
        (lambda: hubnet.glasso([[1, np.nan], [np.nan, 1]], 0.1), r"S\[0, 1\] is nan"),
        (lambda: hubnet.glasso(np.diag([1, -1]), 0.1), "negative variance in row 1"),
        (lambda: hubnet.glasso(np.eye(2), -0.1), "negative"),
        (lambda: hubnet.glasso(np.eye(2), [0.1, 0.1]), "2 x 2"),
        (lambda: hubnet.glasso(np.eye(2), [[0, 1], [np.inf, 0]]), "penalty must be symmetric"),
        (lambda: hubnet.glasso(np.eye(2), 0.1, tol=0), "tol"),
        (lambda: hubnet.glasso_path(np.eye(2), 1, [0.1, np.nan]), "lambdas"),
        (lambda: hubnet.fit(np.ones(9)), "rows"),
        (lambda: hubnet.fit(np.ones((9, 3))), "not constant"),
        (lambda: hubnet.fit(np.eye(9), "lasso"), "method"),
        (lambda: hubnet.fit(np.eye(9), gama1=2), "gamma1"),
        (lambda: hubnet.fit(np.eye(9), "two-step", hubs=[9]), "no column"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_docstring_examples_run():
    result = doctest.testmod(api)
    assert (result.failed, result.attempted) == (0, 6)


def test_the_functions_do_not_import_snakemake():
    code = "import sys, hubnet; hubnet.fit; sys.exit('snakemake' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_raw_counts_are_fitted_with_a_warning():
    counts = np.random.default_rng(1).poisson(5, (40, 4))
    with pytest.warns(UserWarning, match="hubnet.analyse takes counts"):
        hubnet.fit(counts)


@pytest.mark.parametrize("kind", ["masked", "Int64", "Float64", "object"])
def test_missing_cells_are_refused_by_their_place(kind):
    whole = np.eye(4, dtype=int) + 1
    if kind == "masked":
        holed = np.ma.masked_array(whole)
        holed[1, 2] = np.ma.masked
    else:
        holed = pd.DataFrame(whole).astype(kind)
        holed.iloc[1, 2] = pd.NA
    for call in (hubnet.fit, lambda S: hubnet.glasso(S, 0.1), lambda w: hubnet.glasso(whole, w)):
        with pytest.raises(ValueError, match=r"\[1, 2\] is nan"):
            call(holed)


def test_large_fits_have_the_same_bytes_on_two_cores_and_restore_the_threads_of_blas():
    from scipy import linalg  # noqa: F401  Its BLAS must be loaded to be limited.

    data = np.random.default_rng(1).normal(size=(200, 500))
    data[:, 1:] += 0.7 * data[:, :-1]
    with threadpool_limits(1):
        alone = hubnet.fit(data).precision
    with threadpool_limits(2), ThreadPoolExecutor(2) as users_pool:
        before = threadpool_info()
        overlapping = list(users_pool.map(hubnet.fit, [data, data]))
        assert threadpool_info() == before
    assert np.count_nonzero(np.triu(alone, 1)) > 400
    assert all(np.array_equal(fit.precision, alone) for fit in overlapping)
