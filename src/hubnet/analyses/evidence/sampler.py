"""Draws graphs from their posterior, with counting noise and hubs among the unknowns."""

import numpy as np
from scipy.special import gammainc

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.evidence.associations import LEAST_FREEDOM
from hubnet.analyses.evidence.gibbs.graph import NO_EDGE, draw_columns, draw_pulls
from hubnet.analyses.evidence.gibbs.scores import draw_scores
from hubnet.analyses.evidence.posterior import Chain
from hubnet.analyses.evidence.prior import Prior
from hubnet.analyses.evidence.residuals import Design
from hubnet.analyses.evidence.stage import SWEEPS
from hubnet.resample.observations import Observations

HUB_LEVEL = 0.05
_WARM_UP = 0.3  # the share of the sweeps that is not kept
_LEAST_VARIANCE = 1e-6
_SWEEPS_PER_INVERSE = 25


class Graph:
    """A precision matrix and the learnt parts of its prior. It starts without edges."""

    def __init__(self, taxa: int, prior: Prior) -> None:
        self.prior, self.sweeps = prior, 0
        self.precision, self.covariance = np.eye(taxa), np.eye(taxa)
        self.component = np.full((taxa, taxa), NO_EDGE, np.int8)
        self.pull, self.degrees = np.zeros(taxa, np.int64), np.zeros(taxa, np.int64)
        self.slab, self._slab_counts = prior.slab(), prior.slab()[2]
        self.slab[2] /= self.slab[2].sum()
        bases, self._base_prior = prior.bases(taxa)
        self._log_odds = np.add.outer(bases, prior.pulls)
        self._absent = -np.logaddexp(0, self._log_odds)
        self.base = int(self._base_prior.argmax())
        self.shares = np.array(prior.pull_counts) / sum(prior.pull_counts)

    def sweep(
        self, scatter: Floats, rows: int, probability: Floats, rng: np.random.Generator
    ) -> None:
        """Everything anew, given the cross-products of `rows` rows. They are changed."""
        taxa, log_odds = len(scatter), self._log_odds[self.base]
        scatter.flat[:: taxa + 1] += self.prior.ridge
        state = self.precision, self.covariance, self.component
        given = scatter, rows, log_odds[self.pull], self.slab
        draw_columns(*state, *given, rng.permutation(taxa), probability, rng)
        ends = np.zeros(self.slab.shape[1])
        draw_pulls(self.component, self.pull, log_odds, self.shares, ends, self.degrees, rng)
        self.slab[2] = _dirichlet(self._slab_counts + ends / 2, rng)
        pulled = np.bincount(self.pull, minlength=len(log_odds))
        self.shares = _dirichlet(pulled + self.prior.pull_counts, rng)
        # A pair has the larger of its taxa's pulls.
        pairs = pulled * (pulled.cumsum() - (pulled + 1) / 2)
        fit = self._base_prior + self._log_odds[:, 0] * ends.sum() / 2 + self._absent @ pairs
        self.base = int(np.argmax(fit + rng.gumbel(size=len(fit))))
        self.sweeps += 1
        if self.sweeps % _SWEEPS_PER_INVERSE == 0:  # Updates gather rounding error.
            self.covariance = np.linalg.inv(self.precision)


def sample_chain(
    observations: Observations,
    rng: np.random.Generator,
    sweeps: int = SWEEPS,
    prior: Prior = Prior(),  # noqa: B008
) -> Chain:
    """One chain for the taxa of `observations`, whose rows are samples."""
    design, width = Design.of(observations), observations.values.shape[1]
    residuals = design.removed(observations.values)
    taxa = np.flatnonzero(residuals.any(axis=0))
    chain = Chain.empty(width)
    if len(taxa) < 2 or design.freedom < LEAST_FREEDOM:
        return chain
    certainty, shift, scale, loadings = _likelihood(observations, residuals, design, taxa)
    scores, residuals = (
        np.ascontiguousarray(each[:, taxa].T / scale[:, None])
        for each in (observations.values, residuals)
    )
    fixed = design.block, np.bincount(design.block) * 1.0, design.basis.T.copy(), loadings
    graph, warm_up = Graph(len(taxa), prior), round(sweeps * _WARM_UP)
    probability, partial = np.zeros((2, len(taxa), len(taxa)))
    degrees = np.zeros((sweeps, len(taxa)), int)
    for sweep in range(sweeps):
        if sweep == warm_up:
            probability[:] = 0
        graph.sweep(residuals @ residuals.T, residuals.shape[1], probability, rng)
        draw_scores(scores, residuals, graph.precision, certainty, shift, *fixed, rng)
        degrees[sweep] = graph.degrees
        if sweep >= warm_up:
            root = graph.precision.diagonal() ** -0.5
            partial -= graph.precision * root * root[:, None]
    kept = sweeps - warm_up
    np.fill_diagonal(partial, 0)
    chain.probability[np.ix_(taxa, taxa)] = (probability + probability.T) / (2 * kept)
    chain.partial_correlation[np.ix_(taxa, taxa)] = partial / kept
    chain.hub_probability[taxa] = are_hubs(degrees[warm_up:]).mean(axis=0)
    return chain


def are_hubs(degrees: Ints) -> Bools:
    """Whether edges that fell at random would give no taxon so many, but in 5% of graphs."""
    taxa = degrees.shape[-1]
    others = (degrees.sum(axis=-1, keepdims=True) - 2 * degrees + 2) / max(taxa - 2, 1)
    hubs: Bools = (gammainc(np.maximum(degrees, 1), others) * taxa <= HUB_LEVEL) & (degrees >= 5)
    return hubs


def _likelihood(
    observations: Observations, residuals: Floats, design: Design, taxa: Ints
) -> tuple[Floats, Floats, Floats, Floats]:
    """The normal likelihood that turns a standard normal prior into each score's posterior."""
    values = observations.values[:, taxa].T
    variances = np.zeros_like(values)
    if observations.variances is not None:
        variances = observations.variances[:, taxa].T
    left = (residuals[:, taxa] ** 2).sum(axis=0) / design.freedom
    scale = np.sqrt(left + variances.mean(axis=1))[:, None]
    variances = np.maximum(variances, _LEAST_VARIANCE * scale**2)
    exact = variances <= _LEAST_VARIANCE * scale**2
    certainty = np.where(exact, 1 / variances, np.maximum(1 / variances - 1, 0.02))
    loadings = np.zeros((0, len(taxa)))
    if observations.noise is not None:
        loadings = observations.noise.level_errors[:, taxa] / values.var(axis=1) / scale[:, 0]
    return (
        np.ascontiguousarray(certainty * scale**2),
        np.ascontiguousarray(values / variances * scale),
        scale[:, 0],
        np.ascontiguousarray(loadings[loadings.any(axis=1)]),
    )


def _dirichlet(counts: Floats, rng: np.random.Generator) -> Floats:
    draws = rng.standard_gamma(counts) + 1e-100
    return draws / draws.sum()
