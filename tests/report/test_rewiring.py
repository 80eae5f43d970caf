"""The sentences and the figure, on studies that are analysed for real."""

import re

import pandas as pd
import pytest
from compare.test_rewiring import hub_counts
from matplotlib.text import Text
from report.audit import assert_true_to_tables
from report.drawn import clashes, styled

import hubnet
from hubnet.analyses import STAGES
from hubnet.analyses.compare.figures.rewiring import rewiring
from hubnet.analyses.compare.report.listings import sections
from hubnet.analyses.compare.report.manuscript import full_methods
from hubnet.report.results import ResultsView
from hubnet.report.summary import first_screen


def analysed(counts, group, replicates, name="Taxon{:02}"):
    ids = [f"s{row}" for row in range(len(group))]
    results = hubnet.analyse(
        pd.DataFrame(counts, ids).rename(columns=name.format),
        pd.DataFrame({"site": ["ABCDE"[code] for code in group]}, ids),
        group="site",
        cores=1,
        bootstrap={"replicates": 2},
        permutation={"replicates": replicates},
    )
    view = ResultsView(results._files, results.settings, STAGES)
    assert_true_to_tables(view)
    assert "Snakemake" not in results.methods(full=True)
    return results.tables, view


def drawn_texts(view):
    with styled():
        (drawing,) = rewiring(view)
        assert clashes(drawing.figure) == []
        return " ".join(text.get_text() for text in drawing.figure.findobj(Text))


@pytest.mark.parametrize(("hubs", "replicates"), [([3, None], 39), ([0, 7, 13], 39)])
def test_what_the_summary_names_is_drawn_and_has_its_reads(hubs, replicates):
    tables, view = analysed(*hub_counts(hubs), replicates)
    answer = first_screen(view)["differences"]
    text, figure = " ".join(answer.shown + answer.folded), drawn_texts(view)
    assert answer.headline == "Yes, the networks differ."
    lead = tables["comparison/rewiring"].query("rank == 1").iloc[0]
    assert int(lead.taxon[-2:]) in hubs
    assert re.search(rf"led by {lead.taxon} \(.*?adjusted P", text)
    assert f"{lead.fewest_reads:,} reads where fewest" in figure
    assert all(taxon in figure for taxon in view.taxa if taxon in text)
    assert "does not say which of the drawn edges differ" in text
    kept = f"{tables['comparison/summary'].reads_kept.min():.0%}"
    assert f"which left {kept}" in " ".join(list(sections(view))[1].sentences)
    methods = " ".join(full_methods(view))
    assert f"which kept {kept}" in methods
    assert "each edge's partial correlation;" in methods


def test_long_names_and_five_groups_fit_the_figure():
    name = "unclassified Erysipelotrichaceae incertae sedis {:02}"
    _, view = analysed(*hub_counts([0, 3, 7, 10, 13], samples=25), 19, name)
    assert drawn_texts(view).count("reads where fewest") == 4


def test_equal_networks_get_no_names_and_no_figure():
    _, view = analysed(*hub_counts([3, 3], seed=1), 39)
    answer = first_screen(view)["differences"]
    assert answer.headline == "No difference between the networks was detected."
    assert "Taxon" not in " ".join(answer.shown + answer.folded)
    assert not list(rewiring(view))


def test_one_correlation_is_not_told_as_more():
    counts, group = hub_counts([None, None], samples=60, taxa=90, seed=1)
    counts[:60, 1] = (counts[:60, 0] ** 0.8 * counts[:60, 1] ** 0.45 / 2.7).round()
    _, view = analysed(counts, group, 39)
    answer = first_screen(view)["differences"]
    assert answer.headline == "Yes, the networks differ in at least one correlation."
    assert "Taxon00\N{EN DASH}Taxon01 correlate" in answer.shown[1]
    assert "Taxon00 \N{EN DASH} Taxon01" in drawn_texts(view)
