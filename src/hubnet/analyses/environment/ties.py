"""Which taxa are tied directly to a variable: those whose neighbours do not account for it.

In a graphical model a taxon depends on the other nodes only through its neighbours. So a variable
is one of them if it still matters in the taxon's regression on the neighbouring taxa. It must also
matter alone: otherwise it merely corrects for what it does to a neighbour.
"""

from typing import NamedTuple

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.environment.regression import span, telling_term, unit
from hubnet.resample.fitting import Network

SAMPLES_PER_NEIGHBOUR = 4
LEAST_COST = 4  # of a term. BIC would ask less of under 55 samples, and admit chance.
_ROUNDING = 1e-9


class Ties(NamedTuple):
    """An entry per taxon."""

    term: Ints
    partial_correlation: Floats
    chosen: Bools  # BIC prefers both regressions with the variable


def neighbours(network: Network, samples: float) -> list[Ints]:
    """Each node's, or the strongest of them if the samples cannot carry all."""
    order = np.argsort(-np.abs(network.weights), kind="stable")
    ends = np.column_stack([network.rows, network.columns])[order]
    most = int(samples // SAMPLES_PER_NEIGHBOUR)
    return [ends[:, ::-1][ends == node][:most] for node in range(network.size)]


def direct_ties(
    values: Floats, terms: Floats, around: list[Ints], tables: list[Bools], samples: float
) -> Ties:
    """`values` and `terms` are residuals on all else. `tables` marks each table of log-ratios."""
    basis = span(terms)
    columns = unit(np.hstack([_beside_typical_taxon(values, basis, tables), terms]))
    products, degrees = columns.T @ columns, np.array([len(others) for others in around])
    spare = samples - basis.shape[1] - 2
    plain, alone = _judged(_given_neighbours(products, [np.zeros(0, int)] * len(around)), spare)
    partial, beside = _judged(_given_neighbours(products, around), spare - degrees)
    cost, term = max(basis.shape[1], 1) * max(np.log(samples), LEAST_COST), telling_term(partial.T)
    chosen = (np.minimum(alone, beside) > cost) & (np.sum(plain * partial, axis=1) > 0)
    return Ties(term, partial[np.arange(len(term)), term], chosen)


def _judged(left: Floats, samples: Floats | float) -> tuple[Floats, Floats]:
    """Each taxon's correlations with the terms, and the deviance that they save it."""
    spread = np.sqrt(np.maximum(np.einsum("njj->nj", left), _ROUNDING))
    left = left / (spread[:, :, None] * spread[:, None, :])
    correlations = left[:, 0, 1:]
    inverse = np.linalg.pinv(left[:, 1:, 1:], _ROUNDING, hermitian=True)
    explained = np.einsum("ni,nij,nj->n", correlations, inverse, correlations)
    return correlations, -samples * np.log(np.maximum(1 - explained, _ROUNDING))


def _given_neighbours(products: Floats, around: list[Ints]) -> Floats:
    """Per taxon, what its neighbours leave of the cross-products of itself and the terms."""
    taxa, sizes = len(around), np.array([len(others) for others in around])
    own = np.column_stack([range(taxa), np.tile(range(taxa, len(products)), (taxa, 1))])
    left = products[own[:, :, None], own[:, None, :]]
    for size in set(sizes) - {0}:
        nodes = np.flatnonzero(sizes == size)
        others = np.array([around[node] for node in nodes])[:, :, None]
        inverse = np.linalg.pinv(products[others, others.swapaxes(1, 2)], _ROUNDING, hermitian=True)
        across = products[others, own[nodes, None, :]]
        left[nodes] -= across.swapaxes(1, 2) @ inverse @ across
    return left


def _beside_typical_taxon(values: Floats, basis: Floats, tables: list[Bools]) -> Floats:
    """When some taxa rise, the log-ratios of all others fall. So the median slope is taken off."""
    shifted = values.copy()
    for table in tables:
        if (taxa := table & values.any(axis=0)).any():
            typical = np.median(basis.T @ values[:, taxa], axis=1, keepdims=True)
            shifted[:, taxa] -= basis @ typical
    return shifted
