"""What the reads say of the taxa's true scores: the sampler's likelihood."""

from typing import NamedTuple

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.analyses.evidence.associations import design_effects
from hubnet.analyses.evidence.residuals import Design
from hubnet.resample.observations import Observations

# Bounds on a cell's certainty, in which the prior's is 1. Transformed values have the upper one.
_LEAST_CERTAINTY, _MOST_CERTAINTY = 0.02, 1e6
# The model is only nearly right, and enough samples would turn its faults into certain edges. So
# n samples count as 1 / (1 / n + 1 / this).
_MOST_WORTH = 1500


class Readings(NamedTuple):
    """A cell's log likelihood is shift x - certainty x^2 / 2. Arrays are taxa x samples."""

    certainty: Floats
    shift: Floats
    design: Design
    loadings: Floats  # tables x taxa: how a sample's unknown level moves the scores
    design_effect: float = 1.0  # the samples are worth their number over this


def readings(observations: Observations, design: Design, taxa: Ints) -> Readings:
    """The normal likelihood that turns a standard normal prior into each score's posterior.

    Each taxon is scaled so that the residuals of its true scores have a variance of about 1.
    """
    values, noise = observations.values[:, taxa], observations.noise
    variances = np.zeros_like(values)
    if observations.variances is not None:
        variances = observations.variances[:, taxa]
    residuals = design.removed(values)
    lengths = np.linalg.norm(residuals, axis=0)
    scale = np.sqrt(lengths**2 / design.freedom + variances.mean(axis=0))
    variances = np.maximum(variances, scale**2 / _MOST_CERTAINTY)
    counted = variances > scale**2 / _MOST_CERTAINTY
    certainty = np.maximum(1 / variances - counted, _LEAST_CERTAINTY * counted)
    loadings = np.zeros((0, len(taxa)))
    if noise is not None:
        loadings = noise.level_errors[:, taxa] / (values.var(axis=0) * scale)
    effects = design_effects(residuals / lengths, design.freedom, observations.subject)
    return Readings(
        (certainty * scale**2).T.copy(),
        (values / variances * scale).T.copy(),
        design,
        loadings[loadings.any(axis=1)].copy(),
        float(np.median(effects)) + design.freedom / _MOST_WORTH,
    )
