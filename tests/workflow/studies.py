"""A small study with a known hub, and ways to run it as a user would."""

import json
import os
import shutil
import signal
import subprocess
import sys
import tarfile
import time
from pathlib import Path

import numpy as np
import psutil
from support import ROOT

from hubnet._files import write_bytes
from hubnet.config import parsing
from hubnet.config.schema import merge
from hubnet.scheduling.plan import Plan

BIN = Path(sys.executable).parent
SNAKEMAKE = [BIN / "snakemake", "--snakefile", ROOT / "Snakefile"]
READING = {"validate", "clear_outdated"}
# The groups' names are ones that YAML would take for false and for 7.
CONFIG = """\
counts: counts.tsv
metadata: sample sheet.tsv
group: status
groups: [no, 007]
bootstrap: {replicates: 20}
permutation: {replicates: 200}
evidence: {chains: 2}
figures: {formats: [png]}
outdir: the results
"""


def write_study(folder):
    """`hub` drives eight of 30 taxa; `noise` has one read in a random quarter of the samples."""
    rng = np.random.default_rng(1)
    samples, taxa = 240, 30
    logs = rng.normal(size=(samples, taxa))
    logs[:, 1:9] = 0.8 * logs[:, 1:9] + 0.6 * logs[:, [0]] * np.array([1, -1] * 4)
    depth = rng.normal(size=(samples, 1))
    counts = rng.poisson(np.exp(6 + logs + depth))
    counts[:, -1] = rng.random(samples) < 0.25
    names = ["hub", *(f"t{index:02}" for index in range(1, taxa - 1)), "noise"]
    ids = [f"s{index:03}" for index in range(samples)]
    table = [["id", *ids], *([name, *row] for name, row in zip(names, counts.T, strict=True))]
    sheet = [["sample", "status"], *([name, ("no", "007")[i % 2]] for i, name in enumerate(ids))]
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in (("counts.tsv", table), ("sample sheet.tsv", sheet)):
        (folder / name).write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))
    (folder / "study.yaml").write_text(CONFIG)
    return Project(folder)


def stored_study(release, folder):
    """Unpack the project that a release left, `format_1` or `defaults_2`; return its results."""
    project = shutil.copytree(Path(__file__).parent / release, folder / "archive")
    with tarfile.open(project / "drawn.tar.xz") as drawn:  # the figures, report and workbook
        for member in drawn:
            if member.isfile():
                write_bytes(project / "results" / member.name, drawn.extractfile(member).read())
    return project / "results"


class Project:
    def __init__(self, folder):
        self.folder, self.config = folder, folder / "study.yaml"
        self.out = folder / "the results"

    def command(self, *arguments, bin=BIN):
        return [bin / "hubnet", "run", "--config", self.config, *arguments]

    def run(self, *arguments, **options):
        return call(self.command(*arguments), **options)

    def snakemake(self, *arguments, **options):
        command = [*SNAKEMAKE, "--configfile", self.config, "--cores", "2", *arguments]
        return call(command, cwd=self.folder, **options)

    def jobs(self):
        """When each job last ran."""
        return {log.stem: log.stat().st_mtime_ns for log in self.out.glob("work/logs/*.log")}

    def jobs_since(self, earlier):
        return {job for job, _ in self.jobs().items() - earlier.items()}


def call(command, status=0, timeout=900, **options):
    """What a command printed, once it has ended with the expected status."""
    done = subprocess.run(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=timeout,
        **options,
    )
    assert done.returncode == status, done.stdout
    return done.stdout


def read_json(path):
    return json.loads(path.read_bytes())


def results(folder):
    """Every file but the private ones."""
    found = {path.relative_to(folder): path for path in folder.rglob("*") if path.is_file()}
    return {
        str(name): path.read_bytes()
        for name, path in found.items()
        if name.parts[0] not in ("work", ".snakemake")
    }


def environment(**variables):
    return os.environ | {name: str(value) for name, value in variables.items()}


def tables(folder):
    found = {
        str(path.relative_to(folder)): path.read_bytes()
        for pattern in ("*.tsv", "*.graphml")
        for path in folder.rglob(pattern)
    }
    assert {"networks/summary.tsv", "comparison/taxa.tsv"} <= found.keys()
    return found


def wait_for(condition, seconds=300):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


def start(project, *arguments):
    return subprocess.Popen(
        project.command(*arguments),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )


def running_job(run, steps):
    """Wait until the run has started one of these steps; return the step and its process."""

    def look():
        assert run.poll() is None, run.stdout.read()
        for child in psutil.Process(run.pid).children(recursive=True):
            try:
                logs = [Path(file.path) for file in child.open_files() if file.fd == 1]
            except psutil.Error:
                continue
            for step in steps & {log.name.partition(".")[0] for log in logs}:
                return step, child
        return None

    return wait_for(look)


def plan_of(project, *assignments):
    return Plan(merge(parsing.from_file(project.config), parsing.from_assignments(assignments, "")))
