"""Running stages in one process or a pool. The workflow gives each of their steps a job."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from joblib import Parallel, delayed
from threadpoolctl import threadpool_limits

from hubnet.stages.files import stage_files
from hubnet.stages.size import Size
from hubnet.stages.stage import Inputs, Replicates, Stage, replicates_of, running
from hubnet.tables.frames import Tables

Progress = Callable[[Iterable[Any], str, int], Iterable[Any]]

# Per core: enough for a progress bar to move, and few enough that setting up costs little.
_BATCHES = 4


@dataclass(frozen=True)
class Pool:
    cores: int = 1
    progress: Progress = lambda items, title, total: items
    batch: int = 1000  # the most replicates in one task

    def drawn(self, replicates: Replicates, inputs: Inputs, size: Size) -> list[list[Any]]:
        """All the replicates, part by part."""
        count, parts = replicates.count(size), replicates.parts(size)
        pieces = max(-(-_BATCHES * self.cores // max(parts, 1)), -(-count // self.batch))
        cuts = dict.fromkeys(count * piece // pieces for piece in range(pieces + 1))
        tasks = [(part, range(*ends)) for part in range(parts) for ends in pairwise(cuts)]
        run = Parallel(self.cores, return_as="generator", max_nbytes=None)
        done = run(delayed(_listed)(replicates, inputs, *task) for task in tasks)
        found: list[list[Any]] = [[] for _ in range(parts)]
        shown = self.progress(done, replicates.title, len(tasks)) if tasks else done
        for (part, _), items in zip(tasks, shown, strict=True):
            found[part] += items
        return found


def run_stages(stages: Sequence[Stage], inputs: Inputs, pool: Pool) -> dict[str, bytes]:
    """The files of those stages that the study has. Replicates in `inputs` are not drawn again."""
    size, drawn = Size.of(inputs.study, inputs.settings), dict(inputs.drawn)
    files: dict[str, bytes] = {}

    def given(needed: Iterable[Replicates]) -> Inputs:
        return replace(inputs, drawn={each.rule: drawn[each.rule] for each in needed})

    # The number of BLAS threads changes the order of sums, and so the last digits.
    with threadpool_limits(1):
        for stage in running(stages, inputs.settings, size):
            for each in replicates_of([stage]):
                if each.rule not in drawn:
                    drawn[each.rule] = pool.drawn(each, given(each.needs), size)
            tables = needed_tables(stage, files)
            files |= stage_files(stage, replace(given(stage.replicates), tables=tables))
    return files


def needed_tables(stage: Stage, files: Mapping[str, bytes]) -> Tables:
    """Only those that the stage has declared, as its job would have no others."""
    folders = tuple(f"{needed.folder}/" for needed in stage.needs)
    return Tables({name: files[name] for name in files if name.startswith(folders)})


def _listed(replicates: Replicates, inputs: Inputs, part: int, indices: range) -> list[Any]:
    with threadpool_limits(1):
        return list(replicates.draw(inputs, part, indices))
