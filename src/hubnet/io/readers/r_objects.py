"""R's serialised objects as plain values. Nothing in them is evaluated."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO, Any

import numpy as np
from rdata.parser import DEFAULT_ALTREP_MAP, RObject, RObjectType, parse_data
from rdata.parser._parser import parse_r_object_info
from rdata.parser._xdr import ParserXDR

from hubnet.io.ids import tidy
from hubnet.io.limits import check_bytes
from hubnet.io.table import Request


class _Parser(ParserXDR):
    """Adds raw vectors, in which a phyloseq object keeps its sequences and which rdata lacks."""

    def parse_int(self) -> int:
        # Every string costs two of these, and this is several times as fast as rdata's.
        return int.from_bytes(self.parse_string(4), "big", signed=True)

    def parse_string(self, length: int) -> bytes:
        data = self.file.read(length)
        if len(data) != length:
            raise EOFError("the file ends too early")
        return data

    def parse_R_object(
        self, reference_list: Any = None, bytecode_rep_list: Any = None, info_int: int | None = None
    ) -> RObject:
        if info_int is None:
            flags = self.parse_int()
            if flags & 0xFF == RObjectType.RAW.value:
                info = parse_r_object_info(flags)
                value = self.parse_string(self.parse_int())
                attributes = self.parse_R_object(reference_list) if info.attributes else None
                return RObject(info, value, attributes)
            self.file.seek(-4, 1)
        return super().parse_R_object(reference_list, bytecode_rep_list, info_int)


@dataclass(frozen=True)
class Value:
    raw: RObject

    def attribute(self, name: str) -> "Value | None":
        found = dict(_pairs(self.raw.attributes)).get(name)
        # An empty S4 slot holds a symbol.
        return None if found is None or found.raw.info.type == RObjectType.SYM else found

    def texts_of(self, name: str) -> list[str]:
        found = self.attribute(name)
        return found.texts() if found else []

    @property
    def is_numeric(self) -> bool:
        return self.raw.info.type in (RObjectType.INT, RObjectType.REAL)

    @property
    def is_list(self) -> bool:
        return self.raw.info.type == RObjectType.VEC

    def items(self) -> list["Value"]:
        return [Value(_resolved(item)) for item in self.raw.value] if self.is_list else []

    def numbers(self) -> Any:
        """As stored, or as floats with NaN if some are NA."""
        values = self.raw.value
        return (
            values.astype(float).filled(np.nan) if np.ma.is_masked(values) else np.asarray(values)
        )

    def texts(self) -> list[str]:
        """A vector's elements as R would print them, but with NA empty."""
        kind = self.raw.info.type
        if kind == RObjectType.STR:
            return [_string(item) for item in self.raw.value]
        if not self.is_numeric and kind != RObjectType.LGL:
            return []
        levels = ["FALSE", "TRUE"] if kind == RObjectType.LGL else ["", *self.texts_of("levels")]
        return [
            "" if x != x else levels[int(x)] if len(levels) > 1 else f"{x:.15g}"
            for x in self.numbers().tolist()
        ]


def objects(file: IO[bytes], request: Request) -> dict[str, Value]:
    """A workspace's objects by name, or the one object of an .rds file."""
    data = file.read()
    workspace = re.match(rb"RD[ABX][23]\n", data)
    start = workspace.end() if workspace else 0

    def bounded(name: bytes) -> Any:
        def expand(state: RObject) -> Any:
            # 1:n is stored as its ends, however long it is.
            check_bytes(8 * int(state.value[0]), "unpacked_mb", request)
            return DEFAULT_ALTREP_MAP[name](state)

        return expand if name.startswith(b"compact") else DEFAULT_ALTREP_MAP[name]

    options: Any = {
        "expand_altrep": True,
        "altrep_constructor_dict": {name: bounded(name) for name in DEFAULT_ALTREP_MAP},
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if data[start : start + 2] == b"X\n":
            root = _Parser(memoryview(data)[start + 2 :], **options).parse_all().object
        else:
            root = parse_data(data, **options).object
    return dict(_pairs(root)) if workspace else {"": Value(root)}


def _resolved(item: RObject) -> RObject:
    return item.referenced_object or item


def _pairs(item: RObject | None) -> Iterator[tuple[str, Value]]:
    while item is not None and item.info.type == RObjectType.LIST:
        name = _string(_resolved(item.tag).value) if item.tag else ""
        yield name, Value(_resolved(item.value[0]))
        item = item.value[1]


def _string(item: RObject) -> str:
    data = item.value or b""
    try:
        return tidy(data.decode())
    except UnicodeDecodeError:
        return tidy(data.decode("cp1252", errors="replace"))
