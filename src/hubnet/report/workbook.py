"""One Excel workbook of all result tables."""

import io
from collections.abc import Iterator
from datetime import datetime
from typing import Any

import xlsxwriter

from hubnet.report.results import ResultsView, Rows
from hubnet.tables.catalogue import GROUP, catalogue

MOST_ROWS = 1_048_575  # Excel's limit, less the header


def workbook(results: ResultsView) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"constant_memory": True}) as book:
        # A fixed date keeps the file the same from run to run.
        book.set_properties({"title": "hubnet results", "created": datetime(2000, 1, 1)})
        header = book.add_format({"bold": True, "bottom": 1, "bg_color": "#EEF2F5"})
        first = book.add_worksheet("Contents")
        contents = Rows(["sheet", "content", "rows", "file"], [])
        if results.settings.design.load:
            note = "This study is of absolute abundances. The sheet Load shows what depends on that"
            contents.rows.append(dict.fromkeys(contents.columns) | {"content": note})
        for name, file, about, table in _sheets(results):
            _write_sheet(book.add_worksheet(name), table, header)
            listed = name, about, len(table.rows), file
            contents.rows.append(dict(zip(contents.columns, listed, strict=True)))
        _write_sheet(first, contents, header)
    return content.getvalue()


def _sheets(results: ResultsView) -> Iterator[tuple[str, str, str, Rows]]:
    """A table of each group becomes one sheet, with a column of groups."""
    for entry in filter(lambda entry: entry.sheet, catalogue().values()):
        source = entry.name.replace(GROUP, "{}")
        table = results.of_all_groups(source) if entry.per_group else results.read(source)
        starts = range(0, max(len(table.rows), 1), MOST_ROWS) if table.columns else ()
        for part, start in enumerate(starts, 1):
            yield (
                f"{entry.sheet}{f' {part}' * (part > 1)}",
                f"{entry.name}.tsv",
                entry.about,
                Rows(table.columns, table.rows[start : start + MOST_ROWS]),
            )


def _write_sheet(sheet: Any, table: Rows, header: Any) -> None:
    # The typed writers, unlike `write`, never take text for a formula or a link.
    writers = {
        str: sheet.write_string,
        bool: sheet.write_boolean,
        int: sheet.write_number,
        float: sheet.write_number,
    }
    for index, column in enumerate(table.columns):
        longest = max((len(str(row[column])) for row in table.rows[:200]), default=0)
        sheet.set_column(index, index, min(max(longest + 1, len(column) + 4), 70))
        sheet.write_string(0, index, column, header)
    for line, row in enumerate(table.rows, 1):
        for index, column in enumerate(table.columns):
            if (value := row[column]) is not None and value != "":
                writers[type(value)](line, index, value)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
