"""Runs of one sample are added up."""

import numpy as np
import pytest
from inputs import lab
from inputs.lab import COUNTS, GROUPS, SAMPLES, sheet, table

from hubnet._errors import InputError

RUNS = [f"{sample}{letter}" for letter in "ab" for sample in SAMPLES]
SPLIT = np.hstack([COUNTS // 3, COUNTS - COUNTS // 3])
SUM_BY = {"sum_by": "tube"}


def runs(values=SPLIT, **columns):
    columns = {"group": GROUPS * 2, "tube": SAMPLES * 2} | columns
    return {"counts": table(values, samples=RUNS), "metadata": sheet(RUNS, **columns)}


def test_the_study_is_that_of_the_sums(tmp_path):
    # Several runs alone are under the least depth.
    typed = {"filter": {"min_depth": 1500}}
    found = lab.prepared(tmp_path, **runs(), input=SUM_BY, **typed)
    whole = lab.prepared(tmp_path, **typed)
    for name in ("samples", "filtered", "transformed", "dropped"):
        assert found.files[f"preparation/{name}.tsv"] == whole.files[f"preparation/{name}.tsv"]
    assert (found.study.samples, found.warnings) == (SAMPLES, "")


def test_columns_that_disagree_are_reported_and_emptied(tmp_path):
    lanes = ["L1"] * 12 + ["L2", "l1", ""] + ["L1"] * 9
    found = lab.loaded(tmp_path, **runs(lane=lanes), input=SUM_BY)
    assert "disagree in 'lane' (1 sample)" in found.notices
    assert list(found.metadata.columns["lane"].values()) == ["", *["L1"] * 11]


def test_runs_must_agree_in_what_the_settings_use(tmp_path):
    with pytest.raises(InputError, match=r"'S-01' \(input.sum_by\) disagree in column 'group'"):
        lab.loaded(tmp_path, **runs(group=["Crohné", *GROUPS[1:], *GROUPS]), input=SUM_BY)


@pytest.mark.parametrize("blank", ["", "NA"])
def test_runs_without_a_sample_are_not_pooled(tmp_path, blank):
    found = lab.loaded(tmp_path, **runs(tube=[blank] * 2 + SAMPLES[2:] + SAMPLES), input=SUM_BY)
    assert found.samples == sorted([*SAMPLES, "S-01a", "S-02a"])
    assert found.values.sum() == COUNTS.sum()


def test_shares_are_averaged_and_transformed_values_refused(tmp_path):
    shares = SPLIT / SPLIT.sum(axis=0)
    found = lab.loaded(tmp_path, **runs(shares), input=SUM_BY)
    np.testing.assert_allclose(found.values, (shares[:, :12] + shares[:, 12:]) / 2)
    with pytest.raises(InputError, match="cannot be added up"):
        lab.loaded(tmp_path, **runs(), input=SUM_BY | {"kind": "transformed"})


@pytest.mark.parametrize(("values", "samples"), [(SPLIT, RUNS), (COUNTS, SAMPLES)])
def test_a_further_table_may_name_runs_or_samples(tmp_path, values, samples):
    fungi = lab.write(tmp_path, "its", table(values, [f"Z{n}" for n in range(6)], samples))
    found = lab.prepared(tmp_path, **runs(), input=SUM_BY, extra_tables={"ITS": {"counts": fungi}})
    np.testing.assert_array_equal(found.study.abundances, np.vstack([COUNTS, COUNTS]).T)
    assert not found.dropped


def test_the_column_may_stand_in_the_table(tmp_path):
    rows = lab.turned([*table(SPLIT, samples=RUNS), ["tube", *range(12), *range(12)]])
    found = lab.loaded(tmp_path, counts=rows, metadata=None, group=None, input=SUM_BY)
    order = [int(sample) for sample in found.samples]
    np.testing.assert_array_equal(found.values, COUNTS[:, order])
