"""A run uses one version of its inputs and settings, whenever the user saves another."""

import shutil

import pytest
from workflow.studies import plan_of, running_job, start

import hubnet
import hubnet.analysis
from hubnet.config import parsing
from hubnet.scheduling.plan import Plan


def swap_groups(project):
    sheet = project.folder / "sample sheet.tsv"
    sheet.write_text(sheet.read_text().replace("\tno", "\t007", 40))


def test_a_sheet_that_is_saved_before_it_is_read_stops_the_run(fresh):
    run = start(fresh)
    _, job = running_job(run, {"validate"})
    job.suspend()
    swap_groups(fresh)
    job.resume()
    said = run.communicate(timeout=120)[0]
    assert run.returncode == 1
    assert "sample sheet.tsv was changed while it was being read" in said.splitlines()[-1]


def test_analyse_refuses_a_sheet_that_is_saved_while_it_is_read(fresh, monkeypatch):
    def prepare_and_save(*arguments, prepare=hubnet.analysis.prepare):
        prepared = prepare(*arguments)
        swap_groups(fresh)
        return prepared

    monkeypatch.setattr("hubnet.api.prepare", prepare_and_save)
    with pytest.raises(ValueError, match="changed while it was being read"):
        hubnet.analyse(fresh.folder / "counts.tsv", fresh.folder / "sample sheet.tsv")


@pytest.mark.slow
def test_a_sheet_that_is_saved_later_reaches_no_analysis_and_is_told_of(fresh):
    repeat = ["--set", "sensitivity.analyses={again: {seed: 1}}"]
    run = start(fresh, *repeat)
    running_job(run, {"fit"})
    swap_groups(fresh)
    said = run.communicate(timeout=900)[0]
    assert run.returncode == 0
    assert "sample sheet.tsv was changed during the run" in said
    summary = hubnet.load(fresh.out).tables["sensitivity/analyses"]
    assert set(summary["samples"]) == {120}
    assert "up to date" not in fresh.run(*repeat, "--", "prepare")
    assert "Read 240 samples (no: 80, 007: 160)" in fresh.run(*repeat, "--", "networks")


def test_a_clusters_job_goes_by_the_study_that_was_started(reference, tmp_path):
    started = plan_of(reference)
    copy = shutil.copytree(reference.folder, tmp_path / "copy")
    (copy / "sample sheet.tsv").unlink()
    plan = Plan(parsing.from_file(copy / "study.yaml") | {"seed": 2}, in_cluster_job=True)
    assert plan.settings.seed == 1
    assert plan.kept("bootstrap").name == started.kept("bootstrap").name


def test_a_clusters_job_draws_the_figures_on_the_one_core_that_it_asked_for(finished):
    as_submitted = ["--mode", "remote", "--target-jobs", "figures:", "--allowed-rules", "figures"]
    said = finished.snakemake(*as_submitted, "--force", "--dry-run", "--cores", "4")
    assert "rule figures:" in said
    assert "threads:" not in said  # Snakemake names them from two upwards.


@pytest.mark.slow
def test_the_terminal_names_no_group_in_a_study_without_groups(fresh):
    said = fresh.run("--set", "group=null", "--set", "groups=null", "--", "fit")
    assert "Read 240 samples and kept" in said
