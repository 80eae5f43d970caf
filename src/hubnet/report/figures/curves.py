"""Edges that bend around other taxa's dots, where they would read as those taxa's edges."""

import numpy as np

from hubnet._types import Floats

_CLEARANCE = 2.0  # points, as are all lengths
_MOST_BEND = 28
_BENDS = np.array(
    [0, *(side * step for step in np.arange(1.5, _MOST_BEND, 1.5) for side in (1, -1))]
)
_MOST_CHECKS = 200_000  # edges times dots; in a denser network every course passes some
_ALONG = np.linspace(0, 1, 17)[:, None]


def courses(segments: Floats, widths: list[float], xy: Floats, radii: Floats) -> list[Floats]:
    """Each edge's points: its two ends, or a parabola where that keeps it clear of the dots."""
    if len(segments) * len(xy) > _MOST_CHECKS:
        return list(segments)
    # An edge and the band under it take one course.
    widest: dict[bytes, float] = {}
    for ends, width in zip(segments, widths, strict=True):
        widest[ends.tobytes()] = max(width, widest.get(ends.tobytes(), 0))
    return [_course(ends, xy, radii + widest[ends.tobytes()] / 2 + _CLEARANCE) for ends in segments]


def _course(ends: Floats, xy: Floats, reach: Floats) -> Floats:
    step = ends[1] - ends[0]
    length = float(np.hypot(*step)) or 1.0
    normal = np.array([-step[1], step[0]]) / length
    along, aside = (xy - ends[0]) @ step / length**2, (xy - ends[0]) @ normal
    between = (along > 1e-6) & (along < 1 - 1e-6)
    along, aside, reach = along[between], aside[between], reach[between]
    if not (np.abs(aside) < reach).any():
        return ends
    bends = _BENDS[np.abs(_BENDS) <= length / 4]
    overlap = np.maximum(reach - np.abs(aside - 4 * bends[:, None] * along * (1 - along)), 0)
    # A wide bow is hard to follow, so it must gain more than a hair's breadth.
    bend = bends[np.argmin((overlap**2).sum(axis=1) + np.abs(bends) / 8)]
    return ends[0] + _ALONG * step + 4 * bend * _ALONG * (1 - _ALONG) * normal if bend else ends


def points_along(course: Floats) -> Floats:
    """Evenly spaced, for names to keep off."""
    return course if len(course) > 2 else course[0] + _ALONG * (course[1] - course[0])
