"""Fit the methods of model.also beside the main one, and set their networks side by side."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from hubnet.analyses.networks.hubs import HubRule, find_hubs
from hubnet.analyses.networks.stable import Stable
from hubnet.analyses.networks.weights import agreeing_edges
from hubnet.config.defaults import has_first_defaults
from hubnet.config.sections import Settings
from hubnet.estimate.methods import method
from hubnet.prepare.study import Study
from hubnet.resample.bootstrap import bootstrap_group
from hubnet.resample.fitting import GroupFit, fit_groups
from hubnet.resample.support import Support, tally
from hubnet.tables.frames import Frames, Row, frame


class MethodFit(NamedTuple):
    fit: GroupFit
    support: Support | None  # the first set of defaults has no bootstrap here


class _Result(NamedTuple):
    fit: GroupFit
    stable: Stable | None


def method_tables(study: Study, main_fits: Sequence[GroupFit], settings: Settings) -> Frames:
    return side_by_side(study, fit_methods(study, main_fits, settings), settings)


def fit_methods(
    study: Study, main_fits: Sequence[GroupFit], settings: Settings
) -> list[list[MethodFit]]:
    """Per group, the main method first. Neither the threshold nor the hub rule has a say yet."""
    names = [name for name in settings.model.also if name != settings.model.method]
    others = [settings.changed(model={"method": name}) for name in names]
    # `scale: auto` is decided anew for each method, as if it were the study's main one.
    fits = [main_fits, *(fit_groups(study, own) for own in others)]
    return [
        [
            MethodFit(each[group], _support(study, group, each[group], own))
            for each, own in zip(fits, [settings, *others], strict=True)
        ]
        for group in range(len(study.groups))
    ]


def _support(study: Study, group: int, fit: GroupFit, settings: Settings) -> Support | None:
    if has_first_defaults(settings):
        return None
    indices = range(settings.bootstrap.replicates)
    return tally(fit.network.size, bootstrap_group(study, group, fit, settings, indices))


def side_by_side(study: Study, fitted: list[list[MethodFit]], settings: Settings) -> Frames:
    tables: dict[str, list[Row]] = defaultdict(list)
    for group, methods in enumerate(fitted):
        taxa = [study.taxa[node] for node in np.flatnonzero(study.nodes[group])]
        results = [_judged(*each, settings) for each in methods]
        key = {"group": study.groups[group]}
        for result in results:
            own_key = key | {"method": result.fit.model.method}
            hubs = list(_hub_rows(result, taxa, settings))
            tables["summary"].append(own_key | _summary(result) | {"hubs": len(hubs)})
            tables["hubs"] += [own_key | row for row in hubs]
            tables["edges"] += [own_key | row for row in _edge_rows(result, taxa)]
        tables["overlap"] += [key | _overlap(a, b) for a, b in combinations(results, 2)]
    return {f"methods/{name}": frame(rows) for name, rows in tables.items()}


def _judged(fit: GroupFit, support: Support | None, settings: Settings) -> _Result:
    rule = HubRule(replace(settings, model=fit.model), fit.reliability)
    return _Result(fit, Stable(fit.network, support, rule) if support else None)


def _summary(result: _Result) -> Row:
    fit, stable = result
    return {
        "scale": fit.model.scale,
        "fitted_edges": fit.network.edges,
        "at_cap": fit.at_cap,
        "converged": fit.network.converged and not fit.network.degenerate,
        "stable_edges": stable.network.edges if stable else None,
    }


def _hub_rows(result: _Result, taxa: list[str], settings: Settings) -> Iterator[Row]:
    fit, stable = result
    # The test holds its level on stable networks only.
    tested = stable is not None and settings.hubs.rule == "test"
    hubs = stable.hubs if stable and tested else find_hubs(fit.network, settings.hubs)
    degrees = fit.network.degrees
    for hub in sorted(np.flatnonzero(hubs), key=lambda hub: -degrees[hub]):
        stable_degree = stable.network.degrees[hub] if stable else None
        yield {"taxon": taxa[hub], "degree": degrees[hub], "stable_degree": stable_degree}


def _edge_rows(result: _Result, taxa: list[str]) -> Iterator[Row]:
    (fit, stable), blank = result, {"partial_correlation": None, "correlation": None}
    network, weight = fit.network, method(fit.model).weight
    for edge in range(network.edges):
        yield blank | {
            "source": taxa[network.rows[edge]],
            "target": taxa[network.columns[edge]],
            weight: network.weights[edge],
            "support": stable.support[edge] if stable else None,
            "stable": stable.kept[edge] if stable else None,
        }


def _overlap(a: _Result, b: _Result) -> Row:
    first, second = a.fit.network, b.fit.network
    shared = len(np.intersect1d(first.pairs, second.pairs))
    either = first.edges + second.edges - shared
    stable = (a.stable.network, b.stable.network) if a.stable and b.stable else None
    return {
        "method_a": a.fit.model.method,
        "method_b": b.fit.model.method,
        "shared_edges": shared,
        "jaccard": shared / either if either else None,
        "stable_a_fitted_b": agreeing_edges(stable[0], second) if stable else None,
        "stable_in_both": agreeing_edges(*stable) if stable else None,
    }
