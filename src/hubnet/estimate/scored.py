"""What a fit knows of counting noise, when its values are normal scores."""

from typing import Any, NamedTuple

import numpy as np

from hubnet._types import Floats
from hubnet.estimate.dataset import Dataset

# No taxon counts as noisier than this, as its correlations are divided by the root of it.
LEAST_RELIABILITY = 0.1


class CountingNoise(NamedTuple):
    variance: Floats  # per column: what the reads leave unknown
    level_errors: Floats  # tables x columns: what one standard error of a sample's level does


class Scored(Dataset):
    """Values that are known only up to counting noise.

    Estimating a sample's level takes the taxa's common variation away with it, which would make
    their covariance singular. That much is put back.
    """

    def __init__(self, data: Floats, noise: CountingNoise, **rest: Any) -> None:
        super().__init__(data, **rest)
        self.reliability: Floats = self.spread**2 / (self.spread**2 + noise.variance[self.varying])
        common = noise.level_errors[:, self.varying] / self.spread
        # One table's product needs no BLAS, which is slow at so thin a matrix.
        square = common.T * common if len(common) == 1 else common.T @ common
        self.correlation += square
        growth = np.sqrt(np.diag(self.correlation))
        self.correlation /= np.outer(growth, growth, out=square)
        np.fill_diagonal(self.correlation, 1)


def reliabilities(dataset: Dataset) -> Floats:
    """Per fitted column. Other values than scores are taken to be exact."""
    return dataset.reliability if isinstance(dataset, Scored) else np.ones(dataset.p)
