"""When each sample was taken."""

from hubnet._errors import InputError
from hubnet.config.sections import DesignSettings
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.prepare.covariates import check_numbers
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.variables import Variable


def times(
    samples: list[str], metadata: Metadata, design: DesignSettings, log: Log
) -> Variable | None:
    if not design.time:
        return None
    column = metadata.find(design.time, "design.time")
    variable = Variable.read(column, [metadata.columns[column][sample] for sample in samples])
    if variable.kind == "category":
        check_numbers("time", column, variable.cells, metadata)
        raise InputError(
            f"{metadata.name}: design.time needs numbers, or dates written as 2024-03-31, but "
            f"column {quoted(column)} holds {listing(variable.levels) or 'nothing'}. Write each "
            "visit as the days or weeks since the start."
        )
    if lacking := [sample for sample, has in zip(samples, variable.known, strict=True) if not has]:
        log.warn(
            f"{counted(len(lacking), 'sample has', 'samples have')} no value in column "
            f"{quoted(column)} (design.time): {listing(lacking)}. Only the lags leave them out."
        )
    return variable
