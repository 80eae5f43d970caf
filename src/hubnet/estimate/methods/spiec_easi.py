"""SPIEC-EASI (Kurtz et al.): neighbourhood selection on the CLR of counts + 1, tuned by StARS."""

import numpy as np

from hubnet._types import Floats
from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.methods import Method, Recipe, mb
from hubnet.estimate.result import Estimate
from hubnet.estimate.stars import most_stable, stars_settings

KEYS = ("stars_threshold", "stars_subsamples", "spiec_easi_lambdas", "spiec_easi_ratio")


def clr_plus_one(counts: Floats) -> Floats:
    logs = np.log1p(counts)
    return logs - logs.mean(axis=1, keepdims=True)


def select(dataset: Dataset, model: ModelSettings) -> Estimate:
    # Rounding must not let the first edge in at the first lambda.
    largest = np.abs(np.triu(dataset.correlation, 1)).max() * (1 + 1e-12)
    steps = np.geomspace(1, model.spiec_easi_ratio, model.spiec_easi_lambdas)
    return most_stable(dataset, model, {}, lambdas=(largest * steps).tolist())


def tuning_sentence(model: ModelSettings) -> str:
    stars = stars_settings(model.stars_subsamples, model.stars_threshold)
    return (
        "The fit used the correlations of the centred log-ratios of the counts plus one. "
        f"Among {model.spiec_easi_lambdas} penalties, down to {model.spiec_easi_ratio:g} of the "
        f"largest, one was chosen by {stars}."
    )


def describe(model: ModelSettings) -> str:
    return (
        f"{tuning_sentence(model)} An edge needed either of its two regressions, and the chosen "
        "graph was refitted for its partial correlations."
    )


METHOD = Method(
    mb.NeighbourhoodPath,
    title="SPIEC-EASI with neighbourhood selection",
    citation="spiec-easi",
    cost=2,
    keys=KEYS,
    finish=mb.finish,
    tunes_slowly=True,
    auto_scale="correlation",
    recipe=Recipe(clr_plus_one, select, describe),
)
