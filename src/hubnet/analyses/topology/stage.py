"""Which taxa hold a network together, and is its shape more than its degrees imply?"""

from hubnet.analyses.networks.stage import BOOTSTRAP, describing_seconds
from hubnet.stages.stage import Frames, Inputs, Stage


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.topology.tables import topology_tables

    return topology_tables(inputs.study, inputs.fits, inputs.drawn["bootstrap"], inputs.settings)


STAGE = Stage(
    name="topology",
    about="The taxa's roles among the modules, robustness to their removal, and rewired graphs.",
    tables=_tables,
    uses=("bootstrap",),
    replicates=(BOOTSTRAP,),
    seconds=describing_seconds,
    figures=("keystones",),
)
