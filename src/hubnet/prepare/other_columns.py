"""What a study keeps of its sample sheet beyond the design: other columns, gradient and time."""

import numpy as np

from hubnet._errors import InputError
from hubnet._types import Floats
from hubnet.config.sections import Settings
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.prepare.covariates import LOG_DEPTH, check_numbers
from hubnet.prepare.loads import load_columns
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.variables import Variable, is_id_header


def other_columns(
    samples: list[str], depth: Floats, metadata: Metadata, settings: Settings
) -> dict[str, Variable]:
    """All but the group, the subject and the covariates, with the first count table's depth."""
    design = settings.design
    covariates = [name for name in design.covariates if name != LOG_DEPTH]
    named = (settings.group, design.subject, design.cohort, *covariates)
    taken = {metadata.find(name, "design") for name in named if name}
    asked = {metadata.find(name, "design.variables") for name in design.variables}
    taken |= set(load_columns(design, metadata)) - asked
    columns = {}
    for name in sorted(metadata.columns.keys() - taken - metadata.repeated):
        # Nobody asked about these columns, so their spelling earns no warning.
        cells = list(metadata.labels(name, samples, Log()).values())
        if cells == samples:
            continue
        coded = name in metadata.categorical or (is_id_header(name) and name not in asked)
        columns[name] = Variable.read(name, cells, coded)
    reads = depth[:, ~np.isnan(depth).any(axis=0)]
    if reads.size and LOG_DEPTH not in (*design.covariates, *columns):
        logs = np.log(np.maximum(reads[:, 0], 1))
        columns[LOG_DEPTH] = Variable(LOG_DEPTH, "number", [f"{value:.9f}" for value in logs])
    return columns


def gradient(
    samples: list[str], metadata: Metadata, settings: Settings, log: Log
) -> Variable | None:
    if not settings.design.gradient:
        return None
    column = metadata.find(settings.design.gradient, "design.gradient")
    if settings.group and column == metadata.find(settings.group, "group"):
        raise InputError(
            f"{quoted(column)} is both group and design.gradient, but a gradient is followed "
            "within each group. Unset group."
        )
    advice = "Categories go in group or design.variables."
    variable = _ordered("gradient", column, samples, metadata, advice)
    if np.nanmin(variable.numbers) == np.nanmax(variable.numbers):
        raise InputError(
            f"{metadata.name}: every sample has {quoted(variable.levels[0])} in column "
            f"{quoted(column)}, so there is no gradient to follow. Unset design.gradient."
        )
    _warn_of_gaps("gradient", variable, samples, "the networks along the gradient", log)
    return variable


def times(samples: list[str], metadata: Metadata, settings: Settings, log: Log) -> Variable | None:
    if not settings.design.time:
        return None
    column = metadata.find(settings.design.time, "design.time")
    advice = "Write each visit as the days or weeks since the start."
    variable = _ordered("time", column, samples, metadata, advice)
    _warn_of_gaps("time", variable, samples, "the lags", log)
    return variable


def _ordered(
    key: str, column: str, samples: list[str], metadata: Metadata, advice: str
) -> Variable:
    """The column of a key of `design` that takes numbers or dates."""
    variable = Variable.read(column, [metadata.columns[column][sample] for sample in samples])
    if variable.kind == "category":
        check_numbers(key, column, variable.cells, metadata)
        raise InputError(
            f"{metadata.name}: design.{key} needs numbers, or dates written as 2024-03-31, but "
            f"column {quoted(column)} holds {listing(variable.levels)}. {advice}"
        )
    return variable


def _warn_of_gaps(key: str, variable: Variable, samples: list[str], users: str, log: Log) -> None:
    if lacking := [sample for sample, has in zip(samples, variable.known, strict=True) if not has]:
        log.warn(
            f"{counted(len(lacking), 'sample has', 'samples have')} no value in column "
            f"{quoted(variable.name)} (design.{key}): {listing(lacking)}. Only {users} leave them "
            "out."
        )
