"""permutation.pairs."""

import numpy as np
import pytest
from toy_studies import chain_counts, run_steps, study_of

from hubnet.analyses.compare.plan import compared_pairs
from hubnet.config import parsing
from hubnet.config.defaults import resolve


def test_only_the_named_pairs_are_tested_and_corrected_for(tmp_path):
    counts = chain_counts(120)
    counts[90:] = np.random.default_rng(0).permuted(counts[90:], axis=0)
    study = study_of(counts, np.repeat(range(4), 30))
    pairs = [["D", "A"], ["A", "B"]]
    table = run_steps(study, tmp_path, permutation={"pairs": pairs, "replicates": 39})
    summary, verdict = table("comparison/summary"), table("comparison/verdict")
    assert [[row["group_a"], row["group_b"]] for row in summary] == pairs
    # The least of 39 permutations is 1 / 40, and Bonferroni's correction for two pairs doubles it.
    assert [(row["verdict"], float(row["p_adjusted"])) for row in verdict] == [("yes", 0.05)]


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        (["pairs=[a, b]"], r"has \[a\]. Write two different groups"),
        (["pairs=[[a, a]]"], "two different groups"),
        (["pairs=[[a, x]]"], "'x' is not a group.*a, b, no"),
        (["pairs=[[a, no], [no, a]]"], "twice"),
        (["pairs=[[a, b]]", "reference=a"], "Keep one"),
    ],
)
def test_pairs_that_make_no_sense_are_refused(typed, message):
    settings = resolve(parsing.from_assignments([f"permutation.{own}" for own in typed], "--set"))
    with pytest.raises(ValueError, match=message):
        compared_pairs(["a", "b", "no"], settings)
