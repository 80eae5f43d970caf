"""Which edges of absolute abundances would shares alone not show?"""

from hubnet._errors import InputError
from hubnet.analyses.networks.stage import STAGE as NETWORKS
from hubnet.config.sections import Settings
from hubnet.estimate.methods import method
from hubnet.prepare.study import Study
from hubnet.stages.stage import Frames, Inputs, Stage


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.load.tables import load_tables

    return load_tables(inputs.study, inputs.tables, inputs.settings)


def _validate(study: Study, settings: Settings) -> None:
    if method(settings.model).recipe:
        raise InputError(
            f"design.load cannot be used with the method {settings.model.method}, which makes its "
            "own log-ratios. Unset one of the two; model.also shows that method beside another."
        )


STAGE = Stage(
    name="load",
    about="The loads behind the absolute abundances, and the edges that depend on them.",
    tables=_tables,
    is_on=lambda settings: settings.design.load,
    needs=(NETWORKS,),
    validate=_validate,
    figures=("load",),
)
