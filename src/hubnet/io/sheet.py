"""Sample sheets: plain, QIIME 1 and 2, mothur, MicrobiomeAnalyst."""

from collections.abc import Collection

from hubnet.io.grid import Grid, Row, uncommented
from hubnet.io.ids import overlaps, tidy
from hubnet.io.table import Request, SampleSheet

_INSDC_MISSING = ("not applicable", "missing", "not collected", "not provided", "restricted access")


def grid_sheet(grid: Grid, request: Request) -> SampleSheet:
    grid = grid.without_row_numbers()
    rows = list(grid.rows())
    cells = [[tidy(cell) for cell in row.cells] for row in uncommented(rows)]
    for column in _declared(rows, "#q2:missing", "insdc:missing"):
        for row in cells:
            if row[column].casefold() in _INSDC_MISSING:
                row[column] = ""
    used = [i for i, name in enumerate(grid.header) if name or any(row[i] for row in cells)]
    return SampleSheet(
        request.name,
        [grid.header[i] for i in used],
        [[row[i] for i in used] for row in cells],
        grid.categorical | {grid.header[i] for i in _declared(rows, "#q2:types", "categorical")},
        [[row.cells[i] for i in used] for row in grid.labels_above()],
    )


def _declared(rows: list[Row], directive: str, value: str) -> list[int]:
    """The columns for which one of QIIME 2's directives has this value."""
    return [
        column
        for row in rows
        if tidy(row.cells[0]).casefold() == directive
        for column, cell in enumerate(row.cells)
        if tidy(cell).casefold() == value
    ]


def with_samples_in_rows(sheet: SampleSheet, ids: Collection[str], request: Request) -> SampleSheet:
    """The sheet, turned round if a table's `ids` stand in its header and in none of its columns."""
    columns = list(zip(*sheet.rows, strict=True))
    across, *down = overlaps(ids, [sheet.header[1:], *columns])
    # A column of ages may hit a few numeric ids by chance.
    if across < max(3, 2 * max(down)) or max(down) > 4:
        return sheet
    request.log.info(f"{sheet.name} has a column per sample, and was turned round.")
    header, *rows = map(list, zip(sheet.header, *sheet.above, *sheet.rows, strict=True))
    return SampleSheet(sheet.name, header, rows, further=sheet.further)
