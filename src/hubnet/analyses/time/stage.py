"""Which taxa's abundance foretells a change in which others?"""

from hubnet.stages.size import Size
from hubnet.stages.stage import Frames, Inputs, Stage


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.time.tables import time_tables

    return time_tables(inputs.study, inputs.settings)


def _seconds(size: Size) -> float:
    """With the five searches of the forecast's check, among at most 200 taxa."""
    return 2e-7 * size.samples * min(size.taxa, 200) ** 2


STAGE = Stage(
    name="time",
    about="The taxa that foretell others, and how much they improve a forecast.",
    tables=_tables,
    is_on=lambda settings: settings.design.time,
    owns=("design.time",),
    seconds=_seconds,
    figures=("lags", "lag-series"),
)
