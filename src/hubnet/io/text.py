"""Delimited text as rows of cells: the encoding, the line ends, the delimiter and quotes."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import IO

from hubnet._errors import InputError
from hubnet.io.grid import Grid, Row, find_grid
from hubnet.io.limits import check_cells
from hubnet.io.table import Request

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LONGEST_LINE = 100_000_000
_MOST_COLUMNS = 5_000_000
_SNIFFED_LINES = 60


def text_grid(file: IO[bytes], request: Request) -> Grid:
    encoding, lines = _survey(file, request)
    text = io.TextIOWrapper(file, encoding, newline=None)
    delimiter = _delimiter(_lines(text, request))
    text.seek(0)
    grid = find_grid(_rows(text, delimiter, request), request)
    check_cells(lines * len(grid.header), request)
    return grid


def _survey(file: IO[bytes], request: Request) -> tuple[str, int]:
    """The first encoding that fits the whole file, and the number of lines."""
    start = file.read(4096)
    encodings = [name for mark, name in _MARKS.items() if start.startswith(mark)][:1]
    if not encodings and start.count(0) > len(start) / 4:
        encodings = ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8-sig", "cp1252"]:
        file.seek(0)
        text = io.TextIOWrapper(file, encoding, newline=None)
        try:
            lines = 0
            while (block := text.read(1 << 20)) and "\0" not in block:
                lines += block.count("\n")
        except UnicodeError:
            continue
        finally:
            text.detach().seek(0)
        if block:
            break
        if encoding == "cp1252":
            request.log.info(f"{request.name} is not UTF-8, and was read as Windows-1252.")
        return encoding, lines
    raise InputError(
        f"{request.name} is neither text in a known encoding nor a BIOM, QIIME 2, R or Excel "
        "file, AnnData or Parquet. Export it as CSV or TSV in UTF-8."
    )


def _lines(text: IO[str], request: Request) -> Iterator[str]:
    while line := text.readline(_LONGEST_LINE):
        if len(line) == _LONGEST_LINE or max(map(line.count, "\t,;")) > _MOST_COLUMNS:
            raise InputError(
                f"{request.name} has a line of more than {_LONGEST_LINE:,} characters or "
                f"{_MOST_COLUMNS:,} cells. Save it with taxa in rows, or as BIOM."
            )
        # Old Windows programs end a file with Ctrl-Z.
        yield line.rstrip("\x1a")


def _reader(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    if delimiter == " ":
        lines = (line.strip() + "\n" for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _delimiter(lines: Iterator[str]) -> str:
    head = list(islice((line for line in lines if line.strip()), _SNIFFED_LINES))
    if head and (declared := re.fullmatch(r'"?sep=(.)"?\n', head[0])):
        return declared[1]
    head = [line for line in head if not line.startswith("# ")] or head

    def agreeing(delimiter: str) -> int:
        """How many lines it splits into the usual number of cells, or R's one fewer."""
        try:
            widths = Counter(len(row) for row in _reader(head, delimiter) if len(row) > 1)
        except csv.Error:
            return 0
        return max((widths[width] + widths[width - 1] for width in widths), default=0)

    if sum("\t" in line for line in head) > len(head) / 2:
        return "\t"
    if head and re.match(r'"[^"]*" "', head[-1]):
        return " "
    # Among equals the semicolon wins, since commas may then be decimal marks.
    best = max("\t;,", key=agreeing)
    if best == ";" and all(re.match(r"[^;,]*, ?[^\W\d]", line) for line in head):
        best = max(",;", key=agreeing)  # unless they are not: an id, a comma and a lineage
    return best if agreeing(best) >= len(head) / 3 else max(best + "| ", key=agreeing)


def _rows(text: IO[str], delimiter: str, request: Request) -> Iterator[Row]:
    line = 1
    try:
        for cells in _reader(_lines(text, request), delimiter):
            broken = [cell for cell in cells if "\n" in cell] if "\n" in "".join(cells) else []
            if any(_swallows_rows(cell, len(cells), delimiter) for cell in broken):
                raise csv.Error
            yield Row(line, cells)
            line += 1 + sum(cell.count("\n") for cell in broken)
    except csv.Error:
        raise InputError(
            f'{request.name}, line {line}: a cell opens a quote (") that is not closed, or is '
            "longer than any id could be. Close or remove the quote."
        ) from None


def _swallows_rows(cell: str, width: int, delimiter: str) -> bool:
    """A quoted cell may hold line breaks, but not lines with as many cells as a row."""
    lines = cell.splitlines()[1:]
    wide = sum(line.count(delimiter) >= max(1, width - 1) for line in lines)
    return wide > len(lines) / 2
