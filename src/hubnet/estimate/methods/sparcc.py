"""SparCC (Friedman and Alm): correlations of the unseen abundances, if most of them are small.

Its authors draw each sample's shares from their Dirichlet posterior and take the median over the
draws. Here the variances of the log-ratios are averaged over that posterior in closed form.
"""

import numpy as np
from scipy.special import digamma

from hubnet._types import Floats
from hubnet.config.sections import ModelSettings
from hubnet.estimate.counts import Counted
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.methods import Method, Recipe, Tuning
from hubnet.estimate.result import Estimate
from hubnet.estimate.solver import Solution

EXCLUSIONS, EXCLUDE_ABOVE = 10, 0.1
LEAST_VARIANCE = 1e-4


class ThresholdPath:
    """Lambda is the size that a correlation must exceed. There is no likelihood.

    A solution holds minus the correlations beside a unit diagonal, which makes them its weights.
    """

    def __init__(self, dataset: Dataset, model: ModelSettings, shape: Tuning) -> None:
        assert isinstance(dataset, Counted)
        self.correlation = basis_correlation(_variation(dataset))
        self._sizes = np.abs(np.triu(self.correlation, 1))
        self.largest = float(self._sizes.max())

    def solve(self, lam: float) -> Solution:
        rows, columns = np.nonzero(self._sizes > lam)
        values, diagonal = -self.correlation[rows, columns], np.ones(len(self._sizes))
        return Solution(rows, columns, values, diagonal, np.nan, 0, True)

    def penalty(self, lam: float) -> Floats:
        return lam * (1 - np.eye(len(self._sizes)))


def expected_logs(counts: Floats) -> Floats:
    """The posterior mean of each log share, about the sample's own mean."""
    logs = digamma(counts + 1)
    return logs - logs.mean(axis=1, keepdims=True)


def basis_correlation(variation: Floats) -> Floats:
    """From var log(x_i / x_j) = w_i + w_j - 2 r_ij sqrt(w_i w_j), for all pairs.

    Summed over a taxon's partners the last term is taken to vanish, which gives the variances w.
    The strongest pair is then left out of the sums, and so on.
    """
    p = len(variation)
    correlation, used = np.eye(p), 1 - np.eye(p)
    for _ in range(1 + EXCLUSIONS if p > 2 else 0):
        sums = (variation * used).sum(axis=1)
        w = np.maximum(np.linalg.solve(used + np.diag(used.sum(axis=1)), sums), LEAST_VARIANCE)
        correlation = np.clip((w[:, None] + w - variation) / (2 * np.sqrt(np.outer(w, w))), -1, 1)
        i, j = divmod(int(np.argmax(np.abs(correlation) * used)), p)
        # While each taxon keeps over half of its partners, the equations have one solution.
        if abs(correlation[i, j]) <= EXCLUDE_ABOVE or used[[i, j]].sum(axis=1).min() - 1 <= p / 2:
            break
        used[i, j] = used[j, i] = 0
    return correlation


def _variation(dataset: Counted) -> Floats:
    rows = len(dataset.standardised)
    covariance = dataset.correlation * np.outer(dataset.spread, dataset.spread) * rows / (rows - 1)
    variance = covariance.diagonal() + _trigamma(dataset.counts + 1).mean(axis=0)
    variation = variance[:, None] + variance - 2 * covariance
    np.fill_diagonal(variation, 0)
    return variation


def _trigamma(x: Floats) -> Floats:
    """The posterior variance of a log count, to 2e-4 for x >= 1. SciPy's is far slower."""
    y = 1 / (x + 1)
    return 1 / x**2 + y * (1 + y * (1 / 2 + y * (1 / 6 + y * y * (y * y / 42 - 1 / 30))))


def select(dataset: Dataset, model: ModelSettings) -> Estimate:
    path, lam = ThresholdPath(dataset, model, {}), model.sparcc_threshold
    correlation = np.full((dataset.width, dataset.width), np.nan)
    correlation[np.ix_(dataset.varying, dataset.varying)] = path.correlation
    return Estimate(dataset, path, path.solve(lam), {"lambda": lam}, [], False, True, correlation)


def describe(model: ModelSettings) -> str:
    return (
        "The variances of the log-ratios were averaged over the Dirichlet posterior of the shares, "
        f"and up to {EXCLUSIONS} strongly correlated pairs were left out of the approximation. "
        f"Edges were the correlations above {model.sparcc_threshold:g} in size. They are not "
        "partial correlations, and include indirect associations."
    )


METHOD = Method(
    ThresholdPath,
    title="SparCC",
    citation="sparcc",
    cost=1,
    keys=("sparcc_threshold",),
    auto_scale="correlation",
    recipe=Recipe(expected_logs, select, describe),
    weight="correlation",
)
