"""The stages of a study in their order, in one process or a pool. The workflow runs the same."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from joblib import Parallel, delayed
from threadpoolctl import threadpool_limits

from hubnet.analyses.checks.controls import controls
from hubnet.analyses.checks.tables import check_tables
from hubnet.analyses.compare.comparison import permuted_fits
from hubnet.analyses.compare.plan import tested_comparisons
from hubnet.analyses.compare.tables import comparison_tables
from hubnet.analyses.environment.tables import environment_tables
from hubnet.analyses.gradient.tables import gradient_tables
from hubnet.analyses.methods.tables import method_tables
from hubnet.analyses.networks.tables import network_tables
from hubnet.analyses.sample_size.tables import sample_size_tables, subsampled
from hubnet.analyses.sensitivity.plan import analyses
from hubnet.analyses.sensitivity.repeat import repeated
from hubnet.analyses.sensitivity.tables import sensitivity_tables
from hubnet.analyses.topology.tables import topology_tables
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.bootstrap import bootstrap_group
from hubnet.resample.fitting import fit_groups
from hubnet.tables.frames import Frames, Tables, as_files

Item = TypeVar("Item")
Progress = Callable[[Iterable[Any], str, int], Iterable[Any]]

# Per core: enough for a progress bar to move, and few enough that setting up costs little.
_BATCHES = 4


def _silent(items: Iterable[Item], title: str, total: int) -> Iterable[Item]:
    return items


@dataclass(frozen=True)
class Pool:
    cores: int = 1
    progress: Progress = _silent
    batch: int = 1000  # the most replicates in one task

    def gathered(
        self, title: str, stage: Callable[..., Iterable[Item]], calls: Sequence[tuple[Any, ...]]
    ) -> list[list[Item]]:
        """What `stage` yields for each tuple of arguments."""
        run = Parallel(self.cores, return_as="generator", max_nbytes=None)
        done = run(delayed(_listed)(stage, arguments) for arguments in calls)
        return list(self.progress(done, title, len(calls)))

    def replicates(
        self,
        title: str,
        stage: Callable[..., Iterable[Item]],
        calls: Sequence[tuple[Any, ...]],
        count: int,
    ) -> list[list[Item]]:
        """Likewise, for a stage whose last argument is the indices of its replicates."""
        pieces = min(count, -(-_BATCHES * self.cores // max(len(calls), 1)))
        pieces = max(pieces, -(-count // self.batch))
        spans = [range(count * i // pieces, count * (i + 1) // pieces) for i in range(pieces)]
        done = iter(self.gathered(title, stage, [(*call, s) for call in calls for s in spans]))
        return [[item for _ in spans for item in next(done)] for _ in calls]


def analysed(
    study: Study, settings: Settings, pool: Pool, held: Mapping[str, bytes] | None = None
) -> dict[str, bytes]:
    """The files of every table that follows from a prepared study. `held` is as for `prepare`."""
    files: dict[str, bytes] = {}
    # The number of BLAS threads changes the order of sums, and so the last digits.
    with threadpool_limits(1):
        for frames in stages(study, settings, Tables(files), pool):
            files |= as_files(frames)
        if planned := [(analysis.settings, held) for analysis in analyses(settings)]:
            repeats = [repeat for (repeat,) in pool.gathered("Sensitivity", repeated, planned)]
            files |= as_files(sensitivity_tables(repeats, Tables(files), settings))
    return files


def stages(study: Study, settings: Settings, tables: Tables, pool: Pool) -> Iterator[Frames]:
    """`tables` holds what has been yielded so far."""
    fits = fit_groups(study, settings)
    groups = [(study, group, fit, settings) for group, fit in enumerate(fits)]
    drawn = pool.replicates("Bootstrap", bootstrap_group, groups, settings.bootstrap.replicates)
    yield network_tables(study, fits, drawn, settings)
    yield environment_tables(study, fits, tables, settings)
    if settings.design.gradient:
        yield gradient_tables(study, fits, settings)
    if planned := tested_comparisons(study.groups, settings):
        calls = [(study, compared, fits, settings) for compared in planned]
        count = settings.permutation.replicates
        permuted = pool.replicates("Permutations", permuted_fits, calls, count)
        yield comparison_tables(study, fits, permuted, settings)
    yield topology_tables(study, fits, drawn, settings)
    if draws := settings.sample_size.draws:
        yield sample_size_tables(pool.replicates("Sample size", subsampled, groups, draws), tables)
    if settings.model.also:
        yield method_tables(study, fits, settings)
    yield check_tables(study, fits, pool.gathered("Checks", controls, groups), tables, settings)


def _listed(stage: Callable[..., Iterable[Item]], arguments: tuple[Any, ...]) -> list[Item]:
    with threadpool_limits(1):
        return list(stage(*arguments))
