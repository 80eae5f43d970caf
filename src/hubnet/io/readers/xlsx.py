"""Excel's .xlsx, read row by row.

Calamine, which reads the other workbooks, will not do here. It allocates a sheet's whole rectangle
before limits.cells can be checked, so one note in a far cell can abort the process. It also gives
an error such as #REF! as an empty cell, which input.missing may make a zero.
"""

import re
import warnings
from collections.abc import Iterator
from functools import partial
from typing import IO, Any

import openpyxl
from openpyxl.utils import range_boundaries

from hubnet.io.collection import Part, part_of_grid
from hubnet.io.grid import Grid, Row, find_grid
from hubnet.io.readers.cells import text_rows
from hubnet.io.table import Request
from hubnet.io.unpack import reading

_REMEDY = "Save it again as .xlsx, or save each sheet as CSV."


def parts(file: IO[bytes], request: Request) -> list[Part]:
    with reading(request, "an Excel workbook", _REMEDY), warnings.catch_warnings():
        # They are about styles and data validation, which are not read.
        warnings.simplefilter("ignore")
        book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
    sheets = [s for s in book.worksheets if s.sheet_state == "visible" or s.title == request.part]
    return [part_of_grid(sheet.title, partial(_grid, sheet), request) for sheet in sheets]


def _grid(sheet: Any, request: Request) -> Grid:
    return find_grid(_rows(sheet, request), request, typed=True)


def _rows(sheet: Any, request: Request) -> Iterator[Row]:
    with reading(request, "an Excel workbook", _REMEDY):
        # Some programs state a sheet's size wrongly, which would cut it short.
        sheet.reset_dimensions()
        yield from text_rows(sheet.iter_rows(values_only=True), _merged_downwards(sheet))


def _merged_downwards(sheet: Any) -> list[tuple[int, int, int]]:
    """The column and the first and last line of each label that stands for several rows."""
    # Read-only openpyxl leaves merges out. They are listed after the cells.
    tail = b""
    with sheet._get_source() as source:
        while block := source.read(1 << 20):
            tail = tail[-(1 << 20) :] + block
    areas = re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', tail)
    bounds = [range_boundaries(area.decode()) for area in areas]
    return [(left - 1, top, bottom) for left, top, _, bottom in bounds if bottom > top]
