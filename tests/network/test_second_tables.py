"""Features of `extra_tables` are told from the taxa, and graphs carry every column."""

import igraph
import numpy as np
import pandas as pd
import pytest
from matplotlib.legend import Legend

import hubnet
from hubnet.analyses import STAGES
from hubnet.report import words
from hubnet.report.results import ResultsView
from hubnet.tables.frames import as_files


@pytest.fixture(scope="module")
def results():
    """Butyrate rises with taxon t0 and falls with t1. The tables are not named in their order."""
    rng = np.random.default_rng(3)
    logs, samples = rng.normal(size=(12, 120)), [f"s{index}" for index in range(120)]
    logs[3] += logs[2]
    counts = pd.DataFrame(rng.poisson(np.exp(6 + logs)), [f"t{i}" for i in range(12)], samples)
    levels = rng.normal(size=(3, 120))
    levels[0] += logs[0] - logs[1]
    extra = {
        name: {"counts": pd.DataFrame(values, ids, samples), "kind": "transformed"}
        for name, values, ids in (
            ("metabolites", levels, ["butyrate", "acetate", "lactate"]),
            ("cytokines", rng.normal(size=(3, 120)), ["IL6", "IL8", "TNF"]),
        )
    }
    taxonomy = pd.DataFrame({"phylum": "Firmicutes", "genus": counts.index}, counts.index)
    return hubnet.analyse(
        counts, None, taxonomy, extra_tables=extra, bootstrap={"replicates": 20}, cores=1
    )


def test_nodes_and_edges_name_their_tables_and_one_table_lists_the_links(results):
    nodes, edges = results.nodes.set_index("taxon"), results.edges
    assert list(nodes["table"][["t0", "butyrate", "TNF"]]) == ["main", "metabolites", "cytokines"]
    for end in ("source", "target"):
        assert list(edges[f"{end}_table"]) == list(nodes["table"][edges[end]])
    links = results.tables["networks/between_tables"]
    assert len(links) == (edges["source_table"] != edges["target_table"]).sum() < len(edges)
    best = {frozenset(row) for row in links[["source", "target"]][:2].to_numpy()}
    assert best == {frozenset(("butyrate", taxon)) for taxon in ("t0", "t1")}


def test_degrees_are_counted_by_sign(results):
    graph = results.graph()
    for column, sign in (("positive_degree", "gt"), ("negative_degree", "lt")):
        own = graph.es.select(**{f"partial_correlation_{sign}": 0})
        assert len(own)
        assert graph.vs[column] == graph.subgraph_edges(own, delete_vertices=False).degree()


def test_the_fitted_graphml_has_every_edge_and_each_nodes_table(results, tmp_path):
    (tmp_path / "file").write_bytes(results._files["networks/all/fitted.graphml"])
    graph = igraph.Graph.Read_GraphML(str(tmp_path / "file"))
    assert graph.es["support"] == list(results.edges["support"])
    assert graph.vs.find("butyrate")["table"] == "metabolites"


def test_figures_and_the_masthead_tell_features_from_taxa(results):
    figure = results.figure("network-all")
    legends = {
        legend.get_title().get_text(): [text.get_text() for text in legend.texts]
        for legend in figure.findobj(Legend)
    }
    assert {"Firmicutes", "metabolites"} <= set(legends["Phylum, or table"])
    assert "Other or unknown" not in legends["Phylum, or table"]
    assert legends["Table"][0] == "main"
    counted = words.features(ResultsView(results._files, results.settings, STAGES))
    assert counted.startswith("12 taxa, 3 features of cytokines and 3 features of m")


def test_coloured_by_table_a_figure_lists_the_tables_once(results):
    legends = results.figure("network-all", colour="table").findobj(Legend)
    assert [legend.get_title().get_text() for legend in set(legends)].count("Table") == 1


def test_a_pair_from_two_tables_names_both_scales(results):
    (legend,) = set(results.figure("pair", source="t0", target="butyrate").findobj(Legend))
    assert legend.get_title().get_text() == "Centred log-ratios and values as given"


def test_graphs_and_graphml_carry_the_evidence(results, tmp_path):
    pairs = results.tables["evidence/pairs"].set_index(["source", "target"])
    taxa = results.tables["evidence/taxa"].set_index("taxon")
    (tmp_path / "file").write_bytes(results._files["evidence/all/network.graphml"])
    stored = igraph.Graph.Read_GraphML(str(tmp_path / "file"))
    assert sum(stored.es["probable"]) == pairs["probable"].sum() > 0
    for graph in (stored, results.graph(support=0)):
        own = pairs.loc[[tuple(graph.vs[edge.tuple]["name"]) for edge in graph.es]]
        assert graph.es["probability"] == list(own["probability"])
        assert graph.es["evidence_correlation"] == list(own["correlation"])
        assert graph.vs["connectivity"] == list(taxa["connectivity"][graph.vs["name"]])


def test_a_probable_edge_that_was_not_fitted_is_in_the_graphml(results, tmp_path):
    tables = dict(results.tables)
    tables["networks/all/edges"] = tables["networks/all/edges"][:0]
    own = {name: tables.pop(name) for name in list(tables) if name.startswith("evidence/")}
    (tmp_path / "file").write_bytes(as_files(own, tables)["evidence/all/network.graphml"])
    graph = igraph.Graph.Read_GraphML(str(tmp_path / "file"))
    probable = own["evidence/pairs"].query("probable")
    assert graph.es["weight"] == list(probable["partial_correlation"].abs())
