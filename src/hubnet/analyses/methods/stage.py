"""Do the estimators of model.also find the same networks?"""

from collections.abc import Iterable
from statistics import mean

from hubnet.analyses.networks.stage import BOOTSTRAP
from hubnet.config.defaults import has_first_defaults
from hubnet.config.sections import Settings
from hubnet.stages.size import Size
from hubnet.stages.stage import Frames, Inputs, Replicates, Stage

_SEARCH_FITS = 20  # choosing a penalty takes about as long as so many replicates


def _others(settings: Settings) -> list[Settings]:
    """`scale: auto` is decided anew for each method, as if it were the study's main one."""
    names = [name for name in settings.model.also if name != settings.model.method]
    return [settings.changed(model={"method": name}) for name in names]


def _fit_seconds(size: Size) -> list[float]:
    return [size.fit_seconds(own.model) for own in _others(size.settings)]


def _fits(inputs: Inputs, part: int, indices: range) -> Iterable[object]:
    from hubnet.resample.fitting import fit_groups

    yield [fit for own in _others(inputs.settings) for fit in fit_groups(inputs.study, own)]


def _bootstraps(inputs: Inputs, part: int, indices: range) -> Iterable[object]:
    from hubnet.resample.bootstrap import bootstrap_group

    ((fits,),) = inputs.drawn["other_methods"]
    other, group = divmod(part, len(inputs.study.groups))
    settings = _others(inputs.settings)[other]
    return bootstrap_group(inputs.study, group, fits[part], settings, indices)


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.methods.tables import method_tables

    ((fits,),) = inputs.drawn["other_methods"]
    drawn = [*inputs.drawn["bootstrap"], *inputs.drawn["other_bootstraps"]]
    return method_tables(inputs.study, [*inputs.fits, *fits], drawn, inputs.settings)


FITS = Replicates(
    rule="other_methods",
    title="Other methods",
    draw=_fits,
    count=lambda size: 1,
    parts=lambda size: 1,
    seconds=lambda size: _SEARCH_FITS * len(size.groups) * sum(_fit_seconds(size)),
    uses=("model.also",),
)
BOOTSTRAPS = Replicates(
    rule="other_bootstraps",
    title="Their bootstraps",
    draw=_bootstraps,
    count=lambda s: 0 if has_first_defaults(s.settings) else s.settings.bootstrap.replicates,
    parts=lambda size: len(size.groups) * len(_others(size.settings)),
    seconds=lambda size: mean(_fit_seconds(size) or [0]),
    uses=("model.also", "bootstrap.tuning"),
    needs=(FITS,),
)
STAGE = Stage(
    name="methods",
    about="Hubs and shared edges of the further methods that were fitted beside the main one.",
    tables=_tables,
    is_on=lambda settings: settings.model.also,
    owns=("model.also",),
    uses=("bootstrap", "hubs"),
    replicates=(BOOTSTRAP, FITS, BOOTSTRAPS),
    figures=("methods",),
    finished="Fitted the other methods.",
)
