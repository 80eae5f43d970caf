"""The one list of tables and their columns, from the `tables.yaml` beside the code of each.

The writer, `Results`, the workbook, the rules' outputs and docs/tables.md follow from it.

    networks/<group>/edges:             # the path, without .tsv
      about: What a row is.
      sheet: Edges                      # its name in the workbook; left out, it is not there
      columns:                          # in order; the types are text, integer, number and flag
        source: [text, What it means.]
        "...": [text, Where columns stand whose names come from the data.]

With `matrix: true`, one column of names is followed by a column of numbers per taxon.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from hubnet.config.schema import Config, read_yaml

GROUP = "<group>"
OTHERS = "..."
_FIRST = ("networks", "comparison", "checks")  # folders, in the order of the workbook
_LAST = ("preparation", "figures")


class Column(NamedTuple):
    type: str
    about: str


@dataclass(frozen=True)
class Table:
    name: str
    about: str
    columns: Mapping[str, Column]
    sheet: str | None = None
    matrix: bool = False

    @property
    def folder(self) -> str:
        return self.name.partition("/")[0]

    @property
    def per_group(self) -> bool:
        return GROUP in self.name

    def names(self, group_folders: Sequence[str]) -> list[str]:
        return list(dict.fromkeys(self.name.replace(GROUP, folder) for folder in group_folders))

    def header(self, given: Sequence[str] = ()) -> list[str]:
        """The listed columns, with those of `given` that come from the data in their place."""
        others = [name for name in given if name not in self.columns or name == OTHERS]
        if others and OTHERS not in self.columns:
            raise KeyError(f"The catalogue lists no column {others[0]} for {self.name}.")
        return [name for key in self.columns for name in (others if key == OTHERS else [key])]

    def type_of(self, column: str) -> str:
        listed = self.columns.get(column) or self.columns.get(OTHERS)
        return listed.type if listed else "text"


@cache
def catalogue() -> dict[str, Table]:
    entries: Config = {}
    for path in sorted(Path(__file__).parents[1].glob("**/tables.yaml")):
        entries |= read_yaml(path)
    tables = [
        Table(name, **entry | {"columns": {k: Column(*v) for k, v in entry["columns"].items()}})
        for name, entry in entries.items()
    ]
    places = {folder: place for place, folder in enumerate((*_FIRST, OTHERS, *_LAST))}
    tables.sort(key=lambda table: places.get(table.folder, places[OTHERS]))
    return {table.name: table for table in tables}


def table_named(name: str) -> Table | None:
    """The entry of `networks/summary`, or of `networks/CD/edges`."""
    folder, *inner = name.split("/")
    return catalogue().get(f"{folder}/{GROUP}/{inner[1]}" if len(inner) == 2 else name)


def fixed_names(folder: str) -> Iterator[str]:
    """The tables that a folder holds whatever the groups are called."""
    return (t.name for t in catalogue().values() if t.folder == folder and not t.per_group)


def folders() -> list[str]:
    return list(dict.fromkeys(table.folder for table in catalogue().values()))
