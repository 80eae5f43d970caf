"""hubnet removes or replaces only files that it wrote, and only for a study that is good."""

import os
import resource
import shutil
import signal
from pathlib import Path

import pytest
from click.testing import CliRunner
from workflow.studies import BIN, call, plan_of, results, running_job, start, stored_study, tables

import hubnet
from hubnet._errors import InputError
from hubnet.cli import main
from hubnet.results.folder import Folder
from hubnet.results.parts import foreseen_files

THEIRS = {
    "figures/edited.svg": b"<svg/>",
    "networks/no/session.cys": b"Cytoscape",
    "networks/no, by hand/edges.tsv": b"source\ttarget\n",
    "methods/text.docx": b"Word",
    "comparison/notes.tsv": b"notes\n",
    "networks/.Rhistory": b"q()",
    "preparation/lab book.txt": b"book",
}


def put(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def invoke(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def test_users_files_outlive_a_changed_setting_a_failed_job_and_a_kill(finished):
    put(finished.out, THEIRS)
    changed = ["--set", "bootstrap.threshold=0.9"]

    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    run = start(finished, *changed, "--", "networks")
    running_job(run, {"networks"})
    os.killpg(run.pid, signal.SIGKILL)
    run.communicate(timeout=60)
    finished.run(*changed, "--", "prepare")
    said = finished.run(*changed, status=1, preexec_fn=small_files)
    assert said.count("could not write its files") == 1
    assert "Traceback" not in said
    assert THEIRS.items() <= results(finished.out).items()

    finished.run(*changed)
    assert THEIRS.items() <= results(finished.out).items()
    assert hubnet.load(finished.out).settings.bootstrap.threshold == 0.9


def test_a_refused_run_and_a_dry_run_change_nothing(finished):
    before, jobs = results(finished.out), finished.jobs()
    assert "'typo'" in finished.run("--set", "model.hubs=[typo]", "--", "--retries", "2", status=1)
    assert "statsu" in finished.run("--set", "group=statsu", status=1)
    assert "statsu" in finished.snakemake("--config", "group=statsu", status=1)
    assert "no methods/" in finished.run("--set", "seed=2", "--", "methods", status=1)
    assert "validate" in finished.run("--set", "seed=2", "--", "--dry-run")
    assert results(finished.out) == before
    assert finished.jobs_since(jobs) == {"validate"}


def test_a_refused_run_does_not_make_the_folder_hubnets(fresh):
    theirs = {"report.html": b"mine", "figures/mine.png": b"mine"}
    fresh.run("--group", "statsu", status=1)
    assert not fresh.out.exists()
    fresh.snakemake("--config", "group=statsu", status=1)
    put(fresh.out, theirs)
    assert "not hubnet's" in fresh.run(status=1)
    assert "not hubnet's" in fresh.snakemake(status=1)
    assert results(fresh.out) == theirs


def test_without_work_new_networks_never_lie_beside_the_old_report(finished):
    shutil.rmtree(finished.out / "work")
    finished.run("--set", "groups=[007, no]", "--", "networks")
    parts = {name.partition("/")[0] for name in results(finished.out)}
    assert parts == {".hubnet", "config.yaml", "preparation", "networks"}
    with pytest.raises(InputError, match="finished"):
        hubnet.load(finished.out)


def test_rerun_refuses_to_replace_another_study(finished):
    before = results(finished.out)
    stored = Path(__file__).parent / "format_1" / "results"
    said = call([BIN / "hubnet", "rerun", stored, "--out", finished.out], status=1)
    assert "holds another study" in said
    assert results(finished.out) == before


def test_a_study_of_the_first_release_is_told_from_the_users_files(tmp_path):
    out = stored_study("format_1", tmp_path)
    (out / "config.yaml").unlink()
    released = set(results(out))
    theirs = THEIRS | {"comparison/rewiring.tsv": b"my own", "preparation/filtered.tsv": b"mine"}
    put(out, theirs)
    folder = Folder(out)
    assert (set(folder.own_files()), folder.defaults()) == (released, 1)
    with pytest.raises(InputError, match=r"not hubnet's, such as preparation/filtered\.tsv"):
        folder.write("preparation", {"preparation/filtered.tsv": b"new"}, 1, "")
    folder.clear(folder.records(), 1)
    assert {n: c for n, c in results(out).items() if not n.startswith(".hubnet")} == theirs


def test_a_folder_keeps_its_studys_defaults_and_a_new_one_takes_the_newest(fresh):
    assert plan_of(fresh).settings.defaults == 3
    shutil.copytree(Path(__file__).parent / "format_1" / "results", fresh.out)
    assert (plan_of(fresh).settings.defaults, plan_of(fresh).settings.model.method) == (1, "hw")
    assert plan_of(fresh, "defaults=2").settings.defaults == 2


def test_a_study_that_was_copied_without_hidden_files_is_still_known(finished):
    own = set(Folder(finished.out).own_files())
    shutil.rmtree(finished.out / ".hubnet")
    put(finished.out, THEIRS)
    assert set(Folder(finished.out).own_files()) == own


def test_a_new_figure_format_does_not_replace_the_users_drawing(finished):
    put(finished.out, {"figures/networks.svg": b"redrawn"})
    before = results(finished.out)
    assert "figures/networks.svg" in finished.run("--set", "figures.formats=[svg]", status=1)
    assert results(finished.out) == before


def test_every_figure_is_foreseen_before_anything_is_removed(reference):
    drawn = {name for name in results(reference.out) if name.startswith("figures/")}
    foreseen = foreseen_files((plan := plan_of(reference)).settings, plan.size())
    assert drawn - set(foreseen) == {"figures/.snakemake_timestamp"}


def test_a_replication_is_not_replaced_by_a_study(fresh):
    Folder(fresh.out).write("replication", {"replication.tsv": b""}, 2, "")
    with pytest.raises(InputError, match="results of hubnet replicate"):
        plan_of(fresh).check_folder()


def test_a_record_cannot_name_a_file_outside_the_folder(tmp_path):
    put(tmp_path, {"out/.hubnet/networks.json": b'{"files": ["../mine"], "defaults": 1}'})
    with pytest.raises(InputError, match="damaged"):
        Folder(tmp_path / "out").clear(["networks"], 1)


def test_results_written_from_python_keep_the_users_files(finished, reference):
    put(finished.out, THEIRS)
    hubnet.load(reference.out).write(finished.out)
    assert THEIRS.items() <= results(finished.out).items()
    assert tables(reference.out).items() <= tables(finished.out).items()


@pytest.mark.parametrize(
    "name", ["thesis.docx", "config.yaml", "provenance.json", "work/notes.txt"]
)
def test_out_refuses_a_folder_that_is_not_hubnets(fresh, name):
    put(fresh.out, {name: b"{}"})
    before = set(fresh.out.rglob("*"))
    result = invoke("run", "--config", fresh.config)
    assert result.exit_code == 1
    assert "not hubnet's" in result.output
    assert (set(fresh.out.rglob("*")), (fresh.out / name).read_text()) == (before, "{}")


def test_bare_snakemake_shares_a_folder_but_replaces_nothing_in_it(fresh):
    put(fresh.out, {"simulation/mine.json": b"{}"})
    plan_of(fresh).check_folder()
    put(fresh.out, {"figures/mine.json": b"{}"})
    with pytest.raises(InputError, match="such as figures"):
        plan_of(fresh).check_folder()


def test_a_config_of_the_users_own_among_the_results_is_never_replaced(finished):
    put(finished.out, {"config.yaml": b"seed: 5  # mine"})
    assert "was not written by hubnet" in invoke("run", "--config", finished.config).output
    assert (finished.out / "config.yaml").read_text() == "seed: 5  # mine"


def test_an_input_that_a_run_would_replace_is_refused(finished):
    counts = finished.out / "preparation" / "filtered.tsv"
    with pytest.raises(InputError, match="lies among the results"):
        plan_of(finished, f"counts={counts}").check_folder()
