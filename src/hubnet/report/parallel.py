"""Drawing on several cores."""

import os
import sys
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context, parent_process
from typing import Any, TypeVar

Drawn = TypeVar("Drawn")

_inherited: list[Callable[[], Any]] = []  # filled only in a worker


def in_parallel(tasks: Sequence[Callable[[], Drawn]], cores: int) -> list[Drawn]:
    """Only by forking, which is safe on Linux: a new process would cost more than it saves."""
    if cores == 1 or sys.platform != "linux":
        return [task() for task in tasks]
    with ProcessPoolExecutor(cores, get_context("fork"), _start_worker, (tasks,)) as pool:
        return list(pool.map(_run_inherited, range(len(tasks))))


def _start_worker(tasks: Sequence[Callable[[], Any]]) -> None:
    _inherited.extend(tasks)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """The workers of a killed process would wait for its next task for ever."""
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run_inherited(index: int) -> Any:
    return _inherited[index]()
