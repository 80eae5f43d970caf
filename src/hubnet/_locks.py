"""File locks that end with their process, however it dies."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO


def lock(file: IO[str], *, wait: bool) -> bool:
    """Lock an open file until it is closed. False if another process holds it."""
    if sys.platform == "win32":  # no flock; the Python functions must still import
        return True
    import fcntl

    try:
        fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except BlockingIOError:
        return False
    except OSError:  # Some cluster file systems are mounted without locks.
        pass
    return True


@contextmanager
def waiting_lock(path: Path) -> Iterator[None]:
    with path.open("a") as file:
        lock(file, wait=True)
        yield
