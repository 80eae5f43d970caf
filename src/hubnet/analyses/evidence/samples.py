"""A group's samples, as the evidence sees them."""

from dataclasses import replace

import numpy as np

from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.bootstrap import FEWEST_SUBJECTS
from hubnet.resample.observations import Observations, observe_samples, with_scores

_STRETCHES = 8  # in all of a group's series together


def scored_samples(study: Study, group: int, settings: Settings) -> Observations:
    """Where the series are too few to show their own drift, stretches of time stand for subjects.

    The subjects then become strata, so that their means still go.
    """
    samples = observe_samples(study, group, with_scores(settings))
    if study.time is None:
        return samples
    time = study.time.numbers[study.group_of == group]
    series = np.unique(samples.subject * bool(settings.design.subject), return_inverse=True)[1]
    side_by_side = not settings.design.subject and 2 * len(np.unique(time)) <= len(time)
    if side_by_side or series.max() + 1 >= FEWEST_SUBJECTS:
        return samples
    places = np.lexsort((time, series)).argsort()
    return replace(
        samples,
        subject=places * _STRETCHES // len(places),
        stratum=series if samples.repeated else samples.stratum,
        repeated=False,
    )
