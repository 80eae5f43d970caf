"""Fits that cannot lose a run: one that goes wrong is an empty network, and says so."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Floats, Ints
from hubnet.config.sections import (
    ModelSettings,
    Settings,
)
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.detours import detours
from hubnet.estimate.hubs import degrees
from hubnet.estimate.methods import Tuning, method
from hubnet.estimate.result import Estimate
from hubnet.estimate.scored import Scored
from hubnet.estimate.search import refit, select, settle_scale, tunes_once
from hubnet.prepare.study import Study
from hubnet.resample.observations import Observations, observe, observe_group, with_scores


@dataclass(frozen=True)
class Network:
    """Edges between `size` nodes, sorted, with row < column. Weights are partial correlations."""

    size: int
    rows: Ints = field(default_factory=lambda: np.zeros(0, int))
    columns: Ints = field(default_factory=lambda: np.zeros(0, int))
    weights: Floats = field(default_factory=lambda: np.zeros(0))
    degenerate: bool = False
    converged: bool = True

    @property
    def edges(self) -> int:
        return len(self.rows)

    @property
    def pairs(self) -> Ints:
        """Each edge's place among all pairs of nodes."""
        columns = self.columns.astype(np.int64)
        return columns * (columns - 1) // 2 + self.rows

    @property
    def degrees(self) -> Ints:
        return degrees(self.rows, self.columns, self.size)

    def keep(self, edges: Bools) -> "Network":
        return replace(
            self, rows=self.rows[edges], columns=self.columns[edges], weights=self.weights[edges]
        )


@dataclass(frozen=True)
class GroupFit:
    """A group's fitted network, on that group's nodes."""

    network: Network
    model: ModelSettings  # with the scale settled
    effective_samples: int
    diagonal: Floats  # of the precision matrix; NaN for a node that took no part
    tuning: Tuning = field(default_factory=dict)
    curve: list[tuple[float, int, float]] = field(default_factory=list)  # lambda, edges, score
    bic: float | None = None
    at_cap: bool = False
    correlation: Floats | None = None  # of a method whose edges are correlations
    # Per node, the share of its variation that is not counting noise; 0 if it took no part.
    reliability: Floats = field(default_factory=lambda: np.zeros(0))
    # Per edge, the poorly counted node that could explain it, or NO_DETOUR.
    detours: Ints = field(default_factory=lambda: np.zeros(0, int))


def attempt(
    dataset: Dataset, search: Callable[[Dataset], Estimate]
) -> tuple[Network, Estimate | None]:
    """The network that `search` finds; empty, and with no estimate, if the data are degenerate."""
    failed = Network(dataset.width, degenerate=True), None
    if dataset.p < 2 or dataset.n < 3:
        return failed
    try:
        found = search(dataset)
    except (np.linalg.LinAlgError, ArithmeticError):
        return failed
    weights = found.partial_correlations
    if not np.isfinite(weights).all():
        return failed
    return Network(dataset.width, found.rows, found.columns, weights, False, found.converged), found


def pooled_dataset(study: Study, settings: Settings) -> Dataset:
    """All groups together, without the differences between their means."""
    nodes, present = study.nodes.max(axis=0), study.present.max(axis=0)
    pooled = observe(study, range(len(study.groups)), nodes, present, settings)
    return pooled.centred().dataset(stream(settings.seed, "scale"))


def settled_model(study: Study, settings: Settings) -> ModelSettings:
    """The study's model, with `scale: auto` decided on the pooled, group-centred data."""
    model: ModelSettings = settings.model
    if method(model).recipe:
        return replace(model, scale="correlation")
    if model.scale != "auto":
        return model
    if own := method(model).auto_scale:
        return replace(model, scale=own)
    dataset = pooled_dataset(study, settings)
    if dataset.p < 2 or dataset.n < 3:
        return replace(model, scale="correlation")
    return settle_scale(dataset, model)


def fit_groups(study: Study, settings: Settings) -> list[GroupFit]:
    model = settled_model(study, settings)
    return [fit_group(study, group, model, settings) for group in range(len(study.groups))]


def fit_group(study: Study, group: int, model: ModelSettings, settings: Settings) -> GroupFit:
    rng = stream(settings.seed, "fit", study.groups[group])
    dataset = observe_group(study, group, replace(settings, model=model)).dataset(rng)
    network, found = attempt(dataset, partial(select, model=model))
    scored = dataset if isinstance(dataset, Scored) else _scored(study, group, settings, rng)
    reliability, diagonal = np.zeros(dataset.width), np.full(dataset.width, np.nan)
    reliability[scored.varying] = scored.reliability
    fit = GroupFit(
        network,
        model,
        int(dataset.n),
        diagonal,
        reliability=reliability,
        detours=detours(scored, network.rows, network.columns),
    )
    if found is None:
        return fit
    diagonal[dataset.varying] = found.solution.diagonal / dataset.spread**2
    return replace(
        fit,
        tuning=found.tuning,
        curve=[(step.lam, step.edges, step.score) for step in found.curve],
        bic=None if np.isnan(found.bic) else found.bic,
        at_cap=bool(found.at_cap),
        correlation=found.correlation,
    )


def pooled_search(
    pooled: Observations, model: ModelSettings, rng: np.random.Generator
) -> Callable[[Dataset], Estimate]:
    """The search for every labelling of `pooled`, whose groups are centred."""
    choose = partial(select, model=model)
    if not tunes_once(model):
        return choose
    _, found = attempt(pooled.dataset(rng), choose)
    return partial(refit, model=model, tuning=found.tuning) if found else choose


def _scored(study: Study, group: int, settings: Settings, rng: np.random.Generator) -> Scored:
    """Counting noise is judged in one way, whatever values the method fits."""
    dataset = observe_group(study, group, with_scores(settings)).dataset(rng)
    assert isinstance(dataset, Scored)
    return dataset
