"""Why a run stopped, from its jobs' logs."""

import errno
import os
import re
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from hubnet.scheduling.process import FAILED, FINISHED, REFUSED
from hubnet.scheduling.signals import interrupted
from hubnet.scheduling.work import Work

RESUME = "Finished work is kept: repeat the same command to go on."
_ENDING = re.compile(f"^({FINISHED}|{REFUSED}|{FAILED})(.*)", re.MULTILINE | re.DOTALL)


def warn(warnings: Iterable[str]) -> None:
    """Tell the user, also while `hubnet run` holds back Snakemake's own messages."""
    for text in warnings:
        print(f"Warning: {text}", file=sys.__stderr__, flush=True)


class Outcome:
    """How the jobs ended that start after this object is made."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self._before = self._logs()

    @property
    def idle(self) -> bool:
        return self._logs() == self._before

    @property
    def refusal(self) -> str | None:
        return next((text for kind, text in self._endings() if kind == REFUSED), None)

    def reason(self) -> str | None:
        """Why the run stopped, for the user. None if only Snakemake knows."""
        if interrupted.is_set():
            return f"Interrupted. {RESUME}"
        if self.refusal:
            return f"Error: {self.refusal}"
        endings = dict(self._endings())
        if FAILED in endings:
            return f"Error: {endings[FAILED]} Its log is in {self.work.logs.resolve()}. {RESUME}"
        if self._is_disk_full():
            return (
                f"Error: The disk of {self.work.folder.root.resolve()} is full. Make room. {RESUME}"
            )
        if "" in endings:
            return (
                f"A job was killed, most often for lack of memory; fewer cores need less. {RESUME}"
            )
        return None

    def _logs(self) -> dict[Path, int]:
        return {path: path.stat().st_mtime_ns for path in self.work.logs.glob("*.log")}

    def _endings(self) -> list[tuple[str, str]]:
        """How each job's log ends; empty if it does not."""
        logs = sorted(path for path, _ in self._logs().items() - self._before.items())
        found = (_ENDING.search(path.read_text("utf-8", errors="replace")) for path in logs)
        return [(ending[1], ending[2].strip()) if ending else ("", "") for ending in found]

    def _is_disk_full(self) -> bool:
        """Whether under 1 MB is free. What filled the disk may have been removed by now."""
        try:
            with tempfile.TemporaryFile(dir=self.work.folder.root, buffering=0) as probe:
                for _ in range(16):
                    probe.write(os.urandom(1 << 16))
        except OSError as error:
            return error.errno in (errno.ENOSPC, errno.EDQUOT)
        return False
