"""A whole study from Python."""

import doctest
import re
import shutil
import sys
import warnings

import biom
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from support import ROOT
from toy_studies import chain_counts
from workflow.studies import BIN, call, tables

import hubnet
from hubnet.results.folder import Folder

NAMES = ["007", "NA", "true", "=1+1", "a b", 'say "x"', "1e5", "Müller", "<b>", "taxon"]
FEW = {"bootstrap": {"replicates": np.int64(5)}, "permutation": {"replicates": 9}, "cores": 1}
FEW |= {"evidence": {"chains": 2}, "figures": {"formats": ["png"]}}


@pytest.fixture(scope="module")
def data():
    samples = [f"s{number:02}" for number in range(80)]
    counts = pd.DataFrame(chain_counts(80).astype(int), index=samples, columns=NAMES)
    return counts, pd.DataFrame({"smoker": ["no", "007"] * 40}, index=samples)


@pytest.fixture(scope="module")
def results(data):
    return hubnet.analyse(*data, group="smoker", **FEW)


def test_names_stay_text_and_flags_are_booleans(results, data):
    nodes, edges = results.nodes, results.edges
    assert set(nodes["taxon"]) == set(data[0].columns)
    assert sorted(results.groups) == sorted(set(nodes["group"])) == ["007", "no"]
    assert (nodes["hub"].dtype, edges["stable"].dtype, nodes["degree"].dtype) == (bool, bool, int)
    summary = results.tables["networks/summary"].set_index("group")
    assert edges.groupby("group")["stable"].sum().to_dict() == summary["stable_edges"].to_dict()
    assert {frozenset(("007", "NA"))} <= set(map(frozenset, edges[["source", "target"]].values))


def test_a_graph_is_the_stable_network(results):
    graph, nodes = results.graph("no"), results.nodes.query("group == 'no'")
    assert dict(zip(graph.vs["name"], graph.degree(), strict=True)) == dict(
        zip(nodes["taxon"], nodes["degree"], strict=True)
    )
    assert graph.es["weight"] == np.abs(graph.es["partial_correlation"]).tolist() != []
    with pytest.raises(ValueError, match="Name one of: 007, no"):
        results.graph("yes")


def test_a_figure_is_drawn_by_its_name(results):
    assert isinstance(results.figure("networks"), Figure)
    with pytest.raises(ValueError, match=r"no figure 'net'.*networks"):
        results.figure("net")


def test_a_notebook_shows_a_short_summary_in_which_names_are_text(data):
    sheet = data[1].replace("no", "<i>")
    shown = hubnet.analyse(data[0], sheet, group="smoker", **FEW)._repr_html_()
    assert "&lt;i&gt;" in shown
    assert "<i>" not in shown
    assert "Do the networks differ?" in shown


def test_changing_a_table_does_not_change_the_results(results):
    table = results.tables["networks/summary"]
    table.loc[0, "samples"] = -1
    assert results.tables["networks/summary"].loc[0, "samples"] == 40


@pytest.mark.parametrize("form", ["taxa in rows", "ids in a column", "biom", "path", "two cores"])
def test_every_form_of_the_input_gives_the_same_tables(results, data, form, tmp_path):
    counts, sheet = data
    counts.T.to_csv(tmp_path / "counts.csv")
    given = {
        "taxa in rows": counts.T.iloc[::-1],
        "ids in a column": counts.reset_index(names="sample"),
        "biom": biom.Table(counts.T.values, counts.columns, counts.index),
        "path": tmp_path / "counts.csv",
    }.get(form, counts)
    other = hubnet.analyse(
        given, sheet, group="smoker", **FEW | {"cores": 1 + (form == "two cores")}
    )
    for name in ("networks/no/edges", "comparison/taxa", "checks/shuffled"):
        pd.testing.assert_frame_equal(other.tables[name], results.tables[name])


def test_what_is_written_loads_and_can_be_repeated_from_another_place(results, tmp_path):
    results.write(tmp_path / "first")
    hubnet.load(tmp_path / "first").write(tmp_path / "second")
    shutil.rmtree(tmp_path / "first")
    moved = shutil.move(tmp_path / "second", tmp_path / "moved")
    loaded = hubnet.load(moved)
    assert set(loaded.tables) == {*results.tables, "figures/captions"}
    for name, table in results.tables.items():
        pd.testing.assert_frame_equal(loaded.tables[name], table)
    said = call([BIN / "hubnet", "rerun", moved, "--out", tmp_path / "again", "--cores", "1"])
    assert "tables match exactly" in said
    assert "Since the first run" not in said
    assert tables(tmp_path / "again").items() <= tables(moved).items()


def test_write_refuses_to_replace_a_users_file(results, tmp_path):
    (tmp_path / "report.html").write_text("mine")
    with pytest.raises(ValueError, match="not hubnet's"):
        results.write(tmp_path)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [
        ("report.html", "mine")
    ]


def test_write_refuses_to_replace_an_input(data, tmp_path):
    Folder(tmp_path).write("inputs", {"inputs/old.csv": data[0].to_csv().encode()}, 2, "")
    again = hubnet.analyse(tmp_path / "inputs/old.csv", data[1], group="smoker", **FEW)
    with pytest.raises(ValueError, match="lies among the results"):
        again.write(tmp_path)
    assert (tmp_path / "inputs/old.csv").exists()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"group": "smokes"}, "no column 'smokes'"),
        ({"bootstrap": {"replicate": 5}}, "Did you mean `bootstrap.replicates`"),
        ({"counts": np.ones((9, 9))}, "must be a data frame, a BIOM table or a path"),
        ({"counts": "nowhere.tsv"}, "nowhere.tsv does not exist"),
        ({"outdir": "results"}, ".write(folder)"),
        ({"cores": 0}, "at least 1"),
    ],
)
def test_bad_input_is_a_value_error_with_the_remedy(data, change, words):
    with pytest.raises(ValueError, match=re.escape(words)):
        hubnet.analyse(**{"counts": data[0], "metadata": data[1], "group": "smoker"} | change)


def test_a_missing_count_is_refused_and_left_out_samples_are_warned_of(data):
    counts = data[0].astype("Int64")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(UserWarning, match="s79"):
            hubnet.analyse(counts, data[1].iloc[:-1], group="smoker", **FEW)
    counts.iloc[3, 3] = pd.NA
    with pytest.raises(ValueError, match="s03"):
        hubnet.analyse(counts, data[1], group="smoker", **FEW)


def test_the_manuals_example_runs_without_snakemake(tmp_path):
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    example = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]
    (tmp_path / "data").symlink_to(ROOT / "data")
    pictured = re.findall(r"\| `(results\.figure.*?)`.*\]\((.*\.png)\)", page)
    assert [(ROOT / "docs" / picture).is_file() for _, picture in pictured] == [True] * 3
    example += "".join(f"{shown}\n" for shown, _ in pictured)
    check = "import sys; assert 'snakemake' not in sys.modules"
    call([sys.executable, "-c", f"{example}\n{check}"], cwd=tmp_path)
    assert (tmp_path / "networks.pdf").read_bytes().startswith(b"%PDF")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["data", "networks.pdf"]


def test_the_example_in_the_docstring_runs():
    (example,) = doctest.DocTestFinder().find(hubnet.analyse, globs={})
    assert example.examples
    assert doctest.DocTestRunner().run(example).failed == 0


def test_a_setting_of_no_effect_is_warned_of(data):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(UserWarning, match=r"ebic_gamma` has no effect"):
            hubnet.analyse(data[0], model={"ebic_gamma": 0.25})
