"""Transforms that hubnet does not offer, kept so that their results can be measured again."""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.special import ndtri
from scipy.stats import rankdata

from hubnet._types import Floats

_BINS = 100
_CORRELATIONS = np.linspace(-0.98, 0.98, 50)


def mclr(counts: Floats) -> tuple[Floats, Floats]:
    """Yoon et al.'s modified CLR, with the mean logs that it took off. Zeros stay zero."""
    seen = counts > 0
    logs = np.log(np.where(seen, counts, 1))
    reference = logs.sum(axis=1, keepdims=True) / np.maximum(seen.sum(axis=1, keepdims=True), 1)
    ratios = logs - reference
    return np.where(seen, ratios + abs(ratios[seen].min()) + 1, 0), reference


def normal_scores(counts: Floats) -> tuple[Floats, Floats]:
    """The ranks of each taxon's CLR, as normal quantiles."""
    logs = np.log(np.maximum(counts, 0.5))
    reference = logs.mean(axis=1, keepdims=True)
    return ndtri(rankdata(logs - reference, axis=0) / (len(counts) + 1)), reference


def latent_rows(counts: Floats) -> tuple[Floats, Floats]:
    """Rows whose correlation is near SPRING's: the truncated Gaussian copula's, of the mCLR.

    Its eigenvalues are made positive, and it is cut to the rank that this many rows can have.
    """
    values, reference = mclr(counts)
    n, p = values.shape
    sizes, vectors = np.linalg.eigh(latent_correlation(values))
    rank = min(n - 1, p)
    root = (vectors * np.sqrt(np.maximum(sizes, 1e-3)))[:, -rank:]
    centred_basis = np.linalg.qr(np.eye(n)[:, :rank] - 1 / n)[0]
    return centred_basis @ root.T, reference


def latent_correlation(values: Floats) -> Floats:
    """The correlations of normals that, cut off at zero, would have these Kendall's taus."""
    first, second = np.triu_indices(len(values), 1)
    signs = np.sign(values[first] - values[second])
    tau = signs.T @ signs / len(signs)
    tied = np.minimum(np.rint((values == 0).mean(axis=0) * _BINS).astype(int), _BINS - 1)
    correlation = np.eye(len(tau))
    for i, j in zip(*np.triu_indices(len(tau), 1), strict=True):
        expected = _expected_tau()[:, tied[i], tied[j]]
        correlation[i, j] = correlation[j, i] = np.interp(tau[i, j], expected, _CORRELATIONS)
    return correlation


@cache
def _expected_tau() -> Floats:
    """Kendall's tau by correlation and by the two columns' per cent of zeros, on a grid."""
    bins = np.arange(_BINS)
    cut = np.maximum(bins, bins[:, None] - 1)
    signs = np.sign(cut[:, :, None] - cut[:, None, :]).astype(float)
    x = ndtri((bins + 0.5) / _BINS)
    squares, products = x**2 + x[:, None] ** 2, np.outer(x, x)
    table = []
    for r in _CORRELATIONS:
        cells = np.exp((2 * r * products - r**2 * squares) / (2 - 2 * r**2))
        for _ in range(50):  # Makes the margins uniform.
            cells /= cells.sum(axis=0) * _BINS
            cells /= cells.sum(axis=1, keepdims=True) * _BINS
        table.append((cells.T @ signs @ cells).reshape(_BINS, -1) @ signs.reshape(_BINS, -1).T)
    return np.array(table)


RIVALS: dict[str, Callable[[Floats], tuple[Floats, Floats]]] = {
    "mclr": mclr,
    "normal scores": normal_scores,
    "latent correlation": latent_rows,
}
