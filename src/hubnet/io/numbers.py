"""Numbers as people write them. The decimal mark is settled once, for a whole table."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from hubnet._errors import InputError
from hubnet._types import Floats
from hubnet.io.log import quoted
from hubnet.io.table import Request

# A row's cells are kept as one string, which takes a tenth of the memory of a list.
SEPARATOR = "\0"
_MARKS = {"point": ".", "comma": ","}
_OTHER = {".": ",", ",": "."}
_GAP = "[ '\u2019\u00a0\u202f\u2009]"
_PLAIN = re.compile(r"[0-9.eE+\-\0]*")
_NUMBERLIKE = re.compile(rf"'?[+\-\u2212]?[.,]?[0-9]([0-9.,]|{_GAP})*([eE][+-]?[0-9]+)?\s?%?")
_MISSING = re.compile(r"|n/?a|#n/a|<na>|nan|null|none|n\.?d\.?|[-.?\u2013\u2014]", re.IGNORECASE)
_SYNTAX = {
    mark: re.compile(
        rf"[+-]?(([0-9]+|[1-9][0-9]{{0,2}}(({_GAP}|[{other}])[0-9]{{3}})+)([{mark}][0-9]*)?"
        rf"|[{mark}][0-9]+)([eE][+-]?[0-9]+)?"
    )
    for mark, other in _OTHER.items()
}


def is_number(cell: str) -> bool:
    return bool(_NUMBERLIKE.fullmatch(cell.strip()))


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell.strip()))


def is_word(cell: str) -> bool:
    return not is_number(cell) and not is_missing(cell)


def parse(
    rows: Sequence[str],
    place: Callable[[int, int], str],
    is_optional: Callable[[int, int], bool],
    request: Request,
    typed: bool,
) -> Floats:
    """All rows' numbers in one array.

    For a row and a position in it, `place` words them for messages, and `is_optional` tells whether
    the cell may be something other than a number. It is NaN then.
    """
    mark = _MARKS.get(request.decimal) or _decimal_mark(rows, place, request, typed)
    # A single column of percentages, beside the counts, does not make a table of them.
    percent = all("%" in row for row in rows) and _mostly_percentages(rows)
    parts: list[Floats] = [np.empty(0)]
    for index, row in enumerate(rows):
        if not percent and (quick := _plain(row, mark)) is not None:
            parts.append(quick)
            continue
        cells = row.split(SEPARATOR)
        parts.append(np.array([_number(cell, mark, percent) for cell in cells]))
        for position in np.flatnonzero(~np.isfinite(parts[-1])).tolist():
            is_zero = request.missing == "zero" and is_missing(cells[position])
            if not is_zero and not is_optional(index, position):
                raise InputError(f"{place(index, position)}: {_fault(cells[position], mark)}")
    return np.concatenate(parts)


def _mostly_percentages(rows: Sequence[str]) -> bool:
    """Zeros and empty cells do not count: they often stand without the sign."""
    cells = (cell for row in rows for cell in row.split(SEPARATOR))
    return sum(1 if "%" in cell else -1 for cell in cells if re.search("[1-9%]", cell)) > 0


def _plain(row: str, mark: str) -> Floats | None:
    if _OTHER[mark] in row or not _PLAIN.fullmatch(row := row.replace(mark, ".")):
        return None
    try:
        values = np.array(row.split(SEPARATOR), dtype=float)
    except ValueError:
        return None
    return values if np.isfinite(values).all() else None


def _digits(cell: str) -> str:
    return cell.strip().lstrip("'").replace("\u2212", "-").removesuffix("%").rstrip()


def _number(cell: str, mark: str, percent: bool) -> float:
    text = _digits(cell)
    if not _SYNTAX[mark].fullmatch(text):
        return np.nan
    value = float(re.sub(f"{_GAP}|[{_OTHER[mark]}]", "", text).replace(mark, "."))
    # 5% beside 0.05 could be on either scale.
    return value if ("%" in cell) == percent or not value else np.nan


def _fault(cell: str, mark: str) -> str:
    if is_missing(cell):
        what = f"holds {quoted(cell.strip())}" if cell.strip() else "is empty"
        return (
            f"the cell {what}. A missing count is not a zero: if such cells mean that the taxon "
            "was not found, set input.missing: zero. Otherwise remove the sample or the taxon."
        )
    if _SYNTAX[mark].fullmatch(_digits(cell)) and "e" not in cell.lower():
        return f"{quoted(cell)}: some values have a % sign and some do not. Write them alike."
    if _SYNTAX[_OTHER[mark]].fullmatch(_digits(cell)) and _OTHER[mark] in cell:
        return (
            f"{quoted(cell)} does not fit the table's decimal mark, {mark!r}. Write all numbers "
            "alike, or set input.decimal."
        )
    return f"{quoted(cell)} is not a number. Correct the cell."


def _decimal_mark(
    rows: Sequence[str], place: Callable[[int, int], str], request: Request, typed: bool
) -> str:
    """A cell that can be read only one way decides. Failing that, `1,234` needs more thought."""
    doubtful: list[tuple[int, int, str]] = []
    for index, row in enumerate(rows):
        if "." not in row and "," not in row:
            continue
        for position, cell in enumerate(map(_digits, row.split(SEPARATOR))):
            if "." in cell or "," in cell:
                fits = [mark for mark, syntax in _SYNTAX.items() if syntax.fullmatch(cell)]
                if len(fits) == 2 and "e" in cell.lower():  # nobody groups a mantissa's digits
                    return "." if "." in cell else ","
                if len(fits) == 1:
                    return fits[0]
                if fits:
                    doubtful.append((index, position, cell))
    marks = {cell[-4] for _, _, cell in doubtful}
    # A workbook's numbers have a decimal point. Its text, marked with ', may be anything.
    if not marks or (typed and marks == {"."} and not any("'" in row for row in rows)):
        return "."
    wholes = [
        int(cell)
        for row in rows
        for cell in map(_digits, row.split(SEPARATOR))
        if re.fullmatch("[1-9][0-9]{0,15}", cell)
    ]
    index, position, cell = doubtful[0]
    mark = cell[-4]
    if len(marks) == 1 and len(doubtful) >= 3:
        # Values rounded to three decimals are seldom whole; counts under a thousand always are.
        if len(wholes) >= max(3, len(doubtful) / 10) and max(wholes) < 1000:
            request.log.warn(
                f"{request.name}: {mark!r} was read as a thousands separator, since it is always "
                "followed by three digits and the other values are whole. If it is the decimal "
                "mark, set input.decimal."
            )
            return _OTHER[mark]
        if mark == "." and not wholes:
            return mark
    raise InputError(
        f"{place(index, position)}: {quoted(cell)} could be {cell.replace(mark, '')} or a number "
        "with three decimals. Set input.decimal to point or comma, whichever marks decimals."
    )
