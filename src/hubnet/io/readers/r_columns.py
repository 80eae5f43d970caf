"""The columns of R's data frames as text, as write.csv would give them."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from hubnet.io.readers.r_objects import RObject

Column = tuple[str, list[str] | None]
_DEEPEST = 4  # data frames may hold data frames


def columns_of(frame: RObject, height: int, prefix: str = "", depth: int = 0) -> Iterator[Column]:
    """Each column's name and cells. The cells are None where no sheet could hold them."""
    listed = frame.attribute("listData") or frame
    for name, item in zip(listed.texts_of("names"), listed.items, strict=True):
        name, shape = prefix + name, item.texts_of("dim")
        if is_frame(item) and depth < _DEEPEST:
            yield from columns_of(item, height, f"{name}.", depth + 1)
        elif len(shape) == 2 and shape[1] != "1" and shape[0] == str(height):
            yield from _matrix_columns(name, item, height)
        else:
            cells = _cells(item, height)
            yield name, cells if len(cells) == height else None


def is_frame(value: RObject) -> bool:
    """R's own data frame, or Bioconductor's DataFrame."""
    return value.is_data_frame or bool(value.attribute("listData") and value.attribute("nrows"))


def is_factor(value: RObject) -> bool:
    return bool(value.attribute("levels") or value.attribute("values", "levels"))


def _matrix_columns(name: str, matrix: RObject, height: int) -> Iterator[Column]:
    cells, names = matrix.texts(), matrix.attribute("dimnames")
    headers = names.items[1].texts() if names and names.items else []
    if not cells:
        yield name, None
    for index, start in enumerate(range(0, len(cells), height)):
        yield f"{name}.{headers[index] if headers else index + 1}", cells[start : start + height]


def _cells(column: RObject, height: int) -> list[str]:
    values, lengths = column.attribute("values"), column.attribute("lengths")
    if values and lengths and lengths.numbers is not None:  # an Rle: runs of equal values
        if lengths.numbers.sum() != height:
            return []
        return np.repeat(np.array(values.texts(), object), lengths.numbers.astype(int)).tolist()
    joined, ends = column.attribute("unlistData"), column.texts_of("partitioning", "end")
    if joined and ends:  # a CharacterList and its like
        texts, bounds = joined.texts(), [0, *map(int, ends)]
        return ["; ".join(texts[a:b]) for a, b in pairwise(bounds)] * (len(texts) == bounds[-1])
    listed = column.attribute("listData") or column
    if not listed.is_list or "POSIXlt" in column.texts_of("class"):
        return column.texts()
    if any(item.is_list or item.attribute("class", "package") for item in listed.items):
        return []
    return ["; ".join(item.texts()) for item in listed.items]
