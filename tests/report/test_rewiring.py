"""The sentences and the figure, on studies that are analysed for real."""

import pandas as pd
import pytest
from compare.test_rewiring import hub_counts
from matplotlib.text import Text
from report.drawn import clashes, styled

import hubnet
from hubnet.analyses.compare.figures.rewiring import rewiring
from hubnet.analyses.compare.report.differences import differences
from hubnet.analyses.compare.report.manuscript import sentences
from hubnet.analyses.compare.report.sections import sections
from hubnet.report.results import ResultsView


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
    return results.tables, ResultsView(results._files, results._provenance.settings)


def drawn_texts(view):
    with styled():
        (drawing,) = rewiring(view)
        assert clashes(drawing.figure) == []
        return " ".join(text.get_text() for text in drawing.figure.findobj(Text))


@pytest.mark.parametrize(("hubs", "replicates"), [([3, None], 39), ([0, 7, 13], 39)])
def test_what_the_summary_names_is_drawn_and_has_its_reads(hubs, replicates):
    tables, view = analysed(*hub_counts(hubs), replicates)
    answer = differences(view)
    text, figure = " ".join(answer.sentences), drawn_texts(view)
    assert answer.headline == "Yes, the networks differ."
    lead = tables["comparison/rewiring"].query("rank == 1").iloc[0]
    assert int(lead.taxon[-2:]) in hubs
    assert f"led by {lead.taxon} (adjusted P" in text
    assert f"at least {lead.fewest_reads:,} reads" in text
    assert all(taxon in figure for taxon in view.taxa if taxon in text)
    assert "of correlations, not of the edges" in text
    kept = f"{tables['comparison/summary'].reads_kept.min():.0%}"
    assert f"which left {kept}" in " ".join(next(sections(view)).sentences)
    methods = " ".join(sentences(view))
    assert f"which kept {kept}" in methods
    assert "each edge's partial correlation;" in methods


def test_long_names_and_five_groups_fit_the_figure():
    name = "unclassified Erysipelotrichaceae incertae sedis {:02}"
    _, view = analysed(*hub_counts([0, 3, 7, 10, 13], samples=25), 19, name)
    assert drawn_texts(view).count("reads a group") == 4


def test_equal_networks_get_no_names_and_no_figure():
    _, view = analysed(*hub_counts([3, 3], seed=1), 39)
    answer = differences(view)
    assert answer.headline == "No difference between the networks was detected."
    assert "Taxon" not in " ".join(answer.sentences)
    assert not list(rewiring(view))


def test_one_correlation_is_not_told_as_more():
    counts, group = hub_counts([None, None], samples=60, taxa=90, seed=1)
    counts[:60, 1] = (counts[:60, 0] ** 0.8 * counts[:60, 1] ** 0.45 / 2.7).round()
    _, view = analysed(counts, group, 39)
    answer = differences(view)
    assert answer.headline == "Yes, the networks differ in at least one correlation."
    assert "the correlation of Taxon00 with Taxon01 is" in answer.sentences[1]
    assert "Taxon00 \N{EN DASH} Taxon01" in drawn_texts(view)
