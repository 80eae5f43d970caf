"""Removing outdated results, once the new study's data and settings have been checked."""

import os
import shutil
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from hubnet._errors import InputError
from hubnet._files import json_bytes, write_bytes
from hubnet.config import parsing
from hubnet.config.defaults import resolve
from hubnet.config.sections import Settings
from hubnet.config.stored import correct_config, write_config
from hubnet.results.folder import Folder
from hubnet.scheduling.fingerprints import Fingerprints
from hubnet.scheduling.snakemake_internals import backup_of
from hubnet.scheduling.work import Work
from hubnet.tables.catalogue import folders
from hubnet.tables.names import INPUTS


def outdated(folder: Folder, fingerprints: Fingerprints) -> list[str]:
    """The parts that other settings, inputs or code made, or that were edited or deleted."""
    return [
        part
        for part, record in folder.records().items()
        if record.files
        and part != INPUTS
        and (record.fingerprint != fingerprints[part] or not folder.is_intact(record))
    ]


def clear_outdated(work: Work, fingerprints: Fingerprints) -> None:
    folder = work.folder
    _settle_backups(folder)
    folder.clear_partials()
    folder.check_writable(parts := outdated(folder, fingerprints))
    # First, as a moved folder's old config can be understood only beside its old provenance.
    _renew_config(work, Settings.from_config(fingerprints.config))
    folder.clear(parts, fingerprints.config["defaults"])
    work.clear_outdated(fingerprints)
    write_bytes(work.fingerprints, json_bytes(asdict(fingerprints)))
    write_bytes(work.accepted, fingerprints["study"].encode())


def _renew_config(work: Work, settings: Settings) -> None:
    """Store the config as it was typed for `hubnet run`, or else correct an outdated one."""
    root = work.folder.root.resolve()
    with suppress(InputError):
        if resolve(typed := parsing.from_file(work.launched)) == settings:
            return write_config(typed, root)
    correct_config(settings, root)


def left_backups(folder: Folder) -> dict[Path, Path]:
    """The backups that Snakemake left when a run of an earlier release was killed."""
    originals = (folder.root / name for name in folders())
    return {backup_of(path): path for path in originals if backup_of(path).exists()}


def _settle_backups(folder: Folder) -> None:
    """Remove those backups, after saving any file of the user's that only they hold."""
    for backup, original in left_backups(folder).items():
        for path in list(folder.users_files(original.name, backup)):
            if not os.path.lexists(place := original / path.relative_to(backup)):
                place.parent.mkdir(parents=True, exist_ok=True)
                shutil.move(path, place)
        shutil.rmtree(backup)
