"""How often replicates hold each pair of nodes as an edge."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from hubnet._types import Floats
from hubnet.resample.fitting import Network


@dataclass(frozen=True)
class Support:
    pairs: Floats  # a share per pair of nodes, as Network.pairs numbers them
    replicates: int
    degenerate: int
    unconverged: int

    def of(self, network: Network) -> Floats:
        """A share per edge."""
        return self.pairs[network.pairs]


def tally(nodes: int, replicates: Iterable[Network]) -> Support:
    """Reduces the replicates as they come, to whole numbers whose sums no order can change."""
    selections = np.zeros(nodes * (nodes - 1) // 2, np.int32)
    count = degenerate = unconverged = 0
    for replicate in replicates:
        selections[replicate.pairs] += 1
        count += 1
        degenerate += replicate.degenerate
        unconverged += not replicate.converged
    return Support(selections / max(count, 1), count, degenerate, unconverged)
