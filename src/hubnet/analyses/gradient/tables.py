"""The tables of gradient/."""

from collections.abc import Iterator, Sequence

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Floats
from hubnet.analyses.gradient.course import Course
from hubnet.analyses.gradient.networks import Point, networks_along, weighted_model
from hubnet.analyses.gradient.rewiring import Change, find_change
from hubnet.analyses.networks.positions import shared_layout
from hubnet.analyses.networks.significance import supported_degrees
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit
from hubnet.tables.frames import Frames, Row, frame

LEAST_DRAWN_SUPPORT = 0.5
_TEST = ("statistic", "p_value", "p_adjusted")
_LARGEST_CHANGE = ("partner", "correlation_low", "correlation_high")


def gradient_tables(study: Study, fits: Sequence[GroupFit], settings: Settings) -> Frames:
    assert study.gradient
    method = weighted_model(fits[0].model).method
    courses = [Course(study, group, study.gradient) for group in range(len(study.groups))]
    changes = [
        Change(reason) if (reason := course.why_too_short()) else find_change(course, settings)
        for course in courses
    ]
    followed = {
        course.name: list(networks_along(course, fits[course.group], settings))
        for course in courses
        if not course.why_too_short()
    }
    layouts = {name: _layout(name, own, settings) for name, own in followed.items()}
    points = [
        (course, number, point)
        for course in courses
        for number, point in enumerate(followed.get(course.name, ()), 1)
    ]
    tests = sum(not change.reason for change in changes)
    tested = list(zip(courses, changes, strict=True))
    return {
        "gradient/summary": frame(_summary(*each, tests, method) for each in tested),
        "gradient/rewiring": frame(row for each in tested for row in _test_rows(*each, tests)),
        "gradient/points": frame(_point_row(*each) for each in points),
        "gradient/edges": frame(row for each in points for row in _edge_rows(*each)),
        "gradient/nodes": frame(
            row for each in points for row in _node_rows(*each, layouts[each[0].name])
        ),
    }


def _layout(group: str, points: list[Point], settings: Settings) -> Floats:
    drawn = [point.stable.fitted.keep(_drawn(point)) for point in points]
    rows, columns = np.hstack([[network.rows, network.columns] for network in drawn])
    rng = stream(settings.seed, "gradient layout", group)
    return shared_layout(drawn[0].size, rows, columns, rng)


def _drawn(point: Point) -> Bools:
    """Few edges are stable in a part of the samples, so figures hint at the likelier others."""
    return point.stable.kept | (point.stable.support >= LEAST_DRAWN_SUPPORT)


def _summary(course: Course, change: Change, tests: int, method: str) -> Row:
    return {
        "group": course.name,
        "gradient": course.gradient.name,
        "samples": course.rows.sum(),
        "method": None if course.why_too_short() else method,
        "trend_terms": None if course.why_too_short() else course.axis.trend.shape[1],
        "shuffled": change.shuffled,
        "permutations": change.permutations,
        "least_p_adjusted": np.minimum(change.least_p * tests, 1),
        "tested_taxa": len(change.tested),
        "reads_kept": change.reads_kept,
        "reason": change.reason,
    }


def _test_rows(course: Course, change: Change, tests: int) -> Iterator[Row]:
    """The whole network, and then the taxa from the most changed down."""
    blank = {"group": course.name, **dict.fromkeys(("taxon", *_TEST, *_LARGEST_CHANGE, "reason"))}

    def result(statistic: float, p_value: float, p_adjusted: float) -> Row:
        values = statistic, p_value, min(1, p_adjusted * tests)
        return blank | dict(zip(_TEST, values, strict=True))

    if change.network is None or change.taxa is None or change.ends is None:
        yield blank | {"reason": change.reason}
        return
    yield result(*(column[0] for column in change.network))
    taxa, (low, high) = [course.study.taxa[taxon] for taxon in change.tested], change.ends
    for own in np.argsort(-change.taxa.statistic, kind="stable"):
        other = np.abs(high[own] - low[own]).argmax()
        largest = taxa[other], low[own, other], high[own, other]
        row = result(*(column[own] for column in change.taxa)) | {"taxon": taxa[own]}
        yield row | dict(zip(_LARGEST_CHANGE, largest, strict=True))
    for taxon in np.setdiff1d(np.flatnonzero(course.study.nodes[course.group]), change.tested):
        reason = "too rare along part of the gradient"
        yield blank | {"taxon": course.study.taxa[taxon], "reason": reason}


def _point_row(course: Course, number: int, point: Point) -> Row:
    places = course.axis.values[course.axis.level]
    low, position, high = np.quantile(
        places, [0.1, 0.5, 0.9], weights=point.weights, method="inverted_cdf"
    )
    return {
        "group": course.name,
        "point": number,
        "position": position,
        "label": course.gradient.shown(position),
        "low": course.gradient.shown(low),
        "high": course.gradient.shown(high),
        "effective_samples": point.effective_samples,
        "fitted_edges": point.stable.fitted.edges,
        "stable_edges": point.stable.network.edges,
    }


def _edge_rows(course: Course, number: int, point: Point) -> Iterator[Row]:
    nodes, fitted = np.flatnonzero(course.study.nodes[course.group]), point.stable.fitted
    kept, drawn = point.stable.kept, _drawn(point)
    for edge in range(fitted.edges):
        yield {
            "group": course.name,
            "point": number,
            "source": course.study.taxa[nodes[fitted.rows[edge]]],
            "target": course.study.taxa[nodes[fitted.columns[edge]]],
            "partial_correlation": fitted.weights[edge],
            "support": point.stable.support[edge],
            "stable": kept[edge],
            "drawn": drawn[edge],
        }


def _node_rows(course: Course, number: int, point: Point, layout: Floats) -> Iterator[Row]:
    study, stable = course.study, point.stable
    nodes = np.flatnonzero(study.nodes[course.group])
    supported = supported_degrees(stable.fitted, stable.support)
    columns = nodes, point.prevalence, stable.network.degrees, supported, stable.hubs, layout
    for node, prevalence, degree, supported_degree, hub, (x, y) in zip(*columns, strict=True):
        yield {
            "group": course.name,
            "point": number,
            "taxon": study.taxa[node],
            "prevalence": prevalence,
            "supported_degree": supported_degree,
            "degree": degree,
            "hub": hub,
            "x": x,
            "y": y,
        }
