"""What a rule's job works with: its settings, its inputs, and where its results go."""

import contextlib
import time
import uuid
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from hubnet._files import PARTIAL
from hubnet._storage import StoredReplicates, store_each
from hubnet.config.sections import Settings
from hubnet.results.folder import Files, Folder, part_of
from hubnet.scheduling.batches import span
from hubnet.scheduling.work import Work, remove
from hubnet.stages.stage import indices_by_part

Item = TypeVar("Item")


class Job:
    """Around the `snakemake` object of a script, whose `params.job` comes from `Plan.job`."""

    def __init__(self, snakemake: Any) -> None:
        self.input, self.output, self.params = snakemake.input, snakemake.output, snakemake.params
        self.threads, given = snakemake.threads, snakemake.params.job
        self.step, self._fingerprint = given["step"], given["fingerprint"]
        self.settings = Settings.from_config(given["settings"])
        self.folder = Folder(Path(given["folder"]))
        self.work = Work(self.folder)

    @property
    def input_parts(self) -> set[str]:
        """The parts of the results from which the rule names an input."""
        inputs, root = map(Path, self.input), self.folder.root
        return {part_of(str(p.relative_to(root))) for p in inputs if p.is_relative_to(root)}

    def files(self, parts: Collection[str]) -> Files:
        return self.folder.files(parts)

    def write(self, files: Mapping[str, bytes]) -> None:
        """Put the files of one part in place of those that hubnet wrote for it before."""
        (part,) = set(map(part_of, files))
        self.folder.write(part, files, self.settings.defaults, self._fingerprint)

    def write_batch(self, parts: int, draw: Callable[[int, range], Iterable[object]]) -> None:
        """A file per part, such as a group, with its replicates. The folder appears whole."""
        output = Path(self.output.batch)
        partial, batch = output.with_name(f"{PARTIAL}{uuid.uuid4().hex}"), span(output.name)
        ticker = _Ticker(self.work.progress / f"{self.step}.{output.name}", len(batch))
        try:
            for part, indices in enumerate(indices_by_part(batch, parts)):
                items = ticker.counted(draw(part, indices)) if indices else ()
                store_each(partial / f"{part}.pickle", items)
            remove(output)  # A cluster job that outlived its run may have got there first.
            partial.rename(output)
        finally:
            remove(partial)

    def replicates(self, rule: str, parts: int, count: int) -> Sequence[Iterable[Any]]:
        """For each part, the first `count` items that the input batches of a rule hold."""
        batches = self.input.get(rule, [])
        files = ([Path(batch, f"{part}.pickle") for batch in batches] for part in range(parts))
        return [StoredReplicates(own, count) for own in files]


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
