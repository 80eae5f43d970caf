"""The rule by which numbers get into sentences."""

import ast
import re
from pathlib import Path

import pytest
from report.audit import assert_true_to_tables
from report.made_up import study
from report.made_up_findings import add_rewiring

import hubnet.report
from hubnet.analyses import STAGES
from hubnet.analyses.networks import report as networks
from hubnet.report.page.links import Links
from hubnet.report.section import Section
from hubnet.report.sentences import Constant, Quoted, Sentence, joined, say


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return add_rewiring(study(tmp_path_factory.mktemp("study"), taxa=12, names=["007"]))


@pytest.fixture(scope="module")
def rows(results):
    return {
        "taxon_test": results.table("comparison/rewiring").where(rank=1)[0],
        "pair_test": results.table("comparison/correlations").rows[1],
        "node": results.groups[0].nodes["007"],
        "groups": [group.summary for group in results.groups],
    }


@pytest.mark.parametrize(
    ("template", "text"),
    [
        ("{node.taxon}: {node.degree:edge|edges}, {node.prevalence:percent}", "007: 4 edges, 90%"),
        ("{groups:group|groups} {groups:?has|have} {groups.stable_edges}", "2 groups have 9"),
        ("{pair_test.correlation:.1f} at {pair_test.p_adjusted}", "\N{MINUS SIGN}0.2 at 0.36"),
        ("{settings.bootstrap.threshold:percent}, {level}, {cut}", "80%, 0.05, 2.5"),
        ("{names:2}; {names:3}", "a, b and 2 more; a, b, c and d"),
    ],
)
def test_cells_are_written_as_their_columns_call_for(results, rows, template, text):
    assert say(results, template, **rows, cut=Constant(2.5), names=list("abcd")) == text


@pytest.mark.parametrize(
    ("template", "fault"),
    [
        ("It has 4 edges.", "must come from a table"),
        ("{node.degree} edges (P = {taxon_test.p_adjusted})", "another table"),
        ("P = {taxon_test.p_adjusted}; it is {pair_test.correlation}", "another table"),
        ("It is {pair_test.correlation}.", "without its own P"),
        ("{count} edges", "Give the row"),
        ("{changed.degree} edges", "unchanged"),
    ],
)
def test_a_number_without_its_source_or_its_test_is_refused(results, rows, template, fault):
    with pytest.raises((ValueError, TypeError), match=fault):
        say(results, template, **rows, count=4, changed=rows["node"] | {"degree": 11})


def test_the_page_links_any_name_and_gives_a_number_its_column(results, rows):
    html = Links(results).within(joined(["See", say(results, "{taxon} ({degree}).", rows["node"])]))
    assert re.findall(r">([^<]+)</a>", html) == ["007"]
    assert '<span title="networks/Lean/nodes.tsv, column degree">4</span>' in html


@pytest.mark.parametrize("claimed", [False, True])
def test_the_audit_finds_a_number_that_is_in_no_cell(results, rows, monkeypatch, claimed):
    assert_true_to_tables(results)
    number = Quoted("11", (rows["node"],), "degree") if claimed else "11"
    false = Section("", "hubs", [Sentence(["It has ", number, " edges."])])
    monkeypatch.setattr(networks, "sections", lambda _: [false])
    with pytest.raises(AssertionError, match="It has 11 edges"):
        assert_true_to_tables(results)


def test_an_analysis_is_asked_only_if_it_left_tables(results):
    asked = {
        function.__module__.split(".")[2] for function in results.provided("report", "sections")
    }
    assert asked == {"networks", "compare"}


def test_the_frame_names_no_analysis_in_its_imports_or_templates():
    frame = Path(hubnet.report.__file__).parent
    for path in frame.rglob("*.py"):
        imports = (
            n for n in ast.walk(ast.parse(path.read_text())) if isinstance(n, ast.ImportFrom)
        )
        assert not any(node.module.startswith("hubnet.analyses") for node in imports), path
    tables = re.compile("|".join(rf"[\"']{stage.folder}/" for stage in STAGES))
    assert [path for path in frame.rglob("*.j2") if tables.search(path.read_text())] == []
