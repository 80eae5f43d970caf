"""The sample sheet, keyed by sample."""

import difflib
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from hubnet._errors import InputError
from hubnet.io.ids import bare, folded, match, usual_spellings, warn_of_full_stops
from hubnet.io.log import Log, listing, quoted


@dataclass(frozen=True)
class Metadata:
    name: str | None  # the file; None when the study has no sample sheet
    columns: dict[str, dict[str, str]]  # column -> sample -> cell
    categorical: frozenset[str] = frozenset()
    repeated: frozenset[str] = frozenset()  # headers that stand over different columns
    id_column: str = ""

    def find(self, column: str, setting: str) -> str:
        """The sheet's own spelling of a column that a setting names."""
        if self.name is None:
            raise InputError(
                f"{setting} names the column {quoted(column)}, but the table holds no sample "
                "data. Give a sample sheet with --metadata (metadata in the config)."
            )
        for spell in (str, folded, bare):
            found = [name for name in self.columns if spell(name) == spell(column)]
            if len(found) == 1 and found[0] in self.repeated:
                raise InputError(
                    f"{self.name} has several columns called {quoted(found[0])}, which {setting} "
                    "names. Rename or remove all but one."
                )
            if len(found) == 1:
                return found[0]
        close = difflib.get_close_matches(column, self.columns, n=1)
        hint = f" Did you mean {quoted(close[0])}?" if close else ""
        raise InputError(
            f"{self.name}: no column {quoted(column)}, which {setting} names.{hint} "
            f"Its columns are {listing(self.columns, 30)}."
        )

    def labels(
        self, column: str, samples: Sequence[str], log: Log, distinct: Collection[str] = ()
    ) -> dict[str, str]:
        """Each sample's cell, with spellings that differ only in case made one.

        Spellings that `distinct` lists side by side stay apart.
        """
        cells = {sample: self.columns[column][sample] for sample in samples}
        usual: dict[str, str] = {}
        for variants in usual_spellings(cells.values()).values():
            if len(set(variants) & set(distinct)) < 2:
                usual |= dict.fromkeys(variants, variants[0])
                log.warn(
                    f"{self.name}, column {quoted(column)}: {listing(variants)} differ only in "
                    f"letter case and were all read as {quoted(variants[0])}. If they are "
                    "different things, rename them."
                )
        warn_of_full_stops(cells.values(), f"{self.name}, column {quoted(column)}", "labels", log)
        return {sample: usual.get(label, label) for sample, label in cells.items()}

    def spelt(
        self, wanted: Sequence[str], labels: Collection[str], column: str, setting: str
    ) -> list[str]:
        """The sheet's own spelling of the values that a setting names."""
        # Punctuation is left alone: `HIV+` must not find `HIV-`.
        loose = match(wanted, labels)
        found = {
            value: label
            for value, label in loose.items()
            if folded(value) == folded(label) or (value + label).replace(".", "").isdigit()
        }
        if unknown := set(wanted) - found.keys():
            raise InputError(
                f"{self.name}: no sample has {listing(unknown)} in column {quoted(column)}, "
                f"which {setting} asks for. Choose from {listing(set(labels) - {''}, 30)}."
            )
        return [found[value] for value in dict.fromkeys(wanted)]
