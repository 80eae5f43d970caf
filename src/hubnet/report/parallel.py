"""Drawing on several cores."""

import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any, TypeVar

Drawn = TypeVar("Drawn")

_inherited: list[Callable[[], Any]] = []  # filled only in a worker


def in_parallel(tasks: Sequence[Callable[[], Drawn]], cores: int) -> list[Drawn]:
    """Only by forking, which is safe on Linux: a new process would cost more than it saves."""
    if cores == 1 or sys.platform != "linux":
        return [task() for task in tasks]
    with ProcessPoolExecutor(cores, get_context("fork"), _inherited.extend, (tasks,)) as pool:
        return list(pool.map(_run_inherited, range(len(tasks))))


def _run_inherited(index: int) -> Any:
    return _inherited[index]()
