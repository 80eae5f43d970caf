"""Total loads, which turn the first table's shares into absolute abundances."""

import re
from dataclasses import replace

import numpy as np

from hubnet._errors import InputError
from hubnet._random import stream
from hubnet._types import Floats
from hubnet.config.sections import DesignSettings, Settings
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.scores import normal_scores
from hubnet.prepare.source import Source
from hubnet.prepare.study import Load, Study, within_subject
from hubnet.prepare.variables import NUMBER, doubtful_comma, is_missing, number

_LOG_HEADER = re.compile(r"(?i:(?<![a-z])(log|(lg|ln|c[tq])(?![a-z])))|[a-z]Log")
# Logarithms of loads, and qPCR's cycles, stay under this. As loads they would hardly vary:
# below the first standard deviation of their logs they are refused, below the second doubted.
_LARGEST_LOG, _SURELY_LOGS, _PERHAPS_LOGS = 45, 0.12, 0.3
_NUDGE = 0.05  # of a sample's log level, to see how far each score follows it
_LEAST_RIDGE = 0.01


def load_columns(design: DesignSettings, metadata: Metadata) -> list[str]:
    """As the sheet spells them. Several are replicate measurements."""
    names = [design.load] if isinstance(design.load, str) else design.load or []
    return sorted({metadata.find(name, "design.load") for name in names})


def without_load(
    samples: list[str], metadata: Metadata, design: DesignSettings, log: Log
) -> list[str]:
    """The samples that have no load in any of its columns. They are logged as dropped."""
    if not (columns := load_columns(design, metadata)):
        return []
    lost = [s for s in samples if all(is_missing(metadata.columns[c][s]) for c in columns)]
    if len(lost) == len(samples):
        raise InputError(
            f"{metadata.name}: no sample has a value in {listing(columns)}, which design.load "
            "names. Fill in the loads, or unset design.load."
        )
    if lost:
        log.drop("sample", lost, "no load (design.load)")
        log.warn(
            f"Left out {counted(len(lost), 'sample')} with no value in {listing(columns)} "
            f"(design.load): {listing(lost)}."
        )
    return lost


def with_load(
    study: Study, source: Source, metadata: Metadata, settings: Settings, log: Log
) -> Study:
    """The study with its loads, if it has any. `source` is its first table."""
    design = settings.design
    if not (columns := load_columns(design, metadata)):
        return study
    if study.kinds[0] == "transformed":
        raise InputError(
            "design.load needs reads or shares, and the table holds transformed values. Give the "
            "counts themselves, or unset design.load."
        )
    logs = np.log([_numbers(column, study.samples, metadata, log) for column in columns]).T
    error, origin = _error(logs, design.load_error, log)
    measured = np.nanmean(logs, axis=1)
    totals = source.table.values.sum(axis=0)[[source.columns[s] for s in study.samples]]
    load = Load(columns, measured, measured, totals, error, origin)
    log.info(
        f"The networks are of absolute abundances: each taxon's share of the sample, times the "
        f"load in {listing(columns)}."
        + " The extra tables stay log-ratios."
        * (len(study.kinds) > 1)
    )
    if error:
        load = replace(load, logs=_less_error(replace(study, load=load), log))
    return replace(study, load=load)


def in_cells(ratios: Floats, study: Study) -> Floats:
    """The study's centred log-ratios, as logs of cells where there are loads."""
    if study.known_level is None:
        return ratios
    return ratios + np.outer(study.reference[:, 0] - study.known_level, study.table_of == 0)


def _numbers(column: str, samples: list[str], metadata: Metadata, log: Log) -> Floats:
    """NaN where a replicate is missing."""
    where = f"{metadata.name}, column {quoted(column)} (design.load)"
    cells = {s: cell for s in samples if not is_missing(cell := metadata.columns[column][s])}
    words = {s: cell for s, cell in cells.items() if not NUMBER.fullmatch(cell)}
    doubtful = doubtful_comma(cells.values()) if not words else None
    if words := words or {s: cell for s, cell in cells.items() if cell == doubtful}:
        sample, cell = next(iter(words.items()))
        raise InputError(
            f"{where}: sample {quoted(sample)} has {quoted(cell)}. Write loads as plain numbers, "
            "such as 12000000 or 1.2e7, and leave the cell empty where there is none."
        )
    loads = np.array([number(cell) for cell in cells.values()])
    unlog = "Give the loads themselves: 10 to the power of a log10, or 2 to the power of minus Ct."
    if low := [sample for sample, load in zip(cells, loads, strict=True) if load <= 0]:
        raise InputError(
            f"{where}: {counted(len(low), 'load is', 'loads are')} zero or negative, in "
            f"{listing(low)}. A sample with reads held cells: empty the cell to leave the sample "
            "out." + f" Are these logarithms? {unlog}" * bool(loads.min() < 0)
        )
    if len(loads) == len(samples) > 1 and not np.ptp(loads):
        raise InputError(
            f"{where}: every sample has {loads[0]:g}, so absolute abundances would be the shares. "
            "Name the column of each sample's measured total, or unset design.load."
        )
    if len(loads) > 1 and np.ptp(loads) and 1 < loads.max() < _LARGEST_LOG:
        spread = np.log(loads).std() if loads.min() > 1 else np.inf
        doubt = (
            f"{where}: the values, from {loads.min():.3g} to {loads.max():.3g}, look like "
            f"logarithms or qPCR cycles. {unlog} If they are loads, multiply them by 1000: the "
            "unit does not matter."
        )
        if spread < _SURELY_LOGS or _LOG_HEADER.search(column):
            raise InputError(doubt)
        if spread < _PERHAPS_LOGS:
            log.warn(doubt)
    return np.array([number(cells[sample]) if sample in cells else np.nan for sample in samples])


def _error(logs: Floats, stated: float | None, log: Log) -> tuple[float, str]:
    """The standard deviation of a log load's error, and how it is known."""
    if stated is not None:
        return float(np.sqrt(np.log1p(stated**2))), "stated"
    replicates = np.isfinite(logs).sum(axis=1)
    if spare := np.sum(replicates - 1):
        variance = np.nansum((logs - np.nanmean(logs, axis=1, keepdims=True)) ** 2) / spare
        return float(np.sqrt(variance * np.mean(1 / replicates))), "replicates"
    log.warn(
        "The loads are taken as exact, though their error makes all taxa seem to rise together. "
        "State it in design.load_error, or list the columns of replicates in design.load."
    )
    return 0.0, "unknown"


def _less_error(study: Study, log: Log) -> Floats:
    """Log loads under which the taxa's common variation is smaller by the error's variance.

    An error moves all of a sample's taxa by one factor. The least-squares estimate of that factor
    is independent of all else in the taxa, so shrinking it takes the error's share out of their
    covariance and changes nothing more. Groups, strata and covariates keep their means.
    """
    assert study.load
    taxa, level = (study.table_of == 0) & study.present.any(axis=0), study.known_level
    assert level is not None
    tables = study.abundances[:, taxa], np.zeros(taxa.sum(), int), study.kinds[:1]
    scores = normal_scores(*tables, level).values
    nudge = _NUDGE * stream(0, "load error").choice([-1, 1], len(level))
    slopes = nudge @ (normal_scores(*tables, level - nudge).values - scores) / (nudge @ nudge)

    repeated, variance = within_subject(study), study.load.error**2
    cells = (study.subject if repeated else study.stratum) * len(study.groups) + study.group_of
    members = cells[:, None] == np.unique(cells)
    excess, share = _common_excess(scores, np.hstack([members, study.covariates]), slopes, variance)
    if share > 2:
        log.warn(
            f"The loads' error of {np.sqrt(np.expm1(variance)):.0%} is more than all "
            "the variation that the taxa have in common, so none of that is left. Check "
            "design.load_error."
        )
    if repeated:  # A subject's mean holds the mean of its samples' errors.
        sizes = members.sum(axis=0)
        terms = np.hstack([np.eye(len(study.groups))[study.group_of], study.covariates])
        means, terms = (members.T @ table / sizes[:, None] for table in (scores, terms))
        excess += members @ _common_excess(means, terms, slopes, variance * np.mean(1 / sizes))[0]
    return study.load.logs - excess


def _common_excess(
    scores: Floats, design: Floats, slopes: Floats, variance: float
) -> tuple[Floats, float]:
    """What to take off each row's common factor so that it loses `variance`; and that share."""
    means, _, rank, _ = np.linalg.lstsq(design, scores)
    residuals, freedom = scores - design @ means, max(len(scores) - int(rank), 1)
    covariance = residuals.T @ residuals / freedom
    ridge = (_LEAST_RIDGE + (len(slopes) / freedom) ** 2) * np.diag(np.diag(covariance) + 1e-9)
    weights = np.linalg.solve(covariance + ridge, slopes)
    common = residuals @ weights / (weights @ slopes)
    share = variance / max(float(common @ common) / freedom, 1e-12)
    return (1 - np.sqrt(max(1 - share, 0))) * common, share
