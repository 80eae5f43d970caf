import math
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import expm
from toy_studies import network_of

from hubnet.analyses.networks import metrics
from hubnet.analyses.networks.metrics import GLOBAL_METRICS, NODE_METRICS, measure


def measured(*network):
    found = measure(network_of(*network))
    names = GLOBAL_METRICS + NODE_METRICS
    return dict(zip(names, [*found.overall, *found.nodes], strict=True)), found.modules


def test_star_with_an_isolated_node():
    found, modules = measured(6, [(0, leaf) for leaf in range(1, 5)], [0.2, 0.2, 0.2, -0.2])
    expected = {
        "density": 4 / 15,
        "clustering": 0,
        "mean_betweenness": 0.6 / 6,
        "mean_path_length": (4 + 6 * 2) / 10,
        "connected_share": 10 / 15,
        "components": 2,
        "modules": 1,
        "modularity": 0,
        "positive_share": 0.75,
        "natural_connectivity": math.log((math.exp(2) + math.exp(-2) + 4) / 6),
        "degree_centrality": [0.8, 0.2, 0.2, 0.2, 0.2, 0],
        "betweenness": [0.6, 0, 0, 0, 0, 0],
        "closeness": [0.8, 0.5, 0.5, 0.5, 0.5, 0],
        "eigenvector": [1, 0.5, 0.5, 0.5, 0.5, 0],
    }
    assert found == {name: pytest.approx(value) for name, value in expected.items()}
    assert modules.tolist() == [1, 1, 1, 1, 1, 0]


def test_two_cliques_and_a_bridge():
    found, modules = measured(
        7, [*combinations(range(3), 2), (2, 3), *combinations(range(3, 7), 2)]
    )
    assert modules.tolist() == [2, 2, 2, 1, 1, 1, 1]
    assert found["modularity"] == pytest.approx(9 / 10 - (7 / 20) ** 2 - (13 / 20) ** 2)
    assert found["clustering"] == pytest.approx(15 / 20)


def test_eigenvector_is_on_the_largest_component_even_beside_a_denser_one():
    found, _ = measured(7, [(0, 1), (0, 2), (1, 2), (3, 4), (4, 5), (5, 6)])
    end = (math.sqrt(5) - 1) / 2
    assert found["eigenvector"] == pytest.approx([0, 0, 0, end, 1, 1, end])


def test_what_is_undefined_is_missing():
    found, _ = measured(4, [])
    missing = {name for name in GLOBAL_METRICS if np.isnan(found[name])}
    assert missing == {"clustering", "mean_path_length", "modularity", "positive_share"}
    assert (found["density"], found["components"]) == (0, 4)
    assert np.isnan(measured(4, [(0, 1)])[0]["clustering"])
    assert np.isnan(measured(1, [])[0]["density"])


@settings(derandomize=True, max_examples=80, deadline=None)
@given(st.sets(st.sampled_from(list(combinations(range(8), 2))), min_size=1))
def test_metrics_agree_with_counting_walks(edges):
    found, modules = measured(8, edges)
    adjacency = np.zeros((8, 8))
    adjacency[tuple(zip(*edges, strict=True))] = 1
    adjacency += adjacency.T
    walks = np.array([np.linalg.matrix_power(adjacency, steps) for steps in range(8)])
    distance = np.where(walks.any(axis=0), (walks > 0).argmax(axis=0), np.inf)
    shortest = np.take_along_axis(walks, (walks > 0).argmax(axis=0)[None], 0)[0]
    joined = [pair for pair in combinations(range(8), 2) if shortest[pair]]
    betweenness = [
        sum(
            shortest[a, v] * shortest[v, b] / shortest[a, b]
            for a, b in joined
            if v not in (a, b) and distance[a, v] + distance[v, b] == distance[a, b]
        )
        for v in range(8)
    ]
    assert found["betweenness"] == pytest.approx(np.array(betweenness) / 21)
    assert found["mean_path_length"] == pytest.approx(np.mean([distance[pair] for pair in joined]))
    assert found["connected_share"] == pytest.approx(len(joined) / 28)
    np.fill_diagonal(distance, np.inf)
    assert found["closeness"] == pytest.approx((1 / distance).sum(axis=1) / 7)
    assert found["natural_connectivity"] == pytest.approx(np.log(np.trace(expm(adjacency)) / 8))
    vector, degree = found["eigenvector"], adjacency.sum(axis=1)
    assert adjacency @ vector == pytest.approx((adjacency @ vector).max() * vector, abs=1e-6)
    excess = adjacency - np.outer(degree, degree) / degree.sum()
    together = modules == modules[:, None]
    assert found["modularity"] == pytest.approx(excess[together].sum() / degree.sum(), abs=1e-11)


def random_edges(size, count):
    ends = np.sort(np.random.default_rng(size).integers(size, size=(count, 2)))
    return {(a, b) for a, b in ends.tolist() if a != b}


@pytest.mark.parametrize(
    "edges",
    [
        random_edges(90, 70),
        random_edges(97, 900),
        {(0, 1), (2, 3)},
        {(0, leaf) for leaf in range(1, 100)},
        {(node, node + 1) for node in range(99)},
        {(0, 39), *((node, node + 1) for node in range(39)), *combinations(range(40, 70), 2)},
    ],
    ids=["sparse", "dense", "pairs", "star", "chain", "ring and clique"],
)
def test_the_compiled_walks_agree_with_igraph_and_lapack(monkeypatch, edges):
    expected, _ = measured(101, edges)
    monkeypatch.setattr(metrics, "_MANY_NODES", 0)
    for name, value in measured(101, edges)[0].items():
        rounding = 2e-8 if name == "eigenvector" else 0
        np.testing.assert_allclose(value, expected[name], rtol=1e-10, atol=rounding, err_msg=name)
