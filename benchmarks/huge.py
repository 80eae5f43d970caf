"""A whole default study beside R huge with StARS, scaled to the same number of permutations.

    python benchmarks/huge.py

It needs Rscript with the package huge, as in Debian's r-cran-huge.
"""

import subprocess
import tempfile
from pathlib import Path

import common
import numpy as np
from runs import compile_kernels, run

TIMED = 2
METHODS = ("mb", "glasso")


def main() -> None:
    common.print_machine()
    typed = common.crohn_ileum()
    study, settings = common.prepared(typed | {"defaults": 1})
    with tempfile.TemporaryDirectory() as scratch:
        compile_kernels(Path(scratch))
        ours = run(typed, Path(scratch, "study")).cpu_seconds
        table = Path(scratch, "clr.tsv")
        np.savetxt(table, np.column_stack([study.group_of, study.values]))
        common.print_header("crohn_ileum", "a relabelling", "the study, CPU", "over hubnet's")
        common.print_row("hubnet", "", f"{ours:.0f} s", "")
        for method in METHODS:
            command = ["Rscript", common.WORKERS / "stars.R", table, method, str(TIMED)]
            seconds, version = subprocess.check_output(command, text=True).split()
            whole = float(seconds) * (1 + settings.permutation.replicates)
            cells = f"{float(seconds):.1f} s", f"{whole / 3600:.1f} h", f"{whole / ours:.0f}x"
            common.print_row(f"huge {version}, {method}", *cells)


if __name__ == "__main__":
    main()
