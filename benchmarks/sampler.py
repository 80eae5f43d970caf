"""A sweep of the sampler of graphs, against its arithmetic at the speed of a matrix product.

python benchmarks/sampler.py

The plain count is 4 p^3 for two outer products a column, and 2 n p^2 for the scatter matrix.
"""

import time
from collections.abc import Callable

import common
import numpy as np

from hubnet.analyses.evidence.prior import PRIOR
from hubnet.analyses.evidence.readings import readings
from hubnet.analyses.evidence.residuals import Design
from hubnet.analyses.evidence.sampler import Sampler
from hubnet.resample.observations import observe_samples
from hubnet.scheduling.process import reuse_memory


def seconds(work: Callable[[], object], repeats: int) -> float:
    began = time.process_time()
    for _ in range(repeats):
        work()
    return (time.process_time() - began) / repeats


def main() -> None:
    common.print_machine()
    reuse_memory()
    square = np.ones((1000, 1000))
    matrix_speed = 2 * len(square) ** 3 / seconds(lambda: square @ square, 10)
    print(f"A matrix product runs at {matrix_speed / 1e9:.0f} GFLOP/s.")
    common.print_header("taxa", "samples", "sweep", "its plain count", "share of that speed")
    for typed, sweeps in ((common.crohn_ileum(), 200), (common.ibd_ileum(0.2), 25)):
        study, settings = common.prepared(typed)
        rows = observe_samples(study, 0, settings)
        (n, p), rng = rows.values.shape, np.random.default_rng(1)
        sampler = Sampler(readings(rows, Design.of(rows), np.arange(p)), PRIOR, rng)
        seconds(sampler.sweep, sweeps)  # It starts without edges, and may have to compile.
        each, plain = seconds(sampler.sweep, sweeps), (4 * p**3 + 2 * n * p**2) / matrix_speed
        common.print_row(
            p, n, f"{1e3 * each:.1f} ms", f"{1e3 * plain:.2f} ms", f"{plain / each:.2f}"
        )


if __name__ == "__main__":
    main()
