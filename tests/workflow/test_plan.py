"""What reruns, and how replicates are cut into jobs."""

import json
import shutil
import sys

import numpy as np
import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT
from toy_studies import study_of
from workflow.studies import call, environment, plan_of

from hubnet._files import json_bytes
from hubnet._storage import store
from hubnet.cli import main
from hubnet.scheduling import fingerprints
from hubnet.scheduling.batches import cut
from hubnet.scheduling.forecast import job_minutes
from hubnet.scheduling.progress import Monitor, outlook
from hubnet.stages.size import Size

SUMMARIES = {"checks", "figures", "provenance", "report"}
PARTS = {"preparation", "fit", "bootstrap", "networks", "permute", "comparison", "methods"}
PARTS |= {"controls", *SUMMARIES}


def keys(project, *assignments):
    found = plan_of(project, *assignments).fingerprints
    return {part: found[part] for part in PARTS}


def changed(before, after):
    return {step for step in before if before[step] != after[step]}


@pytest.mark.parametrize(
    ("assignment", "steps"),
    [
        ("bootstrap.threshold=0.9", {"networks", "methods", *SUMMARIES}),
        ("hubs.rule=two-means", {"networks", "comparison", "methods", *SUMMARIES}),
        ("permutation.replicates=5000", {"comparison", *SUMMARIES}),
        ("permutation.centre=false", {"permute", "comparison", *SUMMARIES}),
        ("bootstrap.replicates=200", {"networks", "controls", "methods", *SUMMARIES}),
        ("model.also=[mb, glasso]", {"methods", "figures", "provenance", "report"}),
        ("figures.formats=[svg]", {"figures", "provenance", "report"}),
        ("outdir=elsewhere", {"provenance", "report"}),
        ("model.method=glasso", PARTS),
        ("filter.min_prevalence=0.1", PARTS),
        ("bootstrap.threshold=0.80", set()),
    ],
)
def test_a_setting_reruns_the_steps_that_depend_on_it(fresh, assignment, steps):
    base = "model.also=[mb]"
    assert changed(keys(fresh, base), keys(fresh, base, assignment)) == steps


def test_permutations_of_the_stable_network_follow_the_bootstraps_settings(fresh):
    stable = "permutation.network=stable"
    assert "permute" in changed(keys(fresh, stable), keys(fresh, stable, "bootstrap.replicates=30"))


def test_a_gradient_refits_only_where_its_column_may_lie_among_the_taxa(fresh):
    assert "fit" not in changed(keys(fresh), keys(fresh, "design.gradient=day"))
    alone = "metadata=null"
    assert "fit" in changed(keys(fresh, alone), keys(fresh, alone, "design.gradient=day"))


def test_a_new_version_of_a_drawing_library_refits_nothing(fresh, monkeypatch):
    before, newer = keys(fresh), fingerprints.library_versions() | {"matplotlib": "99"}
    monkeypatch.setattr(fingerprints, "library_versions", lambda: newer)
    assert changed(before, keys(fresh)) == {"figures", "provenance", "report"}


def test_edited_code_reruns_the_tables_or_only_the_drawing(fresh, tmp_path):
    package = shutil.copytree(ROOT / "src" / "hubnet", tmp_path / "src" / "hubnet")
    for folder in ("workflow", "scripts"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (package / ".analysis.py.swp").write_text("an editor's")
    code = (
        "import json, pathlib, sys; from hubnet.config import parsing;"
        "from hubnet.scheduling.plan import Plan;"
        "found = Plan(parsing.from_file(pathlib.Path(sys.argv[1]))).fingerprints;"
        "print(json.dumps({part: found[part] for part in sys.argv[2:]}))"
    )

    def current():
        command = [sys.executable, "-c", code, fresh.config, *PARTS]
        return json.loads(call(command, env=environment(PYTHONPATH=package.parent)))

    before = current()
    assert before == keys(fresh)
    for pattern, steps in {
        "cli/launch.py": set(),
        "report/page/**/*.css": {"figures", "provenance", "report"},
        "analyses/topology/report.py": {"figures", "provenance", "report"},
        "estimate/methods/hw.py": PARTS,
    }.items():
        with next(package.glob(pattern)).open("a") as file:
            file.write("\n")
        after = current()
        assert changed(before, after) == steps, pattern
        before = after


@settings(derandomize=True, deadline=None)
@given(st.data(), st.integers(1, 3000), st.integers(1, 3000), st.floats(1e-4, 500))
def test_batches_cover_every_replicate_once_and_keep_those_that_are_done(
    data, first, count, seconds
):
    cores = st.sampled_from([1, 2, 7, None])
    done = cut(first, seconds, data.draw(cores), [])[:50]
    done = [batch for batch in done if data.draw(st.booleans())]
    batches = cut(count, seconds, data.draw(cores), done)
    covered = [index for batch in batches for index in batch]
    assert covered == list(range(len(covered)))
    assert batches[-1].start < count <= batches[-1].stop
    assert {batch for batch in done if batch.start < count} <= set(batches)
    assert cut(count, seconds, data.draw(cores), batches) == batches


def test_batches_are_few_and_even_and_on_a_cluster_worth_queueing():
    assert cut(100, 0.005, 8, []) == [range(100)]
    assert cut(1001, 0.01, 2, []) == [range(500), range(500, 1001)]
    assert cut(1000, 0.01, None, []) == [range(1000)]
    assert all(600 <= 5 * len(batch) < 1200 for batch in cut(1000, 5, None, []))


def pretend_prepared(plan, taxa):
    groups = [{"name": name, "samples": 100} for name in "ABC"]
    summary = {"samples": 300, "taxa": taxa, "groups": groups, "notices": []}
    store(plan.work.preparation, {"preparation/summary.json": json_bytes(summary)})
    study = study_of(np.ones((300, taxa)), [0, 1, 2] * 100)
    store(plan.work.size, Size.of(study, plan.settings))
    plan.work.accepted.write_text(plan.fingerprints["study"])
    return plan.size()


def test_resources_grow_with_the_study_and_the_batch(fresh):
    plan = plan_of(fresh)
    small, large = pretend_prepared(plan, 50), pretend_prepared(plan, 2000)
    assert large.memory_mb > 2 * small.memory_mb
    assert (
        job_minutes(large, "permute", "0-100")
        > job_minutes(large, "permute", "0-10")
        > job_minutes(small, "permute", "0-10")
    )


@pytest.mark.parametrize(("taxa", "long"), [(30, False), (2000, True)])
def test_a_study_that_will_take_hours_says_so_before_any_fit(fresh, capsys, taxa, long):
    plan = plan_of(fresh, "permutation.network=stable")
    pretend_prepared(plan, taxa)
    with Monitor(plan, cores=2):
        pass
    said = capsys.readouterr().out
    for words in ("will take about", "permutation.network=fitted", "permutation.reference"):
        assert (words in said) == long


def test_the_time_left_follows_the_measured_pace(fresh):
    plan = plan_of(fresh, "permutation.reference=A")
    size = pretend_prepared(plan, 30)
    done = {"bootstrap": "0-60", "chains": "0-12", "controls": "0-3", "permute": "0-300"}
    for step, name in done.items():
        plan.kept(step, name).mkdir(parents=True)
    plan.work.progress.mkdir()
    (plan.work.progress / "permute.300-600").write_text("0.25 600")
    share, seconds = outlook(plan, size)
    assert seconds == pytest.approx(450)
    assert 0.625 < share < 0.9


def test_a_missing_input_is_named_and_no_folder_is_made(fresh):
    result = CliRunner().invoke(main, ["run", "--counts", "nowhere.tsv", "--out", str(fresh.out)])
    assert result.exit_code == 1
    assert "nowhere.tsv does not exist" in result.output
    assert not fresh.out.exists()


def test_inspect_gives_the_tables_shape_and_total(fresh):
    counts = fresh.folder / "counts.tsv"
    found = json.loads(CliRunner().invoke(main, ["inspect", str(counts), "--json"]).stdout)
    rows = [line.split("\t")[1:] for line in counts.read_text().splitlines()[1:]]
    total = sum(int(cell) for row in rows for cell in row)
    assert (found["samples"], found["features"], found["total"]) == (240, 30, total)
