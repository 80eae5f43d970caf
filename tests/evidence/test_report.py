import numpy as np
import pandas as pd
from report.audit import assert_true_to_tables, first_screen, text_of
from toy_studies import chain_counts

import hubnet
from hubnet.analyses import STAGES
from hubnet.analyses.evidence import report, stage
from hubnet.report import summary
from hubnet.report.results import ResultsView


def view_of(sheet=None, **config):
    counts = chain_counts(40, 15)
    counts[:, 14] = np.repeat([3, 0], [9, 31])
    frame = pd.DataFrame(counts, [f"s{i}" for i in range(40)], list("ABCDEFGHIJKLMNO"))
    samples = sheet and pd.DataFrame(sheet, frame.index)
    results = hubnet.analyse(frame.T, samples, cores=1, bootstrap={"replicates": 10}, **config)
    return ResultsView(results._files, results.settings, STAGES)


def test_the_first_screen_names_the_leaders_and_the_expected_false_edges(monkeypatch):
    monkeypatch.setattr(report, "UNSETTLED", 1)
    view = view_of()
    assert_true_to_tables(view)
    screen, leader = first_screen(view), view.table("evidence/taxa").rows[0]
    assert f"Most connected: {leader['taxon']} (rank 1" in screen
    assert f"{leader['rank_high']} of 15)" in screen
    assert "Connected means correlated" in screen
    assert "repeated subjects" not in " ".join(report.full_methods(view))
    assert "Stable edges expected to be false" in screen
    assert "negative control" not in screen
    assert "chains disagree" not in text_of(view)
    monkeypatch.setattr(report, "UNSETTLED", 0)
    assert "too uncertain to name" in first_screen(view)
    assert "Connected means correlated" not in first_screen(view)
    monkeypatch.setattr(report, "MOST_DISAGREEMENT", 0)
    assert any("chains disagree" in warning for warning in summary.warnings(view))


def test_few_subjects_without_times_draw_a_warning():
    for subjects, warned in (2, True), (5, False):
        sheet = {"host": [f"h{sample % subjects}" for sample in range(40)]}
        view = view_of(sheet, design={"subject": "host"}, evidence={"probabilities": False})
        assert any("set design.time" in warning for warning in summary.warnings(view)) == warned


def test_a_scarce_leader_is_marked(monkeypatch):
    monkeypatch.setattr(report, "LEADERS", 15)
    monkeypatch.setattr(report, "UNSETTLED", 1)
    view = view_of(evidence={"probabilities": False})
    (rare,) = view.table("evidence/taxa").where(taxon="O")
    assert f"only {rare['samples']} samples" in text_of(view)
    assert "expected to be false" not in text_of(view)


def test_a_study_too_large_for_probabilities_says_so(monkeypatch):
    monkeypatch.setattr(stage, "MOST_TAXA", 10)
    view = view_of()
    assert_true_to_tables(view)
    assert "were given no probabilities" in text_of(view)


def test_a_likely_hub_that_the_test_does_not_call_is_on_the_first_screen(monkeypatch):
    view = view_of()
    best = max(view.table("evidence/taxa").rows, key=lambda row: row["hub_probability"])
    monkeypatch.setattr(report, "LIKELY_HUB", best["hub_probability"])
    assert_true_to_tables(view)
    headline = summary.first_screen(view)["hubs"].headline
    assert headline.startswith("None in the stable network, but a second criterion suggests")
    assert f"{best['taxon']} (probability" in headline
