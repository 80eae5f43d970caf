"""Gibbs steps for what the reads leave unknown. Arrays have a row per taxon.

A taxon's true score is its residual, plus the design's part, plus its sample's level. Only the
residuals follow the graph, and the other two have flat priors.
"""

import math

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Floats, Ints


@kernel(fastmath={"contract", "reassoc"}, error_model="numpy")
def draw_scores(
    precision: Floats,
    scores: Floats,
    residuals: Floats,
    certainty: Floats,
    shift: Floats,
    block: Ints,
    sizes: Floats,
    basis: Floats,
    loadings: Floats,
    normals: Floats,
    rng: np.random.Generator,
) -> None:
    """`scores` and `residuals` anew. A cell's log likelihood is shift x - certainty x^2 / 2.

    The design is a mean for each `block`, of these `sizes`, and the orthonormal rows of `basis`.
    Each row of `loadings` says how a table's level moves the taxa.
    """
    p, n = scores.shape
    surprise, means = np.empty(n), np.empty(len(sizes))
    for j in range(p):
        own, score, residual = precision[j, j], scores[j], residuals[j]
        combine(precision[j], residuals, surprise)
        for i in range(n):
            spread = 1 / math.sqrt(own + certainty[j, i])
            slope = shift[j, i] - certainty[j, i] * score[i] - surprise[i]
            step = (slope * spread + normals[j, i]) * spread
            score[i] += step
            residual[i] += step
            surprise[i] = surprise[i] / own + step
        for b in range(len(sizes)):
            means[b] = rng.standard_normal() * math.sqrt(sizes[b] / own)
        for i in range(n):
            means[block[i]] += surprise[i]
        for b in range(len(sizes)):
            means[b] /= sizes[b]
        for i in range(n):
            residual[i] -= means[block[i]]
        for r in range(len(basis)):
            step = rng.standard_normal() / math.sqrt(own)
            for i in range(n):
                step += basis[r, i] * surprise[i]
            for i in range(n):
                residual[i] -= step * basis[r, i]
    weighted = np.empty(p)
    for t in range(len(loadings)):
        combine(loadings[t], precision, weighted)
        combine(weighted, residuals, surprise)
        own = 0.0
        for j in range(p):
            own += weighted[j] * loadings[t, j]
        for i in range(n):
            surprise[i] = surprise[i] / own + rng.standard_normal() / math.sqrt(own)
        for j in range(p):
            for i in range(n):
                residuals[j, i] -= loadings[t, j] * surprise[i]


@kernel(fastmath={"contract"})
def combine(weights: Floats, rows: Floats, out: Floats) -> None:
    """weights @ rows, for weights that are mostly zero."""
    out[:] = 0
    for k in range(len(weights)):
        weight = weights[k]
        if weight != 0:
            for i in range(len(out)):
                out[i] += weight * rows[k, i]
