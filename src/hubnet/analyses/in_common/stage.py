"""Which associations do all samples show together, once the groups' means are removed?"""

from hubnet.analyses.evidence.stage import chain_count, chain_seconds
from hubnet.stages.size import Size
from hubnet.stages.stage import Frames, Inputs, Stage

# Fewer than a group gets, and in one job: every study of two groups pays for them.
MOST_CHAINS = 2


def _chains(size: Size) -> int:
    return min(chain_count(size), MOST_CHAINS)


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.in_common.tables import common_tables

    study, settings = inputs.study, inputs.settings
    return common_tables(study, _chains(Size.of(study, settings)), settings)


STAGE = Stage(
    name="in_common",
    folder="common",
    about="The evidence for each pair from all samples, with the groups' means removed.",
    tables=_tables,
    is_on=lambda settings: settings.group,
    applies=lambda size: len(size.groups) > 1,
    uses=("evidence",),
    seconds=lambda size: _chains(size) * chain_seconds(size),
)
