"""The record by which an analysis declares itself.

The order of `analyse`, the jobs' inputs, what reruns, the batches, the forecast and the progress
all follow from these records. The Snakefile reads them, so an analysis's `stage.py` imports its
statistics inside its functions.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.stages.size import Size

if TYPE_CHECKING:
    import pandas as pd

    from hubnet.resample.fitting import GroupFit

Frames: TypeAlias = dict[str, "pd.DataFrame"]
# Sections or dotted keys of the config; `!key` takes one out again. A function, if they vary.
Keys: TypeAlias = tuple[str, ...] | Callable[[Settings], tuple[str, ...]]
# The input files that `analyse` was given as data frames, by the paths that stand for them.
InMemory: TypeAlias = Mapping[str, bytes] | None


@dataclass(frozen=True)
class Inputs:
    """What a stage, or a batch of replicates, computes from."""

    study: Study
    fits: Sequence["GroupFit"]
    settings: Settings
    # What the stage's own `read` returned, under its name.
    further: Mapping[str, Any] = field(default_factory=dict)
    # The declared replicates, by their rule, and then by part. Each can be gone through again.
    drawn: Mapping[str, Sequence[Iterable[Any]]] = field(default_factory=dict)
    tables: Mapping[str, "pd.DataFrame"] = field(default_factory=dict)  # of the stages it needs


@dataclass(frozen=True, eq=False, kw_only=True)
class Replicates:
    """Work that is cut into batches: `count` replicates of each part, which is usually a group.

    `draw(inputs, part, indices)` yields an item for each index, and may end early where a design
    has no more. An item consists of arrays, tuples and hubnet's dataclasses, and depends on its
    index alone, never on the batch.
    """

    rule: str
    title: str  # of the progress bar
    draw: Callable[[Inputs, int, range], Iterable[Any]]
    count: Callable[[Size], int]
    seconds: Callable[[Size], float]  # of one replicate of one part, on average
    parts: Callable[[Size], int] = lambda size: len(size.groups)
    # Of the keys that some stage owns, those that an item depends on. It gets None for the others.
    uses: Keys = ()
    needs: tuple["Replicates", ...] = ()

    def units(self, size: Size) -> int:
        """The items of all parts. Batches are ranges of these; see `indices_by_part`."""
        return self.count(size) * self.parts(size)


@dataclass(frozen=True, eq=False, kw_only=True)
class Stage:
    """An analysis, which writes one folder of tables.

    Beside its `stage.py` lie `tables.yaml` and, optionally, its `report`, `figures` and `explorer`.
    """

    name: str  # of its package, its rule and its rule file
    about: str  # what its tables hold, for Snakemake's own report
    tables: Callable[[Inputs], Frames]
    folder: str = ""  # of its results, unless that is its name
    is_on: Callable[[Settings], object] = lambda settings: True
    applies: Callable[[Size], object] = lambda size: True  # asked once the data have been read
    # The keys that it brings, on which neither the preparation nor the fit depends. A key that no
    # stage owns reruns everything when it changes.
    owns: tuple[str, ...] = ()
    uses: Keys = ()  # keys that other stages own, beyond those of its needs and replicates
    needs: tuple["Stage", ...] = ()  # whose tables it reads, where they are on
    replicates: tuple[Replicates, ...] = ()
    seconds: Callable[[Size], float] = lambda size: 0  # of `tables`, as far as they grow
    # If it is on: raises InputError for a study that it cannot analyse. No later step may.
    validate: Callable[[Study, Settings], object] = lambda study, settings: None
    # Whatever it takes from the input files besides the study. No later step opens them.
    read: Callable[[Settings, InMemory], Any] | None = None
    # Their names, with {a} and {b} for groups' folders: a user's file of one is noticed in time.
    figures: tuple[str, ...] = ()
    finished: str = ""  # a line for the terminal

    def __post_init__(self) -> None:
        object.__setattr__(self, "folder", self.folder or self.name)

    @property
    def package(self) -> str:
        return f"hubnet.analyses.{self.name}"


def running(stages: Iterable[Stage], settings: Settings, size: Size | None = None) -> list[Stage]:
    """The stages of a study. Before its `size` is known, those that it may have."""
    return [s for s in stages if s.is_on(settings) and (size is None or s.applies(size))]


def replicates_of(stages: Iterable[Stage]) -> list[Replicates]:
    """Each once, after those that it needs."""
    declared = (each for stage in stages for each in stage.replicates)
    return list(dict.fromkeys(own for each in declared for own in (*each.needs, each)))


def cpu_seconds(stages: Sequence[Stage], size: Size) -> float:
    """An estimate for these stages together, on one core."""
    batched = sum(each.units(size) * each.seconds(size) for each in replicates_of(stages))
    return batched + sum(stage.seconds(size) for stage in stages)


def indices_by_part(batch: range, parts: int) -> list[range]:
    """The replicates of each part in a batch.

    Unit u is replicate u // parts of part u % parts, so that further replicates are further units.
    """
    return [
        range(-((part - batch.start) // parts), -((part - batch.stop) // parts))
        for part in range(parts)
    ]
