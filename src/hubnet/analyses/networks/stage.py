"""Which edges does the bootstrap find again, and which taxa are hubs?"""

from collections.abc import Iterable

from hubnet.stages.size import Size
from hubnet.stages.stage import Frames, Inputs, Replicates, Stage

_DESCRIBING_FITS = 8  # describing a network takes about as long as so many fits


def describing_seconds(size: Size) -> float:
    return _DESCRIBING_FITS * len(size.groups) * size.fit_seconds()


def _bootstraps(inputs: Inputs, group: int, indices: range) -> Iterable[object]:
    from hubnet.resample.bootstrap import bootstrap_group

    return bootstrap_group(inputs.study, group, inputs.fits[group], inputs.settings, indices)


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.networks.tables import network_tables

    return network_tables(inputs.study, inputs.fits, inputs.drawn["bootstrap"], inputs.settings)


BOOTSTRAP = Replicates(
    rule="bootstrap",
    title="Bootstrap",
    draw=_bootstraps,
    count=lambda size: size.settings.bootstrap.replicates,
    seconds=Size.fit_seconds,
    uses=("bootstrap.tuning",),
)
STAGE = Stage(
    name="networks",
    about=(
        "Each group's fitted edges, with their partial correlations and bootstrap support. "
        "Degrees, hubs, modules and global metrics are those of the stable network."
    ),
    tables=_tables,
    owns=("bootstrap", "hubs", "networks"),
    replicates=(BOOTSTRAP,),
    seconds=describing_seconds,
    figures=(
        *("networks", "network-{a}", "difference-{a}--{b}"),
        *("hubs", "phyla", "support", "tuning"),
    ),
    finished="Bootstrapped the edges and found the hubs.",
)
