"""Reading a study's files and joining them by id."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from hubnet._errors import InputError
from hubnet.config.sections import (
    ExtraTableSettings,
    Settings,
)
from hubnet.io import ids
from hubnet.io.headers import is_unlike_a_taxon
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.io.non_taxa import without_sample_data, without_unassigned
from hubnet.io.read import read_sheet, read_table, read_taxonomy
from hubnet.io.sheet import with_samples_in_rows
from hubnet.io.table import ID_HEADER, AbundanceTable, Request, SampleSheet
from hubnet.io.totals import without_totals
from hubnet.prepare.kind import kind_of
from hubnet.prepare.lineages import for_features, note_respelt
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.orient import id_column, orient, settled_id_column
from hubnet.prepare.scaled import unless_scaled
from hubnet.tables.names import MAIN_TABLE


@dataclass(frozen=True)
class Source:
    """One abundance table, sorted by id, with its taxonomy keyed by its own features."""

    name: str
    file: str
    table: AbundanceTable
    kind: str
    rank: str  # as set: a rank, auto or none
    columns: dict[str, int]  # the study's name for a sample -> its column
    only_in_table: list[str]
    only_in_sheet: list[str]

    def description(self) -> dict[str, Any]:
        return {
            "role": "counts" if self.name == MAIN_TABLE else f"extra_tables.{self.name}",
            "file": self.file,
            "format": self.table.format,
            "orientation": self.table.orientation,
            "kind": self.kind,
            "samples": len(self.table.samples),
            "features": len(self.table.features),
            "total": _total(self.table),
        }


def load(
    settings: Settings, log: Log, held: Mapping[str, bytes] | None = None
) -> tuple[list[Source], Metadata]:
    """Where a path of the settings is a key of `held`, those bytes are read in place of a file."""

    def request_for(path: str) -> Request:
        # Notices reach the report, which must not depend on where the files lie.
        return Request(
            Path(path).name, settings.limits, log, (held or {}).get(path), settings.defaults
        )

    if MAIN_TABLE in settings.extra_tables:
        raise InputError(f"extra_tables: the name {MAIN_TABLE!r} is taken. Choose another.")
    main = ExtraTableSettings.from_config(settings.as_config() | settings.input.as_config())
    entries = {MAIN_TABLE: main} | dict(sorted(settings.extra_tables.items()))
    sheet = None
    if path := settings.metadata:
        sheet = read_sheet(Path(path), request_for(path))
    sources: list[Source] = []
    for name, entry in entries.items():
        taxonomy = None
        if path := entry.taxonomy:
            taxonomy = read_taxonomy(Path(path), request_for(path))
        request = replace(
            request_for(entry.counts),
            rank=ids.folded(entry.rank),
            decimal=entry.decimal,
            format=entry.format,
            missing=entry.missing,
            part=entry.part,
            keep=frozenset(map(ids.folded, entry.keep)),
            variables=_variables(settings),
            sheet=sheet,
            taxonomy=taxonomy,
        )
        table = read_table(Path(entry.counts), request)
        if sheet and not sources:
            sheet = with_samples_in_rows(sheet, [*table.samples, *table.features], request)
            request = replace(request, sheet=sheet)
        table = _oriented(table, entry, request, is_main=not sources)
        kind = unless_scaled(kind_of(table, entry.kind, request), entry.kind, table, request)
        if not sources:
            if table.sheet and not sheet:
                log.info(f"The sample data are those in {table.sheet.name}.")
            sheet = sheet or table.sheet
            metadata, names = _metadata(sheet, table, log)
        pairs = _pair_samples(table, names, request)
        index = {sample: column for column, sample in enumerate(table.samples)}
        sources.append(
            Source(
                name,
                request.name,
                table,
                kind,
                request.rank,
                columns={names[other]: index[sample] for sample, other in pairs.items()},
                only_in_table=sorted(index.keys() - pairs.keys()),
                only_in_sheet=sorted(names.keys() - set(pairs.values())),
            )
        )
    return sources, metadata


def _variables(settings: Settings) -> frozenset[str]:
    """The sample data to look for inside the table, when no other file holds them."""
    if settings.metadata not in (None, settings.counts):
        return frozenset()
    design = settings.design
    names = [settings.group, design.subject, design.strata, design.cohort, design.gradient]
    names += [*design.covariates, *design.variables, design.time]
    names += design.load if isinstance(design.load, tuple) else [design.load]
    return frozenset(ids.bare(name or "") for name in [*names, *settings.filter.samples]) - {""}


def _oriented(
    table: AbundanceTable,
    entry: ExtraTableSettings,
    request: Request,
    is_main: bool,
) -> AbundanceTable:
    """The table as taxa by samples, with nothing but taxa, and with their lineages."""
    sheet, taxonomy = request.sheet, request.taxonomy
    taxonomy_name = Path(entry.taxonomy).name if entry.taxonomy else request.name
    # Text columns inside a table may describe taxa as well as samples, unless a setting uses them.
    if table.sheet and (
        table.sheet.header[0] != ID_HEADER
        or request.variables & set(map(ids.bare, table.sheet.header))
    ):
        sheet = sheet or table.sheet
    setting = entry.orientation
    table = orient(table, setting, sheet, taxonomy, request)
    if table.sheet and not id_column(table.sheet, table.samples)[1]:
        # Text columns that turn out to describe the taxa.
        table = replace(table, sheet=None)
    if table.taxonomy and table.features[0] not in table.taxonomy.lineages:
        # A column such as `Class` that turns out to describe the samples.
        table = replace(table, taxonomy=None)
    ids.require_unique(table.samples, "sample ids", request.name)
    taxonomy = taxonomy or table.taxonomy
    request = replace(request, sheet=request.sheet or table.sheet)
    # Further tables and transformed ones may hold measurements on purpose.
    has_only_taxa = is_main and entry.kind != "transformed" and table.of_taxa
    taxa = without_sample_data(table, taxonomy, request) if has_only_taxa else table
    if len(taxa.features) < len(table.features):
        taxa = without_totals(taxa, request)
    table = without_unassigned(taxa, request)
    if len(table.features) < len(taxa.features):
        table = without_totals(table, request)
    ids.require_unique(table.features, "taxon ids", request.name)
    if odd := [
        n for n in table.features if is_unlike_a_taxon(n) and ids.folded(n) not in request.keep
    ]:
        request.log.warn(
            f"{request.name}: the taxa include {listing(odd)}. Remove measurements and sums from "
            "the table."
        )
    if taxonomy:
        taxonomy = for_features(taxonomy, taxonomy_name, table.features, request)
    return _sorted(replace(table, taxonomy=taxonomy))


def _sorted(table: AbundanceTable) -> AbundanceTable:
    """In an order of its own, so that no sum depends on the order in the file."""
    rows = sorted(range(len(table.features)), key=table.features.__getitem__)
    columns = sorted(range(len(table.samples)), key=table.samples.__getitem__)
    values = table.values[rows][:, columns].astype(float)
    values.eliminate_zeros()
    values.sort_indices()
    return replace(
        table, features=sorted(table.features), samples=sorted(table.samples), values=values
    )


def _metadata(
    sheet: SampleSheet | None, table: AbundanceTable, log: Log
) -> tuple[Metadata, dict[str, str]]:
    """The sheet by sample, and the study's name for each of the sheet's ids."""
    if sheet is None:
        return Metadata(None, {}), {sample: sample for sample in table.samples}
    key = settled_id_column(sheet, table.samples, log)
    header, rows = sheet.header, sheet.rows
    if header[key] in table.samples and all(row[key] != header[key] for row in rows):
        rows = [header, *rows]
        header = [f"column{number + 1}" for number in range(len(header))]
        log.warn(f"{sheet.name} has no header, so its columns are called {listing(header)}.")
    if nameless := sum(not row[key] for row in rows):
        log.warn(f"{sheet.name}: ignored {counted(nameless, 'row')} with no sample id.")
    rows = [row for row in rows if row[key]]
    where = f"{sheet.name}, column {quoted(header[key])}"
    ids.require_unique([row[key] for row in rows], "sample ids", where)
    names = {row[key]: row[key] for row in rows}
    for ours, theirs in ids.match(table.samples, names).items():
        names[theirs] = ids.original(ours, theirs)
    columns: dict[str, dict[str, str]] = {}
    repeated = set()
    for index, column in enumerate(header):
        cells = {names[row[key]]: row[index] for row in rows}
        if column and columns.setdefault(column, cells) != cells:
            repeated.add(column)
    return Metadata(sheet.name, columns, sheet.categorical, frozenset(repeated)), names


def _pair_samples(table: AbundanceTable, names: dict[str, str], request: Request) -> dict[str, str]:
    pairs = ids.match(table.samples, names)
    note_respelt(pairs, "sample id", request)
    return pairs


def _total(table: AbundanceTable) -> int | float:
    total = math.fsum(table.values.data)
    return int(total) if total.is_integer() else round(total, 6)
