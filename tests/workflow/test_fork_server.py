"""Scripts that hand their jobs to the fork server, and what happens when either side ends."""

import os
import subprocess
import sys
from importlib.util import find_spec

import psutil
import pytest
from support import ROOT
from workflow.studies import environment, running_job, start, wait_for

from hubnet.scheduling import fork_server
from hubnet.scheduling.process import PARENT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")

SCRIPT = """\
import sys, types
from hubnet.scheduling.fork_server import run
params = {"entry": f"workflow.forked_jobs:{sys.argv[1]}"}
run(types.SimpleNamespace(log=["job.log"], rule="trial", params=params))
"""


@pytest.fixture(scope="module")
def server():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(ROOT / "tests"))
        with fork_server.serving():
            yield


def script(folder, job, parent=None):
    variables = environment(
        **{PARENT: parent or os.getpid()}, PYTHONPATH=ROOT / "tests", WORD="own"
    )
    return subprocess.Popen([sys.executable, "-c", SCRIPT, job], cwd=folder, env=variables)


def noted_process(folder, name):
    path = folder / name
    return psutil.Process(int(wait_for(lambda: path.exists() and path.read_text())))


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("forked", [True, False], ids=["its own run", "another run's server"])
def test_a_job_has_its_scripts_folder_and_environment(server, tmp_path, forked):
    started = script(tmp_path, "describe", None if forked else os.getppid())
    assert started.wait(60) == 0
    said, ending = (tmp_path / "job.log").read_text().splitlines()
    process, preloaded, word = said.split()
    assert (int(process) != started.pid, preloaded, word) == (forked, str(forked), "own")
    assert ending.startswith("Finished")


def test_the_modules_to_preload_exist():
    names = fork_server._FOR_READING + fork_server._FOR_FITTING + fork_server._FOR_DRAWING
    assert [name for name in names if not find_spec(name)] == []


def test_a_failed_job_fails_its_script(server, tmp_path):
    assert script(tmp_path, "fail").wait(60) == 1
    assert "The step `trial` failed with ZeroDivisionError" in (tmp_path / "job.log").read_text()


@pytest.mark.parametrize("killed", ["job", "script"])
def test_a_job_its_workers_and_its_script_end_together(server, tmp_path, killed):
    started = script(tmp_path, "linger")
    processes = [noted_process(tmp_path, name) for name in ("job", "worker", "other worker")]
    (started if killed == "script" else processes[0]).kill()
    assert started.wait(20) != 0
    wait_for(lambda: all(map(has_ended, processes)), 20)


@pytest.mark.parametrize("options", [(), ("--", "prepare")], ids=["plain", "with options"])
def test_a_runs_jobs_are_forked_though_hubnet_lies_behind_a_link(fresh, tmp_path, options):
    (tmp_path / "link").symlink_to(ROOT)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(tmp_path / "link/src"))
        run = start(fresh, *options)
    _, job = running_job(run, {"validate"})
    command = job.cmdline()
    run.terminate()
    run.communicate(timeout=60)
    assert "hubnet.scheduling.fork_server" in command


def test_the_server_ends_with_a_killed_run_and_scripts_do_without_a_dead_one(tmp_path):
    code = (
        "import os, time; from hubnet.scheduling.fork_server import serving\n"
        "with serving(): print(os.environ['HUBNET_FORK_SERVER'], flush=True); time.sleep(120)"
    )
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True) as run:
        name, (own,) = run.stdout.readline().strip(), psutil.Process(run.pid).children()
        run.kill()
        wait_for(lambda: has_ended(own), 60)
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("HUBNET_FORK_SERVER", name)
            started = script(tmp_path, "describe", run.pid)
        assert started.wait(60) == 0
    assert (tmp_path / "job.log").read_text().startswith(f"{started.pid} False")
