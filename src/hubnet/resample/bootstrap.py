"""The fit repeated on subjects drawn with replacement."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Ints
from hubnet.config.sections import ModelSettings, Settings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.methods import Tuning
from hubnet.estimate.result import Estimate
from hubnet.estimate.search import match, select
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit, Network, attempt
from hubnet.resample.observations import Observations, observe_group

# Drawing from fewer subjects mostly gives the same data back, and every edge would look stable.
FEWEST_SUBJECTS = 5


def bootstrap_group(
    study: Study, group: int, fit: GroupFit, settings: Settings, replicates: Iterable[int]
) -> Iterator[Network]:
    """The networks of the replicates with these indices, one at a time."""
    search = replicate_search(fit.model, fit.tuning, fit.network, settings)
    streams = bootstrap_streams(settings.seed, study.groups[group], replicates)
    return resampled(observe_group(study, group, settings), search, streams)


def bootstrap_streams(
    seed: int, group: str, indices: Iterable[int]
) -> Iterator[np.random.Generator]:
    return (stream(seed, "bootstrap", group, index) for index in indices)


def replicate_search(
    model: ModelSettings, tuning: Tuning, network: Network, settings: Settings
) -> Callable[[Dataset], Estimate]:
    """How a replicate of the fit that gave `network` is tuned."""
    if settings.bootstrap.tuning == "matched" and not network.degenerate:
        return matched(model, tuning, network)
    return partial(select, model=model)


def matched(
    model: ModelSettings, tuning: Tuning, network: Network
) -> Callable[[Dataset], Estimate]:
    # A replicate has twice the noise of the data, and a method may ask for room for that.
    edges = round(network.edges * tuning.get("replicate_room", 1))
    return partial(match, model=model, tuning=tuning, edges=edges)


def resampled(
    observations: Observations,
    search: Callable[[Dataset], Estimate],
    streams: Iterable[np.random.Generator],
) -> Iterator[Network]:
    """A replicate per stream."""
    for rng in streams:
        rows = drawn_rows(observations.subject, rng, observations.cohort)
        yield attempt(observations.take(rows).dataset(rng), search)[0]


def drawn_rows(subject: Ints, rng: np.random.Generator, cohort: Ints | None = None) -> Ints:
    """Each row is drawn as often as its subject. Each cohort keeps its number of subjects."""
    if cohort is not None:
        members = (np.flatnonzero(cohort == code) for code in np.unique(cohort))
        return np.sort(np.concatenate([rows[drawn_rows(subject[rows], rng)] for rows in members]))
    unit = _units(subject)
    units = unit.max() + 1
    drawn = np.bincount(rng.integers(units, size=units), minlength=units)
    return np.arange(len(unit)).repeat(drawn[unit])


def reproduced(network: Network, replicate: Network) -> Bools:
    """Which of the network's edges the replicate holds too."""
    return np.isin(network.pairs, replicate.pairs, assume_unique=True)


def _units(subject: Ints) -> Ints:
    subjects, codes = np.unique(subject, return_inverse=True)
    return codes if len(subjects) >= FEWEST_SUBJECTS else np.arange(len(subject))
