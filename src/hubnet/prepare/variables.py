"""A column of the sample sheet, read as numbers, dates or categories."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from functools import cached_property

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.io.ids import bare

# 12E104 is a barcode or a well, and a float ends near 1e308.
NUMBER = re.compile(
    r"(?!\d+e\d{3})[+-]?(\d+[.,]?\d*|[.,]\d+)(e([+-]?[0-2]?\d{1,2}|-3\d\d))?", re.IGNORECASE
)
SUBJECT_HEADER = re.compile(
    r"(host)?(subject|subj|patient|participant|individual|person|volunteer|donor|animal|mouse|rat"
    r"|pig|cow|bird|child|infant|pair)(id|no|nr|num|number|name|code)?|hostid|pid"
)
_NO_VALUE = re.compile(
    r"n/?a|#n/a|nan|null|none|nd|n\.d\.|[-.?]|unknown|missing.*"
    r"|not[ _](applicable|available|collected|provided)",
    re.IGNORECASE,
)
_ID_HEADER = re.compile(r"(?i:(.*[\W_])?(id|barcode)|sample[\W_]?(id|no|nr|number)?)|.*[a-z]I[Dd]")
_DATE = re.compile(r"(1[89]|20)\d\d([-/]\d\d[-/]\d\d([T ].+)?|-\d\d|[01]\d[0-3]\d)")
_SAMPLES_PER_CATEGORY = 4
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class Variable:
    name: str
    kind: str  # number, date or category
    cells: list[str]  # per sample; empty where missing

    @classmethod
    def read(cls, name: str, cells: list[str], categorical: bool = False) -> "Variable":
        """Among numbers or dates, a word such as NA is a missing value. Elsewhere it is a name."""
        values = ["" if _NO_VALUE.fullmatch(cell) else cell for cell in cells]
        distinct = set(values) - {""}
        if distinct and not categorical:
            if all(_days(value) is not None for value in distinct):
                return cls(name, "date", values)
            if all(map(NUMBER.fullmatch, distinct)) and not doubtful_comma(distinct):
                return cls(name, "number", values)
        return cls(name, "category", cells)

    def take(self, rows: Ints) -> "Variable":
        return replace(self, cells=[self.cells[row] for row in rows])

    @cached_property
    def known(self) -> Bools:
        return np.array([bool(cell) for cell in self.cells], bool)

    @cached_property
    def levels(self) -> list[str]:
        return sorted(set(self.cells) - {""})

    @cached_property
    def numbers(self) -> Floats:
        """Of a number or a date, which counts in days. NaN where missing."""
        read = _days if self.kind == "date" else number
        return np.array([read(cell) if cell else np.nan for cell in self.cells], float)

    def terms(self) -> Floats:
        """Samples x terms, centred: the number, or an indicator for each category.

        A missing value stands at the mean, where it says nothing.
        """
        if self.kind == "category":
            columns = (np.array(self.cells)[:, None] == np.array(self.levels, str)).astype(float)
        else:
            columns = in_range(self.numbers)[:, None]
        return np.where(self.known[:, None], columns - columns[self.known].mean(axis=0), 0)

    def level(self, term: int) -> str:
        """The category that a term stands for; empty for a number or a date."""
        return self.levels[term] if self.kind == "category" else ""

    def why_unusable(self) -> str:
        """Why these samples can show no effect of it; empty if they can."""
        known = int(self.known.sum())
        if 2 * known < len(self.cells):
            return "missing in most samples"
        if len(self.levels) < 2 or (
            self.kind != "category" and np.nanstd(in_range(self.numbers)) == 0
        ):
            return "constant"
        if self.kind == "category" and len(self.levels) > max(2, known / _SAMPLES_PER_CATEGORY):
            return "ids, or too many categories"
        return ""

    def shown(self, value: float) -> str:
        """One of `numbers`, as a reader would write it."""
        if self.kind == "number":
            return f"{value:.4g}" if not 1000 <= abs(value) < 1e15 else f"{value:.0f}"
        moment = _EPOCH + timedelta(seconds=round(value * 86_400))
        return f"{moment:%Y-%m-%d %H:%M}".removesuffix(" 00:00")


def number(cell: str) -> float:
    return float(cell.replace(",", "."))


def in_range(values: Floats) -> Floats:
    """The values, rescaled if their squares would overflow or vanish."""
    largest = np.nanmax(np.abs(values), initial=0)
    return values / largest if largest and not 1e-100 < largest < 1e100 else values


def is_id_header(name: str) -> bool:
    return bool(_ID_HEADER.fullmatch(name) or SUBJECT_HEADER.fullmatch(bare(name)))


def is_missing(cell: str) -> bool:
    """Of a cell that should hold a number."""
    return not cell or bool(_NO_VALUE.fullmatch(cell))


def missing(cells: dict[str, str]) -> set[str]:
    """The samples with an empty cell or, among numbers, with a word such as NA."""
    blank = {sample for sample, cell in cells.items() if not cell}
    worded = {sample for sample, cell in cells.items() if _NO_VALUE.fullmatch(cell)}
    rest = [cell for sample, cell in cells.items() if cell and sample not in worded]
    return blank | worded if rest and all(map(NUMBER.fullmatch, rest)) else blank


def doubtful_comma(numbers: Iterable[str]) -> str | None:
    """Beside 850 or 2.5, the comma of 1,200 need not be a decimal mark."""
    ordered = sorted(numbers)
    commas = [cell for cell in ordered if "," in cell]
    doubtful = all(re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", cell) for cell in commas)
    return commas[0] if commas and doubtful and set(ordered) - {*commas, "0"} else None


def _days(cell: str) -> float | None:
    """Only dates with the year first: 03/04/2020 is March to some and April to others."""
    if not _DATE.fullmatch(cell):
        return None
    try:
        moment = datetime.fromisoformat(cell.replace("/", "-") + "-01" * (len(cell) == 7))
    except ValueError:
        return None
    return (moment.replace(tzinfo=moment.tzinfo or UTC) - _EPOCH) / timedelta(days=1)
