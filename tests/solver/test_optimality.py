import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from solver.problems import covariance, data, symmetric, violation

import hubnet
from hubnet.estimate.solver import GlassoPath
from hubnet.simulate.graphs import draw_truth

pytestmark = pytest.mark.filterwarnings("error")


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(
    seed=st.integers(0, 10**6),
    n=st.integers(4, 80),
    p=st.integers(1, 70),
    forbidden=st.sampled_from([0, 0.3, 0.95]),
    twins=st.booleans(),
    tol=st.sampled_from([1e-3, 1e-4, 1e-8]),
)
def test_a_path_in_any_order_is_optimal(seed, n, p, forbidden, twins, tol):
    rng = np.random.default_rng(seed)
    X = data(rng, n, p)
    if twins:
        X[:, : p // 4] = -2 * X[:, -1:]
        # Copies that may not be joined directly converge too slowly for a tight tolerance.
        tol = max(tol, 1e-4) if forbidden else tol
    S = covariance(X)
    weights = rng.lognormal(0, 1, (p, p))
    weights[rng.random((p, p)) < forbidden] = np.inf
    weights = symmetric(weights)
    lambdas = 10 ** rng.uniform(-1.3, 1, 6)
    for lam, precision in zip(lambdas, hubnet.glasso_path(S, weights, lambdas, tol), strict=True):
        assert violation(S, lam * weights, precision) <= tol * 1.01
        assert not precision[np.isinf(weights)].any()


@pytest.mark.parametrize(("kind", "n", "p"), [("i", 23, 80), ("i", 100, 130), ("iii", 60, 100)])
def test_reported_residual_and_loss_are_the_true_ones(kind, n, p):
    rng = np.random.default_rng(2)
    R = np.corrcoef(draw_truth(kind, p, rng).sample(n, rng), rowvar=False)
    R = symmetric(R) + np.eye(p)
    weights = symmetric(rng.uniform(0.5, 2, (p, p)))
    path = GlassoPath(R, weights)
    assert path.solve(path.largest).edges == 0
    assert path.solve(path.largest * 0.999).edges == 1
    # The last lambda goes back up.
    for lam in path.largest * np.array([0.9, 0.8, 0.7, 0.3, 0.27, 0.1, 0.5]):
        found = path.solve(lam)
        theta = found.dense()
        assert found.converged
        assert found.residual == pytest.approx(violation(R, lam * weights, theta), abs=1e-10)
        assert found.loss == pytest.approx((R * theta).sum() - np.linalg.slogdet(theta)[1])
        assert np.array_equal([found.rows, found.columns], np.nonzero(np.triu(theta, 1)))


def test_two_variables_have_a_closed_form():
    S = np.array([[4.0, -1.5], [-1.5, 1.0]])
    expected = np.linalg.inv([[4.0, -1.1], [-1.1, 1.0]])
    np.testing.assert_allclose(hubnet.glasso(S, 0.4), expected)
    np.testing.assert_allclose(hubnet.glasso(S, 1.5), np.diag([0.25, 1]))


def test_no_penalty_gives_the_inverse():
    S = covariance(data(np.random.default_rng(3), 90, 35))
    np.testing.assert_allclose(hubnet.glasso(S, 0, tol=1e-10), np.linalg.inv(S), atol=1e-6)


def test_known_zeros_give_the_constrained_maximum_likelihood():
    # On a chain, that is the sum of the pairs' inverses less the inner nodes' own.
    S = covariance(data(np.random.default_rng(4), 6, 20))
    chain = np.abs(np.subtract.outer(range(20), range(20))) == 1
    expected = -np.diag((chain.sum(axis=1) - 1) / np.diag(S))
    for i in range(19):
        expected[i : i + 2, i : i + 2] += np.linalg.inv(S[i : i + 2, i : i + 2])
    penalty = np.where(chain, 0, np.inf)
    np.testing.assert_allclose(hubnet.glasso(S, penalty, tol=1e-9), expected, rtol=1e-5)
    np.testing.assert_allclose(hubnet.glasso_path(S, penalty, [0], 1e-9)[0], expected, rtol=1e-5)


@pytest.mark.parametrize("penalty", [0.1, 1e-2, 1e-3])
def test_log_ratios_of_few_samples(penalty):
    X = data(np.random.default_rng(5), 10, 30)
    S = covariance(X - X.mean(axis=1, keepdims=True))
    assert violation(S, penalty, hubnet.glasso(S, penalty)) <= 1e-4


def test_a_constant_column_is_isolated_and_changes_nothing_else():
    X = data(np.random.default_rng(6), 40, 12)
    with_constant = hubnet.glasso(covariance(np.insert(X, 5, 7.0, axis=1)), 0.1, tol=1e-9)
    assert with_constant[5].tolist() == np.eye(13)[5].tolist()
    rest = np.delete(np.delete(with_constant, 5, 0), 5, 1)
    np.testing.assert_allclose(rest, hubnet.glasso(covariance(X), 0.1, tol=1e-9), atol=1e-7)


@pytest.mark.parametrize("unit", [1e-12, 1e12])
def test_units_do_not_matter(unit):
    S = covariance(data(np.random.default_rng(7), 40, 20))
    scaled = hubnet.glasso(S * unit, 0.1 * unit, tol=1e-9) * unit
    np.testing.assert_allclose(scaled, hubnet.glasso(S, 0.1, tol=1e-9), atol=1e-7)


def test_a_tolerance_out_of_reach_is_reported():
    S = covariance(data(np.random.default_rng(8), 30, 20))
    with pytest.warns(hubnet.ConvergenceWarning, match="not to 1e-20"):
        precision = hubnet.glasso(S, 0.05, tol=1e-20)
    assert violation(S, 0.05, precision) < 1e-10


@pytest.mark.parametrize("seed", range(5))
def test_a_problem_without_a_solution_is_refused(seed):
    with pytest.raises(ValueError, match="singular"):
        hubnet.glasso(covariance(data(np.random.default_rng(seed), 8 + 3 * seed, 21)), 0)


def test_a_path_goes_on_after_a_failure():
    R = np.array([[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]])
    path = GlassoPath(R, np.ones((3, 3)))
    failed = path.solve(0.01)
    assert (failed.converged, failed.edges, failed.residual) == (False, 0, np.inf)
    assert violation(R, 0.7, path.solve(0.7).dense()) <= 1e-4


@pytest.mark.parametrize("definite", [True, False])
def test_cold_solves_far_down_recover_from_failed_sweeps(definite):
    # Uneven weights make hasty sweeps fail often, and an indefinite R makes all of them fail.
    for seed in range(400):
        rng = np.random.default_rng(seed)
        p = rng.integers(2, 60)
        R = np.corrcoef(data(rng, 25, p), rowvar=False) if definite else rng.uniform(-1, 1, (p, p))
        R, node = symmetric(R) + np.eye(p), rng.lognormal(0, 1.5, p)
        path = GlassoPath(R, symmetric(np.add.outer(node, node)))
        for lam in path.largest * 10 ** rng.uniform(-3, 0, 2):
            found = path.solve(lam)
            assert found.converged or not definite
            assert not found.converged or violation(R, path.penalty(lam), found.dense()) < 1.01e-4
