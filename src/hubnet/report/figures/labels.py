"""Places for the labels of nodes. All lengths are in points."""

from typing import NamedTuple

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.report.figures.curves import points_along

_ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False)
_MOST_EDGES_AVOIDED = 300
PADDING = 0.75
_BESIDE = 1.0
SHORT_LEADER = 20
_LEADERS = (7, 12, 20, 30, 42, 56, 72, 90, 115)
# A label is read as that of the nearest node, so every other node must be this much further off.
_CLEARANCE = 2.0
# Among more nodes than this a label cannot but cover some, so it looks out for the largest only.
_CROWD = 500


class Place(NamedTuple):
    centre: Floats
    leader: Floats | None  # from the node's rim to the label


class Placer:
    """Places labels one by one, inside the frame (left, bottom, right, top) and off each other.

    A label stands beside its node only where no other node is about as near. Within that, it
    covers as few nodes, and then `edges` (lines of points), as it can.
    """

    def __init__(self, xy: Floats, radii: Floats, edges: list[Floats], frame: Floats) -> None:
        self._xy, self._radii, self._frame = xy, radii, frame
        self._least_radius = np.sort(radii)[-_CROWD // 10] + 1e-9 if len(xy) > _CROWD else 0
        # Among very many edges, every place covers some.
        few = edges if len(edges) <= _MOST_EDGES_AVOIDED else []
        self._centres = self._halves = np.empty((0, 2))
        self._ink = np.vstack([self._centres, *map(points_along, few)])
        self._leaders = np.empty((0, 2, 2))

    def place(self, node: int, size: Floats, longest_leader: float) -> Place | None:
        """None if there is no room. Only a label that may have a long leader may hide nodes."""
        crowded = len(self._xy) > _CROWD
        if crowded and longest_leader <= SHORT_LEADER:
            return None
        reaches = [_BESIDE] * (not crowded) + [gap for gap in _LEADERS if gap <= longest_leader]
        gaps, angles = (grid.ravel() for grid in np.meshgrid(reaches, _ANGLES))
        directions = np.column_stack([np.cos(angles), np.sin(angles)])
        at, radius, half = self._xy[node], self._radii[node], size / 2 + PADDING
        options = at + directions * (radius + gaps)[:, None] + half * np.clip(2 * directions, -1, 1)
        free = ((options - half >= self._frame[:2]) & (options + half <= self._frame[2:])).all(1)
        free &= ~_touch(options, half, self._centres, self._halves).any(axis=1)
        if not free.any():
            return None
        options, beside = options[free], gaps[free] == _BESIDE
        askew = np.abs(directions[free].prod(axis=1))  # a label's corner points less clearly
        ends = np.clip(at, options - half, options + half)
        own = np.hypot(*(ends - at).T) - radius

        near = self._within(self._xy, at, size + 2 * radius + reaches[-1] + 10)
        near &= self._radii >= self._least_radius
        near[node] = False
        xy, radii = self._xy[near], self._radii[near]
        offsets = np.maximum(np.abs(options[:, None] - xy) - half, 0)
        apart = np.hypot(offsets[..., 0], offsets[..., 1]) - radii
        rivals = apart < np.where(beside, own, 0)[:, None] + _CLEARANCE
        lines = np.stack([np.broadcast_to(at, ends.shape), ends], axis=1)
        cut = _enter(self._leaders, options, half).any(axis=0)
        cut |= ~beside & _enter(lines, self._centres, self._halves).any(axis=1)
        crossed = ~beside & _cross(lines, self._leaders).any(axis=1)
        passed = _nodes_passed(xy - at, radii, ends - at) * ~beside
        ink = self._ink[self._within(self._ink, at, size + radius + reaches[-1])]

        cost = own + 12 * ~beside + 12 * askew + (rivals + 2 * (apart < 0)) @ (10 + 6 * radii**1.5)
        cost += 1000 * cut + 80 * crossed + 300 * passed
        cost += 2 * _touch(options, half, ink, np.ones_like(ink)).sum(axis=1)
        unclear = rivals.any(axis=1) | cut | crossed | (passed > 0)
        cost[unclear & (beside | (longest_leader <= SHORT_LEADER))] = np.inf
        if not np.isfinite(cost).any():
            return None
        best = np.argmin(cost)
        self._centres = np.vstack([self._centres, options[best]])
        self._halves = np.vstack([self._halves, half])
        if beside[best]:
            return Place(options[best], None)
        self._leaders = np.concatenate([self._leaders, lines[[best]]])
        rim = at + (ends[best] - at) * radius / (own[best] + radius)
        return Place(options[best], np.array([rim, ends[best]]))

    @staticmethod
    def _within(points: Floats, at: Floats, reach: Floats) -> Bools:
        return (np.abs(points - at) - reach).max(axis=1) < 0


def _enter(lines: Floats, centres: Floats, halves: Floats) -> Bools:
    """Whether each line enters each box (Liang and Barsky's clipping)."""
    start, step = lines[:, None, 0], lines[:, None, 1] - lines[:, None, 0]
    step = np.where(step == 0, 1e-9, step)
    a, b = (centres - halves - start) / step, (centres + halves - start) / step
    first, last = np.minimum(a, b).max(axis=2), np.maximum(a, b).min(axis=2)
    return np.maximum(first, 0) < np.minimum(last, 1)


def _cross(lines: Floats, others: Floats) -> Bools:
    """Whether each line crosses each of the others."""

    def parts(line: Floats, ends: Floats) -> Bools:
        step, offsets = line[..., 1:, :] - line[..., :1, :], ends - line[..., :1, :]
        sides = step[..., 0] * offsets[..., 1] - step[..., 1] * offsets[..., 0]
        return sides[..., 0] * sides[..., 1] < 0

    return parts(lines[:, None], others[None]) & parts(others[None], lines[:, None])


def _nodes_passed(offsets: Floats, radii: Floats, lines: Floats) -> Ints:
    lengths = np.hypot(*lines.T)[:, None]
    directions = lines / lengths
    along, aside = directions @ offsets.T, directions[:, ::-1] * (1, -1) @ offsets.T
    passed = (along > 0) & (along < lengths) & (np.abs(aside) < radii + 0.5)
    # In a crowd every line passes some, and more of them make no difference.
    return np.minimum(passed.sum(axis=1), 4)


def _touch(centres: Floats, half: Floats, others: Floats, other_halves: Floats) -> Bools:
    reach = half + other_halves
    across = np.abs(centres[:, :1] - others[:, 0]) < reach[:, 0]
    return across & (np.abs(centres[:, 1:] - others[:, 1]) < reach[:, 1])
