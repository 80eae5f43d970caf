"""Local jobs start as forks of one process, which has imported the libraries for all of them.

Snakemake still starts each job's script, which hands the job over and waits. A script that finds
no server, as on a cluster or in a conda environment, runs the job itself.
"""

import gc
import os
import pickle
import select
import signal
import socket
import struct
import subprocess
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, NoReturn

from hubnet.scheduling.process import PARENT, configure_process, run_job

_NAME = "HUBNET_FORK_SERVER"
_GREETING = os.fsencode(os.path.realpath(__file__))  # tells which hubnet the server has imported
_FOR_READING = ("snakemake.iocontainers", "hubnet.scheduling.steps", "hubnet.analysis")
_FOR_FITTING = (
    "scipy.special",
    "hubnet.analyses.networks.metrics",
    "hubnet.estimate.odds",
    "hubnet.estimate.solver.driver",
)
_FOR_DRAWING = (
    "matplotlib.backends.backend_agg",
    "matplotlib.backends.backend_pdf",
    "hubnet.report.figures",
    "hubnet.report.page",
    "hubnet.report.workbook",
)


@contextmanager
def serving() -> Iterator[None]:
    """Run a server for the jobs that this process starts, unless it has one."""
    # Only Linux has abstract sockets, and forks safely with these libraries loaded.
    if sys.platform != "linux" or _address(os.getpid()):
        yield
        return
    name = f"hubnet-{os.getpid()}-{uuid.uuid4().hex}"
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"\0{name}")  # An abstract address has no file for a killed run to leave.
        listener.listen()
        server = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(listener.fileno())],
            stdin=subprocess.PIPE,  # It closes if this process is killed, which ends the server.
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            pass_fds=[listener.fileno()],
        )
    with server:
        os.environ[_NAME] = name
        try:
            yield
        finally:
            del os.environ[_NAME]
            server.kill()


def run(snakemake: Any) -> NoReturn:
    """Have a job run, and end this process with its exit status."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    status = _handed_over(snakemake)
    # Unloading the libraries would take longer than some steps do.
    os._exit(run_job(snakemake) if status is None else status)


def _address(owner: int | str | None) -> str | None:
    """The address of the server that the process `owner` started.

    A run that is started by another run's job inherits that run's server name, and must not use it.
    """
    name = os.environ.get(_NAME, "")
    return f"\0{name}" if name.startswith(f"hubnet-{owner}-") else None


def _handed_over(snakemake: Any) -> int | None:
    """The job's exit status; None if no server of this very hubnet takes it."""
    if not (address := _address(os.environ.get(PARENT))):
        return None
    with socket.socket(socket.AF_UNIX) as connection:
        try:
            connection.connect(address)
            if not _is_own_user(connection) or connection.recv(1 << 16) != _GREETING:
                return None
        except OSError:
            return None
        with suppress(OSError):
            environment = os.environ | {PARENT: str(os.getpid())}
            connection.sendall(pickle.dumps((snakemake, os.getcwd(), environment)))
            return int(connection.recv(1) != b"0")  # A job that is killed sends nothing.
        return 1


def _serve(listener: socket.socket) -> NoReturn:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The run itself decides whether to stop.
    configure_process()
    signal.signal(signal.SIGCHLD, _reap)
    _preload(_FOR_READING)
    import_module("hubnet.tables.catalogue").catalogue()
    _fork_next_job(listener)
    # The first job runs alone, which leaves a core for the other imports.
    sys.modules["matplotlib"] = None  # type: ignore[assignment]  # or igraph would import pyplot
    _preload(_FOR_FITTING)
    del sys.modules["matplotlib"]
    _preload(_FOR_DRAWING)
    while True:
        _fork_next_job(listener)


def _preload(modules: tuple[str, ...]) -> None:
    for name in modules:
        with suppress(Exception):  # The job that needs it will fail too, and tell the user why.
            import_module(name)
    gc.freeze()  # Collections would otherwise copy the server's memory into every job.


def _fork_next_job(listener: socket.socket) -> None:
    if sys.stdin in select.select([listener, sys.stdin], [], [])[0]:
        os._exit(0)
    with listener.accept()[0] as connection:
        if _is_own_user(connection) and os.fork() == 0:
            listener.close()
            _work(connection)


def _work(connection: socket.socket) -> NoReturn:
    try:
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        connection.sendall(_GREETING)
        with connection.makefile("rb") as request:
            snakemake, folder, environment = pickle.load(request)
        os.chdir(folder)
        os.environ.update(environment)
        connection.sendall(b"%d" % run_job(snakemake))
    finally:
        os._exit(0)


def _is_own_user(connection: socket.socket) -> bool:
    """An abstract address has no permissions, so both ends ask who the other is."""
    credentials = connection.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, 12)
    _, user, _ = struct.unpack("iII", credentials)
    return bool(user == os.geteuid())


def _reap(number: int, frame: object) -> None:
    """Collect the jobs that have ended, so that their CPU time counts as the run's."""
    with suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0]:
            pass


if __name__ == "__main__":
    _serve(socket.socket(fileno=int(sys.argv[1])))
