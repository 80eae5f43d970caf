"""Files of several parts, such as workbooks and R workspaces: which part plays which role."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from hubnet._errors import InputError
from hubnet.io.grid import Grid
from hubnet.io.headers import is_ancillary_header, is_lineage_header, is_sample_header
from hubnet.io.ids import bare, folded, overlaps
from hubnet.io.lineage import is_lineage, rank_named
from hubnet.io.log import Log, listing, quoted
from hubnet.io.numbers import is_number
from hubnet.io.readers.detect import grid_table, is_recognised
from hubnet.io.sheet import grid_sheet, with_samples_in_rows
from hubnet.io.table import AbundanceTable, Request, SampleSheet, Taxonomy
from hubnet.io.taxonomy import grid_taxonomy

_NAMES = {
    "table": r"otu|asv|count|abund|feature|seqtab|matrix|reads",
    "sheet": r"sample|meta|map|design",
    "taxonomy": r"tax|lineage",
}


@dataclass(frozen=True)
class Part:
    """A worksheet or an R object. Nothing but its first rows is read until it is chosen."""

    name: str
    role: str | None  # what it looks like: table, sheet or taxonomy
    table: Callable[[Request], AbundanceTable]
    grid: Callable[[Request], Grid] | None = None  # None if it can only be read as a table
    has_variables: bool = False  # whether a setting, such as group, names one of its columns
    numbered: bool = False  # whether its rows have only R's numbers for names


def part_of_grid(name: str, grid: Callable[[Request], Grid], request: Request) -> Part:
    def table(request: Request) -> AbundanceTable:
        return grid_table(grid(request), request)

    try:
        start = grid(replace(request, log=Log()))
    except InputError:
        # A page of notes, say. If it is chosen after all, its fault is raised then.
        return Part(name, None, table, grid)
    role = "table" if is_recognised(start, request) else _role(start)
    used = not request.used_columns.isdisjoint(map(bare, start.header))
    return Part(name, role, table, grid, used, start.numbered)


def _role(grid: Grid) -> str:
    numeric = worded = ranks = 0
    for index, name in list(enumerate(grid.header))[1:200]:
        cells = [cell for cell in grid.column(index) if cell]
        joined = sum(map(is_lineage, cells)) > len(cells) / 2
        is_numeric = sum(map(is_number, cells)) > len(cells) / 2
        if not is_numeric and (rank_named(name) or is_lineage_header(name) or joined):
            ranks += 1 + (joined or is_lineage_header(name))
        elif cells and not is_ancillary_header(name):
            numeric, worded = numeric + is_numeric, worded + (not is_numeric)
    if numeric >= 3 and worded <= 1 + numeric // 20:
        return "table"
    return "taxonomy" if ranks > 1 else "sheet"


def table_of(parts: list[Part], request: Request) -> AbundanceTable:
    """The table, with the sample sheet and taxonomy that other parts hold for its ids."""
    chosen = _table_part(parts, request)
    # What has chosen a worksheet is no measure or label inside it.
    is_spent = folded(chosen.name) == folded(request.part or "")
    table = chosen.table(
        _within(chosen, parts, replace(request, part=None) if is_spent else request)
    )
    others = [part for part in parts if part is not chosen and part.grid and part.role]
    axes = [table.samples, table.features]
    if chosen.numbered:
        axes = [axis for axis in axes if axis != [str(n + 1) for n in range(len(axis))]]
    ids = [name for axis in axes for name in axis]
    if len(axes) < 2:
        request.log.warn(
            f"{request.name}: the table's rows have no names, only R's row numbers. To join "
            "other data to them, set its rownames to the ids."
        )
    if not table.taxonomy:
        for part in _ranked([part for part in others if part.role == "taxonomy"], "taxonomy"):
            taxonomy = _taxonomy(part, parts, request)
            if overlaps(ids, [taxonomy.lineages])[0]:
                _logged(part, "taxonomy", request)
                table = replace(table, taxonomy=taxonomy)
                break
    sheets = []
    for part in _ranked(list(filter(_may_be_sheet, others)), "sheet"):
        sheet = with_samples_in_rows(_sheet(part, parts, request), ids, request)
        needed = min(len(sheet.rows), len(table.samples), len(table.features)) / 2
        if max(overlaps(ids, zip(*sheet.rows, strict=True)), default=0) > needed:
            sheets.append(sheet)
            if not _lacking(sheet, request):
                break
    return replace(table, sheet=_fullest(sheets, request)) if sheets else table


def sheet_of(parts: list[Part], request: Request) -> SampleSheet | None:
    ranked = _ranked([part for part in parts if part.grid], "sheet")
    if not ranked:
        return table_of(parts, request).sheet
    sheets = [_sheet(part, parts, request) for part in filter(_may_be_sheet, ranked)]
    with_ids = [sheet for sheet in sheets if any(map(is_sample_header, sheet.header))]
    sheets = with_ids + [sheet for sheet in sheets if sheet not in with_ids]
    return _fullest(sheets or [_sheet(ranked[0], parts, request)], request)


def _fullest(sheets: list[SampleSheet], request: Request) -> SampleSheet:
    """The first with the most of the columns that settings use. Others may add the rest."""
    best = min(sheets, key=lambda sheet: len(_lacking(sheet, request)))
    lacking = _lacking(best, request)
    return replace(best, further=[sheet for sheet in sheets if lacking - _lacking(sheet, request)])


def _lacking(sheet: SampleSheet, request: Request) -> frozenset[str]:
    # A sheet with a column per sample has its variables' names in its first column.
    names = [*sheet.header, *(row[0] for row in sheet.rows)]
    return request.used_columns.difference(map(bare, names))


def taxonomy_of(parts: list[Part], request: Request) -> Taxonomy | None:
    ranked = _ranked([part for part in parts if part.grid], "taxonomy")
    if not ranked:
        return table_of(parts, request).taxonomy
    part = _logged(ranked[0], "taxonomy", request) if len(parts) > 1 else ranked[0]
    return _taxonomy(part, parts, request)


def _table_part(parts: list[Part], request: Request) -> Part:
    names = listing((part.name for part in parts), 30)
    for part in parts:
        if request.part and folded(part.name) == folded(request.part):
            return part
    if request.part and len(parts) > 1:
        raise InputError(
            f"{request.name} has no part {quoted(request.part)}. Set input.part to one of {names}."
        )
    tables = [part for part in parts if part.role == "table"]
    tables = [part for part in tables if not _named_as(part, "sheet")] or tables
    tables = tables or [part for part in parts if part.role] or parts
    if len(tables) > 1:
        named = [part for part in tables if _named_as(part, "table")]
        tables = named or [part for part in tables if not part.has_variables]
    if len(tables) != 1:
        raise InputError(
            f"{request.name}: it is not clear which part holds the counts. "
            f"Set input.part to one of {names}."
        )
    return _logged(tables[0], "counts", request) if len(parts) > 1 else tables[0]


def _named_as(part: Part, role: str) -> bool:
    return bool(re.search(_NAMES[role], part.name, re.IGNORECASE))


def _may_be_sheet(part: Part) -> bool:
    # A sheet of mostly numeric columns looks like a table.
    named = part.role is not None and _named_as(part, "sheet")
    return part.role == "sheet" or named or part.has_variables


def _ranked(parts: list[Part], role: str) -> list[Part]:
    return sorted(parts, key=lambda p: (not p.role, p.role != role, not _named_as(p, role)))


def _logged(part: Part, what: str, request: Request) -> Part:
    request.log.info(f"{request.name}: read the {what} from {quoted(part.name)}.")
    return part


def _within(part: Part, parts: list[Part], request: Request) -> Request:
    return replace(request, name=f"{request.name} [{part.name}]") if len(parts) > 1 else request


def _sheet(part: Part, parts: list[Part], request: Request) -> SampleSheet:
    assert part.grid
    request = _within(part, parts, request)
    return grid_sheet(part.grid(request), request)


def _taxonomy(part: Part, parts: list[Part], request: Request) -> Taxonomy:
    assert part.grid
    request = _within(part, parts, request)
    return grid_taxonomy(part.grid(request), request)
