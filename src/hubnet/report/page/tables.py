"""A listing as the page's scripts need it: how each column is headed and shown, and the rows."""

import re
from collections.abc import Mapping
from typing import Any

import pandas as pd

from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Listing
from hubnet.tables.frames import records

# Keeps the page small enough to send. The workbook and the TSV files are complete.
MOST_ROWS = 20_000
_P_VALUE = re.compile(r"p_.*|.*_p|q_.*")
_SHARE = re.compile(r"(.*_)?(support|prevalence|share|probability)(_[ab])?")
# Other columns are headed by their key.
_HEADINGS = {
    "degree": "Stable degree",
    "source": "Taxon",
    "target": "Other taxon",
    "group_a": "Group A",
    "group_b": "Group B",
    "method_a": "Method A",
    "method_b": "Method B",
    "value_a": "In A",
    "value_b": "In B",
    "partial_correlation_a": "Partial correlation in A",
    "partial_correlation_b": "Partial correlation in B",
    "correlation_a": "Correlation in A",
    "correlation_b": "Correlation in B",
    "expected": "Expected by chance",
    "p_value": "P",
    "p_holm": "Holm P",
    "q_value": "q",
    "p_adjusted": "Adjusted P",
}


def content(listing: Listing, results: ResultsView, numbers: Mapping[str, int]) -> Row:
    """Taxa are given by their `numbers`. A column that is absent or empty is left out."""
    rows = listing.rows[:MOST_ROWS]
    if isinstance(rows, pd.DataFrame):
        rows = records(rows)
    columns, cells = [], []
    for key in listing.columns.split():
        values = [_plain(row.get(key)) for row in rows]
        if all(value is None for value in values):
            continue
        kind = "percent" if key in listing.percent.split() else kind_of(key, values)
        if kind == "taxon":
            values = [_numbered(value, numbers) for value in values]
        heading = listing.headings.get(key) or _HEADINGS.get(key)
        columns.append(_column(key, kind, heading or key.replace("_", " ").capitalize(), results))
        cells.append(values)
    return {"columns": columns, "rows": list(zip(*cells, strict=True))}


def _plain(value: Any) -> Any:
    return None if value in ("", float("inf"), float("-inf")) or value != value else value


def kind_of(key: str, values: list[Any]) -> str:
    present = [value for value in values if value is not None]
    if key in ("taxon", "source", "target", "detour") or isinstance(present[0], list):
        return "taxon"
    if any(isinstance(value, str) for value in present):
        return "text"
    if isinstance(present[0], bool):
        return "truth"
    if _P_VALUE.fullmatch(key):
        return "p"
    if _SHARE.fullmatch(key):
        return "percent"
    return "count" if all(value == int(value) for value in present) else "number"


def _numbered(value: str | list[str] | None, numbers: Mapping[str, int]) -> Any:
    """A name that is no node's, as that of a dropped taxon, stays text."""
    if isinstance(value, list):
        known = all(taxon in numbers for taxon in value)
        return [numbers[taxon] for taxon in value] if known else ", ".join(value)
    return value and numbers.get(value, value)


def _column(key: str, kind: str, title: str, results: ResultsView) -> Row:
    """What the page says elsewhere is kept for the download alone."""
    hidden = key == "network" or (key == "group" and len(results.groups) == 1)
    if len(results.pairs) == 1:
        hidden |= key in ("group_a", "group_b")
        names = {"A": results.pairs[0].a.title, "B": results.pairs[0].b.title}
        title = re.sub(r"(?<=[Ii]n )[AB]\b", lambda side: names[side[0]], title)
    return {"key": key, "title": title, "kind": kind, "hidden": hidden}
