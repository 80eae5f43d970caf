"""Draws graphs from their posterior, with counting noise and hubs among the unknowns.

docs/evidence.md gives the model.
"""

import numpy as np

from hubnet._types import Floats
from hubnet.analyses.evidence.associations import LEAST_FREEDOM
from hubnet.analyses.evidence.gibbs.graph import NO_EDGE, draw_columns
from hubnet.analyses.evidence.gibbs.priors import draw_priors
from hubnet.analyses.evidence.gibbs.roles import swap_roles
from hubnet.analyses.evidence.gibbs.scores import draw_scores
from hubnet.analyses.evidence.posterior import Chain, are_hubs
from hubnet.analyses.evidence.prior import PRIOR, Prior
from hubnet.analyses.evidence.readings import Readings, readings
from hubnet.analyses.evidence.residuals import Design
from hubnet.analyses.evidence.stage import sweep_count
from hubnet.resample.observations import Observations

_WARM_UP = 0.3  # the share of the sweeps that is not kept
# The mean scores of rare taxa have heavy tails, which give the first sweeps false edges. The short
# chains of more taxa than this would not lose them in time, so they start from drawn scores.
_MANY_TAXA = 200
_TAXA_PER_SWAP = 3
_SWEEPS_PER_INVERSE = 50


class Sampler:
    """The state of a chain. It starts without edges."""

    def __init__(self, readings: Readings, prior: Prior, rng: np.random.Generator) -> None:
        self._readings, self._ridge, self._rng = readings, prior.ridge, rng
        design, taxa = readings.design, len(readings.shift)
        self._design = design.block, np.bincount(design.block) * 1.0, design.basis.T.copy()
        self._scores = readings.shift / (1 + readings.certainty)
        if taxa > _MANY_TAXA:
            self._scores += rng.normal(0, (1 + readings.certainty) ** -0.5)
        self._residuals = design.removed(self._scores.T).T.copy()
        self.precision = np.eye(taxa)
        self._covariance: Floats = np.eye(taxa)
        self._component = np.full((taxa, taxa), NO_EDGE, np.int8)
        self._pull, self.degrees = np.zeros((2, taxa), np.int64)
        self._slab = prior.slab()
        self._slab[2] /= self._slab[2].sum()
        bases, log_prior = prior.bases(taxa)
        self._base, self._log_odds = int(log_prior.argmax()), np.add.outer(bases, prior.pulls)
        counts = np.array(prior.pull_counts, float), prior.slab()[2]
        self._priors = self._log_odds, -np.logaddexp(0, self._log_odds), log_prior, *counts
        self.chances = np.zeros((taxa, taxa))  # of each edge, summed over the sweeps
        self._sweeps = 0

    def sweep(self) -> None:
        """Every unknown anew."""
        certainty, shift, _, loadings, effect = self._readings
        rng, (taxa, samples), shares = self._rng, shift.shape, self._slab[2]
        graph = self.precision, self._covariance, self._component
        cells = self._scores, self._residuals, certainty, shift
        scatter = self._residuals @ self._residuals.T
        scatter /= effect
        scatter.flat[:: taxa + 1] += self._ridge
        given = scatter, samples / effect, self._log_odds[self._base][self._pull], self._slab
        drawn = rng.permutation(taxa), rng.standard_exponential((taxa, taxa))
        draw_columns(*graph, *given, *drawn, self.chances, rng)
        nodes = self._pull, self.degrees
        self._base = draw_priors(self._component, *nodes, self._base, *self._priors, shares, rng)
        swap_roles(*graph, *nodes, shares, *cells, taxa // _TAXA_PER_SWAP, rng)
        normals = rng.standard_normal(shift.shape)
        draw_scores(self.precision, *cells, *self._design, loadings, normals, rng)
        self._sweeps += 1
        if self._sweeps % _SWEEPS_PER_INVERSE == 0:  # Its updates gather rounding error.
            self._covariance = np.linalg.inv(self.precision)

    def partial_correlations(self) -> Floats:
        root = self.precision.diagonal() ** -0.5
        partial: Floats = self.precision * root * -root[:, None]
        return partial


def sample_chain(
    observations: Observations,
    rng: np.random.Generator,
    sweeps: int | None = None,
    prior: Prior = PRIOR,
) -> Chain:
    """One chain for the taxa of `observations`, whose rows are samples."""
    design, chain = Design.of(observations), Chain.empty(observations.values.shape[1])
    taxa = np.flatnonzero(design.removed(observations.values).any(axis=0))
    if len(taxa) < 2 or design.freedom < LEAST_FREEDOM:
        return chain
    sampler = Sampler(readings(observations, design, taxa), prior, rng)
    sweeps = sweeps or sweep_count(len(taxa))
    kept = round(sweeps * (1 - _WARM_UP))
    for _ in range(sweeps - kept):
        sampler.sweep()
    sampler.chances[:] = 0
    partial, degrees = np.zeros_like(sampler.chances), np.zeros((kept, len(taxa)), int)
    for sweep in range(kept):
        sampler.sweep()
        partial += sampler.partial_correlations()
        degrees[sweep] = sampler.degrees
    np.fill_diagonal(partial, 0)
    chain.probability[np.ix_(taxa, taxa)] = (sampler.chances + sampler.chances.T) / (2 * kept)
    chain.partial_correlation[np.ix_(taxa, taxa)] = partial / kept
    chain.hub_probability[taxa] = are_hubs(degrees).mean(axis=0)
    return chain
