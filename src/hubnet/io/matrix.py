"""The numeric columns of a grid as a sparse matrix, read row by row."""

from array import array
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import compress, count

import numpy as np
from scipy.sparse import csr_array

from hubnet._errors import InputError
from hubnet._types import Ints
from hubnet.io.grid import Grid, Row
from hubnet.io.log import quoted
from hubnet.io.non_taxa import may_be_no_taxon
from hubnet.io.numbers import SEPARATOR, parse
from hubnet.io.table import Request

_ZEROS = frozenset({"0", "0.0", "0,0", "0.00", "0,00"})


def read_matrix(
    grid: Grid, rows: Iterable[tuple[str, Row]], columns: Sequence[int], request: Request
) -> tuple[list[str], csr_array]:
    """The ids and values of rows that come with their ids. Zeros are never stored."""
    if not columns:
        raise InputError(
            f"{request.name} has no column of numbers. Give a table of counts, with the ids in "
            "its first row and column."
        )
    adjacent = columns[-1] - columns[0] + 1 == len(columns)
    ids: list[str] = []
    texts, places = [], []
    indices, starts = array("i"), array("q", [0])
    for name, row in rows:
        if adjacent:
            cells = row.cells[columns[0] : columns[-1] + 1]
        else:
            cells = [row.cells[column] for column in columns]
        stored = [cell not in _ZEROS for cell in cells]
        indices.extend(compress(count(), stored))
        if len(indices) > starts[-1]:
            texts.append(SEPARATOR.join(compress(cells, stored)))
            places.append((row.line, len(ids)))
        ids.append(name)
        starts.append(len(indices))

    def place(text: int, position: int) -> str:
        line, number = places[text]
        header = grid.header[columns[indices[starts[number] + position]]]
        return f"{request.name}, line {line} ({quoted(ids[number])}), column {quoted(header)}"

    @cache
    def may_go(name: str) -> bool:
        return may_be_no_taxon(name, request)

    def is_optional(text: int, position: int) -> bool:
        number = places[text][1]
        header = grid.header[columns[indices[starts[number] + position]]]
        return may_go(ids[number]) or (len(columns) > 1 and may_go(header))

    data = parse(texts, place, is_optional, request, grid.typed)
    values = csr_array((data, np.asarray(indices), np.asarray(starts)), (len(ids), len(columns)))
    values.eliminate_zeros()
    return ids, values


def summed_rows(values: csr_array, targets: Ints, height: int) -> csr_array:
    """Each row added to the row `targets` names, smallest terms first, whatever the rows' order."""
    cells = values.tocoo()
    places = targets[cells.row].astype(np.int64) * values.shape[1] + cells.col
    order = np.lexsort((cells.data, places))
    distinct, sum_of = np.unique(places[order], return_inverse=True)
    sums = np.bincount(sum_of, cells.data[order])
    return csr_array((sums, np.divmod(distinct, values.shape[1])), (height, values.shape[1]))
