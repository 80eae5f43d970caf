"""Independent fits side by side, with the bytes that one core gives."""

import threading
from collections.abc import Callable
from multiprocessing.pool import ThreadPool
from typing import TypeVar

Task = TypeVar("Task")
Found = TypeVar("Found")

# BLAS's limit holds for the whole process, so overlapping calls would undo each other's.
_LIMITING = threading.Lock()


def map_on_two_cores(fit: Callable[[Task], Found], tasks: list[Task]) -> list[Found]:
    """On two threads, if BLAS may have two. Its own threads would change the last digits."""
    from scipy import linalg  # noqa: F401  Its BLAS must be loaded to be limited.
    from threadpoolctl import ThreadpoolController

    with _LIMITING:
        blas = ThreadpoolController().select(user_api="blas")
        if all(library["num_threads"] == 1 for library in blas.info()):
            return list(map(fit, tasks))
        # Unlike an executor, this pool does not wait for its threads after Ctrl-C.
        with blas.limit(limits=1), ThreadPool(2) as pool:
            return pool.map(fit, tasks)
