"""The files of one stage, the same in a job as in `analyse`."""

from hubnet.stages.stage import Inputs, Stage
from hubnet.tables.frames import as_files


def stage_files(stage: Stage, inputs: Inputs) -> dict[str, bytes]:
    return as_files(stage.tables(inputs), inputs.tables, bool(inputs.settings.design.load))
