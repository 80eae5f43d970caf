"""Liu and Ihler's reweighted graphical lasso, for networks with power-law degrees."""

import numpy as np

from hubnet._types import Floats
from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.methods import CRITERION_KEYS, Method, Tuning
from hubnet.estimate.solver import GlassoPath, Solution
from hubnet.estimate.weights import equal_weights

REWEIGHTINGS = 2


class ReweightedPath:
    """Plain glasso, and then penalties a (1/t_i + 1/t_j), t_i the last fit's absolute row sum.

    These are the slopes of 2a sum of log(r_i + e_i), where r_i sums row i off the diagonal and
    e_i is the last fit's Theta_ii. lambda is 2a.
    """

    def __init__(self, dataset: Dataset, model: ModelSettings, shape: Tuning) -> None:
        self._correlation = dataset.correlation
        self._equal = equal_weights(dataset.scales(model.scale))
        self._variances = dataset.scales(model.scale) ** 2
        # Starting from Theta = I / mean variance makes the result independent of the data's unit.
        unit = self._variances.sum() / max(dataset.p, 1)
        self._plain = GlassoPath(self._correlation, unit * self._equal)
        self.largest = max(self._plain.largest, self._after(np.eye(dataset.p)).largest)

    def solve(self, lam: float) -> Solution:
        return self._last_round(lam).solve(lam)

    def penalty(self, lam: float) -> Floats:
        return self._last_round(lam).penalty(lam)

    def _last_round(self, lam: float) -> GlassoPath:
        path = self._plain
        for _ in range(REWEIGHTINGS):
            path = self._after(path.solve(lam).dense())
        return path

    def _after(self, precision: Floats) -> GlassoPath:
        totals = np.sum(np.abs(precision) * self._equal, axis=1)
        node = 0.5 / (totals + np.diag(precision) / self._variances)
        return GlassoPath(self._correlation, (node + node[:, None]) * self._equal)


METHOD = Method(
    ReweightedPath,
    title="the reweighted graphical lasso for scale-free networks",
    citation="scale-free",
    cost=10,
    keys=CRITERION_KEYS,
)
