"""One whole `hubnet run`, timed."""

import json
import re
import resource
import subprocess
import sys
import time
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import common
import yaml

from hubnet.config.schema import Config


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    taxa: int
    steps: dict[str, float]  # CPU seconds, summed over a step's jobs
    peak_mb: dict[str, float]
    said: str

    def print_steps(self, title: str) -> None:
        common.print_header(f"{title}, {self.taxa:,} taxa", "CPU seconds", "peak MB")
        for step, seconds in self.steps.items():
            common.print_row(step, f"{seconds:.1f}", f"{self.peak_mb[step]:.0f}")
        common.print_row("all, with Snakemake", f"{self.cpu_seconds:.0f}", "")
        print(f"\nWall time: {self.seconds:.0f} s.")


def run(typed: Config, folder: Path, cores: int = 2, release: Path | None = None) -> Run:
    folder.mkdir(exist_ok=True)
    config, out = folder / "study.yaml", folder / "out"
    config.write_text(yaml.safe_dump(typed))
    command = [common.program("hubnet", release), "run", "--config", config, "--out", out]
    command += ["--cores", str(cores)]
    began, used = time.perf_counter(), _children_seconds()
    finished = subprocess.run(command, capture_output=True, text=True)
    seconds, used = time.perf_counter() - began, _children_seconds() - used
    if finished.returncode:
        sys.exit(finished.stderr)
    steps, peaks = defaultdict(float), defaultdict(float)
    for log in sorted((out / "work/logs").glob("*.log"), key=lambda path: path.stat().st_mtime):
        step = log.name.partition(".")[0]
        for peak, took in re.findall(r"(\d+) MB of memory and (\S+) s of CPU", log.read_text()):
            steps[step] += float(took)
            peaks[step] = max(peaks[step], float(peak))
    taxa = json.loads((out / "preparation/summary.json").read_bytes())["taxa"]
    return Run(seconds, used, taxa, steps, peaks, finished.stdout)


def with_replicates(typed: Config, bootstraps: int, permutations: int) -> Config:
    counts = {"bootstrap": bootstraps, "permutation": permutations}
    return typed | {key: typed.get(key, {}) | {"replicates": n} for key, n in counts.items()}


def compile_kernels(folder: Path, release: Path | None = None, large: bool = False) -> None:
    """Networks of over 300 taxa have kernels of their own."""
    name = "compile" if release is None else "compile-release"
    run(with_replicates(common.crohn_ileum(), 2, 2), folder / name, 2, release)
    if large:
        quick = {} if release else {"evidence": {"probabilities": False}}
        typed = with_replicates(common.ibd_ileum(0.2), 1, 1) | quick
        run(typed, folder / f"{name}-large", 2, release)


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
