"""Taxonomies: a column of lineages, or a column per rank."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from hubnet._errors import InputError
from hubnet.io import lineage
from hubnet.io.grid import Grid, Row, is_numbering, uncommented
from hubnet.io.headers import is_ancillary_header, is_feature_header, is_lineage_header
from hubnet.io.ids import bare, require_unique, tidy
from hubnet.io.numbers import is_number
from hubnet.io.table import Request, Taxonomy

Columns = Sequence[tuple[str, list[str]]]


def grid_taxonomy(grid: Grid, request: Request) -> Taxonomy:
    grid = grid.without_row_numbers()
    rows, header = uncommented(list(grid.rows())), grid.header
    written = [name for name in header[1:] if not _ranks_in(name)]
    if any(lineage.is_lineage(name) or name == "Unassigned" for name in written):
        # Greengenes, QIIME 1 and SINTAX write no header.
        rows, header = [Row(0, header), *rows], [""] * len(header)
    columns = [(name, [tidy(row.cells[i]) for row in rows]) for i, name in enumerate(header)]
    columns = [column for column in columns if any(column[1])]
    key = _id_column(columns)
    ids = columns[key][1] if columns else []
    require_unique([name for name in ids if name], "taxon ids", request.name)
    others = [c for i, c in enumerate(columns) if i != key or lineage.rank_named(c[0])]
    taxonomy = taxonomy_in(ids, others) or _by_position(ids, others)
    if taxonomy is None:
        raise InputError(
            f"{request.name} holds no taxonomy. It needs the taxa's ids in its first column, and "
            "then one column of lineages or a column per rank (Phylum, ..., Genus)."
        )
    return taxonomy


def taxonomy_in(ids: Sequence[str], columns: Columns) -> Taxonomy | None:
    """The taxonomy in those columns whose header or content shows that they hold one."""
    by_header = {bare(name): cells for name, cells in columns}
    if {"lineage", "ranklineage"} <= by_header.keys():
        # taxpasta names each level's rank.
        pairs = zip(by_header["ranklineage"], by_header["lineage"], strict=True)
        stated = [(ranks.split(";"), names.split(";")) for ranks, names in pairs]
        return lineage.from_stated(dict(zip(ids, stated, strict=True)))
    for name, cells in columns:
        if levels := _ranks_in(name):
            stated = [(levels, lineage.split(cell)) for cell in cells]
            return lineage.from_stated(dict(zip(ids, stated, strict=True)))
    ranks: dict[str, list[str]] = {}
    for name, cells in columns:
        if rank := lineage.rank_named(name):
            ranks.setdefault(rank, cells)
    numbered = {
        int(found[1]): cells
        for name, cells in columns
        if (found := re.fullmatch(r"(?:rank|ta|taxonomy|level)(\d+)", bare(name)))
    }
    if 1 < len(ranks) <= len(numbered) and sorted(numbered) == list(range(1, len(numbered) + 1)):
        # These headers give only the order: the first may be a root, and there may be nine.
        rows = zip(*(numbered[level] for level in sorted(numbered)), strict=True)
        return lineage.from_parts(dict(zip(ids, rows, strict=True)))
    named = [cells for name, cells in columns if is_lineage_header(name)]
    # Of SINTAX's two lineages, the last is cut at the confidence threshold.
    joined = [
        cells
        for name, cells in reversed(columns)
        if not is_ancillary_header(name) and _mostly_lineages(cells)  # MetaPhlAn's ids are `2|976`
    ]
    if len(ranks) < 2 and (joined or named):
        cells = ([cells for cells in named if cells in joined] or joined or named)[0]
        parts = {cell: lineage.split(cell) for cell in set(cells)}
        if not joined and sum(cell.count(",") > 1 for cell in cells) > len(cells) / 2:
            parts = {cell: lineage.split(cell.replace(",", ";")) for cell in parts}
        return lineage.from_parts({key: parts[cell] for key, cell in zip(ids, cells, strict=True)})
    return _with_unnamed_levels(lineage.from_columns(ids, ranks), ids, columns) if ranks else None


def _with_unnamed_levels(taxonomy: Taxonomy, ids: Sequence[str], columns: Columns) -> Taxonomy:
    """DADA2 has seven headers, and heads a database's further levels with NA."""
    headers = [bare(name) for name, _ in columns]
    if len(taxonomy.ranks) != 7 or "species" not in headers:
        return taxonomy
    following = columns[headers.index("species") + 1 :]
    further = takewhile(lambda column: re.fullmatch(r"(na|x|v|)\d?", bare(column[0])), following)
    if not (rows := list(zip(*(cells for _, cells in further), strict=True))):
        return taxonomy
    pairs = zip(ids, rows, strict=True)
    levels = {key: (*taxonomy.lineages[key], *map(lineage.name_of, row)) for key, row in pairs}
    return replace(taxonomy, levels=levels)


def _ranks_in(header: str) -> list[str]:
    """Those of a header such as `Domain;Phylum;Genus`."""
    parts = header.rstrip(";").split(";")
    return parts if len(parts) > 1 and all(map(lineage.rank_named, parts)) else []


def _mostly_lineages(cells: list[str]) -> bool:
    times = Counter(filter(None, cells))
    joined = sum(number for cell, number in times.items() if len(lineage.split(cell)) > 1)
    return joined > times.total() / 2


def _id_column(columns: Columns) -> int:
    named = [
        index
        for index, (name, _) in enumerate(columns)
        if (is_feature_header(name) and not is_lineage_header(name)) or bare(name) == "id"
    ]
    if len(columns) > 1 and named and (columns[0][0] or is_numbering(columns[0][1])):
        return named[0]
    distinct = [i for i, (_, cells) in enumerate(columns) if len(set(cells)) == len(cells)]
    unranked = [i for i in distinct if not lineage.rank_named(columns[i][0])]
    if unranked and 0 not in distinct and lineage.rank_named(columns[0][0]):
        return unranked[0]
    return 0


def _by_position(ids: Sequence[str], columns: Columns) -> Taxonomy | None:
    """Columns with headers such as V1, V2: ranks from the kingdom down."""
    names = [
        cells
        for name, cells in columns
        if not is_ancillary_header(name) and not any(map(is_number, cells))
    ]
    if len(names) < 3:
        return None
    return lineage.from_parts(dict(zip(ids, zip(*names, strict=True), strict=True)))
