"""Fit and bootstrap repeated on altered copies of a group's data."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.checks.splice import spliced
from hubnet.analyses.checks.stage import control_replicates
from hubnet.config.defaults import has_first_defaults
from hubnet.config.sections import ModelSettings, Settings
from hubnet.estimate.methods import method
from hubnet.estimate.search import select
from hubnet.prepare.cohorts import cohort_rows
from hubnet.prepare.study import Study
from hubnet.prepare.transform import transform
from hubnet.resample.bootstrap import bootstrap_streams, replicate_search, resampled
from hubnet.resample.fitting import GroupFit, Network, attempt
from hubnet.resample.observations import observe_group
from hubnet.resample.support import tally

SHUFFLED_COPIES = 3
DECOY_ROUNDS = 2
DECOYS = 5

Kind = Literal["shuffled", "decoys", "scale", "spliced"]


@dataclass(frozen=True)
class Control:
    """A fitted network with its edges' support. Decoys follow the group's own nodes."""

    kind: Kind
    fitted: Network
    support: Floats
    moved: Bools | None = None  # per node of a spliced copy: it came from another sample

    def stable(self, settings: Settings) -> Network:
        return self.fitted.keep(self.support >= settings.bootstrap.threshold)


def other_scale(model: ModelSettings) -> str:
    return "correlation" if model.scale == "covariance" else "covariance"


def controls(study: Study, group: int, fit: GroupFit, settings: Settings) -> Iterator[Control]:
    def stabilised(kind: Kind, altered: Study, model: ModelSettings = fit.model) -> Control:
        rows = observe_group(altered, group, settings)
        rng = stream(settings.seed, "fit", name)
        network, found = attempt(rows.dataset(rng), partial(select, model=model))
        if found is None or not network.edges:
            return Control(kind, network, np.zeros(0))
        search = replicate_search(model, found.tuning, network, settings)
        streams = bootstrap_streams(settings.seed, name, range(control_replicates(settings)))
        drawn = tally(network.size, resampled(rows, search, streams))
        return Control(kind, network, drawn.of(network))

    name, estimator = study.groups[group], method(fit.model)
    # Counts that are moved to another sample do not go with its load.
    shares = replace(study, load=None)
    for copy in range(SHUFFLED_COPIES):
        rng = stream(settings.seed, "shuffle", name, copy)
        yield stabilised("shuffled", _shuffled(shares, group, rng, settings))
    for turn in range(DECOY_ROUNDS):
        rng = stream(settings.seed, "decoys", name, turn)
        originals = _originals(study, group, fit.network, turn)
        yield stabilised("decoys", _with_decoys(shares, group, originals, rng, settings))
    # A method that learns its own scale has no other one to try.
    learns_scale = estimator.auto_scale == fit.model.scale and not has_first_defaults(settings)
    if not (estimator.recipe or learns_scale):
        yield stabilised("scale", study, replace(fit.model, scale=other_scale(fit.model)))
    altered, moved = spliced(shares, group, stream(settings.seed, "splice", name))
    control = stabilised("spliced", _transformed(altered, settings))
    yield replace(control, moved=moved[study.nodes[group]])


def _shuffled(study: Study, group: int, rng: np.random.Generator, settings: Settings) -> Study:
    abundances = _shuffle_within(study.abundances, study, group, rng)
    return _transformed(replace(study, abundances=abundances), settings)


def _originals(study: Study, group: int, fitted: Network, turn: int) -> Ints:
    """The taxa to copy: the best-connected, the rarest, and one of middling prevalence.

    A taxon that only follows the CLR's reference is rare, and its shuffled copy follows it too.
    """
    nodes = np.flatnonzero(study.nodes[group])
    usable = study.present[group][nodes]
    taxa, degrees = nodes[usable], fitted.degrees[usable]
    seen = np.count_nonzero(study.abundances[study.group_of == group][:, taxa], axis=0)
    connected = taxa[np.argsort(-degrees, kind="stable")]
    rare = taxa[np.argsort(seen, kind="stable")]
    picks = [connected[:1], connected[1 + turn :: DECOY_ROUNDS][:2], rare[turn : turn + 1]]
    return np.concatenate([*picks, rare[len(rare) // 2 + turn :]])[:DECOYS]


def _with_decoys(
    study: Study, group: int, originals: Ints, rng: np.random.Generator, settings: Settings
) -> Study:
    decoys = _shuffle_within(study.abundances[:, originals], study, group, rng)
    columns = np.concatenate([np.arange(len(study.taxa)), originals])
    widened = replace(
        study,
        taxa=[*study.taxa, *(f"decoy of {study.taxa[taxon]}" for taxon in originals)],
        abundances=np.hstack([study.abundances, decoys]),
        table_of=study.table_of[columns],
        nodes=study.nodes[:, columns],
        present=study.present[:, columns],
        cohorts=study.cohorts
        and replace(study.cohorts, measured=study.cohorts.measured[:, columns]),
    )
    return _transformed(widened, settings)


def _shuffle_within(table: Floats, study: Study, group: int, rng: np.random.Generator) -> Floats:
    shuffled = table.copy()
    for members in cohort_rows(study):
        rows = members & (study.group_of == group)
        shuffled[rows] = rng.permuted(table[rows], axis=0)
    return shuffled


def _transformed(study: Study, settings: Settings) -> Study:
    if settings.transform.zeros == "scores":  # They are learnt from the abundances alone.
        return replace(study, values=np.full(study.abundances.shape, np.nan))
    values, reference = transform(study.abundances, study.table_of, study.kinds, settings.transform)
    return replace(study, values=values, reference=reference)
