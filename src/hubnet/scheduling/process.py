"""A job's process: its threads, its log, and one plain line for how it ended."""

import contextlib
import errno
import gc
import os
import resource
import signal
import sys
import threading
import time
import traceback
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from hubnet._errors import InputError

# How the last line of a log begins.
FINISHED, REFUSED, FAILED = "Finished in ", "Refused: ", "Failed: "
# Set by the process that starts jobs: its id, and that it will tell the user how they ended.
PARENT, REPORTS_ERRORS = "HUBNET_PARENT", "HUBNET_REPORTS_ERRORS"
PACKAGE = "HUBNET_PACKAGE"  # the folder from which scripts/job.py imports hubnet
_THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


def share_package() -> None:
    """Have the jobs that this process starts import this very hubnet."""
    os.environ[PACKAGE] = str(Path(__file__).resolve().parents[1])


def reuse_memory() -> None:
    """Fresh pages for each replicate's matrices would take a seventh of its time.

    Once glibc has freed so large a block, it keeps smaller ones (mallopt(3), M_MMAP_THRESHOLD).
    """
    bytes(30_000_000)


def configure_process() -> None:
    """To be called before NumPy is imported."""
    # The number of BLAS threads changes the order of sums, and so the last digits.
    os.environ.update(dict.fromkeys(_THREAD_VARIABLES, "1"))
    gc.set_threshold(100_000)  # Imports make many objects and no garbage.
    reuse_memory()


def run_job(snakemake: Any) -> int:
    """Give this process over to the job of a script's `snakemake` object. Returns its status."""
    configure_process()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, args=(os.getppid(),), daemon=True).start()
    terminal, started = os.dup(2), time.monotonic()
    with open(snakemake.log[0], "wb") as file:
        for descriptor in (1, 2):
            os.dup2(file.fileno(), descriptor)
    try:
        resolve_name(snakemake.params.get("entry", "hubnet.scheduling.steps:run"))(snakemake)
    except BaseException as error:  # SystemExit too: a job that exits has not finished
        refused = isinstance(error, InputError)
        message = str(error) if refused else f"The step `{snakemake.rule}` {_explain(error)}"
        if REPORTS_ERRORS not in os.environ:
            os.write(terminal, f"Error: {message}\n".encode(errors="replace"))
        with contextlib.suppress(OSError):
            if not refused:
                traceback.print_exception(error)
        _end_log(f"{REFUSED if refused else FAILED}{message}")
        return 1
    _end_log(f"{FINISHED}{_used(started)}")
    return 0


def _end_log(line: str) -> None:
    with contextlib.suppress(OSError):
        sys.stdout.flush()
        sys.stderr.flush()
        os.write(1, f"{line}\n".encode(errors="replace"))


def _used(started: float) -> str:
    processes = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)  # the largest of them
    peak = max(resource.getrusage(who).ru_maxrss for who in processes)
    peak_mb = peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    wall, cpu = time.monotonic() - started, sum(os.times()[:4])  # with any forked workers
    return f"{wall:.2f} s with {peak_mb:.0f} MB of memory and {cpu:.2f} s of CPU."


def _explain(error: BaseException) -> str:
    cause: BaseException | None = error
    while cause:  # A library that tidies up after a failed write can fail in another way.
        if isinstance(cause, OSError) and cause.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            return f"could not write its files ({cause.strerror}). Make room on the disk."
        cause = cause.__context__
    if isinstance(error, MemoryError):
        return "ran out of memory. Use fewer cores, or raise `filter.min_prevalence`."
    return f"failed with {type(error).__name__}: {error}."


def _end_with_parent(shell: int) -> None:
    """A job that outlived a killed run could write into the results of the next."""
    with contextlib.suppress(ProcessLookupError):
        while os.getppid() == shell:
            os.kill(int(os.environ.get(PARENT, shell)), 0)  # Signal 0 only asks whether it lives.
            time.sleep(0.2)
    os._exit(1)
