import numpy as np
import pandas as pd
import pytest
from report.made_up import change, study

import hubnet
from hubnet.analyses.networks.figures.networks import differences


def test_pairs_whose_names_run_together_get_figures_of_their_own(tmp_path):
    results = study(tmp_path, ["a--b", "a", "c", "b--c"], taxa=8)
    slugs = [pair.slug for pair in results.pairs]
    assert slugs == ["a--b--a", "a--b.vs.c", "a--b--b--c", "a--c", "a.vs.b--c", "c--b--c"]


def test_only_the_pairs_that_differ_most_surely_are_drawn(tmp_path):
    results = study(tmp_path, "ABCDEFG", taxa=8, figures={"pairs": 2})
    results = change(results, "comparison/summary", {}, rewiring_p_adjusted=0.5)
    last = {"group_a": "F", "group_b": "G"}
    results = change(results, "comparison/summary", last, rewiring_p_adjusted=0.01)
    assert [one.name for one in differences(results)] == ["difference-A--B", "difference-F--G"]
    assert len(study(tmp_path, "ABCDEFG", taxa=8).drawn_pairs) == 15
    assert len(study(tmp_path, "ABCDEFG", taxa=8, defaults=2).drawn_pairs) == 21


def test_hundreds_of_groups_are_refused():
    ids = [f"s{number}" for number in range(1000)]
    counts = pd.DataFrame(np.random.default_rng(0).poisson(200, (6, 1000)), list("ABCDEF"), ids)
    sheet = pd.DataFrame({"cage": [f"c{number % 200}" for number in range(1000)]}, ids)
    with pytest.raises(ValueError, match=r"200 groups, or 19,900 pairs.*limits\.groups"):
        hubnet.analyse(counts, sheet, group="cage")
