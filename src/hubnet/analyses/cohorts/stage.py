"""Which associations hold in several cohorts, and which change between groups in all of them?"""

from collections.abc import Iterable

from hubnet.analyses.compare.plan import THINNINGS, compared_pairs
from hubnet.stages.size import Size
from hubnet.stages.stage import Frames, Inputs, Replicates, Stage

_TESTING_COSTS = 100  # testing every correlation takes about this many times as long as finding it


def _left_out(inputs: Inputs, group: int, cohorts: range) -> Iterable[object]:
    from hubnet.analyses.cohorts.left_out import left_out_row

    model = inputs.fits[group].model
    return (left_out_row(inputs.study, group, own, model, inputs.settings) for own in cohorts)


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.cohorts.tables import cohort_tables
    from hubnet.tables.frames import frame

    left_out = frame(row for rows in inputs.drawn["leave_out"] for row in rows if row)
    tables = cohort_tables(inputs.study, inputs.fits, inputs.settings)
    return tables | {"cohorts/left_out": left_out}


def _seconds(size: Size) -> float:
    thinned = 2 * THINNINGS * len(compared_pairs(size.groups, size.settings))
    scored = (len(size.groups) + thinned) * size.cohorts
    return scored * _TESTING_COSTS * size.correlation_seconds(size.taxa)


LEAVE_OUT = Replicates(
    rule="leave_out",
    title="Cohorts",
    draw=_left_out,
    count=lambda size: size.cohorts,
    seconds=lambda size: size.settings.bootstrap.replicates * size.fit_seconds(),
    uses=("bootstrap",),
)
STAGE = Stage(
    name="cohorts",
    about=(
        "Each cohort's correlations, connectivity and differences between groups, pooled by "
        "random effects, and how many of the other cohorts' edges each one confirms."
    ),
    tables=_tables,
    is_on=lambda settings: settings.design.cohort,
    uses=tuple(
        f"permutation.{key}" for key in ("pairs", "reference", "match_depth", "match_abundance")
    ),
    replicates=(LEAVE_OUT,),
    seconds=_seconds,
    validate=lambda study, settings: compared_pairs(study.groups, settings),
    figures=("cohorts",),
    finished="Pooled the cohorts.",
)
