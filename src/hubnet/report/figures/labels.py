"""Places for the labels of nodes. All lengths are in points."""

import numpy as np

from hubnet._types import Bools, Floats, Ints

_ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False)
_ALONG = np.linspace(0.1, 1, 16)[:, None, None]
_MOST_EDGES_AVOIDED = 300
_GAPS = np.array([1.5, 6, 12, 20, 30, 42, 56, 72, 90, 115])


def place(
    labelled: list[int], sizes: Floats, xy: Floats, radii: Floats, edges: Floats, frame: Floats
) -> list[Floats | None]:
    """A centre for each label in turn, or None where there is no room.

    No label leaves the frame (left, bottom, right, top), touches another label or covers a
    labelled node. Within that, it stays near its node and covers as few other nodes, and then
    `edges` (pairs of points), as it can.
    """
    gaps, angles = (grid.ravel() for grid in np.meshgrid(_GAPS, _ANGLES))
    directions = np.column_stack([np.cos(angles), np.sin(angles)])
    node_halves = np.column_stack([radii, radii])
    taken, taken_halves = xy[labelled], node_halves[labelled]
    leaders = np.empty((0, 2))
    # Among very many edges, every place covers some.
    few = edges if len(edges) <= _MOST_EDGES_AVOIDED else edges[:0]
    ink = (few[:, 0] + _ALONG * (few[:, 1] - few[:, 0])).reshape(-1, 2)
    centres: list[Floats | None] = []
    for turn, (node, half) in enumerate(zip(labelled, sizes / 2 + 0.75, strict=True)):
        anchors = xy[node] + directions * (radii[node] + gaps)[:, None]
        options = anchors + half * np.clip(2 * directions, -1, 1)
        free = ((options - half >= frame[:2]) & (options + half <= frame[2:])).all(axis=1)
        free &= ~_touch(options, half, taken, taken_halves).any(axis=1)
        if not free.any():
            centres.append(None)
            continue
        lines = xy[node] + _ALONG * (anchors - xy[node])
        rivals = [other for other in labelled if other != node]
        # A leader should pass through no label, labelled node or other leader.
        obstacles = np.vstack([np.delete(taken, turn, axis=0), leaders])
        reach = np.vstack([np.delete(taken_halves, turn, axis=0), np.full_like(leaders, 2)])
        crossed = _touch(lines.reshape(-1, 2), np.zeros(2), obstacles, reach)
        cost = gaps + _touch(options, half, xy, node_halves) @ (10 * radii**1.5)
        cost += 80 * crossed.reshape(len(lines), len(options), -1).any(axis=(0, 2))
        cost += 80 * _touch(options, half, leaders, np.zeros_like(leaders)).any(axis=1)
        cost += 2 * _touch(options, half, ink, np.ones_like(ink)).sum(axis=1)
        cost += 20 * _nodes_passed(xy - xy[node], radii, directions, radii[node] + gaps)
        # A label beside another labelled node would be read as that node's.
        cost += 60 * _touch(options, half + 4, xy[rivals], node_halves[rivals]).any(axis=1)
        best = np.argmin(np.where(free, cost, np.inf))
        centres.append(options[best])
        taken, taken_halves = np.vstack([taken, options[best]]), np.vstack([taken_halves, half])
        leaders = np.vstack([leaders, lines[:, best]])
    return centres


def _nodes_passed(offsets: Floats, radii: Floats, directions: Floats, lengths: Floats) -> Ints:
    along, aside = directions @ offsets.T, directions[:, ::-1] * (1, -1) @ offsets.T
    passed = (along > 0) & (along < lengths[:, None]) & (np.abs(aside) < radii + 0.5)
    # In a crowd every line passes some, and more of them make no difference.
    return np.minimum(passed.sum(axis=1), 4)


def _touch(centres: Floats, half: Floats, others: Floats, other_halves: Floats) -> Bools:
    reach = half + other_halves
    across = np.abs(centres[:, :1] - others[:, 0]) < reach[:, 0]
    return across & (np.abs(centres[:, 1:] - others[:, 1]) < reach[:, 1])
