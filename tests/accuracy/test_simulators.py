import numpy as np
import pytest
from scipy.special import log_softmax, ndtri

from hubnet.simulate.accuracy.measures import frobenius, graph_measures
from hubnet.simulate.accuracy.rivals import latent_correlation, latent_rows, mclr
from hubnet.simulate.counts import Template, fit_template
from hubnet.simulate.graphs import GRAPHS, Truth, draw_truth


@pytest.mark.parametrize("kind", GRAPHS)
def test_precision_matrices_follow_the_papers_recipe(kind):
    truth = draw_truth(kind, 50, np.random.default_rng(0))
    sizes = np.abs(truth.precision[truth.adjacency])
    assert 0.5 <= sizes.min() < sizes.max() <= 0.8
    assert np.linalg.eigvalsh(truth.precision)[0] == pytest.approx(0.1)
    assert np.array_equal(truth.precision, truth.precision.T)


@pytest.mark.parametrize(
    ("kind", "hub", "other"), [("i", 0.8, 0.01), ("ii", 0.3, 0.01), ("iii", 0.405, 0.025)]
)
def test_edge_probabilities(kind, hub, other):
    adjacency, hubs = GRAPHS[kind](500, np.random.default_rng(0))
    assert hubs.sum() == 20
    assert adjacency[hubs].mean() == pytest.approx(hub, rel=0.05)
    assert adjacency[~hubs][:, ~hubs].mean() == pytest.approx(other, rel=0.1)


def test_scale_free_graphs_are_trees_and_hub_free_ones_are_even():
    tree, hubs = GRAPHS["iv"](200, np.random.default_rng(0))
    assert tree.sum() == 2 * 199
    assert np.linalg.matrix_rank(np.diag(tree.sum(0)) - tree) == 199
    assert np.array_equal(hubs, tree.sum(0) >= 20)
    assert GRAPHS["hub-free"](101, np.random.default_rng(0))[0].sum(0).max() == 3


def test_samples_have_the_stated_precision_and_spread():
    rng = np.random.default_rng(0)
    truth = draw_truth("hub-free", 6, rng).with_spread(np.arange(1.0, 7))
    X = truth.sample(100_000, rng)
    np.testing.assert_allclose(X.std(axis=0), np.arange(1, 7), rtol=0.01)
    np.testing.assert_allclose(np.linalg.inv(np.cov(X.T)), truth.precision, atol=0.02, rtol=0.02)


def test_a_template_is_recovered_from_its_counts():
    rng = np.random.default_rng(0)
    known = Template(np.linspace(-11, -3, 60), np.full(60, 1.5), np.array([2000, 20_000]))
    truth = Truth(np.eye(60), np.zeros(60, bool))
    counts = known.sample(truth, 1000, rng)
    fitted = fit_template(counts)
    assert set(counts.sum(axis=1)) == {2000, 20_000}
    log_shares = log_softmax(known.mean + 1.5 * truth.sample(5000, rng), axis=1)
    np.testing.assert_allclose(fitted.mean, log_shares.mean(axis=0), atol=0.4)
    np.testing.assert_allclose(fitted.spread, log_shares.std(axis=0), rtol=0.3)
    zeros, again = (
        np.mean(table == 0, axis=0) for table in (counts, fitted.sample(truth, 1000, rng))
    )
    assert zeros.max() > 0.7
    np.testing.assert_allclose(again, zeros, atol=0.1)


def test_measures_on_a_graph_worked_out_by_hand():
    precision, found = np.eye(21), np.zeros((21, 21), bool)
    precision[0, 1:5] = precision[1:5, 0] = precision[7, 8] = precision[8, 7] = 0.1
    found[0, 1:4] = found[9, 10:13] = True
    truth = Truth(precision, np.arange(21) == 0)
    assert graph_measures(truth, found | found.T) == pytest.approx(
        {"tpr": 100 * 24 / 26, "tnr": 100 * 202 / 205, "hub_edges": 75, "hub_nodes": 100}
        | {"nonhub_nodes": 95, "edges": 6, "precision": 0.5, "recall": 0.6, "f1": 6 / 11}
        | {"false_hubs": 1, "top_hubs": 0.5}
    )
    assert frobenius(truth, 2 * np.eye(21)) == pytest.approx((21 + 10 * 0.01) / 21)


def test_the_latent_correlation_sees_through_zeros():
    correlation = np.array([[1, 0.6, -0.4], [0.6, 1, 0], [-0.4, 0, 1]])
    hidden = np.random.default_rng(0).multivariate_normal(np.zeros(3), correlation, 1000)
    seen = np.maximum(hidden - ndtri([0.2, 0.6, 0.4]), 0) ** 3
    np.testing.assert_allclose(latent_correlation(seen), correlation, atol=0.07)


def test_latent_rows_have_the_latent_correlation_of_the_mclr():
    counts = np.random.default_rng(0).poisson(np.linspace(1, 9, 8), (200, 8)).astype(float)
    values = mclr(counts)[0]
    assert np.array_equal(values == 0, counts == 0)
    assert values[counts > 0].min() == pytest.approx(1)
    np.testing.assert_allclose(
        np.corrcoef(latent_rows(counts)[0].T), latent_correlation(values), atol=0.03
    )
