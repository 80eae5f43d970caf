"""A study's results, arranged as the figures and sentences need them."""

import json
import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import pandas as pd

from hubnet.config.sections import Settings
from hubnet.stages.stage import Stage
from hubnet.tables.catalogue import table_named
from hubnet.tables.frames import Row, Tables, records
from hubnet.tables.names import MAIN_TABLE, PREPARATION

_SPECIES = re.compile(r"\[?[A-Z][a-z]+\]?(_[A-Z])?_[a-z]{2}")
_WORD_GAP = re.compile(r"_(?![A-Z]([_ ]|$))")  # but for GTDB's suffixes, as in Blautia_A
_BARE_VALUE = re.compile(r"yes|no|true|false|none|[\d.]+", re.IGNORECASE)


class TableRow(dict[str, Any]):
    """A row that knows its place, so that a sentence can be traced to it."""

    table: str
    number: int


@dataclass(frozen=True)
class Rows:
    columns: list[str]
    rows: list[Row]

    def where(self, **values: Any) -> list[Row]:
        rows = self.rows
        for column, value in values.items():
            rows = [row for row in rows if row.get(column) == value]
        return rows


def _shown(value: Any, is_text: bool) -> Any:
    """Missing text is empty, and a whole number has no decimals."""
    if is_text:
        return value or ""
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return int(value) if isinstance(value, float) and value.is_integer() else value


@dataclass(frozen=True)
class Group:
    name: str
    title: str  # the name, as figures and sentences give it
    folder: str
    summary: Row
    nodes: dict[str, Row]
    edges: list[Row]
    hub_checks: dict[str, Row]

    @cached_property
    def stable(self) -> dict[frozenset[str], Row]:
        return {ends(edge): edge for edge in self.edges if edge["stable"]}

    @cached_property
    def ranked(self) -> list[Row]:
        """The nodes that have a stable edge: hubs first, then the best connected."""
        connected = (node for node in self.nodes.values() if node["degree"])
        return sorted(
            connected, key=lambda n: (not n["hub"], -n["degree"], -n["fitted_degree"], n["taxon"])
        )

    @cached_property
    def hubs(self) -> list[Row]:
        return [node for node in self.ranked if node["hub"]]

    def doubts(self, node: Row) -> list[str]:
        """The checks that a hub failed."""
        recorded = self.hub_checks.get(node["taxon"], {}).get("doubts")
        return recorded.split("; ") if recorded else []

    def doubtful(self, nodes: list[Row]) -> list[Row]:
        return [node for node in nodes if self.doubts(node)]


def _spaced(name: str) -> str:
    """A species' name with spaces for its underscores."""
    return _WORD_GAP.sub(" ", name) if _SPECIES.match(name) else name


def weight(edge: Row) -> float:
    """Its partial correlation, or its correlation where the method estimates that."""
    partial = edge["partial_correlation"]
    return edge["correlation"] if partial is None else partial


def ends(edge: Row) -> frozenset[str]:
    return frozenset((edge["source"], edge["target"]))


@dataclass(frozen=True, eq=False)
class Pair:
    a: Group
    b: Group
    joint: str = "--"  # between the groups, in the names of the pair's figures

    @property
    def name(self) -> str:
        return f"{self.a.title} vs {self.b.title}"

    @property
    def slug(self) -> str:
        return f"{self.a.folder}{self.joint}{self.b.folder}"

    def rows(self, table: Rows) -> list[Row]:
        return table.where(group_a=self.a.name, group_b=self.b.name)


class ResultsView:
    """Tables are read on first use. One that this study does not have is empty."""

    def __init__(
        self, files: Mapping[str, bytes], settings: Settings, stages: Sequence[Stage] = ()
    ) -> None:
        self.files, self.settings, self.stages = files, settings, stages
        self.preparation: Row = json.loads(files[PREPARATION])
        self.ranks: list[str] = self.preparation["ranks"]
        self._frames = Tables(files)
        self._tables: dict[str, Rows] = {}
        # Of the edges that figures draw, where a caller wants others than the stable ones.
        self.least_support: float | None = None

    def provided(self, module: str, name: str) -> list[Any]:
        """What a module, such as `report`, defines under a name, in each stage that ran."""
        folders = {path.partition("/")[0] for path in self.files}
        paths = (f"{stage.package}.{module}" for stage in self.stages if stage.folder in folders)
        modules = (import_module(path) for path in paths if find_spec(path))
        return [getattr(found, name) for found in modules if hasattr(found, name)]

    def collect(self, name: str) -> list[list[Any]]:
        """What each stage's `report` yields from the function of that name; see section.py."""
        return [list(function(self)) for function in self.provided("report", name)]

    def frame(self, name: str) -> pd.DataFrame:
        return self._frames.get(name, pd.DataFrame())

    def table(self, name: str) -> Rows:
        """For example ``table("comparison/taxa")``."""
        if name not in self._tables:
            self._tables[name] = self.read(name)
        return self._tables[name]

    def read(self, name: str) -> Rows:
        """The same, but not kept: a long table's rows take a hundred megabytes."""
        found, entry = self.frame(name), table_named(name)
        text = {column for column in found if entry and entry.type_of(column) == "text"}
        rows: list[Row] = []
        for number, cells in enumerate(records(found)):
            row = TableRow((key, _shown(value, key in text)) for key, value in cells.items())
            row.table, row.number = name, number
            rows.append(row)
        return Rows(list(found), rows)

    def of_all_groups(self, pattern: str) -> Rows:
        """The groups' tables in one, for example ``of_all_groups("networks/{}/edges")``."""
        tables = {group.name: self.table(pattern.format(group.folder)) for group in self.groups}
        rows = [row | {"group": name} for name, table in tables.items() for row in table.rows]
        return Rows(["group", *next(iter(tables.values())).columns], rows)

    @cached_property
    def taxa(self) -> dict[str, Row]:
        return {row["taxon"]: row for row in self.table("preparation/taxa").rows}

    @cached_property
    def groups(self) -> list[Group]:
        return [self._group(summary) for summary in self.table("networks/summary").rows]

    @cached_property
    def pairs(self) -> list[Pair]:
        """The pairs that the study compares, whether or not it tests them."""
        pairs = self._compared_pairs()
        # The groups `a--b`, `c` and `a`, `b--c` would share a name. No folder's name has a dot.
        uses = Counter(pair.slug.casefold() for pair in pairs)
        return [replace(p, joint=".vs.") if uses[p.slug.casefold()] > 1 else p for p in pairs]

    @cached_property
    def drawn_pairs(self) -> list[Pair]:
        """The pairs that get figures: at most `figures.pairs`, those that differ most surely."""
        p_values = {
            (row["group_a"], row["group_b"]): row.get("rewiring_p_adjusted") or 1
            for row in self.table("comparison/summary").rows
        }
        ranked = sorted(self.pairs, key=lambda pair: p_values.get((pair.a.name, pair.b.name), 1))
        chosen = set(ranked[: self.settings.figures.pairs])
        return [pair for pair in self.pairs if pair in chosen]

    def _compared_pairs(self) -> list[Pair]:
        groups = self.groups
        named = {group.name: group for group in groups}
        # The row of the overall test names no group.
        if tested := [row for row in self.table("comparison/summary").rows if row["group_a"]]:
            return [Pair(named[row["group_a"]], named[row["group_b"]]) for row in tested]
        if chosen := self.settings.permutation.pairs:
            return [Pair(named[a], named[b]) for a, b in chosen]
        reference = named.get(self.settings.permutation.reference or "")
        pairs = (Pair(a, b) for index, a in enumerate(groups) for b in groups[index + 1 :])
        return [p for p in pairs if reference is None or reference is p.a or reference is p.b]

    @property
    def kinds(self) -> set[str]:
        """Of the input tables: counts, relative or transformed."""
        return {source["kind"] for source in self.preparation["inputs"]}

    @property
    def tested_network(self) -> str | None:
        """`fitted` or `stable`; None when nothing was tested."""
        return next((row["network"] for row in self.table("comparison/summary").rows), None)

    def title(self, group: str) -> str:
        """Names such as `no` or `2` say nothing alone, so they get their column: `smoker = no`."""
        if not self.settings.group:
            return "all samples"
        if _BARE_VALUE.fullmatch(group):
            return f"{self.settings.group} = {group}"
        return group

    def label(self, taxon: str) -> str:
        """The short name, for drawings."""
        return _spaced(self.taxa[taxon]["label"])

    def full_name(self, taxon: str) -> str:
        """The label, or the taxon's own name where the label is a cut form of it."""
        label = self.label(taxon)
        start, cut, end = label.replace("uncl. ", "unclassified ").partition(
            "\N{HORIZONTAL ELLIPSIS}"
        )
        name = _spaced(taxon)
        return (
            name
            if name == start or (cut and name.startswith(start) and name.endswith(end))
            else label
        )

    @cached_property
    def table_names(self) -> list[str]:
        """Of the input tables whose features are nodes, the first table first."""
        return list(dict.fromkeys([MAIN_TABLE, *map(self.table_of, self.taxa)]))

    def table_of(self, taxon: str) -> str:
        return self.taxa[taxon].get("table") or MAIN_TABLE

    @cached_property
    def weight_name(self) -> str:
        plain = any(e["partial_correlation"] is None for group in self.groups for e in group.edges)
        return "correlation" if plain else "partial correlation"

    def _group(self, summary: Row) -> Group:
        name, folder = summary["group"], summary["folder"]
        return Group(
            name,
            self.title(name),
            folder,
            summary,
            {node["taxon"]: node for node in self.table(f"networks/{folder}/nodes").rows},
            self.table(f"networks/{folder}/edges").rows,
            {row["taxon"]: row for row in self.table("checks/hubs").where(group=name)},
        )
