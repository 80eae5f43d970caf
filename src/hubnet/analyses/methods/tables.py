"""The tables of methods/: the networks of model.also beside those of the main method."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from hubnet.analyses.networks.hubs import find_hubs
from hubnet.analyses.networks.stable import Stable, stabilise
from hubnet.analyses.networks.weights import agreeing_edges
from hubnet.config.defaults import has_first_defaults
from hubnet.config.sections import Settings
from hubnet.estimate.methods import method
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit, Network
from hubnet.tables.frames import Frames, Row, frame


class _Result(NamedTuple):
    fit: GroupFit
    stable: Stable | None


def method_tables(
    study: Study, fits: Sequence[GroupFit], drawn: Sequence[Iterable[Network]], settings: Settings
) -> Frames:
    """`fits` and their bootstrap replicates go method by method, the main one first."""
    tables: dict[str, list[Row]] = defaultdict(list)
    for group in range(len(study.groups)):
        taxa = [study.taxa[node] for node in np.flatnonzero(study.nodes[group])]
        own = slice(group, None, len(study.groups))
        results = [_judged(*each, settings) for each in zip(fits[own], drawn[own], strict=True)]
        key = {"group": study.groups[group]}
        for result in results:
            own_key = key | {"method": result.fit.model.method}
            hubs = list(_hub_rows(result, taxa, settings))
            tables["summary"].append(own_key | _summary(result) | {"hubs": len(hubs)})
            tables["hubs"] += [own_key | row for row in hubs]
            tables["edges"] += [own_key | row for row in _edge_rows(result, taxa)]
        tables["overlap"] += [key | _overlap(a, b) for a, b in combinations(results, 2)]
    return {f"methods/{name}": frame(rows) for name, rows in tables.items()}


def _judged(fit: GroupFit, drawn: Iterable[Network], settings: Settings) -> _Result:
    """The first set of defaults has no bootstrap here."""
    return _Result(fit, None if has_first_defaults(settings) else stabilise(fit, drawn, settings))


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
    own = replace(settings, model=fit.model)
    hubs = stable.hubs if stable and tested else find_hubs(fit.network, own)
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
