"""The time that a run announces before it starts."""

from dataclasses import replace

import numpy as np
import pytest

from hubnet.analyses.compare.stage import PERMUTE
from hubnet.config.defaults import resolve
from hubnet.scheduling.forecast import duration, forecast, wall_seconds
from hubnet.stages.size import Size


def size(taxa, **config):
    return Size(500, ["A", "B"], np.ones((2, taxa), bool), resolve({"group": "arm"} | config))


def test_a_small_study_announces_nothing():
    assert forecast(size(100), 2) == []


def test_a_trial_with_few_replicates_tells_what_the_full_study_would():
    trial = size(5000, bootstrap={"replicates": 2}, permutation={"replicates": 2})
    full = f"take about {duration(wall_seconds(size(5000), 2))} on 2 cores."
    assert forecast(size(5000), 2)[0] == f"This study will {full}"
    assert f"With 100 bootstraps and 1,000 permutations it would {full}" in forecast(trial, 2)


def test_cores_help_until_the_longest_job_sets_the_time():
    study = size(2000)
    assert wall_seconds(study, 2) == pytest.approx(wall_seconds(study, 1) / 2, rel=0.02)
    # Apart from the fixed time, twice the cores take exactly half as long.
    one, two, four = (wall_seconds(study, cores) for cores in (1, 2, 4))
    assert one - two == pytest.approx(2 * (two - four))
    assert wall_seconds(study, 64) == wall_seconds(study, 1000) > wall_seconds(study, 1) / 64


def test_rare_taxa_cost_the_tests_nothing_unless_they_are_tested():
    def permuting(study):
        return PERMUTE.seconds(replace(study, common=study.common & (np.arange(5000) < 1000)))

    assert permuting(size(5000)) == pytest.approx(PERMUTE.seconds(size(1000)))
    assert permuting(size(5000, defaults=1)) == PERMUTE.seconds(size(5000, defaults=1))


def test_slower_methods_and_searches_are_allowed_for():
    usual = wall_seconds(size(1000))
    assert wall_seconds(size(1000, model={"method": "hgl"})) > 100 * usual
    assert wall_seconds(size(1000, defaults=1)) > 3 * usual
