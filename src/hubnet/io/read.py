"""Reading a file, of any format, as a table, a sample sheet or a taxonomy."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

import numpy as np

from hubnet._errors import InputError
from hubnet.io import collection
from hubnet.io.grid import Grid
from hubnet.io.log import counted
from hubnet.io.readers import clades, humann, qza
from hubnet.io.readers.detect import grid_table
from hubnet.io.readers.parquet import parquet_grid
from hubnet.io.sheet import grid_sheet
from hubnet.io.table import AbundanceTable, Request, SampleSheet, Taxonomy
from hubnet.io.taxonomy import grid_taxonomy
from hubnet.io.text import text_grid
from hubnet.io.totals import without_totals
from hubnet.io.unpack import Content, unpacked

Found = TypeVar("Found")
_WORKBOOKS = {"xlsx": "Excel", "xls": "Excel", "ods": "OpenDocument"}


def read_table(path: Path, request: Request) -> AbundanceTable:
    table, content = _read(path, request, grid_table, collection.table_of, lambda table: table)
    if not table.features or not table.samples:
        raise InputError(f"{request.name} holds no counts. Check how it was exported.")
    if content.artifact:
        table = replace(table, unit=qza.unit_of(content.artifact))
    if request.missing == "zero":
        table = _with_zeros_for_missing(table, request)
    table = clades.resolve(humann.without_strata(table, request), request)
    table = without_totals(table, request)
    if "" in table.features or "" in table.samples:
        raise InputError(_nameless(table, request))
    if content.artifact:
        return replace(table, format="QIIME 2 artifact")
    if program := (_WORKBOOKS | {"parquet": "Parquet"}).get(content.kind):
        return replace(table, format=f"{program} {table.format}")
    return replace(table, format="R data frame") if table.format == "table" else table


def read_sheet(path: Path, request: Request) -> SampleSheet:
    sheet, _ = _read(path, request, grid_sheet, collection.sheet_of, lambda table: table.sheet)
    if sheet is None or not sheet.rows:
        raise InputError(
            f"{request.name} holds no sample data. Give a sheet with a row per sample."
        )
    return sheet


def read_taxonomy(path: Path, request: Request) -> Taxonomy:
    taxonomy, _ = _read(path, request, grid_taxonomy, collection.taxonomy_of, lambda t: t.taxonomy)
    if taxonomy is None:
        raise InputError(f"{request.name} holds no taxonomy. Give a file with a row per taxon.")
    return taxonomy


def _read(
    path: Path,
    request: Request,
    from_grid: Callable[[Grid, Request], Found],
    from_parts: Callable[[list[collection.Part], Request], Found],
    from_table: Callable[[AbundanceTable], Found],
) -> tuple[Found, Content]:
    # The formats' libraries are slow to import, so each is loaded only for its own files.
    with unpacked(path, request) as content:
        if content.kind == "text":
            found = from_grid(text_grid(content.file, request), request)
        elif content.kind == "r":
            from hubnet.io.readers import r

            found = from_parts(r.parts(content.file, request), request)
        elif content.kind == "xlsx":
            from hubnet.io.readers import xlsx

            found = from_parts(xlsx.parts(content.file, request), request)
        elif content.kind in _WORKBOOKS:
            from hubnet.io.readers import calamine

            found = from_parts(calamine.parts(content.file, request), request)
        elif content.kind == "parquet":
            found = from_grid(parquet_grid(content.file, request), request)
        else:
            from hubnet.io.readers import biom, hdf5

            read = biom.read_json if content.kind == "json" else hdf5.read
            found = from_table(read(content.file, request))
    return found, content


def _with_zeros_for_missing(table: AbundanceTable, request: Request) -> AbundanceTable:
    values = table.values.copy()
    if (missing := np.isnan(values.data)).any():
        cells = counted(int(missing.sum()), "missing value")
        request.log.info(f"{request.name}: read {cells} as zero, as input.missing says.")
        values.data[missing] = 0
        values.eliminate_zeros()
    return replace(table, values=values)


def _nameless(table: AbundanceTable, request: Request) -> str:
    ids = table.features if "" in table.features else table.samples
    position = ids.index("")
    where = f"after {ids[position - 1]!r}" if position else "at the start"
    return (
        f"{request.name}: the row or column {where} has values but no id. Name it or remove it. "
        "If the header is one cell short, add an empty cell at its start."
    )
