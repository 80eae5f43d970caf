"""Reading a study's files and joining them by id."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from hubnet._errors import InputError
from hubnet.config.sections import (
    ExtraTableSettings,
    Settings,
)
from hubnet.io import ids
from hubnet.io.headers import is_unlike_a_taxon, statistics_among
from hubnet.io.log import Log, listing
from hubnet.io.non_taxa import without_sample_data, without_unassigned
from hubnet.io.read import read_sheet, read_table, read_taxonomy
from hubnet.io.sheet import with_samples_in_rows
from hubnet.io.table import ID_HEADER, AbundanceTable, Request
from hubnet.io.totals import without_statistics, without_totals
from hubnet.prepare import replicates
from hubnet.prepare.kind import kind_of
from hubnet.prepare.lineages import for_features, note_respelt, without_unassigned_otus
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.orient import id_column, orient
from hubnet.prepare.scaled import unless_scaled
from hubnet.prepare.sheets import metadata_of
from hubnet.prepare.source import Source, size_of
from hubnet.tables.names import MAIN_TABLE


def load(
    settings: Settings, log: Log, in_memory: Mapping[str, bytes] | None = None
) -> tuple[list[Source], Metadata]:
    """Where a path of the settings is a key of `in_memory`, those bytes stand for the file."""

    used = _used_columns(settings)
    has_own_sheet = settings.metadata not in (None, settings.counts)

    def request_for(path: str) -> Request:
        # Notices reach the report, which must not depend on where the files lie.
        content = (in_memory or {}).get(path)
        return Request(Path(path).name, settings.limits, log, content, settings.defaults, used)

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
            variables=frozenset() if has_own_sheet else used,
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
            metadata, names = metadata_of(sheet, table.samples, request)
        pairs = _pair_samples(table, names, request)
        index = {sample: column for column, sample in enumerate(table.samples)}
        sources.append(
            Source(
                name,
                request.name,
                table if kind == "transformed" else without_unassigned_otus(table, request),
                kind,
                request.rank,
                columns={names[other]: index[sample] for sample, other in pairs.items()},
                only_in_table=sorted(index.keys() - pairs.keys()),
                only_in_sheet=sorted(names.keys() - set(pairs.values())),
                as_read=size_of(table),
            )
        )
    if settings.input.sum_by:
        return replicates.summed(sources, metadata, settings.input.sum_by, used, log)
    return sources, metadata


def _used_columns(settings: Settings) -> frozenset[str]:
    """The bare names of the sample data that settings use."""
    design = settings.design
    names = [settings.group, design.subject, design.strata, design.cohort, design.gradient]
    names += [*design.covariates, *design.variables, design.time]
    names += design.load if isinstance(design.load, tuple) else [design.load]
    names += [settings.input.sum_by, *settings.filter.negative_controls]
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
    table = without_statistics(table, request)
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
    suspects = statistics_among(table.features) if has_only_taxa else set()
    suspects.update(filter(is_unlike_a_taxon, table.features))
    if odd := [name for name in suspects if ids.folded(name) not in request.keep]:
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


def _pair_samples(table: AbundanceTable, names: dict[str, str], request: Request) -> dict[str, str]:
    pairs = ids.match(table.samples, names)
    note_respelt(pairs, "sample id", request)
    return pairs
