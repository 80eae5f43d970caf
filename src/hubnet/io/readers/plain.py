"""Tables with ids in the first row and column: TSV, CSV, classic BIOM, DADA2, ampliseq and more."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from hubnet._errors import InputError
from hubnet.io import headers, lineage
from hubnet.io.grid import Grid, Row, is_comment
from hubnet.io.ids import bare, mostly, tidy
from hubnet.io.log import counted, listing, quoted
from hubnet.io.matrix import read_matrix
from hubnet.io.non_taxa import is_feature_id, looks_like_a_taxon
from hubnet.io.numbers import is_number, is_word
from hubnet.io.readers.claims import Claim
from hubnet.io.readers.id_columns import id_columns
from hubnet.io.table import ID_HEADER, AbundanceTable, Request, SampleSheet
from hubnet.io.taxonomy import Columns, taxonomy_in


def claim(grid: Grid, request: Request) -> Claim:
    return Claim.PLAUSIBLE


def read(grid: Grid, request: Request, labels: int | None = None) -> AbundanceTable:
    """`labels` is the number of rows of sample data under the header, if it is known."""
    labels = label_rows(grid, request) if labels is None else labels
    above, grid = grid.head[:labels], replace(grid, head=grid.head[labels:])
    keys = id_columns(grid, request)
    numeric, notes = _sort_columns(grid, keys, request)
    below: list[Row] = []
    described: list[list[str]] = []

    def rows() -> Iterator[tuple[str, Row]]:
        for name, row in _data_rows(grid, keys, numeric, notes, request):
            if described and _is_worded(row, numeric):
                below.append(row)
                continue
            # Words between the taxa are no sample data, and are refused with their place.
            for line in [*below, row]:
                described.append([tidy(line.cells[i]) for i in notes])
                yield name if line is row else tidy(line.cells[keys[0]]), line
            below.clear()

    ids, values = read_matrix(grid, rows(), numeric, request)
    corner, across = grid.header[keys[0]], [grid.header[i] for i in numeric]
    if len(across) == 1 and notes and len(set(ids)) <= len(ids) / 2:
        raise InputError(
            f"{request.name} seems to have a row per sample and taxon. Call the three columns "
            "that matter sample, taxon and count."
        )
    of_taxa = headers.is_feature_header(corner) or bool(lineage.rank_named(corner))
    table = AbundanceTable(_format(grid, corner), ids, across, values, has_taxon_header=of_taxa)
    columns = [(grid.header[i], [row[k] for row in described]) for k, i in enumerate(notes)]
    table = _with_columns(table, columns, corner, request)
    # A line over the header holds the samples' groups, unless the samples are in the rows.
    if not table.sheet and not mostly(looks_like_a_taxon, across):
        banners = [row for row in grid.labels_above() if not lineage.rank_named(row.cells[0])]
        above = [*banners, *above]
    if lines := [*above, *below]:
        names = [re.sub(r"^#(CLASS:)?", "", tidy(row.cells[keys[0]])) for row in lines]
        request.log.info(f"{request.name}: read the rows {listing(names)} as sample data.")
        cells = [[grid.header[i], *(tidy(row.cells[i]) for row in lines)] for i in numeric]
        sheet = SampleSheet(request.name, [ID_HEADER, *names], cells)
        return replace(table, certain=True, sheet=sheet)
    is_turned = headers.is_sample_header(corner) or _has_hosts(table, corner)
    return table.transposed() if is_turned and not table.certain else table


def _with_columns(
    table: AbundanceTable, columns: Columns, corner: str, request: Request
) -> AbundanceTable:
    """With the columns of text as its rows' lineages or, failing that, as their sample data."""
    names = [name for name, _ in columns]
    table = replace(table, taxonomy=taxonomy_in(table.features, columns))
    has_hosts = _has_hosts(table, corner)
    _tell_of_notes(names, bool(table.taxonomy) and not has_hosts, request)
    # A lone column such as `Class` or `Family` could as well describe samples.
    has_ranks = table.taxonomy and len(table.taxonomy.ranks) > 1
    # So could several, beside a column that the settings use.
    if has_ranks and not has_hosts and request.variables.isdisjoint(map(bare, names)):
        return replace(table, certain=True)
    rows = [list(row) for row in zip(table.features, *(c for _, c in columns), strict=True)]
    sheet = SampleSheet(request.name, [ID_HEADER, *names], rows) if columns else None
    return replace(table, certain=table.format == "BIOM classic", sheet=sheet)


def _is_worded(row: Row, numeric: list[int]) -> bool:
    if is_number(row.cells[numeric[0]]) or not tidy(row.cells[0]):
        return False
    cells = [row.cells[i] for i in numeric]
    errors = any(cell.startswith("#") for cell in cells)  # a spreadsheet's, such as #REF!
    is_named = looks_like_a_taxon(tidy(row.cells[0]))
    worded = sum(map(is_word, cells)) > len(cells) / 2 and not any(map(is_number, cells))
    return worded and not errors and not is_named


def _format(grid: Grid, corner: str) -> str:
    if corner.startswith("#") and bare(corner) == "otuid":
        return "BIOM classic"
    if corner.upper() == "#NAME":
        return "MicrobiomeAnalyst"
    return "table" if grid.typed else "text table"


def label_rows(grid: Grid, request: Request) -> int:
    """How many rows under the header describe the samples, as MicrobiomeAnalyst's #CLASS does."""

    def is_label(row: Row) -> bool:
        cells = row.cells[1:]
        worded = sum(map(is_word, cells)) > len(cells) / 2 and not any(map(is_number, cells))
        named = row.cells[0].upper().startswith("#CLASS") or bare(row.cells[0]) in request.variables
        return worded or named

    number = len(list(takewhile(is_label, grid.head[:-1])))
    has_counts = any(is_number(cell) for row in grid.head[number:] for cell in row.cells[1:])
    return number if has_counts else 0


def _has_hosts(table: AbundanceTable, corner: str) -> bool:
    """Whether the columns of ranks name each sample's host, with the taxa across the header."""
    if not table.taxonomy or len(table.taxonomy.ranks) < 2:
        return False
    if mostly(looks_like_a_taxon, table.features) or mostly(lineage.is_lineage, table.features):
        return False
    is_low = set(table.taxonomy.ranks) <= {"order", "family", "genus", "species", "subspecies"}
    is_named = (
        headers.is_sample_header(corner)
        or corner == "index"
        or (mostly(looks_like_a_taxon, table.samples) and not mostly(is_number, table.features))
    )
    return mostly(is_feature_id, table.samples) or (is_low and is_named)


def _sort_columns(grid: Grid, keys: list[int], request: Request) -> tuple[list[int], list[int]]:
    """The columns of abundances, and those that describe the rows."""
    header = grid.header
    # QIIME 2's bar plots export the sample sheet, numbers and all, to the right of the taxa.
    bar_plot = header[0] == "index" and any(map(lineage.is_lineage, header))
    taxa = [
        i for i, n in enumerate(header) if bar_plot and (lineage.is_lineage(n) or n == "Unassigned")
    ]
    last_taxon = max(taxa, default=None)
    body = [row for row in grid.head if not is_comment(row)] or grid.head
    numeric, notes, totals = [], keys[:] if len(keys) > 1 else [], []
    for index, name in enumerate(header):
        if index in keys or (index < keys[0] and not name):
            continue
        has_number = any(is_number(row.cells[index]) for row in body)
        if _is_total(name, request):
            totals.append(name)
        elif (
            headers.is_ancillary_header(name)
            or bare(name) in request.variables
            or (last_taxon is not None and index > last_taxon)
            or (not has_number and _describes(name, [row.cells[index] for row in body]))
        ):
            notes.append(index)
        elif name or has_number:
            numeric.append(index)
    if totals:
        request.log.info(f"{request.name}: ignored the column {listing(totals)}.")
    return numeric, notes


def _is_total(name: str, request: Request) -> bool:
    return headers.is_summary_header(name) and bare(name) not in request.samples_named_like_totals


def _describes(name: str, cells: list[str]) -> bool:
    known = lineage.rank_named(name) or headers.is_lineage_header(name)
    remarks = bare(name) in ("note", "notes", "comment", "comments", "description")
    return bool(known) or remarks or any(map(is_word, cells))


def _data_rows(
    grid: Grid, keys: list[int], numeric: list[int], notes: list[int], request: Request
) -> Iterator[tuple[str, Row]]:
    unread = set(range(keys[0], len(grid.header))) - {*keys, *numeric, *notes}
    blank = [i for i in sorted(unread) if not grid.header[i]]
    footer: list[Row] = []
    previous = 0
    for row in grid.rows():
        name = ";".join(tidy(row.cells[i]) for i in keys)
        set_off, previous = bool(previous) and row.line > previous + 1, row.line
        if _is_total(name, request):
            request.log.info(f"{request.name}: ignored the row {quoted(name)}.")
        elif any(is_number(row.cells[i]) for i in numeric) or not (
            is_comment(row) or footer or set_off or _is_sentence(name)
        ):
            _check_row(name, row, footer, blank, request)
            yield name, row
        elif sum(bool(row.cells[i].strip()) for i in numeric) > len(numeric) / 2:
            if not is_comment(row):
                yield name, row
        elif not is_comment(row):
            footer.append(row)
    if footer:
        texts = [tidy(" ".join(row.cells)) for row in footer]
        request.log.warn(
            f"{request.name}: ignored {counted(len(footer), 'line')} without numbers under the "
            f"table: {listing(texts)}."
        )


def _is_sentence(text: str) -> bool:
    return text.count(" ") >= 3 and not lineage.is_lineage(text)


def _check_row(name: str, row: Row, footer: list[Row], blank: list[int], request: Request) -> None:
    if footer:
        raise InputError(
            f"{request.name}, line {footer[0].line}: the row has no counts, and a missing count is "
            "not a zero. Fill it in or remove it; a file holds one table."
        )
    for index in blank:
        if is_number(row.cells[index]):
            raise InputError(
                f"{request.name}, line {row.line}: column {index + 1} has a value but no header. "
                "Name the column or remove it."
            )


def _tell_of_notes(names: list[str], has_taxonomy: bool, request: Request) -> None:
    other = [
        name
        for name in names
        if not headers.is_ancillary_header(name)
        and not (has_taxonomy and (lineage.rank_named(name) or headers.is_lineage_header(name)))
    ]
    if ancillary := [name for name in names if headers.is_ancillary_header(name)]:
        request.log.info(f"{request.name}: the columns {listing(ancillary)} are not abundances.")
    if other:
        request.log.warn(
            f"{request.name}: the columns {listing(other)} were read as descriptions, not as "
            "abundances. Every other column of numbers counts as abundances."
        )
