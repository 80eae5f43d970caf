"""The books of an output folder: whose it is, what is finished and what is out of date."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from hubnet._errors import InputError
from hubnet._layout import Layout
from hubnet._locks import lock, waiting_lock
from hubnet.running.graph import BATCHED, STEPS

_held: dict[Path, IO[str]] = {}


@dataclass(frozen=True)
class Folder(Layout):
    @property
    def stamps(self) -> Path:
        """Per finished step, the list of its files. Also marks the folder as hubnet's."""
        return self.work / "hubnet-stamps"

    @property
    def logs(self) -> Path:
        return self.work / "logs"

    @property
    def progress(self) -> Path:
        return self.work / "progress"

    @property
    def config(self) -> Path:
        return self.root / "config.yaml"

    def stamp(self, step: str, key: str) -> Path:
        return self.stamps / f"{step}.{key}"

    def batches(self, step: str, key: str) -> Path:
        return self.work / step / key

    def owned(self) -> list[Path]:
        """What hubnet replaces without asking."""
        return [self.work, *(path for step in STEPS.values() for path in step.results(self))]

    def is_hubnets(self) -> bool:
        try:  # The user may have deleted work/ to save space.
            return (
                self.stamps.is_dir()
                or "hubnet" in json.loads(self.provenance.read_bytes())["versions"]
            )
        except (OSError, ValueError, LookupError, TypeError):
            return False

    def check(self, inputs: list[Path], *, alone: bool) -> None:
        """Refuse to replace the user's files or, with `alone`, to share a folder with any."""
        if self.root.exists() and not self.root.is_dir():
            raise InputError(f"{self.root} is a file. Name a folder for the results.")
        for path in inputs:
            if any(path.resolve().is_relative_to(own.resolve()) for own in self.owned()):
                raise InputError(
                    f"{path} lies among the results, which a run replaces. "
                    "Move it, or name another folder for the results."
                )
        in_the_way = self.root.glob("[!.]*") if alone else filter(Path.exists, self.owned())
        found = min((path for path in in_the_way if not _empty(path)), default=None)
        if found and not self.is_hubnets():
            raise InputError(
                f"{self.root} holds files that are not hubnet's, such as {found.name}. "
                "Name a new or empty folder for the results."
            )

    def mark(self) -> None:
        """Snakemake deletes empty folders after a failure, so the stamps' folder gets a file."""
        self.stamps.mkdir(parents=True, exist_ok=True)
        (self.stamps / "sweep.lock").touch()

    def claim(self) -> None:
        """Keep other runs out for as long as this process lives."""
        path = (self.stamps / "run.lock").resolve()
        if path in _held:
            return
        self.mark()
        file = path.open("a")
        if not lock(file, wait=False):
            file.close()
            raise InputError(
                f"Another run is using {self.root.resolve()}. "
                "Wait for it to end, or name another folder for the results."
            )
        _held[path] = file
        remove(self.progress)

    def finish(self, step: str, key: str) -> None:
        results = STEPS[step].results(self)
        paths = [*results, *(path for result in results for path in result.rglob("*"))]
        partial = self.work / f".partial-{step}"
        partial.write_text(json.dumps([str(path.relative_to(self.root)) for path in paths]))
        partial.replace(self.stamp(step, key))

    def is_finished(self, step: str, key: str) -> bool:
        try:
            names = json.loads(self.stamp(step, key).read_bytes())
        except (OSError, ValueError):
            return False
        return all((self.root / name).exists() for name in names)

    def reopen(self, step: str) -> None:
        """Take back a step's stamp, before its results are written anew."""
        for stamp in self.stamps.glob(f"{step}.*"):
            stamp.unlink(missing_ok=True)

    def sweep(self, keys: dict[str, str]) -> None:
        """Delete what other settings left. Every job does so first, so none loses new files."""
        with waiting_lock(self.stamps / "sweep.lock"):
            for name, step in STEPS.items():
                current = self.stamp(name, keys.get(name, ""))
                if name not in keys or set(self.stamps.glob(f"{name}.*")) - {current}:
                    for path in step.results(self):
                        remove(path)
                    self.reopen(name)
            for name in BATCHED:
                for path in (self.work / name).glob("*"):
                    if path.name != keys.get(name):
                        remove(path)

    def clear_partials(self) -> None:
        """Delete what killed jobs were writing. Only for when no job is running."""
        for pattern in ("", "work/", *(f"work/{name}/*/" for name in BATCHED)):
            for path in self.root.glob(f"{pattern}.partial-*"):
                remove(path)


def _empty(path: Path) -> bool:
    return path.is_dir() and all(map(_empty, path.iterdir()))


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
