"""A folder of results, in which hubnet removes or replaces only the files that it wrote.

Those are listed in .hubnet/, in a record per part: a folder such as networks/, the provenance or
the report. The records lie outside work/, which users delete.
"""

import csv
import hashlib
import itertools
import json
import os
from collections.abc import Container, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from types import MappingProxyType
from typing import NamedTuple

from hubnet._errors import InputError
from hubnet._files import PARTIAL, json_bytes, read_tsv, write_bytes
from hubnet._locks import lock
from hubnet.tables import names
from hubnet.tables.catalogue import catalogue

# What the first release wrote. It kept no records.
_FIRST_RELEASE = {
    "preparation": "samples taxa dropped",
    "networks": "summary shared_edges phyla edges nodes path precision partial_correlation support",
    "comparison": "summary overall global agreement taxa edges networks permutations",
    "checks": "findings shuffled hubs",
    "methods": "summary hubs overlap edges",
    "figures": "captions",
}
_PART_OF = {names.PROVENANCE: "provenance", names.REPORT: "report", names.WORKBOOK: "report"}
_TIMESTAMP = ".snakemake_timestamp"
_claimed: set[Path] = set()


class Record(NamedTuple):
    """The files that hubnet wrote for one part of the results."""

    files: list[str]
    defaults: int
    # A hash of the settings, inputs and code behind them. None if unknown, or while being written.
    fingerprint: str | None = None
    checksums: Mapping[str, str] = MappingProxyType({})  # by file; earlier releases kept none


def part_of(name: str) -> str:
    return _PART_OF.get(name, name.partition("/")[0])


def expected_files(group_folders: list[str]) -> Iterator[str]:
    """What a study of these groups may write, but for its figures."""
    yield from (*_PART_OF, names.PREPARATION)
    for name in (names.GRAPHML, names.FITTED_GRAPHML, names.EVIDENCE_GRAPHML):
        yield from map(name.format, group_folders)
    for table in catalogue().values():
        own = table.names(group_folders) if table.per_group else [table.name]
        yield from (f"{name}.tsv" for name in own)


@dataclass(frozen=True)
class Folder:
    root: Path

    @property
    def records_folder(self) -> Path:
        return self.root / ".hubnet"

    @property
    def lock(self) -> Path:
        return self.root / "work" / "run.lock"

    @contextmanager
    def claimed(self) -> Iterator[None]:
        """Keep other runs out. The lock ends with this process, however it dies."""
        path = self.lock.resolve()
        if path in _claimed:  # by the command that launched the workflow
            yield
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a") as file:
            if not lock(file, wait=False):
                raise InputError(
                    f"Another run is using {self.root.resolve()}. "
                    "Wait for it to end, or name another folder for the results."
                )
            _claimed.add(path)
            try:
                yield
            finally:
                _claimed.remove(path)

    def records(self) -> dict[str, Record]:
        found = {}
        for path in sorted(self.records_folder.glob("[!.]*.json")):
            with suppress(FileNotFoundError):  # Another job may be clearing it.
                found[path.stem] = _record(path)
        return found or self._inferred_records()

    def own_files(self) -> list[str]:
        listed = (name for record in self.records().values() for name in record.files)
        return [name for name in listed if (self.root / name).is_file()]

    def files(self, parts: Container[str] | None = None) -> "Files":
        """hubnet's own files, of these parts or of all."""
        wanted = [name for name in self.own_files() if parts is None or part_of(name) in parts]
        records = self.records().values()
        return Files(self.root, wanted, {n: sha for r in records for n, sha in r.checksums.items()})

    def edited_files(self) -> list[str]:
        """hubnet's own files that have been changed since it wrote them."""
        return [name for record in self.records().values() for name in self._edited(record)]

    def place_for_edited(self, name: str) -> Path:
        """A free name for the user's version of a file: edges.edited.tsv for edges.tsv."""
        path = self.root / name
        marks = itertools.chain(["edited"], (f"edited-{n}" for n in itertools.count(2)))
        places = (path.with_suffix(f".{mark}{path.suffix}") for mark in marks)
        return next(place for place in places if not os.path.lexists(place))

    def users_files(self, part: str, copy: Path | None = None) -> Iterator[Path]:
        """What else lies in a part's folder, or in a copy of it."""
        own = {name for record in self.records().values() for name in record.files}
        home = copy or self.root / part
        for path in home.rglob("*"):
            ours = path.name.startswith((PARTIAL, _TIMESTAMP))
            is_file = path.is_file() or path.is_symlink()
            if is_file and not ours and f"{part}/{path.relative_to(home)}" not in own:
                yield path

    def defaults(self) -> int | None:
        """The set of defaults of the study that is here."""
        return next((record.defaults for record in self.records().values()), None)

    def is_intact(self, record: Record) -> bool:
        """Whether all files of a part are there, as they were written."""
        there = all((self.root / name).exists() for name in record.files)
        return there and not self._edited(record)

    def check_free(self, wanted: Iterable[str]) -> None:
        """Refuse to write over a file that is the user's."""
        if self.root.exists() and not self.root.is_dir():
            raise InputError(f"{self.root} is a file. Name a folder for the results.")
        # Before the records are read: a running job lists its files before it writes them.
        taken = [name for name in wanted if self._is_taken(name)]
        own = {name for record in self.records().values() for name in record.files}
        if foreign := [name for name in taken if name not in own]:
            raise InputError(
                f"{self.root} holds files that are not hubnet's, such as {foreign[0]}, where this "
                "study writes its own. Move them, or name a new or empty folder for the results."
            )

    def check_holds_no_replication(self) -> None:
        if "replication" in self.records():
            raise InputError(
                f"{self.root} holds the results of hubnet replicate. Name another folder."
            )

    def check_spares(self, inputs: Iterable[Path], wanted: Iterable[str]) -> None:
        """Refuse to remove or replace an input."""
        replaced = [name for name in self.own_files() if part_of(name) != names.INPUTS]
        places = [(self.root / name).resolve() for name in ("work", *wanted, *replaced)]
        for path in inputs:
            if any(map(path.resolve().is_relative_to, places)):
                raise InputError(
                    f"{path} lies among the results, which are to be replaced. "
                    "Move it, or name another folder for the results."
                )

    def check_writable(self, parts: Iterable[str]) -> None:
        """Refuse before anything is removed, so that a study is never left half cleared."""
        records = self.records()
        files = (name for part in parts for name in records[part].files)
        folders = {inner for name in files for inner in PurePosixPath(name).parents}
        for folder in sorted({self.records_folder, *(self.root / inner for inner in folders)}):
            if folder.is_dir() and not os.access(folder, os.W_OK | os.X_OK):
                raise InputError(
                    f"{folder.resolve()} is read-only, and its results have to be replaced. "
                    "Allow writing there, or name another folder for the results."
                )

    def write(self, part: str, files: Mapping[str, bytes], defaults: int, fingerprint: str) -> None:
        """Replace a part. Whenever this is interrupted, the record still covers what is there."""
        self.check_free(files)
        earlier = self._stored_records().get(part, Record([], defaults))
        self._set_edited_aside(earlier)
        self._store(part, Record(list(dict.fromkeys([*earlier.files, *files])), defaults))
        self._remove(name for name in earlier.files if name not in files)
        for name, content in files.items():
            write_bytes(self.root / name, content)
        # Inputs are the user's to edit, and the provenance has their checksums.
        checksums = {name: _checksum(files[name]) for name in files if part != names.INPUTS}
        self._store(part, Record(list(files), defaults, fingerprint, checksums))

    def clear(self, parts: Iterable[str], defaults: int) -> None:
        """Remove these parts. The folder goes on to hold a study with these defaults."""
        records = self.records()
        parts = [part for part in parts if part in records and part != "study"]
        self.check_writable(parts)
        self._stored_records()
        self._store("study", Record([], defaults))
        for part in parts:
            self._store(part, records[part]._replace(fingerprint=None))
            self._set_edited_aside(records[part])
            self._remove(records[part].files)
            (self.records_folder / f"{part}.json").unlink()

    def clear_partials(self) -> None:
        """Delete what killed jobs were writing. Only for when no job is running."""
        listed = (name for record in self.records().values() for name in record.files)
        for folder in {self.records_folder, *((self.root / name).parent for name in listed)}:
            for path in folder.glob(f"{PARTIAL}{'[0-9a-f]' * 32}*"):
                path.unlink()

    def _edited(self, record: Record) -> list[str]:
        return [
            name
            for name, written in record.checksums.items()
            if (path := self.root / name).is_file() and _checksum(path.read_bytes()) != written
        ]

    def _set_edited_aside(self, record: Record) -> None:
        for name in self._edited(record):
            (self.root / name).rename(self.place_for_edited(name))

    def _is_taken(self, name: str) -> bool:
        path, folders = self.root / name, PurePosixPath(name).parents
        blocked = any((self.root / folder).is_file() for folder in folders)
        return blocked or path.exists() or path.is_symlink()

    def _stored_records(self) -> dict[str, Record]:
        """The records, written out first if the folder has none."""
        records = self.records()
        for part, record in records.items():
            if not (self.records_folder / f"{part}.json").exists():
                self._store(part, record)
        return records

    def _store(self, part: str, record: Record) -> None:
        write_bytes(
            self.records_folder / f"{part}.json",
            json_bytes(record._asdict() | {"checksums": dict(record.checksums)}),
        )

    def _remove(self, files: Iterable[str]) -> None:
        for name in files:
            (self.root / name).unlink(missing_ok=True)
            for folder in (self.root / inner for inner in PurePosixPath(name).parents[:-1]):
                with suppress(OSError):  # It stays if it holds anything else.
                    if [path.name for path in folder.iterdir()] == [_TIMESTAMP]:
                        (folder / _TIMESTAMP).unlink()
                    folder.rmdir()

    def _inferred_records(self) -> dict[str, Record]:
        """The records of a study of the first release, or of one copied without hidden files."""
        try:
            provenance = json.loads((self.root / names.PROVENANCE).read_bytes())
            config = provenance["config"] if provenance["versions"]["hubnet"] else {}
        except (OSError, ValueError, LookupError, TypeError):
            if not any(self.root.glob("work/hubnet-stamps/prepare.*")):  # an unfinished one
                return {}
            config = {}
        groups = dict.fromkeys(self._column("preparation/samples.tsv", "group"))
        found = list(expected_files(names.folder_names(list(groups))))
        if "defaults" not in config:
            found = list(filter(_in_first_release, found))
        formats = config.get("figures", {}).get("formats", ("pdf", "png"))
        figures = self._column("figures/captions.tsv", "figure")
        found += [f"figures/{figure}.{ending}" for figure in figures for ending in formats]
        records: dict[str, Record] = {}
        for name in filter(lambda name: _is_inside(name) and (self.root / name).is_file(), found):
            empty = Record([], config.get("defaults", 1))
            records.setdefault(part_of(name), empty).files.append(name)
        return records

    def _column(self, name: str, column: str) -> list[str]:
        try:
            return [row[column] for row in read_tsv(self.root / name)]
        except (OSError, ValueError, LookupError, csv.Error):
            return []


@dataclass(frozen=True, eq=False)
class Files(Mapping[str, bytes]):
    """Some files of a folder by their relative paths, read when they are asked for."""

    root: Path
    names: list[str]
    checksums: Mapping[str, str] = field(default_factory=dict)  # as they were written

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.names)

    def __contains__(self, name: object) -> bool:
        return name in self.names

    def __getitem__(self, name: str) -> bytes:
        if name not in self:
            raise KeyError(name)
        content = (self.root / name).read_bytes()
        if name in self.checksums and _checksum(content) != self.checksums[name]:
            raise InputError(
                f"{self.root / name} was changed after hubnet wrote it. Put the original back, or "
                "run the study again, which makes it anew and keeps your version beside it."
            )
        return content


def _checksum(content: bytes) -> str:
    """The same for either kind of line ending, which Git may convert in an archived study."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()


def _record(path: Path) -> Record:
    with suppress(ValueError, TypeError):
        record = Record(**json.loads(path.read_bytes()))
        if all(map(_is_inside, [*record.files, *dict(record.checksums)])):
            return record
    raise InputError(f"{path} is damaged. Delete the folder {path.parent}, and try again.")


def _is_inside(name: str) -> bool:
    path = PurePosixPath(name)
    return bool(path.parts) and not path.is_absolute() and ".." not in path.parts


def _in_first_release(name: str) -> bool:
    path = PurePosixPath(name)
    if path.suffix == ".graphml":
        return name == names.GRAPHML.format(path.parent.name)
    return path.suffix != ".tsv" or path.stem in _FIRST_RELEASE.get(path.parts[0], "").split()
