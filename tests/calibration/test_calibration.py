import subprocess
import sys

import numpy as np
import pytest
from support import ROOT

from hubnet._errors import InputError
from hubnet._files import read_tsv
from hubnet._random import stream
from hubnet.simulate.calibration.commands import outcomes, real_group
from hubnet.simulate.calibration.designs import DESIGNS, Source
from hubnet.simulate.calibration.rates import proportion, ratio, summarise
from hubnet.simulate.calibration.rows import ROWS
from hubnet.simulate.calibration.session import Calibration
from hubnet.simulate.calibration.trial import as_study

NO_REAL_GROUP = np.zeros((0, 0))


def rates(row, runs):
    found = list(outcomes(row, runs, 25, 1, NO_REAL_GROUP))
    return {rate["measure"]: rate for rate in summarise(row, ROWS[row].table, found)}


@pytest.mark.parametrize("row", ["shifted_means", "tenfold_depth", "repeated", "batch_as_strata"])
def test_equal_networks_are_not_told_apart(row):
    found = rates(row, 25)
    assert not any(rate["above_level"] for rate in found.values())
    assert 0.02 < np.mean([rate["value"] for rate in found.values()]) < 0.08


def test_the_calibration_sees_a_test_that_fails():
    assert any(rate["above_level"] for rate in rates("repeats_ignored", 25).values())


def test_a_lost_hub_is_found():
    assert rates("lost_hub", 10)["hub"]["value"] >= 0.5


def test_subject_means_give_false_stable_edges_unless_removed():
    assert rates("empty_repeated", 5)["false_edges"]["value"] < 0.5
    assert rates("empty_repeats_ignored", 5)["false_edges"]["value"] > 3


def test_every_row_draws_a_study_with_its_groups():
    real = real_group(ROOT / "config.yaml")
    assert len(real) == 85
    for row in ROWS.values():
        drawn = DESIGNS[row.design](Source(stream(1), 30, real))
        study, _ = as_study(drawn, row.typed)
        rows = [int(sample[1:]) for sample in study.samples]
        assert (study.abundances == drawn.counts[rows][:, np.array(study.taxa, int)]).all()
        assert (study.group_of == drawn.group[rows]).all()


def test_intervals():
    assert proportion(np.array([0] * 200 + [np.nan])) == pytest.approx(
        (200, 0, 0, 1 - 0.025 ** (1 / 200), 1)
    )
    # Residuals -0.5, 0, 0.5, and 4.3027 is the 97.5% point of t with 2 degrees of freedom.
    found = ratio(np.array([0.5, 2, 3.5]), np.array([2, 4, 6]))
    assert (found.value, found.high) == pytest.approx((0.5, 0.5 + 4.3027 * 0.5 / 3**0.5 / 4), 1e-4)


@pytest.mark.parametrize(
    "config", [{"run": 3}, {"rows": ["x"]}, {"taxa": 10}, {"study": "no.yaml"}]
)
def test_bad_settings_are_refused(config):
    with pytest.raises(InputError, match="calibration's --config"):
        Calibration(config)


def test_the_workflow_writes_its_tables(tmp_path):
    snakefile = ROOT / "workflow/rules/calibration.smk"
    config = ["runs=2", "rows=[real_tenfold_depth]"]
    command = [sys.executable, "-m", "snakemake", "-s", snakefile, "-c", "1", "--config", *config]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    rows = {row["measure"]: row for row in read_tsv(tmp_path / "results/calibration/level.tsv")}
    assert (rows["density"]["row"], rows["density"]["runs"]) == ("real_tenfold_depth", "2")
