"""Reading a file as a table, a sample sheet or a taxonomy."""

import csv
import gzip
from pathlib import Path

import numpy as np
from scipy.sparse import csr_array

from hubnet._errors import InputError
from hubnet.io import lineage
from hubnet.io.table import Request, Sheet, Table, Taxonomy


def _rows(path: Path) -> list[list[str]]:
    if not path.is_file():
        raise InputError(f"{path}: no such file. Check the path.")
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as file:
        lines = file.read().splitlines()
    return list(csv.reader(lines, delimiter="\t" if "\t" in lines[0] else ","))


def read_table(path: Path, request: Request) -> Table:
    header, *rows = _rows(path)
    values = csr_array(np.array([row[1:] for row in rows], dtype=float))
    return Table("text table", [row[0] for row in rows], header[1:], values, certain=False)


def read_sheet(path: Path, request: Request) -> Sheet:
    header, *rows = _rows(path)
    return Sheet(request.name, header, rows)


def read_taxonomy(path: Path, request: Request) -> Taxonomy:
    header, *rows = _rows(path)
    columns = {name.lower(): [row[j] for row in rows] for j, name in enumerate(header) if j}
    return lineage.from_columns([row[0] for row in rows], columns)
