"""A study as the rules see it: its settings, paths, batches and resources."""

import json
import os
import uuid
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from hubnet._errors import InputError
from hubnet._files import write_bytes
from hubnet._storage import stored
from hubnet.analyses.sensitivity.plan import analyses
from hubnet.config.defaults import newest_defaults, resolve
from hubnet.config.inputs import check_inputs, input_files
from hubnet.config.schema import Config
from hubnet.results.folder import Folder
from hubnet.results.parts import foreseen_files, written_folders
from hubnet.scheduling import batches
from hubnet.scheduling.clearing import left_backups, outdated
from hubnet.scheduling.fingerprints import Fingerprints
from hubnet.scheduling.work import Work
from hubnet.stages.size import Size
from hubnet.stages.stage import Replicates
from hubnet.tables.catalogue import fixed_names


class Plan:
    def __init__(self, typed: Config, *, in_cluster_job: bool = False) -> None:
        root = Path(resolve(typed).outdir).resolve()
        started = Work(Folder(root)).fingerprints
        if in_cluster_job and started.exists():
            # The user may have saved the config or an input since the run began.
            self.fingerprints = Fingerprints(**json.loads(started.read_bytes()))
            typed = self.fingerprints.config
        number = Folder(root).defaults() or newest_defaults()
        self.typed = {"defaults": number} | typed | {"outdir": str(root)}
        self.settings = resolve(self.typed)
        if not in_cluster_job:
            check_inputs(self.settings)
        analyses(self.settings)  # It refuses those that are no settings of this study.
        self.inputs = [Path(path) for path in input_files(self.settings)]
        # Short paths, so that `snakemake results/report.html` names a target.
        self.folder = Folder(
            root.relative_to(Path.cwd()) if root.is_relative_to(Path.cwd()) else root
        )
        self.work = Work(self.folder)

    @cached_property
    def fingerprints(self) -> Fingerprints:
        return Fingerprints.of(self.settings)

    def check_folder(self, *, alone: bool = False) -> None:
        """Refuse to replace the user's files or, with `alone`, to share a new folder with any."""
        folder, parts = self.folder, written_folders(self.settings)
        wanted = foreseen_files(self.settings)
        folder.check_holds_no_replication()
        folder.check_spares(self.inputs, wanted)
        if folder.root.is_dir() and not folder.records():
            shared = folder.root.glob("[!.]*") if alone else (folder.root / p for p in parts)
            theirs = [path for path in shared if path != self.work.root and _holds_a_file(path)]
            if theirs := sorted(theirs) + self.work.foreign():
                raise InputError(
                    f"{folder.root.resolve()} holds files that are not hubnet's, such as "
                    f"{theirs[0].name}. Name a new or empty folder for the results."
                )
        folder.check_free(wanted)

    def is_accepted(self) -> bool:
        try:
            return self.work.accepted.read_text() == self.fingerprints["study"]
        except OSError:
            return False

    def is_settled(self) -> bool:
        """Whether this study has been found good, and the folder holds nothing outdated."""
        stale = outdated(self.folder, self.fingerprints) or left_backups(self.folder)
        read = all(path.exists() for path in self.work.validated)
        return self.is_accepted() and read and not stale

    def request(self) -> None:
        """Have the data read again.

        A target that exists is otherwise taken as it is wherever Snakemake has no record of it.
        """
        if self.folder.records():
            with suppress(OSError):  # A job will say what is wrong with the disk.
                write_bytes(self.work.requested, uuid.uuid4().hex.encode())

    def is_current(self, part: str) -> bool:
        record = self.folder.records().get(part)
        return record is not None and record.fingerprint == self.fingerprints[part]

    def tables(self, folder: str) -> list[Path]:
        """A folder's tables of fixed name."""
        return [self.folder.root / f"{name}.tsv" for name in fixed_names(folder)]

    def kept(self, part: str, name: str = "") -> Path:
        """A private file that lasts for as long as what this part depends on stays the same."""
        return self.work.root / part / self.fingerprints[part] / name

    def size(self) -> Size:
        """Known once the data have been read."""
        return replace(stored(self.work.size), settings=self.settings)

    def batches(self, replicates: Replicates, size: Size, cores: int | None) -> list[Path]:
        """The batches that make up some replicates. `cores` is None on a cluster."""
        units, folder = replicates.units(size), self.kept(replicates.rule)
        spans = batches.cut(units, replicates.seconds(size), cores, batches.finished(folder))
        return [folder / f"{span.start}-{span.stop}" for span in spans]

    def job(self, step: str, part: str) -> dict[str, Any]:
        """What a rule tells its job. Snakemake runs the job again when any of it changes."""
        return {
            "step": step,
            "folder": str(self.folder.root),
            "settings": self.fingerprints.config_of(part),
            "fingerprint": self.fingerprints[part],
        }

    def reading_memory_mb(self) -> int:
        return 1000 + 100 * self._input_mb()

    def reading_minutes(self) -> int:
        return 10 + self._input_mb() // 10

    def _input_mb(self) -> int:
        return sum(path.stat().st_size for path in self.inputs if path.exists()) // 10**6


def _holds_a_file(path: Path) -> bool:
    return path.is_file() or any(files for _, _, files in os.walk(path))
