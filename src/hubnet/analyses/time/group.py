"""One group's samples as a series, or the reason why they can show no lag."""

from dataclasses import dataclass

import numpy as np

from hubnet._types import Ints
from hubnet.analyses.time.series import FEWEST_VISITS, Series, in_order, usual_gap
from hubnet.analyses.time.steps import autocorrelations
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.observations import observe_samples, with_scores

# With fewer, a coefficient's standard error nears 0.2, and a lag needs about four of those.
FEWEST_STEPS = 30
LEAST_PREVALENCE = 0.25
MOST_TAXA = 200
# Samples that resemble the one before less than this have no past in common.
LEAST_MEMORY = 0.05


@dataclass(frozen=True)
class GroupSeries:
    series: Series | None
    samples: Ints  # the series' rows in the study
    taxa: Ints  # and its columns
    memory: float = np.nan
    reason: str = ""


def group_series(study: Study, group: int, settings: Settings) -> GroupSeries:
    assert study.time
    members, nodes = np.flatnonzero(study.group_of == group), np.flatnonzero(study.nodes[group])
    time, none = study.time.numbers[members], np.zeros(0, int)
    subject = study.subject[members] if settings.design.subject else np.zeros(len(members), int)
    if not settings.design.subject and 2 * len(np.unique(time)) <= len(time):
        reason = "many samples share a time, so they are not one series; set design.subject"
        return GroupSeries(None, none, none, reason=reason)
    gap = usual_gap(subject, time)
    if np.isnan(gap) or not len(rows := in_order(subject, time, gap)):
        reason = f"no subject was sampled at {FEWEST_VISITS} or more times"
        return GroupSeries(None, none, none, reason=reason)

    observations = observe_samples(study, group, with_scores(settings))
    assert observations.noise
    seen = np.mean(study.abundances[np.ix_(members[rows], nodes)] != 0, axis=0)
    seen *= study.present[group, nodes]
    columns = np.sort(np.argsort(-seen, kind="stable")[:MOST_TAXA])
    columns = columns[seen[columns] >= LEAST_PREVALENCE]
    # A posterior mean shrinks the count's noise along with its signal.
    unknown = observations.noise.variance[columns]
    series = Series(
        observations.values[np.ix_(rows, columns)],
        unknown * (1 - unknown),
        observations.covariates[rows],
        subject[rows],
        time[rows],
        gap,
    )
    memory, reason = _judged(series)
    return GroupSeries(series, members[rows], nodes[columns], memory, reason)


def _judged(series: Series) -> tuple[float, str]:
    """The taxa's mean autocorrelation from step to step, and why there is no test, if so."""
    if series.values.shape[1] < 3:
        return np.nan, f"fewer than 3 taxa are seen in {LEAST_PREVALENCE:.0%} of the samples"
    if (worth := series.worth) < FEWEST_STEPS:
        return np.nan, (
            f"too few samples, as the steps between them are worth {worth} once the "
            f"subjects' means and shared course are allowed for, and {FEWEST_STEPS} are needed"
        )
    real, expected = (
        autocorrelations(table, series.subject)[0].mean()
        for table in (series.deviations[0], series.white_noise)
    )
    if (memory := float(real - expected)) < LEAST_MEMORY:
        return memory, (
            "the samples are too far apart, as one hardly resembles the one before it "
            f"(autocorrelation {memory:.2f})"
        )
    return memory, ""
