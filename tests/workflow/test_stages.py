"""The list of stages, and what follows from it."""

import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from workflow.studies import plan_of

from hubnet.analyses import STAGES
from hubnet.config.schema import leaves, schema
from hubnet.stages.stage import indices_by_part, replicates_of
from hubnet.tables.catalogue import folders

REPLICATES = [own.rule for own in replicates_of(STAGES)]
EVERYTHING = (
    *("design.gradient=day", "design.variables=[ph]", "model.also=[mb]"),
    *("sample_size.draws=2", "sensitivity.preset=standard"),
)


def test_the_records_agree_with_each_other_the_catalogue_and_the_schema():
    written = [stage.folder for stage in STAGES]
    assert set(written) == set(folders()) - {"preparation", "figures", "DIR"}
    assert len({*written, *REPLICATES}) == len(written) + len(REPLICATES)
    known = {name for key, _ in leaves(schema()) for name in (key, key.partition(".")[0])}
    for place, stage in enumerate(STAGES):
        assert set(stage.needs) <= set(STAGES[:place])
        assert set(stage.owns) <= known
    for step in (*STAGES, *replicates_of(STAGES)):
        assert callable(step.uses) or {key.lstrip("!") for key in step.uses} <= known


def test_reading_the_records_loads_no_slow_library():
    code = "import sys, hubnet.scheduling.plan; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numba", "matplotlib", "igraph", "scipy"} & set(loaded)


@settings(derandomize=True, deadline=None)
@given(st.integers(1, 7), st.integers(1, 30), st.lists(st.integers(0, 210)))
def test_any_cuts_give_every_part_each_of_its_replicates_once(parts, count, cuts):
    ends = sorted({0, parts * count, *(cut for cut in cuts if cut < parts * count)})
    batches = [indices_by_part(range(*ends[i : i + 2]), parts) for i in range(len(ends) - 1)]
    for own in zip(*batches, strict=True):
        assert [index for indices in own for index in indices] == list(range(count))


@pytest.mark.parametrize("change", ["bootstrap.threshold=0.9", "figures.width=89"])
def test_a_threshold_or_a_figures_setting_repeats_no_resampling(fresh, change):
    before, after = (plan_of(fresh, *EVERYTHING, *own).fingerprints for own in ([], [change]))
    assert before["figures"] != after["figures"]
    repeated = {part for part in (*REPLICATES, "comparison") if before[part] != after[part]}
    assert repeated <= {"leave_out"}  # which judges the stable edges as it goes


def test_repeats_that_test_stable_networks_follow_the_threshold(fresh):
    stable = "sensitivity.analyses={x: {permutation: {network: stable}}}"
    before, after = (plan_of(fresh, stable, f"bootstrap.threshold={t}") for t in (0.8, 0.9))
    assert before.fingerprints["repeat"] != after.fingerprints["repeat"]
