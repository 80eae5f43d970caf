"""Parquet, as pandas, polars and taxpasta write it."""

from collections.abc import Iterator
from itertools import islice
from typing import IO, Any

from hubnet._errors import InputError
from hubnet.io.grid import Grid, Row
from hubnet.io.ids import tidy
from hubnet.io.limits import check_bytes, check_cells
from hubnet.io.readers.cells import text_rows
from hubnet.io.table import Request
from hubnet.io.unpack import reading

_REMEDY = "Check that it is complete, or export it as TSV."
_BATCH_CELLS = 1_000_000


def parquet_grid(file: IO[bytes], request: Request) -> Grid:
    try:
        from pyarrow import parquet, types
    except ImportError:
        raise InputError(
            f"{request.name} is a Parquet file, which needs the extra `parquet`: "
            "pip install 'hubnet[parquet]'. Or export it as TSV."
        ) from None
    with reading(request, "Parquet", _REMEDY):
        stored = parquet.ParquetFile(file)
        schema, about = stored.schema_arrow, stored.metadata
        check_cells(about.num_rows * about.num_columns, request)
        groups = map(about.row_group, range(about.num_row_groups))
        check_bytes(sum(group.total_byte_size for group in groups), "unpacked_mb", request)
        # pandas stores its index last, and a plain count of the rows not at all.
        index = (schema.pandas_metadata or {}).get("index_columns", [])
        order = sorted(range(len(schema)), key=lambda column: schema.names[column] not in index)
        names = [schema.names[column] for column in order]
        header = ["" if name.startswith("__index_level_") else tidy(name) for name in names]
        categorical = frozenset(tidy(f.name) for f in schema if types.is_dictionary(f.type))
    rows = _rows(stored, order, request)
    if not (head := list(islice(rows, 100))):
        raise InputError(f"{request.name} has a header but no rows. Check how it was exported.")
    return Grid(header, head, rows, True, categorical)


def _rows(stored: Any, order: list[int], request: Request) -> Iterator[Row]:
    batches = stored.iter_batches(_BATCH_CELLS // (len(order) + 1) + 1, use_threads=False)
    values = (
        row
        for batch in batches
        for row in zip(*(map(_plain, batch[column].to_pylist()) for column in order), strict=True)
    )
    with reading(request, "Parquet", _REMEDY):
        yield from (row for row in text_rows(values, []) if any(row.cells))


def _plain(value: object) -> object:
    if isinstance(value, list):  # a lineage, say
        return ";".join("" if part is None else str(part) for part in value)
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return None if value != value else value
