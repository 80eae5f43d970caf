"""R's objects as plain values."""

from dataclasses import dataclass, field

import numpy as np

from hubnet.io.readers import r_times

_NA_INTEGER64 = -(2**63)


@dataclass(eq=False, repr=False)  # environments may hold themselves
class RObject:
    """Any object. What it does not have is empty, and so is all of NULL or of a function."""

    numbers: np.ndarray | None = None  # NA is NaN
    logical: bool = False
    is_double: bool = False
    strings: list[str] = field(default_factory=list)
    symbol: str = ""
    is_list: bool = False
    items: list["RObject"] = field(default_factory=list)  # of a list or a pairlist
    members: dict[str, "RObject"] = field(default_factory=dict)  # of an environment or a pairlist
    attributes: dict[str, "RObject"] = field(default_factory=dict)  # which hold S4's slots, too

    def attribute(self, *path: str) -> "RObject | None":
        """An attribute, or an attribute's attribute."""
        found = self.attributes.get(path[0])
        # An empty S4 slot holds a symbol.
        if found is None or found.symbol:
            return None
        return found.attribute(*path[1:]) if path[1:] else found

    def texts_of(self, *path: str) -> list[str]:
        found = self.attribute(*path)
        return found.texts() if found else []

    def named_items(self) -> dict[str, "RObject"]:
        return dict(zip(self.texts_of("names"), self.items, strict=False))

    @property
    def is_numeric(self) -> bool:
        return self.numbers is not None and not self.logical

    @property
    def is_data_frame(self) -> bool:
        return self.is_list and "row.names" in self.attributes

    @property
    def _classes(self) -> list[str]:
        return self.attributes["class"].strings if "class" in self.attributes else []

    def texts(self) -> list[str]:
        """A vector's elements as R would print them, but with NA empty."""
        classes = self._classes
        if "POSIXlt" in classes:
            return r_times.calendar_moments([field.floats() for field in self.items[:6]])
        if self.numbers is None:
            return self.strings
        if "Date" in classes:
            return r_times.moments(np.floor(self.floats()) * r_times.DAY)
        if "POSIXct" in classes:
            return r_times.moments(self.floats(), "".join(self.texts_of("tzone")[:1]))
        if "hms" in classes:
            return r_times.times_of_day(self.floats())
        if "integer64" in classes:
            return ["" if x == _NA_INTEGER64 else str(x) for x in self._integer64().tolist()]
        levels = ["FALSE", "TRUE"] if self.logical else ["", *self.texts_of("levels")]
        return [
            "" if x != x else levels[int(x)] if len(levels) > 1 else f"{x:.15g}"
            for x in self.numbers.tolist()
        ]

    def floats(self) -> np.ndarray:
        if "integer64" not in self._classes:
            values = np.array(() if self.numbers is None else self.numbers, float)
            values[np.isnan(values)] = np.nan  # R's NA is a signalling NaN, which NumPy warns of
            return values
        return np.where(self._integer64() == _NA_INTEGER64, np.nan, self._integer64())

    def _integer64(self) -> np.ndarray:
        """The package bit64 keeps its integers in the bits of doubles."""
        return np.array(self.numbers, float).view(np.int64)

    def as_character(self, scipen: int) -> list[str]:
        """As `texts`, but a double such as 1e+05 is written in whichever way is shorter."""
        if self.numbers is None or not self.is_double:
            return self.texts()
        spellings = (
            (np.format_float_positional(x, 15, fractional=False, trim="-"), _scientific(x))
            for x in self.numbers
        )
        return [
            "" if fixed == "nan" else fixed if len(fixed) <= len(short) + scipen else short
            for fixed, short in spellings
        ]


def _scientific(number: float) -> str:
    return np.format_float_scientific(float(f"{number:.15g}"), trim="-")
