"""The path in single precision, whose solutions must be as good as any."""

import os
import subprocess
import sys

import numpy as np
import pytest
from solver.problems import data, symmetric, violation
from support import ROOT

from hubnet.analyses.networks.large import LargeGraph
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.odds import edge_odds
from hubnet.estimate.solver import GlassoPath, QuickPath, quick


def problem(n, p, seed=0):
    rng = np.random.default_rng(seed)
    R = symmetric(np.atleast_2d(np.corrcoef(data(rng, n, p), rowvar=False))) + np.eye(p)
    weights = rng.uniform(0.5, 2, (p, p))
    weights[rng.random((p, p)) < 0.1] = np.inf
    return R, symmetric(weights)


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("unit", [1e-60, 1, 1e60])
def test_both_certificates_give_the_true_residual_and_loss(monkeypatch, dense, unit):
    if dense:
        monkeypatch.setattr(quick, "_DENSE_VARIABLES", 0)
        monkeypatch.setattr(quick, "_DENSE_EDGES_EACH", 0)
    R, weights = problem(60, 150)
    path = QuickPath(R, weights * unit)
    # Down, a little way back up, the same again, and far up.
    for lam in path.largest * np.array([1, 0.9, 0.4, 0.2, 0.18, 0.25, 0.25, 0.15, 0.8]):
        found = path.solve(lam)
        theta = found.dense()
        assert found.converged
        assert found.residual == pytest.approx(violation(R, path.penalty(lam), theta), abs=1e-10)
        assert found.loss == pytest.approx((R * theta).sum() - np.linalg.slogdet(theta)[1])
    assert path._precision is np.float32


def test_double_precision_takes_over_where_single_is_not_enough():
    R, weights = problem(80, 30)
    lambdas, spread = np.array([2, 0.3, 0.1]), np.linspace(1, 2, 30)
    matrices, residuals = QuickPath(R, weights, 1e-10).precisions(lambdas, spread)
    assert residuals.max() <= 1e-10
    for lam, matrix in zip(lambdas, matrices, strict=True):
        expected = GlassoPath(R, weights, 1e-10).solve(lam).dense(spread)
        np.testing.assert_allclose(matrix, expected, atol=1e-8)


def test_double_precision_finishes_a_large_fit_with_copies(monkeypatch):
    monkeypatch.setattr(quick, "_DENSE_VARIABLES", 0)
    X = data(np.random.default_rng(1), 80, 60)
    X[:, :3] = X[:, -1:]
    R, weights = symmetric(np.corrcoef(X, rowvar=False)) + np.eye(60), np.ones((60, 60))
    weights[:3, :3] = weights[:3, -1] = weights[-1, :3] = 0.03
    path = QuickPath(R, weights)
    for lam in (0.2, 0.1, 0.15):
        assert violation(R, lam * weights, path.solve(lam).dense()) <= 1e-4
    assert path._precision is np.float64


def sizes_around_the_vector_width():
    for kind in (GlassoPath, QuickPath):
        for p in [*range(1, 35), 39, 40, 41, 47, 48, 49, 63, 64, 65]:
            R, weights = problem(100, p, p)
            lambdas = np.array([2, 0.5, 0.6, 0.1, 0.01, 1e-4])
            assert kind(R, weights).precisions(lambdas, np.ones(p))[1].max() <= 1e-4
            # Sweeps fail on a matrix that is not positive semidefinite, and start again.
            kind(np.sign(R), weights).solve(1e-3)


def other_kernels():
    for p in (2, 7, 8, 9, 23, 24, 25, 31, 32, 33, 65):
        rows, columns, _ = edge_odds(Dataset(data(np.random.default_rng(p), 200, p, factors=9)))
        if len(rows):
            graph = LargeGraph(p, rows, columns)
            graph.centralities(), graph.spectrum(np.ones(p, bool))


def a_read_past_the_end():
    import numba

    from hubnet.estimate.solver.simd import load, total

    read = numba.njit(lambda array, at: total(load(array, at)))
    assert read(np.ones(9), 1) == 8
    with pytest.raises(IndexError):
        read(np.ones(9), 2)


@pytest.mark.slow  # .ci/run runs it all the same
def test_no_kernel_leaves_its_arrays():
    checks = (a_read_past_the_end, sizes_around_the_vector_width, other_kernels)
    program = "; ".join(["from solver.test_quick import *", *(f"{c.__name__}()" for c in checks)])
    checked = os.environ | {"NUMBA_BOUNDSCHECK": "1"}
    subprocess.run([sys.executable, "-c", program], cwd=ROOT / "tests", env=checked, check=True)
