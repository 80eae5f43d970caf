"""Which column of an ordinary table holds the rows' ids."""

from collections.abc import Iterator

from hubnet._errors import InputError
from hubnet.io import headers, lineage
from hubnet.io.grid import Grid, is_numbering, is_one_of_a_series
from hubnet.io.ids import bare, mostly, overlaps
from hubnet.io.log import quoted
from hubnet.io.non_taxa import looks_like_a_taxon
from hubnet.io.numbers import is_number, is_word
from hubnet.io.table import Request


def id_columns(grid: Grid, request: Request) -> list[int]:
    """The column of ids or, where rows are known only by their ranks, those columns."""
    keys = _by_layout(grid)
    cells = grid.column(keys[0])
    worded = [i for i in range(len(grid.header)) if i not in keys and _holds_ids(grid, i)]
    for ids in _ids_elsewhere(request):
        if (other := _matching(grid, keys[0], worded, ids)) is not None:
            return _logged(other, grid, request)
    # Counts or groups stand first, and one column alone has a different word in each row.
    is_numeric = all(map(is_number, cells))
    corner, others = grid.header[keys[0]], grid.header[keys[0] + 1 :]
    is_counts = is_numeric and is_one_of_a_series(corner, others)
    is_taxon = (
        is_numeric
        and not headers.is_id_header(corner)
        and looks_like_a_taxon(corner)
        and mostly(looks_like_a_taxon, others)
    )
    repeats = len(set(cells)) <= len(cells) / 2 and len(keys) == 1
    is_figure = is_numeric and headers.is_statistic(corner)
    if (is_counts or is_taxon or is_figure or repeats) and len(worded) == 1:
        return _logged(worded[0], grid, request)
    if is_counts and (ranks := _lineage_columns(grid)):
        return ranks
    if is_counts:
        raise InputError(
            f"{request.name} has no column of ids: its first column, "
            f"{quoted(corner)}, holds numbers like the others. Save it again with "
            "the rows' names."
        )
    return keys


def _lineage_columns(grid: Grid) -> list[int]:
    """A column per rank, highest first, or else the one that holds whole lineages."""
    ranks = {i: lineage.rank_named(grid.header[i]) or "" for i in _rank_columns(grid)}
    if len(ranks) > 1:
        return sorted(ranks, key=lambda index: lineage.RANKS.index(ranks[index]))
    return [i for i, name in enumerate(grid.header) if headers.is_lineage_header(name)][:1]


def _rank_columns(grid: Grid) -> list[int]:
    # TA1 is a rank to phyloseq, but over numbers it is a sample.
    return [
        i
        for i, name in enumerate(grid.header)
        if lineage.rank_named(name) and not all(map(is_number, grid.column(i)))
    ]


def _logged(column: int, grid: Grid, request: Request) -> list[int]:
    request.log.info(f"{request.name}: the ids are those in column {quoted(grid.header[column])}.")
    return [column]


def _holds_ids(grid: Grid, index: int) -> bool:
    if not _names_ids(grid.header[index]) and not is_word(grid.head[-1].cells[index]):
        return False
    cells = grid.column(index)
    return len(set(cells)) == len(cells) > 2


def _ids_elsewhere(request: Request) -> Iterator[set[str]]:
    """What may be ids in the sample sheet, and then the taxonomy's."""
    columns = zip(*request.sheet.rows, strict=True) if request.sheet else ()
    yield {cell for cells in columns if len(set(cells)) > 0.9 * len(cells) for cell in cells}
    yield set(request.taxonomy.lineages if request.taxonomy else ())


def _matching(grid: Grid, key: int, others: list[int], ids: set[str]) -> int | None:
    """The column with these ids, if neither the usual one nor the header has any."""
    if not ids or not others:
        return None
    first = grid.column(key)
    across, usual, *hits = overlaps(ids, [grid.header[1:], first, *map(grid.column, others)])
    # Counts may match a few numeric ids by chance.
    if max(across, usual) > 2 or max(hits) < 5:
        return None
    return others[hits.index(max(hits))]


def _by_layout(grid: Grid) -> list[int]:
    header = grid.header
    used = (i for i in range(len(header)) if header[i] or any(grid.column(i)))
    first = next(used)
    second = next(used, first)
    cells, beside = grid.column(first), [cell for cell in grid.column(second) if cell]
    if bare(header[first]) in ("", "x", "no", "unnamed0", "index", "row") and is_numbering(
        [cell for cell in cells if cell and not headers.is_summary_header(cell)]
    ):
        distinct = len(set(beside)) == len(beside) and all(map(is_word, beside))
        if beside and (distinct or _names_ids(header[second])):
            return [second]
    ranks = _rank_columns(grid)
    doubtful = all(map(is_number, cells)) or first in ranks or len(set(cells)) < len(cells)
    named = [i for i, name in enumerate(header) if _names_ids(name)]
    if named and (doubtful or headers.is_lineage_header(header[first])):
        return named[:1]
    return ranks if first in ranks and len(ranks) > 1 else [first]


def _names_ids(header: str) -> bool:
    return headers.is_id_header(header) and not headers.is_lineage_header(header)
