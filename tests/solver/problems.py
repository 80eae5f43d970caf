"""Problems for the solver, and a judge of solutions that shares no code with it."""

import numpy as np


def violation(S, penalty, precision):
    """The largest violation of the optimality conditions, on the correlation scale."""
    assert np.array_equal(precision, precision.T)
    np.linalg.cholesky(precision)
    penalty = np.array(np.broadcast_to(penalty, S.shape), dtype=float)
    np.fill_diagonal(penalty, 0)
    gap = np.linalg.inv(precision) - S
    excess = np.abs(gap) - penalty
    edge = precision != 0
    excess[edge] = np.abs(gap[edge] - penalty[edge] * np.sign(precision[edge]))
    spread = np.sqrt(np.diag(S))
    return (excess / np.outer(spread, spread)).max()


def data(rng, n, p, factors=3):
    """Columns of unequal variance that share a few factors."""
    loadings = rng.normal(size=(factors, p)) * (rng.random((factors, p)) < 0.5)
    X = rng.normal(size=(n, p)) + rng.normal(size=(n, factors)) @ loadings
    return X * rng.lognormal(0, 0.5, p)


def covariance(X):
    return np.atleast_2d(np.cov(X, rowvar=False, bias=True))


def symmetric(matrix):
    return np.triu(matrix, 1) + np.triu(matrix, 1).T
