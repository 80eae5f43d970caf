"""What each step of a whole study costs, and what the forecast said.

python benchmarks/workflow.py {example,growth,large,largest} [--keep FOLDER] [--replicates B P]

growth is a small study, and that with ten times the samples, and with three times the taxa.
largest has 5,000 taxa, and takes about a quarter of an hour.
"""

import argparse
import tempfile
from pathlib import Path

import common
from runs import compile_kernels, run, with_replicates

from hubnet.config.schema import Config
from hubnet.scheduling.forecast import wall_seconds
from hubnet.stages.size import Size

SUBSETS = {"growth": ((50, 120), (500, 120), (50, 360)), "largest": ((500, 5000),)}


def studies(size: str, folder: Path) -> dict[str, Config]:
    if size in SUBSETS:
        return {f"{n} x {p}": common.ibd_subset(folder, n, p) for n, p in SUBSETS[size]}
    return {"example": common.example()} if size == "example" else {"ibd": common.ibd_ileum()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("size", choices=("example", "large", *SUBSETS))
    parser.add_argument("--cores", type=int, default=2)
    parser.add_argument("--keep", type=Path, help="a new folder for the results")
    parser.add_argument("--replicates", type=int, nargs=2, help="bootstraps and permutations")
    options = parser.parse_args()
    common.print_machine()
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        compile_kernels(Path(scratch), large=options.size.startswith("large"))
        folder = options.keep or Path(scratch)
        folder.mkdir(exist_ok=True)
        for name, typed in studies(options.size, folder).items():
            fewer = with_replicates(typed, *options.replicates) if options.replicates else typed
            found = run(fewer, folder / name.replace(" ", ""), options.cores)
            found.print_steps(name)
            size = Size.of(*common.prepared(fewer))
            forecasts = wall_seconds(size, options.cores), wall_seconds(size), size.memory_mb
            measured = found.seconds, found.cpu_seconds, max(found.peak_mb.values())
            rows.append([name, *map("{:.0f} ({:.0f})".format, measured, forecasts)])
    common.print_header("measured (forecast)", "wall seconds", "CPU seconds", "largest job, MB")
    for row in rows:
        common.print_row(*row)


if __name__ == "__main__":
    main()
