"""One layout for all groups, so that a taxon is in the same place in each."""

import math
import random

import igraph
import numpy as np

from hubnet._types import Floats, Ints
from hubnet.analyses.networks.graph import graph_of

# Lengths are in units of the distance that neighbouring nodes should keep.
_GAP = 1.3
_ISOLATED_GAP = 0.6
_SPREADING_ROUNDS = 60
_FEWEST_TO_EVEN = 10


def shared_layout(size: int, rows: Ints, columns: Ints, rng: np.random.Generator) -> Floats:
    """(size, 2) positions in the unit square. Edges may repeat.

    Each component is laid out alone, and they are packed by falling size. Isolated nodes lie in
    close rows underneath, where a figure can leave them out.
    """
    graph = graph_of(size, rows, columns).simplify()
    parts = sorted((part for part in graph.connected_components() if len(part) > 1), key=len)[::-1]
    shapes = [_shape(graph.induced_subgraph(part), rng) for part in parts]
    positions, width = np.zeros((size, 2)), 0.0
    for part, shape, corner in zip(parts, shapes, _pack(shapes), strict=True):
        positions[part] = shape + corner
        width = max(width, positions[part, 0].max())
    isolated = np.flatnonzero(np.array(graph.degree()) == 0)
    if len(isolated):
        top = positions[:, 1].max() + _GAP if parts else 0
        per_row = max(int(width / _ISOLATED_GAP) + 1, math.ceil(math.sqrt(len(isolated))))
        line, place = np.divmod(np.arange(len(isolated)), per_row)
        gap = min(_ISOLATED_GAP, width / max(per_row - 1, 1)) if parts else 1
        positions[isolated] = np.column_stack([place * gap, top + line * gap])
    positions /= positions.max(initial=0) or 1
    positions[:, 1] = 1 - positions[:, 1]
    return np.round(positions, 5)


def _shape(graph: igraph.Graph, rng: np.random.Generator) -> Floats:
    """A connected graph's positions, lying on its long side, from (0, 0)."""
    size = graph.vcount()
    if size == 2:
        return np.array([[0.0, 0.0], [1.0, 0.0]])
    igraph.set_random_number_generator(random.Random(int(rng.integers(2**63))))
    try:
        start = rng.normal(scale=math.sqrt(size), size=(size, 2)).tolist()
        rough = graph.layout_fruchterman_reingold(seed=start)
        # Kamada-Kawai evens out the edges' lengths, so that chains do not crowd the core.
        points = np.array(graph.layout_kamada_kawai(seed=rough.coords).coords)
    finally:
        igraph.set_random_number_generator(random)
    points -= points.mean(axis=0)
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    if size >= _FEWEST_TO_EVEN:
        points = _evened(points)
    points *= 0.55 * math.sqrt(size) / math.sqrt((points**2).sum(axis=1).mean())
    points = _spread(points + rng.normal(scale=1e-3, size=points.shape))
    return points - points.min(axis=0)


def _evened(points: Floats) -> Floats:
    """Moves the radii towards those of an evenly filled disc, so no tail squeezes the core."""
    radii = np.maximum(np.linalg.norm(points, axis=1), 1e-9)
    ranks = (radii.argsort(kind="stable").argsort() + 0.5) / len(radii)
    even = np.sqrt(2 * np.mean(radii**2) * ranks)
    return points * (0.4 + 0.6 * even / radii)[:, None]


def _spread(points: Floats) -> Floats:
    """Pushes apart the nodes that would be drawn on top of each other."""
    from scipy.spatial import KDTree

    for _ in range(_SPREADING_ROUNDS):
        close = KDTree(points).query_pairs(0.9, output_type="ndarray")
        if not len(close):
            break
        apart = points[close[:, 0]] - points[close[:, 1]]
        distance = np.linalg.norm(apart, axis=1, keepdims=True)
        push = 0.3 * (1 - distance) * apart / distance
        np.add.at(points, close[:, 0], push)
        np.add.at(points, close[:, 1], -push)
    return points


def _pack(shapes: list[Floats]) -> list[tuple[float, float]]:
    """The corner of each shape's box: the first free place, in reading order, of a square page."""
    boxes = [shape.max(axis=0) + _GAP for shape in shapes]
    page = max([math.sqrt(1.2 * sum(box.prod() for box in boxes)), *(box[0] for box in boxes)])
    free, corners = [(0.0, 0.0)], []
    taken = np.zeros((0, 4))
    for width, height in boxes:
        free.append((0.0, taken[:, 3].max(initial=0)))
        for x, y in sorted(free, key=lambda corner: corner[::-1]):
            box = np.array([x, y, x + width, y + height])
            clash = ((taken[:, :2] < box[2:]) & (box[:2] < taken[:, 2:])).all(axis=1)
            if box[2] <= page and not clash.any():
                break
        free = [corner for corner in free if corner != (x, y)] + [(box[2], y), (x, box[3])]
        taken = np.vstack([taken, box])
        corners.append((x, y))
    return corners
