"""Loads, subjects and lags together, from the tables to the report."""

import io
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from matplotlib.text import Text
from report.audit import assert_true_to_tables, first_screen, text_of

import hubnet
from hubnet.analyses import STAGES
from hubnet.report.figures import drawn
from hubnet.report.results import ResultsView
from hubnet.report.workbook import workbook
from hubnet.tables.frames import Tables


@pytest.fixture(scope="module")
def results():
    """t0 foretells t1. The taxa from t4 on rise together, so their shares hardly change."""
    rng, rows = np.random.default_rng(0), [np.zeros((20, 12))]
    for _ in range(12):
        rows.append(0.6 * rows[-1] + 0.6 * rng.normal(size=(20, 12)))
        rows[-1][:, 4:] += 0.7 * rng.normal(size=(20, 1))
        rows[-1][:, 1] += 0.6 * rows[-2][:, 0]
    cells = 1e8 * np.exp(np.stack(rows[1:], axis=1) + rng.normal(size=(20, 1, 12))).reshape(-1, 12)
    counts = rng.multinomial(20_000, cells / cells.sum(axis=1, keepdims=True))
    names = [f"s{number}" for number in range(len(counts))]
    sheet = {
        "mouse": np.repeat([f"M${number}$" for number in range(20)], 12),
        "day": np.tile(7 * np.arange(12), 20),
        "qpcr": cells.sum(axis=1) * rng.lognormal(0, 0.1, len(cells)),
    }
    return hubnet.analyse(
        pd.DataFrame(counts, names, [f"t{taxon}" for taxon in range(12)]),
        pd.DataFrame(sheet, names),
        design={"subject": "mouse", "time": "day", "load": "qpcr", "load_error": 0.1},
        bootstrap={"replicates": 10},
        evidence={"probabilities": False},
        cores=1,
    )


def test_the_tables(results):
    assert results.tables["time/lags"].loc[0, ["source", "target"]].tolist() == ["t0", "t1"]
    assert results.tables["time/summary"].loc[0, "gain"] > 0.05
    assert results.tables["load/summary"].loc[0, "dependent_associations"] >= 20
    edges = results.tables["load/edges"]
    together = edges[edges[["source", "target"]].map(lambda taxon: int(taxon[1:]) >= 4).all(axis=1)]
    assert len(together) >= 5
    assert (together["correlation"] > together["correlation_of_shares"] + 0.2).all()
    assert results.tables["subjects/summary"].loc[0, "within"] >= 28


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("lags", "t0"),
        ("lag-series", "M$0$"),
        ("subjects", "Within"),
        ("load", "Shares show it too"),
    ],
)
def test_the_figures(results, name, label):
    assert label in {text.get_text() for text in results.figure(name).findobj(Text)}


def test_every_kind_of_output_says_that_abundances_are_absolute(results):
    view = ResultsView(results._files, results.settings.changed(figures={"formats": []}), STAGES)
    captions = Tables(drawn(view))["figures/captions"]["caption"]
    assert len(captions) > 5
    assert captions.str.contains("of absolute abundances").all()
    contents = pd.read_excel(io.BytesIO(workbook(view)), engine="openpyxl")
    assert "of absolute abundances" in contents.loc[0, "content"]
    graphs = [file for name, file in results._files.items() if name.endswith(".graphml")]
    assert len(graphs) == 3
    for file in graphs:
        assert ElementTree.fromstring(file).findtext("{*}graph/{*}data") == "absolute"
    assert results.graph()["abundances"] == "absolute"
    assert "absolute" in repr(results)


def test_the_report(results):
    report = ResultsView(results._files, results.settings, STAGES)
    assert_true_to_tables(report)
    assert "of absolute abundances" in first_screen(report)
    assert "more t0 foretells more t1" in text_of(report)
    assert "Foretelling is not causing" in text_of(report)
    assert "log-ratios" not in results.methods()


@pytest.mark.parametrize("shared", [True, False])
def test_the_series_are_in_the_report_only_if_samples_may_be(results, shared):
    settings = results.settings.changed(figures={"samples_in_report": shared})
    sections = ResultsView(results._files, settings, STAGES).collect("sections")
    figures = {name for own in sections for section in own for name in section.figures}
    assert "lags" in figures
    assert ("lag-series" in figures) == shared


def test_a_lone_series_is_told_that_its_samples_are_not_independent():
    rng, logs = np.random.default_rng(0), np.zeros((80, 6))
    for day in range(1, 80):
        logs[day] = 0.7 * logs[day - 1] + rng.normal(0, 0.7, 6)
    names = [f"s{day}" for day in range(80)]
    alone = hubnet.analyse(
        pd.DataFrame(rng.poisson(np.exp(6 + logs)), names, list("abcdef")),
        pd.DataFrame({"date": pd.date_range("2024-01-01", periods=80)}, names),
        design={"time": "date"},
        bootstrap={"replicates": 10},
        evidence={"probabilities": False},
        cores=1,
    )
    text = text_of(ResultsView(alone._files, alone.settings, STAGES))
    assert "usual gap of 1 day." in text
    assert "take these samples as independent" in text
    assert "absolute" not in text + repr(alone)
