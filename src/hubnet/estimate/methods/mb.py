"""Neighbourhood selection (Meinshausen and Buhlmann): an edge if either node picks the other."""

from dataclasses import replace

import numpy as np

from hubnet._types import Floats
from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.methods import CRITERION_KEYS, Method, Tuning
from hubnet.estimate.solver import GlassoPath, Solution
from hubnet.estimate.weights import equal_weights

TOLERANCE = 1e-6
# Correlations shrink by this much before the refit, which then exists for any graph and any n.
SHRINKAGE = 0.01


class NeighbourhoodPath:
    """Its loss is half the regressions' deviance, as each edge stands in two of them."""

    def __init__(self, dataset: Dataset, model: ModelSettings, shape: Tuning) -> None:
        self._correlation = dataset.correlation
        self._weights = equal_weights(dataset.scales(model.scale))
        pairs = np.triu_indices(dataset.p, 1)
        entry = np.abs(dataset.correlation[pairs]) / self._weights[pairs]
        # Rounding must not let the first edge in at the first lambda.
        self.largest = float(entry.max(initial=0)) * (1 + 1e-12)
        self.coefficients = np.zeros_like(self._weights)
        self._gradient = dataset.correlation.copy()

    def solve(self, lam: float) -> Solution:
        from hubnet.estimate.solver.neighbourhood import regress

        B, gradient = self.coefficients, self._gradient
        moved = regress(self._correlation, self.penalty(lam), B, gradient, TOLERANCE)
        unexplained = np.maximum(np.diag(gradient) - np.sum(B * gradient, axis=1), TOLERANCE**2)
        rows, columns = np.nonzero(np.triu((B != 0) | (B.T != 0), 1))
        values = -(B[rows, columns] / unexplained[rows] + B[columns, rows] / unexplained[columns])
        loss = len(B) + float(np.log(unexplained).sum()) / 2
        return Solution(rows, columns, values / 2, 1 / unexplained, loss, moved, moved < TOLERANCE)

    def penalty(self, lam: float) -> Floats:
        return lam * self._weights


def finish(dataset: Dataset, chosen: Solution) -> Solution:
    """Maximum likelihood on the chosen graph: regressions alone give no valid precision matrix."""
    if not chosen.edges:
        return chosen
    weights = np.full((dataset.p, dataset.p), np.inf)
    weights[chosen.rows, chosen.columns] = weights[chosen.columns, chosen.rows] = 1
    np.fill_diagonal(weights, 0)
    shrunk = (1 - SHRINKAGE) * dataset.correlation
    np.fill_diagonal(shrunk, 1)
    fitted = GlassoPath(shrunk, weights).solve(1e-9)
    taken_off = 2 * SHRINKAGE * dataset.correlation[fitted.rows, fitted.columns] @ fitted.values
    return replace(fitted, loss=fitted.loss + float(taken_off))


def describe(model: ModelSettings) -> str:
    return "An edge needed either of its two regressions, and the chosen graph was refitted."


METHOD = Method(
    NeighbourhoodPath,
    finish=finish,
    auto_scale="correlation",
    title="neighbourhood selection",
    citation="mb",
    cost=2,
    keys=CRITERION_KEYS,
    describe=describe,
)
