"""A small study with a known hub, and ways to run it as a user would."""

import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

BIN = Path(sys.executable).parent
# The groups' names are ones that YAML would take for false and for 7.
CONFIG = """\
counts: counts.tsv
metadata: sample sheet.tsv
group: status
groups: [no, 007]
bootstrap: {replicates: 20}
permutation: {replicates: 900}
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


class Project:
    def __init__(self, folder):
        self.folder, self.config = folder, folder / "study.yaml"
        self.out = folder / "the results"

    def command(self, *arguments, bin=BIN):
        return [bin / "hubnet", "run", "--config", self.config, *arguments]

    def run(self, *arguments, **options):
        return call(self.command(*arguments), **options)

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
