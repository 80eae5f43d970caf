"""The sampler against the model's own definition, written out in plain NumPy."""

import numpy as np
import pytest
from scipy.linalg import null_space
from scipy.special import expit, softmax
from scipy.stats import chisquare

from hubnet.analyses.evidence.prior import PRIOR, Prior
from hubnet.analyses.evidence.readings import Readings
from hubnet.analyses.evidence.residuals import Design
from hubnet.analyses.evidence.sampler import Sampler


def from_prior(prior, p, count, rng):
    """The precision matrices that are positive definite, among `count` draws."""
    i, j = np.triu_indices(p, 1)

    def choices(counts, each):
        shares = rng.dirichlet(counts, count).cumsum(axis=1)[:, None, :-1]
        return (rng.random((count, each, 1)) > shares).sum(axis=2)

    pulls = np.array(prior.pulls)[choices(prior.pull_counts, p)]
    base = np.log(prior.degree / p) + prior.degree_spread * rng.standard_normal((count, 1))
    joined = rng.random((count, len(i))) < expit(base + np.maximum(pulls[:, i], pulls[:, j]))
    means = np.outer(prior.sizes, [1, -1]).ravel()[choices(np.repeat(prior.size_counts, 2), len(i))]
    precision = np.eye(p) * rng.exponential(2 / prior.ridge, (count, 1, p))
    precision[:, i, j] = precision[:, j, i] = joined * rng.normal(means, prior.spread * abs(means))
    return precision[np.linalg.eigvalsh(precision)[:, 0] > 0]


@pytest.fixture(scope="module")
def drawn():
    rng = np.random.default_rng(2)
    return np.concatenate([from_prior(PRIOR, 4, 250_000, rng) for _ in range(4)])


def graph_numbers(precision):
    i, j = np.triu_indices(4, 1)
    return (precision[..., i, j] != 0) @ 2 ** np.arange(6)


@pytest.mark.parametrize("level", [False, True])
def test_each_graph_of_four_nodes_is_drawn_as_often_as_its_posterior_says(drawn, level):
    """The 64 graphs' integrals are means over draws from the prior, hence the tolerance."""
    rng, n, noise = np.random.default_rng(0), 12, np.array([1, 0.05, 0.3, 0.001])
    loadings = np.array([[1, 0.5, 2, 1]])[:level]
    values = rng.normal(size=(n, 1)) * [1, 0.9, -0.9, 0.9] + rng.normal(size=(n, 4)) * (0.3 + noise)
    design = Design(np.arange(n) % 2, np.linalg.qr((np.arange(n)[:, None] // 2) - 2.5)[0])
    free = null_space(loadings) if level else np.eye(4)
    left = design.removed(values) @ free
    covariance = free.T @ (np.linalg.inv(drawn) + np.diag(noise)) @ free
    deviance = design.freedom * np.linalg.slogdet(covariance)[1]
    deviance += np.einsum("kij,ij->k", np.linalg.inv(covariance), left.T @ left)
    weights = softmax(-deviance / 2)
    exact = np.bincount(graph_numbers(drawn), weights, 64)
    assert abs(exact - np.bincount(graph_numbers(drawn)) / len(drawn)).sum() / 2 > 0.2

    certainty = np.tile(1 / noise[:, None], n)
    sampler = Sampler(Readings(certainty, certainty * values.T, design, loadings), PRIOR, rng)
    graphs = np.array([sampler.sweep() or sampler.precision.copy() for _ in range(15_000)])
    assert abs(np.bincount(graph_numbers(graphs), None, 64) / len(graphs) - exact).sum() / 2 < 0.08
    apart = ~np.eye(4, dtype=bool)
    chances = np.tensordot(weights, drawn != 0, 1)
    assert sampler.chances[apart] / len(graphs) == pytest.approx(chances[apart], abs=0.04)


@pytest.mark.parametrize(
    ("studies", "gap"), [(60, 12), pytest.param(400, 60, marks=pytest.mark.slow)]
)
def test_a_truth_from_the_prior_ranks_uniformly_among_its_posterior_draws(studies, gap):
    """Simulation-based calibration, with hubs, and noise that differs from cell to cell."""
    rng, p, n, draws = np.random.default_rng(1), 7, 30, 19
    prior = Prior(ridge=0.4, degree=1, pull_counts=(6, 1, 1, 1, 1, 1))
    ranks, chances, edges, apart = [], [], [], np.triu(np.ones((p, p), bool), 1)

    def measures(precision):
        degrees = np.count_nonzero(precision, axis=0)
        summed = degrees.sum(), degrees.max(), np.linalg.slogdet(precision)[1], precision[0, 1]
        return np.array(summed) + 1e-9 * rng.random(4)

    for truth in from_prior(prior, p, 20 * studies, rng)[:studies]:
        certainty = rng.lognormal(1.5, 1, (p, n))
        values = rng.multivariate_normal(np.zeros(p), np.linalg.inv(truth), n).T
        values += rng.normal(0, certainty**-0.5)
        design = Design(np.zeros(n, int), np.zeros((n, 0)))
        given = Readings(certainty, certainty * values, design, np.zeros((0, p)))
        sampler, drawn = Sampler(given, prior, rng), []
        for sweep in range(-5 * gap + 1, gap * draws + 1):
            sampler.sweep()
            sampler.chances *= sweep > 0
            if sweep > 0 and sweep % gap == 0:
                drawn.append(measures(sampler.precision))
        ranks.append((np.array(drawn) < measures(truth)).sum(axis=0))
        chances.append(sampler.chances[apart] / (gap * draws))
        edges.append(truth[apart] != 0)
    assert len(ranks) == studies
    for each in np.transpose(ranks):
        assert chisquare(np.bincount(each // 4, minlength=5)).pvalue > 0.002
    for low, high in ((0, 0.2), (0.2, 0.7), (0.7, 2)):
        # A study's edges share its density, so the studies are the independent units.
        inside = (np.array(chances) >= low) & (np.array(chances) < high)
        excess = ((np.array(edges) - chances) * inside).sum(axis=1)
        assert abs(excess.mean()) < 3.5 * excess.std() / studies**0.5
