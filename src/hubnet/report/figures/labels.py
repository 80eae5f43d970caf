"""Places for the labels of nodes. All lengths are in points."""

import numpy as np

from hubnet._types import Floats

_ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False)
_GAPS = np.array([1.5, 6, 12, 20, 30, 42, 56, 72, 95])


def place(
    labelled: list[int], sizes: Floats, xy: Floats, radii: Floats, frame: Floats
) -> list[Floats | None]:
    """A centre for each label in turn, or None where there is no room.

    No label leaves the frame (left, bottom, right, top), touches another label or covers a
    labelled node. Within that, it stays near its node and covers as few other nodes as it can.
    """
    gaps, angles = (grid.ravel() for grid in np.meshgrid(_GAPS, _ANGLES))
    directions = np.column_stack([np.cos(angles), np.sin(angles)])
    node_halves = np.column_stack([radii, radii])
    taken, taken_halves = xy[labelled], node_halves[labelled]
    leaders = np.empty((0, 2))
    centres: list[Floats | None] = []
    for node, half in zip(labelled, sizes / 2 + 0.75, strict=True):
        anchors = xy[node] + directions * (radii[node] + gaps)[:, None]
        options = anchors + half * np.clip(2 * directions, -1, 1)
        free = ((options - half >= frame[:2]) & (options + half <= frame[2:])).all(axis=1)
        free &= ~_touch(options, half, taken, taken_halves).any(axis=1)
        if not free.any():
            centres.append(None)
            continue
        # Points along each option's leader line, which should not run through a label.
        lines = xy[node] + np.linspace(0, 1, 12)[:, None, None] * (anchors - xy[node])
        others = slice(len(labelled), None)
        crossed = _touch(lines.reshape(-1, 2), np.zeros(2), taken[others], taken_halves[others])
        cost = gaps + _touch(options, half, xy, node_halves) @ (4 + 4 * radii)
        cost += 60 * crossed.reshape(len(lines), len(options), -1).any(axis=(0, 2))
        cost += 60 * _touch(options, half, leaders, np.zeros_like(leaders)).any(axis=1)
        best = np.argmin(np.where(free, cost, np.inf))
        centres.append(options[best])
        taken, taken_halves = np.vstack([taken, options[best]]), np.vstack([taken_halves, half])
        leaders = np.vstack([leaders, lines[:, best]])
    return centres


def _touch(centres: Floats, half: Floats, others: Floats, other_halves: Floats) -> Floats:
    return (np.abs(centres[:, None] - others) < half + other_halves).all(axis=2)
