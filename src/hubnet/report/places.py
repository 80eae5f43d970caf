"""Places for the taxa that have no stable edge, once weaker edges are drawn.

The stored layout parks them in rows, where their edges would run through each other.
"""

from collections.abc import Container, Iterable
from typing import TypeAlias

import numpy as np

from hubnet._types import Bools, Floats
from hubnet.report.results import ResultsView, Row

Places: TypeAlias = dict[str, tuple[float, float]]

_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))
_SPOTS_PER_TAXON = 12


def places(results: ResultsView, edges: Iterable[Row]) -> Places:
    """Of all taxa. One with a stable edge stays; any other moves to a spot by its neighbours."""
    nodes = {taxon: node for group in results.groups for taxon, node in group.nodes.items()}
    stored = {taxon: (node["x"], node["y"]) for taxon, node in nodes.items()}
    return settled(stored, {n["taxon"] for group in results.groups for n in group.ranked}, edges)


def settled(nodes: Places, fixed: Container[str], edges: Iterable[Row]) -> Places:
    index = {taxon: place for place, taxon in enumerate(nodes)}
    xy = np.array(list(nodes.values()), dtype=float)
    placed = np.array([taxon in fixed for taxon in nodes])
    pulls: list[dict[int, float]] = [{} for _ in nodes]
    for edge in edges:
        i, j = index[edge["source"]], index[edge["target"]]
        # The best supported edges are the first to be drawn, so they most need to be short.
        pull = (edge.get("support") or edge.get("probability") or 0.5) ** 4
        pulls[i][j] = pulls[j][i] = max(pull, pulls[i].get(j, 0))
    _settle(xy, placed, pulls)
    return dict(zip(nodes, map(tuple, xy.round(5).tolist()), strict=True))


def _settle(xy: Floats, placed: Bools, pulls: list[dict[int, float]]) -> None:
    """Moves the taxa that are not yet placed, those that are held most firmly first."""
    count = len(xy)
    centre, gap, reach = np.full(2, 0.5), 1 / np.sqrt(count), 0.0
    if placed.any():
        low, high = xy[placed].min(axis=0), xy[placed].max(axis=0)
        centre, reach = (low + high) / 2, float(np.hypot(*(high - low))) / 2
        gap = 0.7 * reach / np.sqrt(placed.sum())
    # A sunflower's seeds fill a disc evenly, and no three of them lie in a row.
    seeds = np.arange(_SPOTS_PER_TAXON * count) + 0.5
    radii = np.hypot(reach, 1.2 * gap * np.sqrt(count)) * np.sqrt(seeds / len(seeds))
    turned = np.column_stack([np.cos(seeds * _GOLDEN_ANGLE), np.sin(seeds * _GOLDEN_ANGLE)])
    spots = centre + radii[:, None] * turned
    free, held = np.ones(len(spots), dtype=bool), np.array([1e-9 * len(own) for own in pulls])

    def take(taxon: int) -> None:
        placed[taxon] = True
        free[np.hypot(*(spots - xy[taxon]).T) < gap] = False
        held[list(pulls[taxon])] += list(pulls[taxon].values())

    for taxon in np.flatnonzero(placed).tolist():
        take(taxon)
    while not placed.all():
        taxon = int(np.argmax(np.where(placed, -1, held)))
        near = {other: pull for other, pull in pulls[taxon].items() if placed[other]}
        aim = np.average(xy[list(near)], 0, list(near.values())) if near else centre
        xy[taxon] = spots[np.argmin(np.where(free, np.hypot(*(spots - aim).T), np.inf))]
        take(taxon)
