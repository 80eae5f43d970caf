"""SPIEC-EASI with the graphical lasso, which there penalises the diagonal too."""

from dataclasses import replace

import numpy as np

from hubnet._types import Floats
from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.methods import Method, Recipe, Tuning
from hubnet.estimate.methods.spiec_easi import KEYS, clr_plus_one, select, tuning_sentence
from hubnet.estimate.solver import GlassoPath, Solution


class PenalisedDiagonalPath:
    """A penalty on the diagonal adds lambda to that of R, so each lambda has its own matrix."""

    def __init__(self, dataset: Dataset, model: ModelSettings, shape: Tuning) -> None:
        self._correlation, self._weights = dataset.correlation, 1 - np.eye(dataset.p)
        self.largest = float(np.abs(self._correlation * self._weights).max()) * (1 + 1e-12)

    def solve(self, lam: float) -> Solution:
        p, size = len(self._weights), 1 + lam
        shrunk = self._correlation / size
        np.fill_diagonal(shrunk, 1)
        found = GlassoPath(shrunk, self._weights).solve(lam / size)
        diagonal = found.diagonal / size
        loss = found.loss + p * np.log(size) - lam * diagonal.sum()
        return replace(found, values=found.values / size, diagonal=diagonal, loss=float(loss))

    def penalty(self, lam: float) -> Floats:
        return np.full(self._weights.shape, lam)


METHOD = Method(
    PenalisedDiagonalPath,
    title="SPIEC-EASI with the graphical lasso",
    citation="spiec-easi",
    cost=2,
    keys=KEYS,
    tunes_slowly=True,
    auto_scale="correlation",
    recipe=Recipe(clr_plus_one, select, tuning_sentence),
)
