"""The jobs of test_fork_server.py."""

import os
import sys
import time
from pathlib import Path


def describe(snakemake):
    print(os.getpid(), "pandas" in sys.modules, os.environ["WORD"])


def fail(snakemake):
    return 1 / 0


def linger(snakemake):
    Path("job" if os.fork() else "fork").write_text(str(os.getpid()))
    time.sleep(120)
