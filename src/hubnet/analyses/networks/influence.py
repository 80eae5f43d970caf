"""Stable edges that rest on a few samples or on one subject.

The bootstrap cannot show these. It draws whole subjects, so one odd day of every subject is in
every replicate, and it leaves out all of three given samples only once in twenty times.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Floats, Ints
from hubnet.config.sections import Settings
from hubnet.estimate.search import match
from hubnet.prepare.study import Study
from hubnet.resample.bootstrap import reproduced
from hubnet.resample.fitting import GroupFit, Network, attempt
from hubnet.resample.observations import observe_samples

# Sets of samples that resemble each other are tried in these sizes.
CLUSTER_SIZES = (3, 6, 12)
# "A few" samples are at most this share of the group.
FEW = 1 / 7
# Of the subjects, and of the covariates' values, only the likeliest are refitted without.
REFITS = 2
# An edge also rests on this many samples if without them so little of its correlation is left.
OWN_SAMPLES, LEFT = 3, 1 / 3


def resting_on(
    study: Study, group: int, fit: GroupFit, stable: Network, settings: Settings
) -> list[Ints]:
    """For each stable edge, the samples without which it goes; none if it is sound."""
    if not stable.edges:
        return []
    rows = np.flatnonzero(study.group_of == group)
    rng = stream(settings.seed, "influence", study.groups[group])
    samples = observe_samples(study, group, settings)
    data = samples.about_subject_means().dataset(rng)
    values = np.zeros((len(rows), data.width))
    values[:, data.varying] = data.standardised
    ends = values[:, stable.rows], values[:, stable.columns] * np.sign(stable.weights)

    search, trials = partial(match, model=fit.model, tuning=fit.tuning, edges=fit.network.edges), []
    for suspects in _suspects(values, ends, study.subject[rows], study.covariates[rows]):
        network, _ = attempt(samples.take(~suspects).within_subjects().dataset(rng), search)
        if not network.degenerate:
            trials.append((rows[suspects], ~reproduced(stable, network)))
    carriers: list[Ints] = [rows[own] for own in _own_carriers(*ends)]
    # The set that explains most edges has the last word.
    for left_out, lost in sorted(trials, key=lambda trial: (trial[1].sum(), -len(trial[0]))):
        for edge in np.flatnonzero(lost):
            carriers[edge] = left_out
    return carriers


def _suspects(
    values: Floats, ends: tuple[Floats, Floats], subject: Ints, covariates: Floats
) -> Iterator[Bools]:
    """Subjects, samples that share a covariate's value, and samples that resemble each other."""

    def likeliest(sets: Bools, count: int) -> Bools:
        left = _correlations_without(sets, *ends).sum(axis=1)
        return sets[np.argsort(left.round(9), kind="stable")[:count]]

    few = min(FEW * len(values), max(CLUSTER_SIZES))
    yield from likeliest(_levels(subject[:, None], len(values) / 2), REFITS)
    yield from likeliest(_levels(covariates, few), REFITS)
    for size in (size for size in CLUSTER_SIZES if size <= few):
        yield from likeliest(_clusters(values, size), 1)


def _levels(columns: Floats | Ints, most: float) -> Bools:
    """A row for each value that several samples share, but no more than `most`."""
    sets = [
        column == value
        for column in columns.T
        for value, count in zip(*np.unique(column, return_counts=True), strict=True)
        if 1 < count <= most
    ]
    return np.array(sets, bool).reshape(-1, len(columns))


def _clusters(values: Floats, size: int, seeds: int = 200, rounds: int = 3) -> Bools:
    """From each of the oddest samples, the `size` samples that lie farthest in its direction."""
    centres = values[np.argsort(-np.square(values).sum(axis=1).round(9), kind="stable")[:seeds]]
    sets = np.zeros((len(centres), len(values)), bool)
    for _ in range(rounds):
        nearest = np.argsort(-(centres @ values.T).round(9), axis=1, kind="stable")[:, :size]
        sets[:] = False
        np.put_along_axis(sets, nearest, True, axis=1)
        centres = sets @ values
    return sets


def _correlations_without(sets: Bools, first: Floats, second: Floats) -> Floats:
    """A row per set of samples, and a column per edge."""
    kept = ~sets / np.count_nonzero(~sets, axis=1, keepdims=True)
    moments = (first, second, first**2, second**2, first * second)
    return _correlation(*(kept @ moment for moment in moments))


def _own_carriers(first: Floats, second: Floats) -> list[Ints]:
    """For each edge, the fewest of its own most extreme samples that hold its correlation."""
    moments = np.array([first, second, first**2, second**2, first * second])
    order = np.argsort(-moments[-1].round(9), axis=0, kind="stable")
    whole, edges = _correlation(*moments.mean(axis=1)), np.arange(first.shape[1])
    needed, totals = np.zeros(len(edges), int), moments.sum(axis=1)
    for count in range(1, min(OWN_SAMPLES, max(int(FEW * len(first)), 1)) + 1):
        totals -= moments[:, order[count - 1], edges]
        gone = (_correlation(*totals / (len(first) - count)) < LEFT * whole) & (whole > 0)
        needed[gone & (needed == 0)] = count
    return [np.sort(order[:count, edge]) for edge, count in enumerate(needed)]


def _correlation(x: Floats, y: Floats, xx: Floats, yy: Floats, xy: Floats) -> Floats:
    """From means. It is zero where a taxon no longer varies."""
    return (xy - x * y) / np.sqrt(np.maximum((xx - x**2) * (yy - y**2), 1e-12))
