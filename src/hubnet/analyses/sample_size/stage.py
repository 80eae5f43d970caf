"""Were there enough samples?"""

from collections.abc import Iterable

from hubnet.analyses.networks.stage import STAGE as NETWORKS
from hubnet.stages.stage import Frames, Inputs, Replicates, Stage

_SUBSAMPLES = 10  # about as many as one draw has, over its sizes


def _subsamples(inputs: Inputs, group: int, indices: range) -> Iterable[object]:
    from hubnet.analyses.sample_size.tables import subsampled

    return subsampled(inputs.study, group, inputs.fits[group], inputs.settings, indices)


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.sample_size.tables import sample_size_tables

    return sample_size_tables(inputs.drawn["subsample"], inputs.tables, inputs.settings)


SUBSAMPLE = Replicates(
    rule="subsample",
    title="Sample size",
    draw=_subsamples,
    count=lambda size: size.settings.sample_size.draws,
    seconds=lambda size: _SUBSAMPLES * size.settings.bootstrap.replicates * size.fit_seconds(),
    uses=("bootstrap", "!bootstrap.threshold"),
)
STAGE = Stage(
    name="sample_size",
    about="Stable edges, and their agreement between subsamples, against the number of samples.",
    tables=_tables,
    is_on=lambda settings: settings.sample_size.draws,
    owns=("sample_size",),
    needs=(NETWORKS,),
    replicates=(SUBSAMPLE,),
    figures=("sample_size",),
)
