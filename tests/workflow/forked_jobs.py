"""The jobs of test_fork_server.py."""

import os
import sys
import time
from functools import partial
from pathlib import Path

from hubnet.report.parallel import in_parallel


def describe(snakemake):
    print(os.getpid(), "pandas" in sys.modules, os.environ["WORD"])


def fail(snakemake):
    return 1 / 0


def linger(snakemake):
    Path("job").write_text(str(os.getpid()))
    in_parallel([partial(sleep, name) for name in ("worker", "other worker")], 2)


def sleep(name):
    Path(name).write_text(str(os.getpid()))
    time.sleep(120)
