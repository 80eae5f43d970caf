"""Telling the user what is finished and how long the rest will take."""

import json
import math
import sys
import threading
import time
from contextlib import suppress

from hubnet._errors import InputError
from hubnet._storage import stored
from hubnet.analyses import STAGES
from hubnet.scheduling import batches
from hubnet.scheduling.forecast import duration, forecast
from hubnet.scheduling.plan import Plan
from hubnet.stages.size import Size
from hubnet.stages.stage import replicates_of, running
from hubnet.tables.names import PREPARATION

_FINISHED = {stage.folder: stage.finished for stage in STAGES if stage.finished}
_FINISHED["figures"] = "Drew the figures."
_SECONDS_BETWEEN_LINES = 30


def outlook(plan: Plan, size: Size) -> tuple[float, float]:
    """The share of the resampling that is done, and the core-seconds that are left."""
    total, left, pace = 0.0, {}, {}  # in estimated seconds; the pace is real over estimated
    for own in replicates_of(running(STAGES, size.settings, size)):
        units, each = own.units(size), own.seconds(size)
        finished = batches.finished(plan.kept(own.rule))
        done: float = len({unit for batch in finished for unit in batch if unit < units})
        timed_units = timed_seconds = 0.0
        for path in plan.work.progress.glob(f"{own.rule}.*"):
            try:
                share, seconds = map(float, path.read_text().split())
            except (OSError, ValueError):  # being written
                continue
            batch = batches.span(path.suffix[1:])
            timed_units += share * len(batch)
            timed_seconds += share * seconds
            if batch not in finished:
                done += share * len(batch)
        total += units * each
        left[own.rule] = max(0, units - done) * each
        if timed_units:
            pace[own.rule] = timed_seconds / (timed_units * each)
    usual = max(pace.values(), default=1)
    seconds = sum(estimate * pace.get(rule, usual) for rule, estimate in left.items())
    return 1 - sum(left.values()) / total, seconds


class Monitor(threading.Thread):
    """Watches the output folder, so it works alike for local jobs and for a cluster's."""

    def __init__(self, plan: Plan, cores: int | None) -> None:
        super().__init__(daemon=True)
        self.plan, self.cores = plan, cores
        self.announced = set(filter(plan.is_current, _FINISHED)) | (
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
        sizes = f" ({groups})" * bool(self.plan.settings.group)
        self._say(
            f"Read {summary['samples']:,} samples{sizes} and kept {summary['taxa']:,} taxa."
            + " The analysis is of absolute abundances." * bool(self.plan.settings.design.load)
        )
        for notice in summary["notices"]:
            if notice["level"] == "warning":
                self._warn(notice["text"])
        if "fit" not in self.announced:
            for line in forecast(size, self.cores):
                self._say(line)
        return size

    def _warn(self, text: str) -> None:
        if text not in self.announced:
            self.announced.add(text)
            self._say(f"Warning: {text}")

    def _is_fitted(self) -> bool:
        return any(self.plan.kept("fit").glob("[!.]*"))

    def _update(self, size: Size) -> None:
        if "fit" not in self.announced and self._is_fitted():
            self.announced.add("fit")
            self._say("Fitted a network to each group.")
        for step, line in _FINISHED.items():
            if step not in self.announced and self.plan.is_current(step):
                self.announced.add(step)
                self._say(line)
        share, seconds = outlook(self.plan, size)
        seconds /= self.cores or 1
        left = duration(seconds) + ("" if self.cores else " of computing")
        if "fit" not in self.announced:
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
