"""Stopping a run at Ctrl-C or SIGTERM. Left to itself, Snakemake lets the running jobs finish."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import FrameType

import psutil

# Set from the moment that the run is told to stop.
interrupted = threading.Event()


@contextmanager
def interruptible(*, local: bool = False) -> Iterator[None]:
    """Turn either signal into a KeyboardInterrupt, and end the jobs that this process started.

    Snakemake then cancels a cluster's jobs itself. In a `local` run no child process has such a
    task, so jobs that were just being started are ended too.
    """
    ended = threading.Event()

    def end_late_jobs() -> None:
        while not ended.wait(0.2):
            _end_children()

    def stop(number: int, frame: FrameType | None) -> None:
        if not interrupted.is_set():
            interrupted.set()
            _end_children()
            if local:
                threading.Thread(target=end_late_jobs, daemon=True).start()
        elif number == signal.SIGTERM:  # `timeout` sends it twice
            return
        raise KeyboardInterrupt

    interrupted.clear()
    earlier = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}
    # A shell starts its background commands with SIGINT ignored, and that must hold.
    earlier = {number: old for number, old in earlier.items() if old != signal.SIG_IGN}
    for number in earlier:
        signal.signal(number, stop)
    try:
        yield
    finally:
        ended.set()
        for number, handler in earlier.items():
            signal.signal(number, handler)


def _end_children() -> None:
    for child in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            child.terminate()
