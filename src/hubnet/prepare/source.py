"""One table of a study, once it is read and joined to the sample sheet."""

import math
from dataclasses import dataclass
from typing import Any

from hubnet.io.table import AbundanceTable
from hubnet.tables.names import MAIN_TABLE


@dataclass(frozen=True)
class Source:
    """One abundance table, sorted by id, with its taxonomy keyed by its own features."""

    name: str
    file: str
    table: AbundanceTable
    kind: str
    rank: str  # as set: a rank, auto or none
    columns: dict[str, int]  # the study's name for a sample -> its column
    only_in_table: list[str]
    only_in_sheet: list[str]
    as_read: dict[str, float]  # `size_of` the table before anything was summed

    def description(self) -> dict[str, Any]:
        return {
            "role": "counts" if self.name == MAIN_TABLE else f"extra_tables.{self.name}",
            "file": self.file,
            "format": self.table.format,
            "orientation": self.table.orientation,
            "kind": self.kind,
        } | self.as_read


def size_of(table: AbundanceTable) -> dict[str, float]:
    total = math.fsum(table.values.data)
    return {
        "samples": len(table.samples),
        "features": len(table.features),
        "total": int(total) if total.is_integer() else round(total, 6),
    }
