"""This hubnet beside a release, in turns. RELEASE is a checkout of d0c4704, with its .venv.

python benchmarks/released.py studies RELEASE --taxa 100   # on an otherwise idle machine
python benchmarks/released.py replicates RELEASE           # one bootstrap or permutation fit
"""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path
from statistics import median

import common
from runs import compile_kernels, run

STUDIES = {100: common.crohn_ileum, 600: lambda: common.ibd_ileum(min_prevalence=0.2)}
REPLICATES = {100: 150, 600: 10}  # of each group, in a round


def studies(release: Path, taxa: int, turns: int, scratch: Path) -> None:
    typed = STUDIES[taxa]()
    arms = {
        "release": (typed, release),
        "default": (typed, None),
        "no probabilities": (typed | {"evidence": {"probabilities": False}}, None),
    }
    for which in (release, None):
        compile_kernels(scratch, which, large=taxa > 300)
    rounds = [
        [run(own, scratch / f"{name}-{turn}", 2, which) for name, (own, which) in arms.items()]
        for turn in range(turns)
    ]
    for name, found in zip(arms, rounds[-1], strict=True):
        found.print_steps(name)
    measures = {
        "wall seconds, two cores": lambda found: found.seconds,
        "CPU seconds": lambda found: found.cpu_seconds,
        "MB of the largest job": lambda found: max(found.peak_mb.values()),
    }
    common.print_header(f"median of {len(rounds)}", *arms)
    for name, measure in measures.items():
        old, *new = ([*map(measure, own)] for own in zip(*rounds, strict=True))
        common.print_row(name, f"{median(old):.1f}", *(_beside(own, old) for own in new))


def _beside(new: list[float], old: list[float]) -> str:
    """Ratios are taken within a round, as a machine's speed drifts between them."""
    ratios = [own / theirs for own, theirs in zip(new, old, strict=True)]
    return f"{median(new):.1f} ({median(ratios):.2f}; {min(ratios):.2f} to {max(ratios):.2f})"


def replicates(release: Path, taxa: int, turns: int, scratch: Path) -> None:
    (scratch / "study.json").write_text(json.dumps(STUDIES[taxa]()))
    pythons = [common.program("python", which) for which in (release, None)]
    arguments = common.WORKERS / "replicates.py", scratch / "study.json", str(REPLICATES[taxa])
    rounds = [
        [json.loads(subprocess.check_output([python, *arguments])) for python in pythons]
        for _ in range(turns)
    ]
    common.print_header(
        f"{taxa} taxa, median of {turns}", "release", "now", "speed", "same networks"
    )
    for step in rounds[0][0]:
        old, new = (median(own[step][0] for own in arm) for arm in zip(*rounds, strict=True))
        same = len({own[step][1] for turn in rounds for own in turn}) == 1
        common.print_row(step, f"{old:.2f} ms", f"{new:.2f} ms", f"{old / new:.2f}x", same)


def main() -> None:
    benchmarks = {part.__name__: part for part in (studies, replicates)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", choices=benchmarks)
    parser.add_argument("release", type=Path)
    parser.add_argument("--taxa", type=int, nargs="+", choices=STUDIES, default=STUDIES)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    common.print_machine()
    for taxa in options.taxa:
        with tempfile.TemporaryDirectory() as scratch:
            benchmarks[options.benchmark](options.release, taxa, options.rounds, Path(scratch))


if __name__ == "__main__":
    main()
