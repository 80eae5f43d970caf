"""The tables of gradient/."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Floats
from hubnet.analyses.gradient.networks import Point, weighted_model
from hubnet.analyses.gradient.rewiring import Change, ChangeTest
from hubnet.analyses.gradient.samples import GradientSamples
from hubnet.analyses.networks.hubs import HubRule
from hubnet.analyses.networks.positions import shared_layout
from hubnet.analyses.networks.significance import supported_degrees
from hubnet.analyses.networks.stable import Stable
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit
from hubnet.tables.frames import Frames, Row, frame

LEAST_DRAWN_SUPPORT = 0.5
_TEST = ("statistic", "p_value", "p_adjusted")
_LARGEST_CHANGE = ("partner", "correlation_low", "correlation_high")


def gradient_tables(
    study: Study,
    fits: Sequence[GroupFit],
    fitted: Sequence[Iterable[Point]],
    shuffled: Sequence[Iterable[tuple[Floats, float]]],
    settings: Settings,
) -> Frames:
    """`fitted` has each group's points, and `shuffled` the statistics of its rearrangements."""
    method = weighted_model(fits[0].model).method
    groups = [GradientSamples(study, group) for group in range(len(study.groups))]
    asked = settings.permutation.replicates > 0
    changes = [ChangeTest(own, settings, asked=asked).result(shuffled[own.group]) for own in groups]
    points: list[Row] = []
    edges: list[Row] = []
    nodes: list[Row] = []
    for along, fit, own in zip(groups, fits, map(list, fitted), strict=True):
        rule = HubRule(replace(settings, model=fit.model), fit.reliability)
        networks = [Stable(point.fitted, point.support, rule) for point in own]
        layout = _layout(along.name, networks, settings) if own else np.zeros(0)
        for number, (point, stable) in enumerate(zip(own, networks, strict=True), 1):
            points.append(_point_row(along, number, point, stable))
            edges += _edge_rows(along, number, stable)
            nodes += _node_rows(along, number, point, stable, layout)
    tests = sum(not change.reason for change in changes)
    tested = list(zip(groups, changes, strict=True))
    return {
        "gradient/summary": frame(_summary(*each, tests, method) for each in tested),
        "gradient/rewiring": frame(row for each in tested for row in _test_rows(*each, tests)),
        "gradient/points": frame(points),
        "gradient/edges": frame(edges),
        "gradient/nodes": frame(nodes),
    }


def _layout(group: str, networks: list[Stable], settings: Settings) -> Floats:
    drawn = [stable.fitted.keep(_drawn(stable)) for stable in networks]
    rows, columns = np.hstack([[network.rows, network.columns] for network in drawn])
    rng = stream(settings.seed, "gradient layout", group)
    return shared_layout(drawn[0].size, rows, columns, rng)


def _drawn(stable: Stable) -> Bools:
    """Few edges are stable in a part of the samples, so figures hint at the likelier others."""
    return stable.kept | (stable.support >= LEAST_DRAWN_SUPPORT)


def _summary(along: GradientSamples, change: Change, tests: int, method: str) -> Row:
    return {
        "group": along.name,
        "gradient": along.gradient.name,
        "samples": along.rows.sum(),
        "method": None if along.why_too_short() else method,
        "trend_terms": None if along.why_too_short() else along.axis.trend.shape[1],
        "shuffled": change.shuffled,
        "permutations": change.permutations,
        "least_p_adjusted": np.minimum(change.least_p * tests, 1),
        "tested_taxa": len(change.tested),
        "reads_kept": change.reads_kept,
        "reason": change.reason,
    }


def _test_rows(along: GradientSamples, change: Change, tests: int) -> Iterator[Row]:
    """The whole network, and then the taxa from the most changed down."""
    blank = {"group": along.name, **dict.fromkeys(("taxon", *_TEST, *_LARGEST_CHANGE, "reason"))}

    def result(statistic: float, p_value: float, p_adjusted: float) -> Row:
        values = statistic, p_value, min(1, p_adjusted * tests)
        return blank | dict(zip(_TEST, values, strict=True))

    if change.network is None or change.taxa is None or change.ends is None:
        yield blank | {"reason": change.reason}
        return
    yield result(*(column[0] for column in change.network))
    taxa, (low, high) = [along.study.taxa[taxon] for taxon in change.tested], change.ends
    for own in np.argsort(-change.taxa.statistic, kind="stable"):
        other = np.abs(high[own] - low[own]).argmax()
        largest = taxa[other], low[own, other], high[own, other]
        row = result(*(column[own] for column in change.taxa)) | {"taxon": taxa[own]}
        yield row | dict(zip(_LARGEST_CHANGE, largest, strict=True))
    for taxon in np.setdiff1d(np.flatnonzero(along.study.nodes[along.group]), change.tested):
        reason = "too rare along part of the gradient"
        yield blank | {"taxon": along.study.taxa[taxon], "reason": reason}


def _point_row(along: GradientSamples, number: int, point: Point, stable: Stable) -> Row:
    places = along.axis.values[along.axis.level]
    low, position, high = np.quantile(
        places, [0.1, 0.5, 0.9], weights=point.weights, method="inverted_cdf"
    )
    return {
        "group": along.name,
        "point": number,
        "position": position,
        "label": along.gradient.shown(position),
        "low": along.gradient.shown(low),
        "high": along.gradient.shown(high),
        "effective_samples": point.effective_samples,
        "fitted_edges": stable.fitted.edges,
        "stable_edges": stable.network.edges,
    }


def _edge_rows(along: GradientSamples, number: int, stable: Stable) -> Iterator[Row]:
    nodes, fitted = np.flatnonzero(along.study.nodes[along.group]), stable.fitted
    kept, drawn = stable.kept, _drawn(stable)
    for edge in range(fitted.edges):
        yield {
            "group": along.name,
            "point": number,
            "source": along.study.taxa[nodes[fitted.rows[edge]]],
            "target": along.study.taxa[nodes[fitted.columns[edge]]],
            "partial_correlation": fitted.weights[edge],
            "support": stable.support[edge],
            "stable": kept[edge],
            "drawn": drawn[edge],
        }


def _node_rows(
    along: GradientSamples, number: int, point: Point, stable: Stable, layout: Floats
) -> Iterator[Row]:
    study = along.study
    nodes = np.flatnonzero(study.nodes[along.group])
    supported = supported_degrees(stable.fitted, stable.support)
    columns = nodes, point.prevalence, stable.network.degrees, supported, stable.hubs, layout
    for node, prevalence, degree, supported_degree, hub, (x, y) in zip(*columns, strict=True):
        yield {
            "group": along.name,
            "point": number,
            "taxon": study.taxa[node],
            "prevalence": prevalence,
            "supported_degree": supported_degree,
            "degree": degree,
            "hub": hub,
            "x": x,
            "y": y,
        }
