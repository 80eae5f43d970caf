"""Sentences whose numbers are cells of the result tables.

`say` is the only way to put a number into a finding. It records the cell behind each, and refuses a
sentence that sets a number beside a P value that is not its own.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from string import Formatter
from typing import Any, Self

from hubnet._level import LEVEL
from hubnet.report import words
from hubnet.report.results import ResultsView, Row, TableRow

_TAXA = ("taxon", "source", "target", "partner")
_GROUPS = ("group", "group_a", "group_b")
_P_VALUE = re.compile(r"[pq]_.+|.+_p(_adjusted)?")
# A row that has one of these is a test, and its estimates may not be quoted without it.
_OF_THE_ROW = ("p_adjusted", "q_value", "p_value")
_ESTIMATE = re.compile(r"correlation|value(_[ab])?|difference|coefficient|observed|weakened")
_UNBROKEN = re.compile(r"\b([Pq]) = ")


@dataclass(frozen=True)
class Constant:
    """A number that is part of the method, such as a cut-off, and so is in no table."""

    value: float


@dataclass(frozen=True)
class Quoted:
    """A piece of a sentence that is not the writer's own."""

    text: str
    rows: tuple[TableRow, ...] = ()  # none for a setting, a constant or a count of nothing
    column: str = ""  # none for a count of the rows
    taxa: tuple[str, ...] = ()  # the one taxon, or the pair, that the text names

    @property
    def is_number(self) -> bool:
        return bool(self.column) and not isinstance(self.rows[0].get(self.column, ""), str)


class Sentence(str):
    """Text whose taxa, as links, open one group's network or a pair's. Plain text opens all."""

    groups: tuple[str, ...]
    parts: tuple[str | Quoted, ...]

    def __new__(cls, text: str | Iterable[str | Quoted], groups: Sequence[str] = ()) -> Self:
        parts = tuple(_flat([text] if isinstance(text, str) else text))
        sentence = super().__new__(cls, "".join(getattr(part, "text", part) for part in parts))
        sentence.parts = parts
        sentence.groups = tuple(filter(None, groups)) or getattr(text, "groups", ())
        return sentence

    def reworded(self, change: Callable[[str], str]) -> "Sentence":
        """With other words in the cells that hold text, which a stored study must keep."""
        parts = (
            replace(p, text=change(p.text)) if isinstance(p, Quoted) else p for p in self.parts
        )
        return Sentence(parts, self.groups)


def say(results: ResultsView, template: str, row: Row | None = None, /, **named: Any) -> Sentence:
    """Fill a template, which holds no digit, from rows of ``results.table(...)``.

    ======================  =================================================================
    {column}                a cell of `row`; taxa and groups get their names, P values two digits
    {pair}                  the row's source and target
    {name.column}           a cell of the named row; of a list of rows, the range: "3 to 8"
    {name}                  text or a Sentence; a list of them, "a, b and c"; a Constant;
                            or the number of rows in a list
    {settings.section.key}  a setting
    {level}                 the level of significance
    ======================  =================================================================

    After a colon may stand `percent`, a format such as `.2f`, `edge|edges` for "1 edge", `?is|are`
    for the word alone, or for a list the most names to give. Links open the groups of `row`.

    A phrase with a P value takes all its cells from that table, and a test's estimate comes with
    that test's P value. Make a separate phrase, and pass it by name, for numbers from elsewhere.
    """
    if re.search(r"\d", "".join(text for text, *_ in Formatter().parse(template))):
        raise ValueError(f"A number must come from a table, a setting or a Constant: {template!r}")
    values = {"level": Constant(LEVEL), "settings": results.settings, **named}
    parts: list[str | Quoted] = []
    for text, field, form, _ in Formatter().parse(template):
        parts.append(_UNBROKEN.sub("\\1\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}", text))
        if field is not None:
            name, _, column = field.partition(".")
            value, column = (values[name], column) if name in values else (row, name)
            parts.append(_filled(results, value, column, form or ""))
    _check_p_values(template, [p for p in parts if isinstance(p, Quoted) and p.is_number])
    return Sentence(parts, [row.get(column) or "" for column in _GROUPS] if row else ())


def joined(sentences: Iterable[str], between: str = " ") -> Sentence:
    """Like `str.join`, but it keeps the cells, and passes over empty text."""
    kept = [sentence for sentence in sentences if sentence]
    groups = {getattr(sentence, "groups", ()) for sentence in kept} - {()}
    parts = [part for sentence in kept for part in (between, sentence)][1:]
    return Sentence(parts, groups.pop() if len(groups) == 1 else ())


def capitalised(sentence: str) -> Sentence:
    """With a capital, unless it starts with a name."""
    first, *rest = Sentence(sentence).parts
    start = words.sentence_case(first) if isinstance(first, str) else first
    return Sentence([start, *rest], getattr(sentence, "groups", ()))


def distinct(rows: Iterable[Row], *columns: str) -> list[Row]:
    """The first row for each value of these columns, so that things are counted once."""
    found: dict[tuple[Any, ...], Row] = {}
    for row in rows:
        found.setdefault(tuple(row[column] for column in columns), row)
    return list(found.values())


def in_group(results: ResultsView, group: str, template: str = " in {name}") -> Sentence:
    """Empty in a study of one group."""
    several = len(results.groups) > 1
    return Sentence(say(results, template * several, name=results.title(group)), [group])


def _filled(results: ResultsView, value: Any, column: str, form: str) -> str | Quoted:
    if value is results.settings:
        return _setting(reduce(getattr, column.split("."), value), form)
    if isinstance(value, Constant):
        return _setting(value.value, form)
    if isinstance(value, str):
        return value
    items = [value] if isinstance(value, dict) else value
    if not isinstance(items, list):
        raise TypeError(f"Give the row that holds {value!r}, or make it a Constant.")
    if items and isinstance(items[0], str):
        return _agreeing(len(items), form) if "|" in form else _listed(items, form)
    if not all(isinstance(item, TableRow) for item in items):
        raise TypeError("Only the rows of results.table(...), unchanged, can be quoted.")
    if column:
        return _cells(results, tuple(items), column, form)
    count = _agreeing(len(items), form)
    return count if form.startswith("?") else Quoted(count, tuple(items))


def _setting(value: Any, form: str) -> str | Quoted:
    if isinstance(value, str | tuple):
        return value if isinstance(value, str) else _listed(list(value), form)
    if form == "percent":
        return Quoted(words.exact_percent(value))
    return Quoted(_agreeing(value, form) if isinstance(value, int) else f"{value:g}")


def _cells(results: ResultsView, rows: tuple[TableRow, ...], column: str, form: str) -> Quoted:
    first, quoted = rows[0], Quoted("", rows, column)
    if column == "pair":
        ends = first["source"], first["target"]
        return replace(quoted, text=words.pair(results, *ends), taxa=ends)
    if column in _TAXA:
        return replace(quoted, text=results.label(first[column]), taxa=(first[column],))
    if isinstance(text := first[column], str):
        return replace(quoted, text=results.title(text) if column in _GROUPS else text)
    values = [row[column] for row in rows]
    noun = _agreeing(max(values), f"?{form.lstrip('?')}") if "|" in form else ""
    if form.startswith("?"):
        return Quoted(noun)
    span = words.span(values, lambda value: _number(value, column, "" if noun else form))
    return replace(quoted, text=f"{span} {noun}".strip())


def _number(value: float, column: str, form: str) -> str:
    if form == "percent":
        return words.percent(value)
    if form:
        return format(value, f"z{form}").replace("-", "\N{MINUS SIGN}")
    return words.p_value(value) if _P_VALUE.fullmatch(column) else words.number(value)


def _agreeing(count: float, form: str) -> str:
    noun = form.lstrip("?").split("|")[count != 1] if form else ""
    return noun if form.startswith("?") else f"{count:,} {noun}".strip()


def _listed(items: list[str], most: str) -> Sentence:
    shown: list[str | Quoted] = list(items)
    # To say "and 1 more" takes as long as to name it.
    if most and len(items) > int(most) + 1:
        shown[int(most) :] = [Quoted(f"{len(items) - int(most):,} more")]
    gaps = ["", *[", "] * (len(shown) - 2), " and "]
    return Sentence(part for pair in zip(gaps, shown, strict=False) for part in pair)


def _check_p_values(template: str, cells: list[Quoted]) -> None:
    tests = [cell for cell in cells if _P_VALUE.fullmatch(cell.column)]
    if tests and len({cell.rows[0].table for cell in cells}) > 1:
        raise ValueError(f"A P value stands beside a number from another table: {template!r}")
    for cell in (cell for cell in cells if _ESTIMATE.fullmatch(cell.column)):
        for row in cell.rows:
            if any(row.get(column) is not None for column in _OF_THE_ROW) and not any(
                test.rows[0][test.column] == row[test.column] for test in tests
            ):
                raise ValueError(f"The {cell.column} stands without its own P value: {template!r}")


def _flat(parts: Iterable[str | Quoted]) -> Iterator[str | Quoted]:
    for part in filter(None, parts):
        yield from part.parts if isinstance(part, Sentence) else [part]
