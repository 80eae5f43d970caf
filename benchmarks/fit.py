"""One `hubnet.fit` of thousands of real taxa, with one BLAS thread and with two.

python benchmarks/fit.py [TAXA ...]    # on an otherwise idle machine
"""

import argparse
import tempfile
import time
from pathlib import Path

import common
import numpy as np
import pandas as pd
import scipy.linalg  # noqa: F401  It has a BLAS of its own, which must be loaded to be limited.
from threadpoolctl import threadpool_limits

import hubnet
from hubnet._types import Floats

SAMPLES = 500


def log_ratios(taxa: int) -> Floats:
    with tempfile.TemporaryDirectory() as scratch:
        path = common.ibd_subset(Path(scratch), SAMPLES, taxa)["counts"]
        logs = np.log(np.maximum(pd.read_csv(path, sep="\t", index_col=0).to_numpy().T, 0.5))
    return logs - logs.mean(axis=1, keepdims=True)


def timed(data: Floats, threads: int) -> tuple[float, Floats]:
    with threadpool_limits(threads):
        began, precision = time.perf_counter(), hubnet.fit(data).precision
        return time.perf_counter() - began, precision


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("taxa", type=int, nargs="*", default=[1000, 3000])
    sizes = parser.parse_args().taxa
    common.print_machine()
    common.print_header("taxa", "edges", "one core", "two cores", "speed", "same bytes")
    for taxa in sizes:
        data = log_ratios(taxa)
        for search in ("quick", "stepwise"):  # Importing and compiling are not timed.
            hubnet.fit(data[:, :200], search=search)
        (one, first), (two, second) = timed(data, 1), timed(data, 2)
        edges, same = np.count_nonzero(np.triu(first, 1)), np.array_equal(first, second)
        common.print_row(taxa, edges, f"{one:.1f} s", f"{two:.1f} s", f"{one / two:.2f}x", same)


if __name__ == "__main__":
    main()
