"""Making room for a study that has been found good."""

import shutil
from contextlib import suppress
from pathlib import Path

from hubnet._errors import InputError
from hubnet._files import write_bytes
from hubnet.config import parsing
from hubnet.config.defaults import resolve
from hubnet.config.sections import Settings
from hubnet.config.stored import correct_config, write_config
from hubnet.results.folder import Folder
from hubnet.scheduling.fingerprints import Fingerprints
from hubnet.scheduling.work import Work
from hubnet.tables.catalogue import folders
from hubnet.tables.names import INPUTS


def outdated(folder: Folder, fingerprints: Fingerprints) -> list[str]:
    """The parts that other settings, inputs or code made, or that are not whole."""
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
    folder.clear(outdated(folder, fingerprints), fingerprints.config["defaults"])
    work.clear_outdated(fingerprints)
    _renew_config(work, Settings.from_config(fingerprints.config))
    write_bytes(work.accepted, fingerprints["study"].encode())


def _renew_config(work: Work, settings: Settings) -> None:
    """As it was typed, if `hubnet run` started this. No config of other settings is left behind."""
    root = work.folder.root.resolve()
    with suppress(InputError):
        if resolve(typed := parsing.from_file(work.launched)) == settings:
            return write_config(typed, root)
    correct_config(settings, root)


def left_backups(folder: Folder) -> dict[Path, Path]:
    """Snakemake copies a folder before a job updates it. A killed run leaves that copy behind."""
    copies = Path(".snakemake", "backups", folder.root.relative_to(folder.root.anchor))
    return {copies / name: folder.root / name for name in folders() if (copies / name).exists()}


def _settle_backups(folder: Folder) -> None:
    """Snakemake would stumble over them. One may hold the only copy of a user's file."""
    for backup, original in left_backups(folder).items():
        for path in list(folder.users_files(original.name, backup)):
            if not (place := original / path.relative_to(backup)).exists():
                place.parent.mkdir(parents=True, exist_ok=True)
                shutil.move(path, place)
        shutil.rmtree(backup)
