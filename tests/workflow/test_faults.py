"""Runs that are refused, killed or starved, and what the same command does next."""

import os
import resource
import signal

import pytest
from support import program
from workflow.studies import READING, call, running_job, start, tables

from hubnet.config import parsing
from hubnet.scheduling.outcome import RESUME
from hubnet.scheduling.plan import Plan

STEPS = {"validate", "fit", "bootstrap", "networks", "permute", "compare", "controls", "checks"}
STEPS |= {"figures", "report"}


def whole_batches(project):
    return {path: path.stat().st_mtime_ns for path in project.out.glob("work/*/*/[0-9]*/*.pickle")}


@pytest.mark.parametrize(
    ("sent", "send", "steps"),
    [
        (signal.SIGKILL, os.kill, {"permute", "figures"}),
        pytest.param(signal.SIGKILL, os.killpg, STEPS, marks=pytest.mark.slow),
        pytest.param(signal.SIGINT, os.killpg, STEPS, marks=pytest.mark.slow),
        pytest.param(signal.SIGTERM, os.kill, STEPS, marks=pytest.mark.slow),
    ],
    ids=[
        "kill-hubnet-alone",
        "kill-at-every-step",
        "ctrl-c-at-every-step",
        "sigterm-at-every-step",
    ],
)
def test_a_stopped_run_goes_on_to_the_tables_of_an_undisturbed_one(
    fresh, reference, sent, send, steps
):
    waiting, kept = set(steps), {}
    while waiting:
        run = start(fresh, "--cores", "1")
        step, _ = running_job(run, waiting)
        waiting.remove(step)
        kept = whole_batches(fresh) | kept
        send(run.pid, sent)
        said = run.communicate(timeout=60)[0]  # ends only once the job has ended too
        assert run.returncode != 0
        assert "Traceback" not in said
        assert sent == signal.SIGKILL or f"Interrupted. {RESUME}" in said
    fresh.run("--cores", "2")
    assert tables(fresh.out) == tables(reference.out)
    assert kept
    assert kept.items() <= whole_batches(fresh).items()
    assert not list(fresh.out.rglob(".partial*"))


def test_faults_are_explained_and_the_same_command_then_finishes(finished, reference):
    """One run after another: a second run, a killed job, Ctrl-C, SIGTERM and a full disk."""
    (finished.out / "comparison" / "taxa.tsv").unlink()

    run = start(finished)
    _, job = running_job(run, {"validate"})
    job.suspend()
    config = (finished.out / "config.yaml").read_bytes()
    assert "Another run is using" in finished.run("--set", "seed=2", status=1)
    assert (finished.out / "config.yaml").read_bytes() == config
    job.kill()
    said = run.communicate(timeout=60)[0]
    assert run.returncode == 1
    assert "A job was killed" in said
    assert RESUME in said

    run = start(finished)
    running_job(run, {"validate"})
    os.killpg(run.pid, signal.SIGINT)
    assert run.communicate(timeout=60)[0].splitlines()[-1] == f"Interrupted. {RESUME}"

    run = start(finished)
    running_job(run, {"validate"})
    os.kill(run.pid, signal.SIGTERM)
    assert run.communicate(timeout=60)[0].splitlines()[-1] == f"Interrupted. {RESUME}"
    assert run.returncode == 1
    assert "Finished" not in (finished.out / "work/logs/validate.log").read_text()

    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    said = finished.run(status=1, preexec_fn=small_files)
    assert "could not write its files" in said
    assert RESUME in said
    assert "Traceback" not in said

    before = finished.jobs()
    finished.run("--", "comparison")
    assert finished.jobs_since(before) == {*READING, "compare"}
    assert tables(finished.out).items() <= tables(reference.out).items()


@pytest.mark.slow
def test_a_full_disk_is_named_and_the_run_finishes_once_there_is_room(fresh, reference, tmp_path):
    if os.geteuid():
        pytest.skip("needs root, to mount a small file system")
    fresh.out.mkdir()
    # The mount is private to this shell and ends with it. Each try has a little more room.
    script = """
        out=$1 copy=$2; shift 2
        mount -t tmpfs -o size=4k tmpfs "$out"
        for size in 8 32 128 256 512 1024 1536 2048 3072 4096 8192 65536; do
            "$@" && break
            echo "=== stopped"
            mount -o remount,size=${size}k "$out"
        done
        cp -r "$out" "$copy"
    """
    shell = [program("unshare"), "--mount", "bash", "-ec", script, "bash"]
    *failures, last = call([*shell, fresh.out, tmp_path / "copy", *fresh.command()]).split(
        "=== stopped"
    )
    assert len(failures) >= 5
    for said in failures:
        assert "Make room" in said
        assert "Traceback" not in said
    assert "Done." in last
    assert tables(tmp_path / "copy") == tables(reference.out)


@pytest.mark.parametrize("command", ["hubnet", "snakemake"])
@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("study.yaml", "bootstrap:", "boostrap:", ["study.yaml", "Did you mean `bootstrap`?"]),
        ("counts.tsv", "\nt05\t", "\nt05\t-", ["counts.tsv", "t05", "negative"]),
        ("study.yaml", "replicates: 200", "reference: yes", ["'yes'", "no, 007"]),
    ],
    ids=["misspelt-key", "negative-count", "unknown-reference"],
)
def test_bad_input_stops_before_any_fit_and_its_message_comes_last(
    fresh, command, file, old, new, words
):
    path = fresh.folder / file
    path.write_text(path.read_text().replace(old, new))
    if command == "hubnet":
        said = fresh.run(status=1)
        assert len(said.splitlines()) <= 3
    else:
        said = fresh.snakemake(status=1)
    assert all(word in said.splitlines()[-1] for word in words), said
    assert "Traceback" not in said
    assert "fit" not in fresh.jobs()
    path.write_text(path.read_text().replace(new, old))
    Plan(parsing.from_file(fresh.config)).check_folder(alone=True)  # It will be let in.
