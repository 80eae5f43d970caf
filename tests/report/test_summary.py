import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from report.made_up import change, study, view, write

from hubnet.report import summary, words


def test_unequal_groups_get_a_caution(tmp_path):
    results = study(tmp_path)
    assert "differ in size" not in " ".join(summary.first_screen(results)["trust"].shown)
    results = change(results, "networks/summary", {"group": "Lean"}, effective_samples=60)
    assert "differ in size" in " ".join(summary.first_screen(results)["trust"].shown)


def test_missing_checks_are_not_told_as_passed(tmp_path):
    assert (
        summary.first_screen(study(tmp_path))["trust"].headline
        == "No checks against chance were run."
    )


def test_the_first_warnings_are_of_different_kinds(tmp_path):
    results = study(tmp_path)
    kinds = ["samples", "samples", "samples", "depth"]
    rows = [{"check": k, "level": "warning", "text": f"{k} {i}"} for i, k in enumerate(kinds)]
    write(results.files.root, "checks/findings", rows)
    results = view(tmp_path, results.settings)
    assert summary.warnings(results) == ["samples 0", "depth 3", "samples 1", "samples 2"]


@settings(derandomize=True, deadline=None)
@given(st.floats(1e-6, 1) | st.floats(0.0499, 0.0501))
def test_a_printed_p_value_stays_on_its_side_of_the_level(p):
    shown = float(words.p_value(p))
    assert shown == pytest.approx(p, rel=0.051)
    assert np.sign(shown - 0.05) == np.sign(p - 0.05)
