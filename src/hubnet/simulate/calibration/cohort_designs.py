"""Several cohorts with one network, each counted with its own depth and its own biases."""

from dataclasses import dataclass

import numpy as np

from hubnet._types import Bools, Floats
from hubnet.simulate.calibration.designs import Drawn, Source, some_truth
from hubnet.simulate.graphs import Truth

DEPTHS = (1, 0.3, 3, 1)  # of each cohort, as multiples of the source's
# Standard deviations, on the log scale: of a cohort's bias for a taxon, and of a group's shift.
BIAS, SHIFT = 1.0, 0.5
LONE_SHARE = 0.1  # of the taxa are seen by one cohort alone


@dataclass(frozen=True)
class DrawnCohorts(Drawn):
    pair: tuple[int, int] = (0, 0)  # the taxa that the design may correlate in some samples


def cohorts(
    source: Source,
    kind: str | None = None,
    correlation: float = 0,
    among: tuple[int, ...] = (0, 1, 2, 3),
    size: int = 40,
    relative: bool = False,
) -> DrawnCohorts:
    """Two groups of `size` in each cohort.

    The two taxa that are seen most often have no edges, but for `correlation` with each other in
    the first group of the cohorts `among`.
    """
    rng, taxa = source.rng, source.taxa
    cohort, group = np.divmod(np.arange(2 * size * len(DEPTHS)) // size, 2)
    first, second, *others = np.argsort(-source.prevalence, kind="stable").tolist()
    truth = _without(some_truth(source, kind), np.isin(np.arange(taxa), [first, second]))
    latent = truth.sample(len(group), rng)
    tied = (group == 0) & np.isin(cohort, among)
    latent[tied, second] *= np.sqrt(1 - correlation**2)
    latent[tied, second] += correlation * latent[tied, first]
    biases: Floats = rng.normal(scale=BIAS, size=(len(DEPTHS), taxa))
    common = [taxon for taxon in others[: taxa // 2] if not truth.hubs[taxon]]
    for number, taxon in enumerate(rng.choice(common, round(LONE_SHARE * taxa), replace=False)):
        biases[np.arange(len(DEPTHS)) != number % len(DEPTHS), taxon] = -np.inf
    effects = biases[cohort] + rng.normal(scale=SHIFT, size=(2, taxa))[group]
    counts = source.counts(latent, effects, np.array(DEPTHS)[cohort])
    pair = min(first, second), max(first, second)
    return DrawnCohorts(counts, group, truth, {"cohort": cohort}, relative, pair)


def _without(truth: Truth, isolated: Bools) -> Truth:
    """With no edges at these taxa, and a variance of 1 everywhere."""
    cut = (isolated | isolated[:, None]) & truth.adjacency
    kept = Truth(np.where(cut, 0, truth.precision), truth.hubs & ~isolated)
    return kept.with_spread(np.ones(len(isolated)))
