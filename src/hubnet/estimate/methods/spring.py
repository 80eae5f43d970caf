"""SPRING (Yoon, Gaynanova and Muller): neighbourhood selection on rank-based correlations.

A zero is a value too low to be seen, so nothing replaces it.
"""

from copy import copy
from dataclasses import replace
from functools import lru_cache

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Floats
from hubnet.config.sections import ModelSettings
from hubnet.estimate.counts import Counted
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.latent import latent_correlation, nearest_correlation
from hubnet.estimate.methods import Method, Recipe, Tuning, mb
from hubnet.estimate.result import Estimate
from hubnet.estimate.solver import Solution
from hubnet.estimate.stars import most_stable, stars_settings

# The defaults of the authors' package.
LAMBDAS = np.geomspace(0.6, 0.006, 20).tolist()
SUBSAMPLE_SHARE, SHRINKAGE = 0.8, 0.01


def modified_clr(counts: Floats) -> Floats:
    """The CLR among each sample's non-zero counts, shifted to start at 1. Zeros stay zero."""
    seen = counts > 0
    logs = np.log(np.where(seen, counts, 1))
    ratios = logs - (logs.sum(axis=1) / np.maximum(seen.sum(axis=1), 1))[:, None]
    return np.where(seen, ratios + 1 - ratios.min(where=seen, initial=0), 0)


@lru_cache(maxsize=1)  # A replicate's path and its refit need the same matrix.
def _latent(dataset: Dataset) -> Dataset:
    pairwise = latent_correlation(dataset.standardised, _zeros(dataset))
    latent = copy(dataset)
    latent.correlation = (1 - SHRINKAGE) * nearest_correlation(pairwise)
    np.fill_diagonal(latent.correlation, 1)
    return latent


def _zeros(dataset: Dataset) -> Bools:
    """A contrast between two samples is not cut off, whatever zeros went into it."""
    assert isinstance(dataset, Counted)
    return np.zeros(dataset.standardised.shape, bool) if dataset.contrasts else dataset.counts == 0


def path(dataset: Dataset, model: ModelSettings, shape: Tuning) -> mb.NeighbourhoodPath:
    return mb.NeighbourhoodPath(_latent(dataset), model, shape)


def finish(dataset: Dataset, chosen: Solution) -> Solution:
    return mb.finish(_latent(dataset), chosen)


def select(dataset: Dataset, model: ModelSettings) -> Estimate:
    rng, seen = dataset.rng or stream(0, "stars"), ~_zeros(dataset)
    size = max(2, int(SUBSAMPLE_SHARE * len(seen)))
    draws = (rng.choice(len(seen), size, replace=False) for _ in range(model.stars_subsamples))
    parts = [Counted(dataset.standardised[rows], seen[rows].astype(float)) for rows in draws]
    model = replace(model, stars_threshold=model.spring_threshold)
    return most_stable(dataset, model, {}, lambdas=LAMBDAS, parts=parts)


def describe(model: ModelSettings) -> str:
    stars = stars_settings(model.stars_subsamples, model.spring_threshold)
    return (
        "Latent correlations were derived from Kendall's tau of the modified centred log-ratios, "
        "under a truncated Gaussian copula. The penalty of the neighbourhood selection was chosen "
        f"among {len(LAMBDAS)} values from {LAMBDAS[0]:g} to {LAMBDAS[-1]:g} by {stars}, and the "
        "graph was refitted for its partial correlations."
    )


METHOD = Method(
    path,
    title="SPRING",
    citation="spring",
    cost=10,
    keys=("stars_subsamples", "spring_threshold"),
    finish=finish,
    tunes_slowly=True,
    auto_scale="correlation",
    recipe=Recipe(modified_clr, select, describe),
)
