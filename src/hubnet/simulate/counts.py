"""Read counts with a known network behind them, that look like a real study's."""

from dataclasses import dataclass

import numpy as np
from scipy.special import softmax

from hubnet._types import Floats, Ints
from hubnet.prepare.transform import censored_step
from hubnet.simulate.graphs import Truth


@dataclass(frozen=True)
class Template:
    """Each taxon's log abundance is normal, with this mean and standard deviation."""

    mean: Floats
    spread: Floats
    depths: Ints

    def sample(self, truth: Truth, n: int, rng: np.random.Generator) -> Floats:
        """n multinomial rows. The log abundances have the partial correlations of `truth`."""
        logs = self.mean + truth.with_spread(self.spread).sample(n, rng)
        return rng.multinomial(rng.choice(self.depths, n), softmax(logs, axis=1)).astype(float)


def fit_template(counts: Floats) -> Template:
    """A censored normal for each taxon's log share: a zero means less than half a read."""
    depths = counts.sum(axis=1)
    seen = counts > 0
    logs = np.log(np.maximum(counts, 0.5) / depths[:, None])
    mean, spread = logs.mean(axis=0), np.maximum(logs.std(axis=0), 0.1)
    for _ in range(200):
        expected, spread = censored_step(logs, seen, mean, spread)
        mean = expected.mean(axis=0)
    return Template(mean, spread, np.rint(depths).astype(np.int64))
