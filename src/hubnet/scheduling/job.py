"""What a rule's script works with: its settings, its inputs, and where its results go."""

import contextlib
import time
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from hubnet._files import PARTIAL
from hubnet._storage import StoredReplicates, store_each, stored
from hubnet.config.sections import Settings
from hubnet.results.folder import Files, Folder, part_of
from hubnet.scheduling.batches import span
from hubnet.scheduling.work import Work, remove

if TYPE_CHECKING:
    from hubnet.tables.frames import Frames, Tables

Item = TypeVar("Item")


class Job:
    """Around the `snakemake` object of a script."""

    def __init__(self, snakemake: Any) -> None:
        self.input, self.output, self.params = snakemake.input, snakemake.output, snakemake.params
        self.wildcards, self.threads = snakemake.wildcards, snakemake.threads
        self.log = Path(snakemake.log[0])
        self.folder = Folder(self.log.parents[2])
        self.work = Work(self.folder)

    @property
    def settings(self) -> Settings:
        return Settings.from_config(self.params.settings)

    def read(self, name: str) -> Any:
        """The object that an earlier job stored as this input."""
        return stored(self.input[name])

    @property
    def files(self) -> Files:
        """The results of every part from which the rule names an input."""
        inputs = [Path(path) for path in self.input]
        root = self.folder.root
        parts = {part_of(str(p.relative_to(root))) for p in inputs if p.is_relative_to(root)}
        return Files(root, [name for name in self.folder.own_files() if part_of(name) in parts])

    @property
    def tables(self) -> "Tables":
        from hubnet.tables.frames import Tables

        return Tables(self.files)

    def write(self, files: Mapping[str, bytes]) -> None:
        """Put the files of one part in place of those that hubnet wrote for it before."""
        (part,) = set(map(part_of, files))
        self.folder.write(part, files, self.settings.defaults, self.params.fingerprint)

    def write_tables(self, frames: "Frames") -> None:
        from hubnet.tables.frames import as_files

        self.write(as_files(frames))

    @property
    def indices(self) -> range:
        """The replicates of this job's batch."""
        return span(self.wildcards.batch)

    def write_batch(
        self, parts: range, replicates: Callable[[int], Iterable[object]], each: int
    ) -> None:
        """A file per group or comparison, of about `each` items. The folder appears whole."""
        output = Path(self.output.batch)
        partial = output.with_name(f"{PARTIAL}{uuid.uuid4().hex}")
        ticker = _Ticker(self.work.progress / self.log.stem, each * len(parts))
        try:
            for number in parts:
                store_each(partial / f"{number}.pickle", ticker.counted(replicates(number)))
            remove(output)  # A cluster job that outlived its run may have got there first.
            partial.rename(output)
        finally:
            remove(partial)

    def replicates(self, parts: int, count: int | None = None) -> Sequence[Iterable[Any]]:
        """For each group or comparison, the first `count` items that the input batches hold."""
        files = ([Path(batch, f"{n}.pickle") for batch in self.input.batches] for n in range(parts))
        return [
            StoredReplicates([path for path in own if count or path.exists()], count)
            for own in files
        ]


class _Ticker:
    """Tells the launching process, through a file, the share done and the seconds for all."""

    def __init__(self, path: Path, total: int) -> None:
        self.path, self.total, self.count, self.first, self.written = path, total, 0, 0.0, 0.0

    def counted(self, items: Iterable[Item]) -> Iterator[Item]:
        for item in items:
            yield item
            now = time.monotonic()
            self.count += 1
            self.first = self.first or now  # Timed from the first, which also loads the solver.
            if now - max(self.written, self.first) > 1:
                self.written = now
                whole = (now - self.first) / (self.count - 1) * self.total
                with contextlib.suppress(OSError):
                    self.path.parent.mkdir(exist_ok=True)
                    self.path.write_text(f"{min(self.count / self.total, 1)} {whole}")
