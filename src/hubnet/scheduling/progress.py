"""Telling the user what is finished and how long the rest will take."""

import json
import math
import sys
import threading
import time
from contextlib import suppress
from dataclasses import replace

from hubnet._errors import InputError
from hubnet._storage import stored
from hubnet.config.defaults import resolve
from hubnet.scheduling import batches
from hubnet.scheduling.plan import Plan
from hubnet.scheduling.size import BATCHED, Size
from hubnet.tables.names import PREPARATION

_FINISHED = {
    "networks": "Bootstrapped the edges and found the hubs.",
    "comparison": "Compared the groups.",
    "methods": "Fitted the other methods.",
    "checks": "Checked the results against shuffled data.",
    "figures": "Drew the figures.",
}
_NOTABLE_SECONDS = 120
_LONG_SECONDS = 3600
_SECONDS_BETWEEN_LINES = 30


def duration(seconds: float) -> str:
    for unit, length in (("days", 86400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 1.5 * length:
            return f"{round(seconds / length)} {unit}"
    return f"{max(5, 5 * math.ceil(seconds / 5))} seconds"


def outlook(plan: Plan, size: Size) -> tuple[float, float]:
    """The share of the resampled fits that is done, and the core-seconds that are left."""
    total, left, pace = 0, {}, {}
    for step in BATCHED:
        load, finished = size.load(step), batches.finished(plan.kept(step))
        done: float = load.fits * len({i for batch in finished for i in batch if i < load.count})
        timed_fits = timed_seconds = 0.0
        for path in plan.work.progress.glob(f"{step}.*"):
            try:
                share, seconds = map(float, path.read_text().split())
            except (OSError, ValueError):  # being written
                continue
            batch = batches.span(path.suffix[1:])
            timed_fits += share * len(batch) * load.fits
            timed_seconds += share * seconds
            if batch not in finished:
                done += share * len(batch) * load.fits
        total += load.count * load.fits
        left[step] = max(0, load.count * load.fits - done)
        if timed_fits:
            pace[step] = timed_seconds / timed_fits
    usual = max(pace.values(), default=size.fit_seconds("permute"))
    seconds = sum(fits * pace.get(step, usual) for step, fits in left.items())
    return 1 - sum(left.values()) / total, seconds


def forecast(plan: Plan, size: Size, cores: int | None) -> list[str]:
    """What a long study will take, and what a trial with few replicates would take in full."""

    def seconds(own: Size) -> float:
        repeats = (replace(own, settings=analysis.settings) for analysis in plan.analyses)
        return own.seconds(cores or 1) + sum(each.seconds() for each in repeats) / (cores or 1)

    where = f"on {cores} core{'s' * (cores > 1)}" if cores else "of computing"
    lines, planned = [], seconds(size)
    if planned > _NOTABLE_SECONDS:
        lines.append(f"This study will take about {duration(planned)} {where}.")
    usual = resolve({})
    bootstraps, permutations = usual.bootstrap.replicates, usual.permutation.replicates
    full = size.settings.changed(
        bootstrap={"replicates": bootstraps}, permutation={"replicates": permutations}
    )
    in_full = seconds(replace(size, settings=full))
    if in_full > max(2 * planned, _NOTABLE_SECONDS):
        tests = f" and {permutations:,} permutations" if size.comparisons else ""
        lines.append(
            f"With {bootstraps} bootstraps{tests} it would take about {duration(in_full)} {where}."
        )
    if planned > _LONG_SECONDS:
        lines.append(advice(size))
    return lines


def advice(size: Size) -> str:
    """The settings that would shorten this study."""
    settings = size.settings
    permutation = settings.permutation
    ways = [f"a higher filter.min_prevalence or rank: there are {size.taxa:,} taxa"]
    if size.comparisons:
        if permutation.network == "stable":
            times = 1 + settings.bootstrap.replicates
            ways.append(f"permutation.network=fitted: the tests need {times} times fewer fits")
        if len(size.groups) > 2 and not (permutation.reference or permutation.pairs):
            ways.append("permutation.reference=GROUP: compare with one group, not all pairs")
        ways.append("fewer permutation.replicates: more can be added later, and 0 skips the tests")
    if settings.model.search == "stepwise":
        ways.append("model.search=quick: nearly always the same networks")
    if settings.model.method not in ("hw", usual := resolve({}).model.method):
        ways.append(f"model.method={usual}: the default method")
    ways.append("more cores, or a cluster")
    lines = "".join(f"\n  - {way}" for way in ways)
    return f"These would shorten it:{lines}"


class Monitor(threading.Thread):
    """Watches the output folder, so it works alike for local jobs and for a cluster's."""

    def __init__(self, plan: Plan, cores: int | None) -> None:
        super().__init__(daemon=True)
        self.plan, self.cores = plan, cores
        self.told = set(filter(plan.is_current, _FINISHED)) | (
            {"fit"} if self._is_fitted() else set()
        )
        self.size: Size | None = None
        self.last_line = time.monotonic()
        self.stopping = threading.Event()
        self.terminal = sys.stdout.isatty()

    def run(self) -> None:
        while not self.stopping.wait(0.5):
            self._look()
        self._look()

    def __enter__(self) -> None:
        self.start()

    def __exit__(self, *error: object) -> None:
        self.stopping.set()
        self.join()
        with suppress(OSError):
            for text in stored(self.plan.work.warnings):
                self._warn(text)
        self._status("")

    def _look(self) -> None:
        try:
            if self.plan.is_accepted():
                self.size = self.size or self._introduce()
                self._update(self.size)
            else:
                self._status("Reading the data")
        except (OSError, InputError):  # The workflow itself reports what matters of these.
            pass

    def _introduce(self) -> Size:
        size = self.plan.size()
        summary = json.loads(stored(self.plan.work.preparation)[PREPARATION])
        groups = ", ".join(f"{group['name']}: {group['samples']}" for group in summary["groups"])
        self._say(
            f"Read {summary['samples']:,} samples ({groups}) and kept {summary['taxa']:,} taxa."
        )
        for notice in summary["notices"]:
            if notice["level"] == "warning":
                self._warn(notice["text"])
        if "fit" not in self.told:
            for line in forecast(self.plan, size, self.cores):
                self._say(line)
        return size

    def _warn(self, text: str) -> None:
        if text not in self.told:
            self.told.add(text)
            self._say(f"Warning: {text}")

    def _is_fitted(self) -> bool:
        return any(self.plan.kept("fit").glob("[!.]*"))

    def _update(self, size: Size) -> None:
        if "fit" not in self.told and self._is_fitted():
            self.told.add("fit")
            self._say("Fitted a network to each group.")
        for step, line in _FINISHED.items():
            if step not in self.told and self.plan.is_current(step):
                self.told.add(step)
                self._say(line)
        share, seconds = outlook(self.plan, size)
        seconds /= self.cores or 1
        left = duration(seconds) + ("" if self.cores else " of computing")
        if "fit" not in self.told:
            self._status("Fitting (the first run on a machine also compiles the solver)")
        elif share < 1:
            self._status(f"Resampling: {math.floor(100 * share)}% done, about {left} left")
        else:
            self._status("Writing the tables, the figures and the report")

    def _say(self, line: str) -> None:
        self.last_line = time.monotonic()
        print(f"\r\033[K{line}" if self.terminal else line, flush=True)

    def _status(self, line: str) -> None:
        if self.terminal:
            # The cursor goes back, so that a job's message starts at the left edge.
            print(f"\r\033[K{line}\r", end="", flush=True)
        elif line and time.monotonic() - self.last_line > _SECONDS_BETWEEN_LINES:
            self._say(line)
