"""Cohorts in separate files: each is read as a study is, and then they become one table."""

from collections import Counter
from collections.abc import Mapping

import numpy as np
from scipy.sparse import csr_array, hstack

from hubnet._errors import InputError
from hubnet.config.sections import Settings
from hubnet.io.ids import bare
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.io.matrix import summed_rows
from hubnet.io.table import AbundanceTable
from hubnet.prepare.cohort_taxa import joint_taxa, joint_taxonomy, match_rows
from hubnet.prepare.covariates import LOG_DEPTH
from hubnet.prepare.load import load
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.samples import shallow_samples
from hubnet.prepare.source import Source
from hubnet.prepare.taxa import taxa_at_rank
from hubnet.tables.frames import Row
from hubnet.tables.names import MAIN_TABLE


def load_cohorts(
    settings: Settings, log: Log, in_memory: Mapping[str, bytes] | None = None
) -> tuple[list[Source], Metadata, list[Row]]:
    """As `load`, and with the rows of preparation/matched_taxa."""
    sources, sheets = {}, {}
    for cohort in sorted(settings.cohorts):
        (source,), sheet = load(_settings_of(cohort, settings), log, in_memory)
        _check_sheet(source, sheet, settings)
        sources[cohort], sheets[cohort] = source, sheet
    ids = _study_ids(sources, settings, log)
    kind = _one_kind(sources, log)
    joined = _joined(sources, ids, kind, settings, log)
    return [joined[0]], _joint_sheet(sheets, ids, settings, log), joined[1]


def _settings_of(cohort: str, settings: Settings) -> Settings:
    """What a cohort leaves unset is as in the study."""
    own = {key: value for key, value in settings.cohorts[cohort].as_config().items() if value}
    reading = {key: own.pop(key) for key in own.keys() & settings.input.as_config().keys()}
    return settings.changed(**own, input=reading, design={"cohort": None})


def _check_sheet(source: Source, sheet: Metadata, settings: Settings) -> None:
    """Once the sheets are one, a fault of one cohort would only look like some missing samples."""
    if len(source.columns) < max(1, min(len(source.only_in_table), len(source.only_in_sheet))):
        raise InputError(
            f"The sample ids of {source.file} and {sheet.name} do not match: they share "
            f"{len(source.columns):,}.\nOnly in {source.file}: {listing(source.only_in_table)}.\n"
            "Spell the ids alike in both files."
        )
    design = settings.design
    needed: dict[str, list[str | None]] = {
        "group": [settings.group],
        "design.subject": [design.subject],
        "design.strata": [design.strata],
        "design.covariates": [name for name in design.covariates if name != LOG_DEPTH],
        "design.variables": list(design.variables),
    }
    for setting, columns in needed.items():
        for column in filter(None, columns):
            sheet.find(column, setting)


def _study_ids(
    sources: dict[str, Source], settings: Settings, log: Log
) -> dict[str, dict[str, str]]:
    """By cohort, the study's id for each of its own. Where some repeat, all get their cohort's."""
    times = Counter(sample for source in sources.values() for sample in source.columns)
    repeated = [sample for sample, count in times.items() if count > 1]
    sharing = [
        sources[c] for c in sources if not settings.cohorts[c].metadata and settings.metadata
    ]
    shared = Counter(sample for source in sharing for sample in source.columns)
    if twice := [sample for sample, count in shared.items() if count > 1]:
        raise InputError(
            f"cohorts: several tables hold {listing(twice)}, and share one sample sheet. Keep each "
            "sample in one table, or give each cohort its own `metadata`."
        )
    if repeated:
        log.warn(
            f"{counted(len(repeated), 'sample id is', 'sample ids are')} in several cohorts "
            f"({listing(repeated)}), so all ids begin with their cohort's name. If those are the "
            "same samples, keep each in one cohort."
        )
    return {
        cohort: {sample: f"{cohort}:{sample}" if repeated else sample for sample in source.columns}
        for cohort, source in sources.items()
    }


def _one_kind(sources: dict[str, Source], log: Log) -> str:
    kinds = {source.kind for source in sources.values()}
    if len(kinds) == 1:
        return kinds.pop()
    told = "; ".join(f"{source.file}: {source.kind}" for source in sources.values())
    if "transformed" in kinds:
        raise InputError(
            f"cohorts: transformed values cannot be pooled with abundances ({told}). Give every "
            "cohort's counts or relative abundances."
        )
    log.info(f"Some cohorts have no counts ({told}), so all are taken as relative abundances.")
    return "relative"


def _joined(
    sources: dict[str, Source],
    ids: dict[str, dict[str, str]],
    kind: str,
    settings: Settings,
    log: Log,
) -> tuple[Source, list[Row]]:
    mixed, parts, samples = any(own.kind != kind for own in sources.values()), {}, []
    for cohort, source in sources.items():
        own = sorted(source.columns)
        if source.kind != kind:  # Its depths are about to be lost.
            shallow = shallow_samples(source, own, settings.filter.min_depth, log)
            own = sorted(set(own).difference(shallow))
        parts[cohort] = taxa_at_rank(source, own, settings.filter, log)[0]
        samples += [ids[cohort][sample] for sample in own]
    joint, blocks = joint_taxa(parts, log), []
    for cohort, part in parts.items():
        row_of = {taxon.names.get(cohort): row for row, taxon in enumerate(joint)}
        rows = np.array([row_of[name] for name in part.names], int)
        blocks.append(summed_rows(part.values, rows, len(joint)))
    values = csr_array(hstack(blocks))
    if mixed:
        values.data /= values.sum(axis=0)[values.indices]
    values.sort_indices()
    read = list(sources.values())
    ranks = {part.rank for part in parts.values()} - {"none"}
    table = AbundanceTable(
        format=", ".join(dict.fromkeys(own.table.format for own in read)),
        features=[taxon.name for taxon in joint],
        samples=samples,
        values=values,
        orientation=read[0].table.orientation,
        rank=ranks.pop() if len(ranks) == 1 else None,
        taxonomy=joint_taxonomy(joint),
    )
    found = {sample for own in read for sample in own.columns}
    source = Source(
        MAIN_TABLE,
        ", ".join(dict.fromkeys(own.file for own in read)),
        table,
        kind,
        "none",
        columns={sample: column for column, sample in enumerate(samples)},
        only_in_table=sorted({sample for own in read for sample in own.only_in_table}),
        only_in_sheet=sorted({sample for own in read for sample in own.only_in_sheet} - found),
        as_read={key: sum(own.as_read[key] for own in read) for key in read[0].as_read},
    )
    return source, match_rows(joint)


def _joint_sheet(
    sheets: dict[str, Metadata], ids: dict[str, dict[str, str]], settings: Settings, log: Log
) -> Metadata:
    """Columns are one if their headers differ only in case and punctuation."""
    named = settings.design.cohort or ""
    cohort_of = {sample: cohort for cohort, own in ids.items() for sample in own.values()}
    columns, spelling = {named: cohort_of}, {bare(named): named}
    categorical, repeated = set(), set()
    for cohort, sheet in sheets.items():
        times = Counter(map(bare, sheet.columns))
        for header, cells in sheet.columns.items():
            own = {ours: cells[sample] for sample, ours in ids[cohort].items()}
            name = spelling.setdefault(bare(header), header) if times[bare(header)] == 1 else header
            if name != named:
                columns.setdefault(name, dict.fromkeys(cohort_of, "")).update(own)
            elif len(set(own.values())) > 1:
                log.warn(
                    f"{sheet.name}: column {quoted(header)} has several values in the cohort "
                    f"{quoted(cohort)}, but the cohorts are the files, so it was not used. To keep "
                    "it, set design.cohort to another name."
                )
            categorical |= {name} if header in sheet.categorical else set()
            repeated |= {name} if header in sheet.repeated else set()
    files = ", ".join(dict.fromkeys(sheet.name for sheet in sheets.values() if sheet.name))
    return Metadata(files or "cohorts", columns, frozenset(categorical), frozenset(repeated))
