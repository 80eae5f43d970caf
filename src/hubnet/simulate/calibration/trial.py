"""One simulated study, through the code that real ones go through."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy.sparse import csr_array

from hubnet._types import Ints
from hubnet.config.defaults import resolve
from hubnet.config.schema import Config, merge
from hubnet.config.sections import Settings
from hubnet.io.log import Log
from hubnet.io.table import AbundanceTable
from hubnet.prepare import load
from hubnet.prepare.build import apply_filters, build
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.study import Study
from hubnet.simulate.calibration.designs import LOG_NORMAL, REAL_MARGINS, Drawn, Source


class Share(NamedTuple):
    """Parts and wholes are each summed over the runs."""

    part: float
    whole: float


# A truth value gives a proportion of the runs, and a number a mean. NaN leaves the run out.
Outcome: TypeAlias = Mapping[str, bool | float | Share]


@dataclass(frozen=True)
class Trial:
    drawn: Drawn
    study: Study
    settings: Settings
    run: int = 0

    @property
    def columns(self) -> Ints:
        """Each of the study's taxa in the drawn counts."""
        return np.array(self.study.taxa, int)


@dataclass(frozen=True)
class Row:
    """A design, the settings that it is analysed with, and what is noted of each run."""

    table: str
    draw: Callable[[Source], Drawn]
    measure: Callable[[Trial], Outcome]
    typed: Config = field(default_factory=dict)
    runs: int = 50  # for each kind of counts and number of taxa
    large_runs: int | None = None  # in its place for many taxa, where those cost too much
    counts: tuple[str, ...] = (LOG_NORMAL, REAL_MARGINS)
    pooled: bool = False  # It also counts towards the table's row `pooled`.


def trial_of(row: Row, source: Source, run: int = 0) -> Trial:
    """Filtered and prepared as a user's tables are. A taxon's name is its column's number."""
    drawn = row.draw(source)
    base = {
        "group": "group",
        "seed": int(source.rng.integers(2**31)),
        "filter": {"min_depth": 0},  # The tables hold few taxa, and so few reads.
    }
    settings, log = resolve(merge(base, row.typed)), Log()
    samples = [f"s{number:04}" for number in range(len(drawn.group))]
    sources, sheet = [_as_loaded(drawn, samples)], _sheet(drawn, samples)
    study = build(apply_filters(sources, sheet, settings, log), sources, sheet, settings, log)
    return Trial(drawn, study, settings, run)


def _as_loaded(drawn: Drawn, samples: list[str]) -> load.Source:
    values = drawn.counts.T / (drawn.counts.sum(axis=1) if drawn.relative else 1)
    taxa = [f"{number:04}" for number in range(len(values))]
    table = AbundanceTable("simulated", taxa, samples, csr_array(values))
    kind = "relative" if drawn.relative else "counts"
    columns = {sample: column for column, sample in enumerate(samples)}
    return load.Source(load.MAIN_TABLE, "counts", table, kind, "none", columns, [], [], {})


def _sheet(drawn: Drawn, samples: list[str]) -> Metadata:
    columns = {}
    for name, values in {"group": drawn.group, **drawn.columns}.items():
        prefix = name if values.dtype.kind == "i" else ""
        columns[name] = {s: f"{prefix}{value}" for s, value in zip(samples, values, strict=True)}
    return Metadata("sheet", columns)
