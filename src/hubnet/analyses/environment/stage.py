"""Which columns of the sample sheet drive the networks, and which edges do they explain?"""

from collections.abc import Iterable

from hubnet.analyses.networks.stage import STAGE as NETWORKS
from hubnet.stages.size import Size
from hubnet.stages.stage import Frames, Inputs, Replicates, Stage


def _bootstraps(inputs: Inputs, group: int, indices: range) -> Iterable[object]:
    from hubnet.analyses.environment.tables import variable_bootstraps

    return variable_bootstraps(inputs.study, group, inputs.fits[group], inputs.settings, indices)


def _bootstrap_count(size: Size) -> int:
    return size.settings.bootstrap.replicates if size.settings.design.variables else 0


def _refitting_seconds(size: Size) -> float:
    return len(size.groups) * len(size.settings.design.variables) * size.fit_seconds()


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.environment.tables import environment_tables

    drawn = inputs.drawn["variable_bootstraps"]
    return environment_tables(inputs.study, inputs.fits, drawn, inputs.tables, inputs.settings)


BOOTSTRAPS = Replicates(
    rule="variable_bootstraps",
    title="Variables",
    draw=_bootstraps,
    count=_bootstrap_count,
    seconds=Size.fit_seconds,
    uses=("bootstrap.tuning",),
)
STAGE = Stage(
    name="environment",
    about=(
        "Columns of the sample sheet that drive the networks, the taxa that are tied to each "
        "variable, the edges that it explains, and the modules' scores with their tests."
    ),
    tables=_tables,
    needs=(NETWORKS,),
    replicates=(BOOTSTRAPS,),
    seconds=_refitting_seconds,
    figures=("variables", "traits"),
)
