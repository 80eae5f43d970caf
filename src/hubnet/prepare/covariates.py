"""The design matrix of the covariates and the variables."""

import re
from collections.abc import Iterator

import numpy as np

from hubnet._errors import InputError
from hubnet._types import Floats, Ints
from hubnet.config.sections import DesignSettings
from hubnet.io.log import Log, listing, quoted
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.variables import NUMBER, Variable, doubtful_comma, in_range, number

LOG_DEPTH = "log_depth"
_SPARE_SAMPLES = 4
_NEARLY_CONFOUNDED = 0.8


def covariate_matrix(
    design: DesignSettings,
    samples: list[str],
    group_of: Ints,
    depth: Floats,
    metadata: Metadata,
    log: Log,
) -> tuple[Floats, dict[str, list[int]]]:
    """Standardised numbers and indicators, linearly independent of each other and the group.

    Also returns the columns of each variable. The taxa's network given a node that may be tied to
    any taxon is the network of their residuals on it, so a variable is fitted as a covariate.
    """
    matrix = np.empty((len(samples), 0))
    variables: dict[str, list[int]] = {}
    named = [("covariate", name) for name in sorted(set(design.covariates))]
    named += [("variable", name) for name in _variable_names(design, metadata)]
    for role, name in named:
        before = matrix.shape[1]
        depths = (role, name) == ("covariate", LOG_DEPTH)
        block = _log_depth(depth) if depths else _columns(role, name, samples, metadata, log)
        for column in block:
            grown = np.column_stack([matrix, column])
            if np.linalg.matrix_rank(grown - grown.mean(axis=0), tol=1e-8) == grown.shape[1]:
                matrix = grown
        if role == "variable":
            variables[name] = list(range(before, matrix.shape[1]))
        if matrix.shape[1] == before:
            others = "covariates" if role == "covariate" else "covariates and variables"
            log.warn(
                f"The {role} {quoted(name)} is constant, or follows from the other {others}, "
                "so it adjusts for nothing."
            )
            continue
        smallest = int(np.bincount(group_of).min())
        if matrix.shape[1] > smallest - _SPARE_SAMPLES:
            raise InputError(
                f"design.{role}s: with {quoted(name)} there are {matrix.shape[1]} terms to "
                f"fit (one per number or further category), too many for a group of {smallest} "
                f"samples. Use fewer {role}s or categories; subject ids go in design.subject."
                + _unit_hint(role, name, samples, metadata)
            )
        _check_confounding(role, name, matrix, before, group_of, log)
    return matrix, variables


def check_numbers(role: str, column: str, cells: list[str], metadata: Metadata) -> None:
    """Refuse a column that was meant to hold numbers, but cannot be read so."""
    levels = set(cells) - {""}
    words = [level for level in levels if not NUMBER.fullmatch(level)]
    if not words and (cell := doubtful_comma(levels)):
        raise InputError(
            f"{metadata.name}: in the {role} {quoted(column)}, {quoted(cell)} could be "
            f"{cell.replace(',', '')} or a number with three decimals. Write the column "
            "without thousands separators, and with a point for decimals."
        )
    if words and len(levels) - len(words) > max(5, len(words)):
        raise InputError(
            f"{metadata.name}: the {role} {quoted(column)} holds numbers, but also "
            f"{listing(words)}. Write those as numbers, or empty their cells."
        )


def _unit_hint(role: str, name: str, samples: list[str], metadata: Metadata) -> str:
    if (role, name) == ("covariate", LOG_DEPTH):
        return ""
    cells = metadata.columns[metadata.find(name, f"design.{role}s")]
    levels = sorted({cells[sample] for sample in samples})
    if not all(re.fullmatch(r"-?\d+([.,]\d+)? ?[^\d\s.,]+", level) for level in levels):
        return ""
    return (
        f" It holds numbers with a unit, such as {quoted(levels[0])}, which are categories. To fit "
        "a number, write them without the unit."
    )


def _variable_names(design: DesignSettings, metadata: Metadata) -> list[str]:
    """As the sheet spells them."""
    names = {metadata.find(name, "design.variables") for name in design.variables}
    for name in design.covariates if names else ():
        if name != LOG_DEPTH and metadata.find(name, "design.covariates") in names:
            raise InputError(
                f"{quoted(name)} is in both design.covariates and design.variables. A variable is "
                "allowed for just as a covariate is, so remove it from design.covariates."
            )
    return sorted(names)


def _log_depth(depth: Floats) -> Iterator[Floats]:
    counted = ~np.isnan(depth).any(axis=0)
    if not counted.any():
        raise InputError(
            f"design.covariates: {LOG_DEPTH} needs a table of counts. Remove it, or add the "
            "log of the depths to the sample sheet under another name."
        )
    return (_standard(np.log(np.maximum(reads, 1))) for reads in depth.T[counted])


def _columns(
    role: str, name: str, samples: list[str], metadata: Metadata, log: Log
) -> Iterator[Floats]:
    column = metadata.find(name, f"design.{role}s")
    cells = list(metadata.labels(column, samples, log).values())
    levels = sorted(set(cells))
    if column not in metadata.categorical:
        if role == "variable" and (dates := Variable.read(column, cells)).kind == "date":
            log.info(f"The variable {quoted(column)} is taken as a date, and counted in days.")
            yield _standard(dates.numbers)
            return
        check_numbers(role, column, cells, metadata)
        if all(map(NUMBER.fullmatch, levels)):
            log.info(
                f"The {role} {quoted(column)} is taken as a number. If its values are "
                "categories, write them with a letter, as in B1, B2."
            )
            yield _standard(np.array([number(cell) for cell in cells]))
            return
    log.info(f"The {role} {quoted(column)} is taken as categories: {listing(levels)}.")
    for level in levels[1:]:
        yield np.array([cell == level for cell in cells], dtype=float)


def _standard(values: Floats) -> Floats:
    values = in_range(values)
    return (values - values.mean()) / values.std() if np.ptp(values) else np.zeros(len(values))


def _check_confounding(
    role: str, name: str, matrix: Floats, before: int, group_of: Ints, log: Log
) -> None:
    share = _explained(matrix, group_of)
    alone = _explained(matrix[:, before:], group_of) > share - 1e-8
    what = f"{role} {quoted(name)}" + ("" if alone else ", together with the others,")
    if share > 1 - 1e-8:
        raise InputError(
            f"design.{role}s: the {what} is confounded with the group: it tells exactly which "
            "samples belong to a group, so no analysis can separate the two. Remove it from "
            f"design.{role}s, and report the confounding."
        )
    if share > _NEARLY_CONFOUNDED >= _explained(matrix[:, :before], group_of):
        log.warn(
            f"The {what} is nearly confounded with the group (R² = {share:.2f}), so a difference "
            "between groups may still be its effect."
        )


def _explained(matrix: Floats, group_of: Ints) -> float:
    """The largest share of any contrast between groups that the columns explain."""
    contrasts = np.eye(group_of.max() + 1)[group_of][:, 1:]
    if not contrasts.size or not matrix.size:
        return 0.0
    ours, theirs = (np.linalg.qr(part - part.mean(axis=0))[0] for part in (matrix, contrasts))
    return float(np.linalg.norm(ours.T @ theirs, 2) ** 2)
