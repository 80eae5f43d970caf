"""The calibration's own settings, and its jobs."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from pathlib import Path

import numpy as np
import pandas as pd

from hubnet._errors import InputError
from hubnet._random import stream
from hubnet._software import checksum, code_checksum
from hubnet._types import Floats
from hubnet.config.defaults import resolve
from hubnet.config.inputs import input_files
from hubnet.config.parsing import from_file
from hubnet.config.schema import Config, shipped
from hubnet.prepare.tables import read_study
from hubnet.simulate.calibration.designs import LOG_NORMAL, REAL_MARGINS, Source
from hubnet.simulate.calibration.rates import as_records
from hubnet.simulate.calibration.rows import ON_REQUEST, ROWS
from hubnet.simulate.calibration.trial import trial_of

EVERY_ROW = ROWS | ON_REQUEST
FEWEST_REAL_SAMPLES = 20
FEWEST_TAXA = 25  # The simulated graphs have a hub for every 25.
MANY_TAXA = 70


@dataclass(frozen=True)
class Calibration:
    outdir: str = "results"
    seed: int = 1
    runs: int | None = None  # in place of each row's own number
    taxa: tuple[int, ...] = (40, 100)
    counts: tuple[str, ...] = (LOG_NORMAL, REAL_MARGINS)
    tables: tuple[str, ...] = tuple(dict.fromkeys(row.table for row in ROWS.values()))
    rows: tuple[str, ...] = tuple(ROWS)
    study: str = str(shipped("workflow").parent / "config.yaml")

    @classmethod
    def from_config(cls, config: Config) -> "Calibration":
        defaults = {field.name: field.default for field in fields(cls)}
        _demand(config.keys() <= defaults.keys(), f"the keys are {', '.join(defaults)}")
        given = dict(config)
        for key in (key for key in given if isinstance(defaults[key], tuple)):
            values = given[key] if isinstance(given[key], list) else [given[key]]
            given[key] = tuple(int(v) if str(v).isdecimal() else v for v in values)
        plan = cls(**given)
        for key, known in (("rows", EVERY_ROW), ("tables", cls.tables), ("counts", cls.counts)):
            met = set(map(str, getattr(plan, key))) <= set(known)
            _demand(met, f"{key} is a list out of [{', '.join(known)}]")
        runs = 2 if plan.runs is None else plan.runs
        for key, values, least in (
            ("seed", [plan.seed], 0),
            ("runs", [runs], 2),
            ("taxa", plan.taxa, FEWEST_TAXA),
        ):
            met = all(isinstance(value, int) and value >= least for value in values)
            _demand(met, f"{key} takes whole numbers, at least {least}")
        _demand(Path(str(plan.study)).is_file(), "study is the config file of a study")
        _demand(any(map(plan.counts_of, plan.tables)), "no row fits these rows, tables and counts")
        return plan

    def rows_of(self, table: str, counts: str) -> list[str]:
        chosen = ((name, EVERY_ROW[name]) for name in self.rows)
        return [name for name, row in chosen if row.table == table and counts in row.counts]

    def counts_of(self, table: str) -> list[str]:
        return [counts for counts in self.counts if self.rows_of(table, counts)]

    def study_files(self) -> list[str]:
        return [self.study, *input_files(resolve(from_file(Path(self.study))))]


def code() -> list[str]:
    """Snakemake does not see the package, but it repeats a job whose params have changed."""
    simulators = sorted(Path(__file__).parents[1].rglob("*.py"))
    return [code_checksum(), *(checksum(path)[:8] for path in simulators)]


def simulate(
    rows: list[str], counts: str, taxa: int, runs: int | None, seed: int, study: str
) -> pd.DataFrame:
    """What was noted of every run of these rows."""
    real = real_group(Path(study), taxa) if counts == REAL_MARGINS else np.zeros((0, taxa))
    return pd.DataFrame(
        record | {"row": name, "counts": counts, "taxa": taxa}
        for name in rows
        for record in _runs(name, counts, real, runs, seed)
    )


def real_group(config: Path, taxa: int) -> Floats:
    """The commonest taxa of a study's largest group; its OTUs, if its rank has too few."""
    typed = from_file(config)
    for rank in ({}, {"rank": "none"}):
        study = read_study(resolve(typed | rank)).study
        counts = study.abundances[study.group_of == np.bincount(study.group_of).argmax()]
        counts = counts[:, np.argsort(-np.count_nonzero(counts, axis=0), kind="stable")[:taxa]]
        counts = counts[counts.any(axis=1)]
        enough = len(counts) >= FEWEST_REAL_SAMPLES and counts.shape[1] == taxa
        if enough and set(study.kinds) == {"counts"}:
            return counts
    raise InputError(
        f"{config}: the calibration needs read counts of {taxa} taxa, and a group of "
        f"{FEWEST_REAL_SAMPLES} samples or more. Give another study, or fewer taxa."
    )


def _runs(name: str, counts: str, real: Floats, runs: int | None, seed: int) -> Iterator[Config]:
    row, taxa = EVERY_ROW[name], real.shape[1]
    own = (row.large_runs if taxa >= MANY_TAXA else None) or row.runs
    for run in range(runs or own):
        rng = stream(seed, "calibration", name, counts, taxa, run)
        source = Source(rng, taxa, rng.permutation(real, axis=1), counts)
        yield from (
            {"run": run} | each for each in as_records(row.measure(trial_of(row, source, run)))
        )


def _demand(met: bool, demand: str) -> None:
    if not met:
        raise InputError(f"Correct the calibration's --config: {demand}.")
