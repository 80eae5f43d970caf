"""Every reason to refuse a study that shows only once the data are read.

No later step refuses one, for by then earlier results have been replaced.
"""

from collections.abc import Iterable
from math import comb

from hubnet._errors import InputError
from hubnet._random import stream
from hubnet.config.sections import Settings
from hubnet.estimate.settings import check_model, check_size
from hubnet.prepare.study import Study
from hubnet.resample.observations import observe_group
from hubnet.stages.stage import Stage, running

FEWEST_EFFECTIVE_SAMPLES = 4


def validate(study: Study, settings: Settings, stages: Iterable[Stage]) -> None:
    if (groups := len(study.groups)) > settings.limits.groups:
        raise InputError(
            f"The column {settings.group!r} makes {groups:,} groups, or {comb(groups, 2):,} pairs, "
            f"and the limit is {settings.limits.groups} groups. Name a column with fewer values, "
            "choose some with `groups`, or raise limits.groups."
        )
    check_model(settings.model, study.taxa)
    for stage in running(stages, settings):
        stage.validate(study, settings)
    for group, name in enumerate(study.groups):
        dataset = observe_group(study, group, settings).dataset(stream(settings.seed, "fit", name))
        check_size(settings.model, dataset)
        if dataset.n < FEWEST_EFFECTIVE_SAMPLES:
            raise InputError(
                f"Group {name!r} holds the information of {dataset.n:.0f} samples once "
                "design.subject and design.covariates are allowed for, and a network needs "
                f"{FEWEST_EFFECTIVE_SAMPLES}. Leave it out with `groups`, or use fewer covariates."
            )
