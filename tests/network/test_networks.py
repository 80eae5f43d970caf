from itertools import combinations, permutations

import igraph
import numpy as np
import pytest
from scipy.spatial.distance import pdist
from toy_studies import chain_counts, network_of, run_steps, study_of

import hubnet
from hubnet.analyses.networks.phyla import phylum_test
from hubnet.analyses.networks.positions import shared_layout


def matrix(rows):
    return np.array([[float(cell or "nan") for cell in list(row.values())[1:]] for row in rows])


def test_phylum_test_agrees_with_all_shuffles():
    phyla, edges = ["a", "a", "a", "b", "b", "c", ""], [(0, 1), (0, 2), (0, 5), (3, 4)]
    network = network_of(7, [*edges, (4, 5), (5, 6)], [1, 1, 1, 1, -1, 1])
    same = [sum(each[a] == each[b] for a, b in edges) for each in permutations(phyla[:6])]
    found = phylum_test(network, phyla, np.random.default_rng(0))
    assert found[:3] == (4, 3, pytest.approx(np.mean(same)))
    assert found.p_value == pytest.approx(np.mean(np.array(same) >= 3), abs=0.01)


def test_layout_is_seeded_keeps_nodes_apart_and_sets_isolated_ones_aside():
    edges = [(0, leaf) for leaf in range(1, 25)] + [*combinations(range(25, 30), 2)]
    network = network_of(200, edges + [(node, node + 1) for node in range(30, 50, 2)])
    first, second = (
        shared_layout(200, network.rows, network.columns, np.random.default_rng(1)) for _ in "12"
    )
    assert (first == second).all()
    assert 0 <= first.min() < first.max() <= 1
    assert first[50:, 1].max() < first[:50, 1].min()
    extent = np.ptp(first[:50], axis=0)
    assert extent.min() > extent.max() / 2
    assert pdist(first[:50]).min() > 0.05 * extent.max()


def test_tables_hold_the_fit_of_the_residuals(tmp_path):
    study = study_of(chain_counts(120, 25), [0] * 120)
    table = run_steps(study, tmp_path, defaults=1, model={"scale": "correlation"})
    design = np.column_stack([np.ones(120), study.reference])
    residuals = study.values - design @ np.linalg.lstsq(design, study.values)[0]
    expected = hubnet.fit(residuals, scale="correlation")
    assert matrix(table("networks/A/precision")) == pytest.approx(expected.precision, abs=1e-3)
    assert float(table("networks/summary")[0]["bic"]) == pytest.approx(expected.bic, abs=0.01)
    support, partial = (
        matrix(table(f"networks/A/{n}")) for n in ("support", "partial_correlation")
    )
    edges = {
        (int(row["source"][1:]), int(row["target"][1:])): row for row in table("networks/A/edges")
    }
    assert all(edges[taxon, taxon + 1]["stable"] == "true" for taxon in range(4))
    for (a, b), row in edges.items():
        assert support[a, b] == support[b, a] == float(row["support"])
        assert partial[b, a] == float(row["partial_correlation"])
    (chosen,) = (row for row in table("networks/A/path") if row["selected"] == "true")
    assert int(chosen["edges"]) == len(edges)


def test_reads_and_shares_are_those_of_the_group(tmp_path):
    counts = np.tile([[10.0, 30, 60], [100, 0, 100], [1, 1, 2], [1, 1, 2]], (4, 1))
    study = study_of(counts, [0, 0, 1, 1] * 4, depth=2 * counts.sum(axis=1, keepdims=True))
    nodes = run_steps(study, tmp_path, permutation={"replicates": 0})("networks/A/nodes")
    assert [node["reads"] for node in nodes] == ["440", "120", "640"]
    assert [float(node["mean_share"]) for node in nodes] == pytest.approx([0.15, 0.075, 0.275])


def test_shared_edges_are_those_stable_in_both(tmp_path):
    table = run_steps(study_of(chain_counts(160), [0, 1] * 80), tmp_path)
    a, b = (
        {(e["source"], e["target"]) for e in table(f"networks/{g}/edges") if e["stable"] == "true"}
        for g in "AB"
    )
    assert {(e["source"], e["target"]) for e in table("networks/shared_edges")} == a & b != set()


def test_graphml_keeps_names_types_and_the_stable_edges(tmp_path):
    taxa = ["007", '<a> "b"', "é中", "x\x01", *"efghij"]
    ranks = {"Phylum": ["p"] * 5 + [""] * 5, "degree": ["d"] * 10}
    study = study_of(chain_counts(80), [0] * 80, taxa=taxa, taxonomy=ranks)
    table = run_steps(study, tmp_path)
    graph = igraph.Graph.Read_GraphML(str(tmp_path / "networks/A/network.graphml"))
    nodes = table("networks/A/nodes")
    assert graph.vs["name"] == graph.vs["id"] == [*taxa[:3], "x\\x01", *taxa[4:]]
    assert graph.vs["degree"] == graph.degree() == [int(node["degree"]) for node in nodes]
    assert graph.vs["hub"] == [node["hub"] == "true" for node in nodes]
    assert graph.vs["rank_degree"] == ranks["degree"]
    assert graph.es["weight"] == [abs(value) for value in graph.es["partial_correlation"]] != []
    assert not graph.is_directed()
    within = [e for e in graph.es if e["sign"] == "positive" and max(e.tuple) < 5]
    assert int(table("networks/phyla")[0]["same_phylum"]) == len(within) > 0


def test_a_study_in_which_nothing_varies_runs_to_empty_tables(tmp_path):
    table = run_steps(study_of(np.full((16, 4), 9.0), [0, 1] * 8), tmp_path)
    summary = table("networks/summary")[0]
    assert [summary[key] for key in ("fitted_edges", "stability", "density")] == ["0", "", "0"]
    assert summary["degenerate_replicates"] == "10"
    assert table("comparison/summary")[0]["degenerate_replicates"] == "19"
    tests = {row["metric"]: row for row in table("comparison/global")}
    assert tests["density"]["p_value"] == "1"
    assert (tests["clustering"]["p_value"], tests["clustering"]["replicates"]) == ("", "0")


def test_the_matrices_can_be_left_out_and_no_other_table_changes(tmp_path):
    study, written = study_of(chain_counts(40), [0] * 40), []
    for matrices in (True, False):
        folder = tmp_path / str(matrices)
        run_steps(study, folder, bootstrap={"replicates": 5}, networks={"matrices": matrices})
        written.append({path.name: path.read_bytes() for path in folder.glob("networks/*/*")})
    left_out = {"precision.tsv", "partial_correlation.tsv", "support.tsv"}
    assert left_out < written[0].keys()
    assert written[1] == {name: file for name, file in written[0].items() if name not in left_out}
