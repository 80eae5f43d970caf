import itertools

import igraph
import numpy as np
import pandas as pd
import pytest
from toy_studies import network_of

from hubnet.analyses.topology import removal
from hubnet.analyses.topology.rewired import rewired
from hubnet.analyses.topology.roles import ROLES, positions, role_shares
from hubnet.analyses.topology.tables import described

TAXA = [f"t{node:02}" for node in range(50)]


def planted():
    """Four wheels of 12 about nodes 0, 12, 24 and 36, a go-between (48) and a loner (49)."""
    edges = [(48, centre + 1) for centre in range(0, 48, 12)]
    for centre, spoke in itertools.product(range(0, 48, 12), range(1, 12)):
        edges += [(centre, centre + spoke), (centre + spoke, centre + spoke % 11 + 1)]
    return network_of(50, edges)


def tables(network):
    found = described("A", TAXA, network, np.ones((50, 4)), 1)
    return {f"topology/{name}": pd.DataFrame(rows) for name, rows in found}


def test_planted_keystones_get_their_roles():
    roles = tables(planted())["topology/roles"].set_index("taxon")
    special = roles.role[roles.role != "peripheral"].to_dict()
    assert special == dict.fromkeys(TAXA[:48:12], "module hub") | {"t48": "connector"}
    assert roles.pi["t48"] == pytest.approx(1 - 4 / 16)
    assert roles.zi[roles.role == "module hub"].median() == pytest.approx(
        11**0.5
    )  # one apart from eleven equals
    assert "t49" not in roles.index


def test_a_hub_whose_edges_reach_all_modules_is_a_network_hub():
    network = network_of(36, [(0, node) for node in range(1, 36)])
    assert ROLES[positions(network, np.arange(36) % 3).roles[0]] == "network hub"


def test_a_role_is_counted_in_the_replicates_that_give_it():
    network = planted()
    without = network.keep(network.rows != 0)
    shares = role_shares([network, network, network, without], 50, network.edges)
    assert shares[[0, 12], ROLES.index("module hub")].tolist() == [0.75, 1]
    assert shares[49].sum() == 0


def test_removal_agrees_with_deleting_the_nodes():
    graph = igraph.Graph.Famous("Zachary")
    curve = removal.removal_curves(graph, "degree", np.random.default_rng(0))[0]
    order = np.argsort(graph.degree())[::-1]
    for removed in range(6):  # the five highest degrees have no ties
        left = graph.subgraph(order[removed:].tolist())
        assert curve[removed] == max(left.connected_components().sizes())


def test_a_star_survives_accidents_but_no_attack():
    star = tables(network_of(20, [(0, node) for node in range(1, 20)]))["topology/robustness"]
    after_one = star[star.removed == 1].set_index("order").largest_component
    assert after_one["degree"] == after_one["betweenness"] == 1 / 20
    assert after_one["random"] > 0.8


def test_rewiring_keeps_each_degree_and_follows_the_seed():
    graph = igraph.Graph.Famous("Zachary")
    first, again = (list(rewired(graph, 3, np.random.default_rng(1))) for _ in range(2))
    assert all(copy.degree() == graph.degree() and copy.is_simple() for copy in first)
    assert [copy.get_edgelist() for copy in first] == [copy.get_edgelist() for copy in again]
    assert len({frozenset(copy.get_edgelist()) for copy in (graph, *first)}) == 4


def test_modules_stand_out_from_rewired_graphs_and_a_random_graph_does_not():
    modular = tables(planted())["topology/random_graphs"]
    assert (modular.p_value == 0.01).all()
    assert (modular.z > 3).all()
    pairs = np.argwhere(np.triu(np.random.default_rng(3).random((40, 40)) < 0.1, 1))
    assert (tables(network_of(40, pairs.tolist()))["topology/random_graphs"].p_value > 0.05).all()


@pytest.mark.parametrize("edges", [[(0, 1)], [(0, 1), (2, 3)]])
def test_the_smallest_networks_are_valid(edges):
    found = tables(network_of(5, edges))
    assert len(found["topology/roles"]) == 2 * len(edges)
    assert not (found["topology/random_graphs"].p_value < 1).any()
