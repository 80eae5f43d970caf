"""Repeating a study from its provenance, and judging whether the tables match."""

import math
import os
from contextlib import suppress
from pathlib import Path

from hubnet._errors import InputError
from hubnet._files import read_tsv
from hubnet._software import checksum
from hubnet.config import parsing, stored
from hubnet.config.defaults import resolve, with_paths
from hubnet.config.inputs import input_files
from hubnet.config.schema import Config
from hubnet.config.sections import Settings
from hubnet.results.folder import Folder, part_of
from hubnet.results.provenance import Provenance
from hubnet.tables.names import INPUTS

# Two numbers match if they differ by less than this, absolutely or relative to their size.
TOLERANCE = 1e-4


def repeated(record: Provenance, folder: Path, inputs: Path | None) -> Config:
    """The recorded settings, with each input where it lies today."""
    moved = {}
    for path, recorded in record.inputs.items():
        # A project that was copied or moved whole has inputs of its own, which come first.
        places = [record.beside(path, folder), Path(path)]
        if inputs:
            places.insert(0, inputs / Path(path).name)
        found = [Path(os.path.abspath(place)) for place in places if place.exists()]
        if not found:
            raise InputError(
                f"The input {path} is gone. Name the folder that holds it: --inputs DIR"
            )
        moved[path] = str(next((place for place in found if checksum(place) == recorded), found[0]))
    return parsing.from_mapping(with_paths(record.settings.as_config(), moved), str(folder))


def check_free(out: Path, settings: Settings) -> None:
    """Refuse a folder that holds a study other than this very rerun, finished or not."""
    if not Folder(out).records():
        return
    with suppress(InputError):
        there = resolve(stored.read_config(out / stored.NAME)[0])
        now = {path: checksum(Path(path)) for path in input_files(settings)}
        finished = "provenance" in Folder(out).records()
        if there == settings and (not finished or Provenance.read(out).inputs == now):
            return
    raise InputError(f"{out} holds another study. Name a new folder for the rerun.")


def changes(record: Provenance, now: Provenance) -> list[str]:
    """What differs between two runs' inputs, versions and machines."""
    found = []
    for before, after in zip(record.inputs.values(), now.inputs, strict=False):
        if before != now.inputs[after]:
            found.append(f"the input {after} has changed")
    for name, version in record.versions.items():
        if now.versions.get(name) != version:
            found.append(f"{name} was {version} and is {now.versions.get(name, 'not used')}")
    if record.versions["hubnet"] == now.versions["hubnet"] and record.code != now.code:
        found.append("hubnet's code has changed, though its version has not")
    if record.machine != now.machine:
        found.append(f"the machine was {record.machine} and is {now.machine}")
    return found


def verdict(old: Path, new: Path) -> tuple[bool, list[str]]:
    """Whether every table of the old run has its match in the new one, and the reasons."""
    before, after, edited = _tables(old), _tables(new), Folder(old).edited_files()
    if not before:
        return False, [f"{old} holds no tables to compare with."]
    different, close = [f"{name}: missing from the new run" for name in sorted(before - after)], 0
    for name in sorted(before & after):
        if (old / name).read_bytes() != (new / name).read_bytes():
            stored_rows, rows = read_tsv(old / name), read_tsv(new / name)
            if difference := _difference(stored_rows, rows):
                cause = "; the stored table has been edited" * (name in edited)
                different.append(f"{name}: {difference}{cause}")
            elif any(not a.items() <= b.items() for a, b in zip(stored_rows, rows, strict=True)):
                close += 1
    if different:
        lines = [f"{len(different)} of {len(before)} tables differ:"]
        lines += [f"  {line}" for line in different]
    elif close:
        lines = [
            f"All {len(before)} tables match to a tolerance of {TOLERANCE:g}; "
            f"{len(before) - close} of them match exactly."
        ]
    else:
        lines = [f"All {len(before)} tables match exactly."]
    if after - before:
        lines.append(f"Not in {old}, so not compared: {', '.join(sorted(after - before))}")
    return not different, lines


def _tables(folder: Path) -> set[str]:
    """The tables that hubnet wrote, but for the captions, whose wording is free to change."""
    own = Folder(folder).own_files()
    return {n for n in own if n.endswith(".tsv") and part_of(n) not in ("figures", INPUTS)}


def _difference(old: list[dict[str, str]], new: list[dict[str, str]]) -> str | None:
    """The first cell that does not match. Columns that a later release adds are ignored."""
    if len(old) != len(new):
        return f"had {len(old)} rows and has {len(new)}"
    for line, (before, after) in enumerate(zip(old, new, strict=True), start=2):
        for column, value in before.items():
            if not _match(value, after.get(column)):
                return f"line {line}, column {column}, was {value!r} and is {after.get(column)!r}"
    return None


def _match(old: str, new: str | None) -> bool:
    if old == new:
        return True
    if not old or not new or (old + new).isdecimal():  # counts and ids must be the same
        return False
    try:
        return math.isclose(float(old), float(new), rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    except ValueError:
        return False
