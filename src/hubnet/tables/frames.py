"""Tables as data frames, and as the text of their files.

Results are held as that text, in memory as on disk. So a later stage and the report see the same
eight digits whichever way the study was run.
"""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from hubnet._files import cell
from hubnet.tables import names
from hubnet.tables.catalogue import Table, fixed_names, table_named
from hubnet.tables.graphml import graphml
from hubnet.tables.joined import edges_with_evidence, nodes_with_evidence

# What a stage returns: tables by their path without .tsv.
Frames: TypeAlias = dict[str, pd.DataFrame]
Row: TypeAlias = dict[str, Any]


def frame(rows: Iterable[Mapping[str, Any]]) -> pd.DataFrame:
    """Rows as they are: a whole number stays one beside a missing value."""
    return pd.DataFrame(list(rows), dtype=object)


def matrix_frame(
    values: Any, rows: Sequence[str], columns: Sequence[str] | None = None
) -> pd.DataFrame:
    """For a table with `matrix: true`. It is square unless `columns` are given."""
    return pd.DataFrame(
        values, index=rows, columns=rows if columns is None else columns, copy=False
    )


def records(table: pd.DataFrame) -> list[Row]:
    """Rows of plain values, with None for what is missing."""
    header, columns = list(table.columns), [_plain(column) for _, column in table.items()]
    return [dict(zip(header, row, strict=True)) for row in zip(*columns, strict=True)]


def as_files(
    frames: Mapping[str, pd.DataFrame],
    needed: Mapping[str, pd.DataFrame] | None = None,
    absolute: bool = False,
) -> dict[str, bytes]:
    """The files of a stage. A table of fixed name that it left out gets only its header.

    `needed` are the tables of the stages that it builds on. Graphs say if they are `absolute`.
    """
    folders = dict.fromkeys(name.partition("/")[0] for name in frames)
    empty = {name: pd.DataFrame() for folder in folders for name in fixed_names(folder)}
    files = {f"{name}.tsv": _text(name, table) for name, table in {**empty, **frames}.items()}
    if "networks/summary" in frames:
        files |= _network_graphs(Tables(files), absolute)
    if "evidence/pairs" in frames and needed:
        own = {name: Tables(files)[name] for name in ("evidence/pairs", "evidence/taxa")}
        files |= _evidence_graphs(own, needed, absolute)
    return files


def _network_graphs(tables: "Tables", absolute: bool) -> Iterator[tuple[str, bytes]]:
    for group, folder in tables["networks/summary"][["group", "folder"]].to_numpy():
        nodes, edges = (tables[f"networks/{folder}/{name}"] for name in ("nodes", "edges"))
        for name, kept in ((names.GRAPHML, edges[edges["stable"]]), (names.FITTED_GRAPHML, edges)):
            yield name.format(folder), graphml(group, records(nodes), records(kept), absolute)


def _evidence_graphs(
    evidence: Frames, networks: Mapping[str, pd.DataFrame], absolute: bool
) -> Iterator[tuple[str, bytes]]:
    for group, folder in networks["networks/summary"][["group", "folder"]].to_numpy():
        own = (f"networks/{folder}/{name}" for name in ("nodes", "edges"))
        tables = evidence | {name: networks[name] for name in own}
        nodes = nodes_with_evidence(tables, group, folder)
        edges = edges_with_evidence(tables, group, folder, probable=True)
        graph = graphml(group, records(nodes), records(edges), absolute)
        yield names.EVIDENCE_GRAPHML.format(folder), graph


class Tables(Mapping[str, pd.DataFrame]):
    """The tables among some files. Each look-up gives a data frame of its own."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        self._files = files

    def __iter__(self) -> Iterator[str]:
        return (name.removesuffix(".tsv") for name in self._files if name[:-4] in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __contains__(self, name: object) -> bool:
        return f"{name}.tsv" in self._files and table_named(str(name)) is not None

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self:
            raise KeyError(f"No table {name!r}. There are: {', '.join(self)}.")
        return _parsed(self._files[f"{name}.tsv"], _entry(name))

    def __repr__(self) -> str:
        return f"<tables: {', '.join(self)}>"


def _entry(name: str) -> Table:
    if (entry := table_named(name)) is None:
        raise KeyError(f"The catalogue lists no table {name}.")
    return entry


def _plain(column: pd.Series) -> list[Any]:
    plain: list[Any] = column.to_numpy(object, copy=True, na_value=None).tolist()
    return plain


def _text(name: str, table: pd.DataFrame) -> bytes:
    entry, content = _entry(name), io.BytesIO()
    text = io.TextIOWrapper(content, encoding="utf-8", newline="")
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    if entry.matrix:
        writer.writerow([*entry.columns, *table.columns])
        writer.writerows(map(_matrix_row, table.index, table.to_numpy()))
    else:
        header = entry.header(list(table.columns))
        writer.writerow(header)
        columns = (map(cell, _plain(table[column])) for column in header if len(table))
        writer.writerows(zip(*columns, strict=True))
    text.flush()
    return content.getvalue()


def _matrix_row(name: str, values: Any) -> list[str]:
    """Formats only the cells that are not zero: there are millions, and nearly all are."""
    cells = ["0"] * len(values)
    filled = np.flatnonzero(values)
    for column, value in zip(filled.tolist(), values[filled].tolist(), strict=True):
        cells[column] = cell(value)
    return [name, *cells]


def _parsed(content: bytes, entry: Table) -> pd.DataFrame:
    """By the catalogue's types, so that names such as 007, NA and true stay text."""
    header = next(
        csv.reader(io.TextIOWrapper(io.BytesIO(content), "utf-8", newline=""), "excel-tab")
    )
    types = [entry.type_of(column) for column in header]
    if entry.matrix:
        types[1:] = ["number"] * (len(header) - 1)
    dtypes = {"text": str, "integer": "Int64", "number": float, "flag": "boolean"}
    table = pd.read_csv(
        io.BytesIO(content),
        sep="\t",
        header=0,
        names=range(len(header)),
        dtype={place: dtypes[kind] for place, kind in enumerate(types)},
        keep_default_na=False,
        na_values=[""],
    )
    for place, kind in enumerate(types):
        if kind in ("integer", "flag") and not table[place].hasnans:
            table[place] = table[place].astype(int if kind == "integer" else bool)
    return table.set_axis(header, axis="columns")
