"""Do the findings hold under other settings?"""

from collections.abc import Iterable
from dataclasses import replace
from statistics import mean

from hubnet.analyses.networks.stage import describing_seconds
from hubnet.analyses.sensitivity.plan import REPEATED, analyses
from hubnet.config.sections import Settings
from hubnet.stages.size import Size
from hubnet.stages.stage import Frames, InMemory, Inputs, Replicates, Stage, cpu_seconds, running


def _read(settings: Settings, in_memory: InMemory) -> object:
    from hubnet.analyses.sensitivity.repeat import read_variants

    return read_variants(settings, in_memory)


def _repeats(inputs: Inputs, analysis: int, indices: range) -> Iterable[object]:
    from hubnet.analyses.sensitivity.repeat import repeated

    yield repeated(inputs.further["sensitivity"][analysis])


def _repeat_seconds(size: Size) -> float:
    sizes = [replace(size, settings=analysis.settings) for analysis in analyses(size.settings)]
    return mean(cpu_seconds(running(REPEATED, own.settings, own), own) for own in sizes)


def _repeat_keys(settings: Settings) -> tuple[str, ...]:
    """A repeat keeps its bootstraps, so the threshold reaches it only through a comparison."""
    keys = ("sensitivity", "bootstrap", "hubs", "permutation")
    tested = {analysis.settings.permutation.network for analysis in analyses(settings)}
    return keys if "stable" in tested else (*keys, "!bootstrap.threshold")


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.sensitivity.tables import sensitivity_tables

    repeats = [repeat for (repeat,) in inputs.drawn["repeat"]]
    return sensitivity_tables(inputs.further["sensitivity"], repeats, inputs.tables)


REPEAT = Replicates(
    rule="repeat",
    title="Sensitivity",
    draw=_repeats,
    count=lambda size: 1,
    parts=lambda size: len(analyses(size.settings)),
    seconds=_repeat_seconds,
    uses=_repeat_keys,
)
STAGE = Stage(
    name="sensitivity",
    about="The repeats of the analysis in which each hub, edge and test holds.",
    tables=_tables,
    is_on=lambda settings: settings.sensitivity.preset or settings.sensitivity.analyses,
    owns=("sensitivity",),
    needs=REPEATED,
    replicates=(REPEAT,),
    seconds=lambda size: REPEAT.parts(size) * describing_seconds(size),
    read=_read,
    figures=("sensitivity",),
)
