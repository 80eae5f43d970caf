"""How do the networks compare with those of shuffled and spliced copies of the data?"""

from collections.abc import Iterable

from hubnet.analyses.compare.stage import STAGE as COMPARE
from hubnet.analyses.environment.stage import STAGE as ENVIRONMENT
from hubnet.analyses.networks.stage import STAGE as NETWORKS
from hubnet.config.sections import Settings
from hubnet.stages.stage import Frames, Inputs, Replicates, Stage

_BOOTSTRAPPED_COPIES = 4  # a group's controls cost about as much as so many of its bootstraps


def control_replicates(settings: Settings) -> int:
    bootstrap = settings.bootstrap
    return min(bootstrap.replicates, bootstrap.control_replicates or bootstrap.replicates)


def _controls(inputs: Inputs, group: int, indices: range) -> Iterable[object]:
    from hubnet.analyses.checks.controls import controls

    yield list(controls(inputs.study, group, inputs.fits[group], inputs.settings))


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.checks.tables import check_tables

    controls = [own for (own,) in inputs.drawn["controls"]]
    return check_tables(inputs.study, inputs.fits, controls, inputs.tables, inputs.settings)


CONTROLS = Replicates(
    rule="controls",
    title="Checks",
    draw=_controls,
    count=lambda size: 1,
    seconds=lambda s: _BOOTSTRAPPED_COPIES * control_replicates(s.settings) * s.fit_seconds(),
    uses=("bootstrap", "!bootstrap.threshold"),
)
STAGE = Stage(
    name="checks",
    about=(
        "What chance alone yields on shuffled copies of the data, and whether each hub beats "
        "decoy taxa and survives a fit on the other scale."
    ),
    tables=_tables,
    needs=(NETWORKS, COMPARE, ENVIRONMENT),
    replicates=(CONTROLS,),
    finished="Checked the results against shuffled data.",
)
