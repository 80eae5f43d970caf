"""Text that is measured in the font that will draw it. All lengths are in points."""

import re
from functools import lru_cache
from typing import Any

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

ELLIPSIS = "\N{HORIZONTAL ELLIPSIS}"
_GAP = re.compile(r" |(?<=[^_ ]{3})_(?=[^_ ]{3})")  # as in Tongue_dorsum, but not in Blautia_A


def width(text: str, **font: Any) -> float:
    """Of the longest line. `font` may hold size, weight and style."""
    properties = FontProperties(**font)
    return max(_line_width(line, properties) for line in text.split("\n"))


@lru_cache(maxsize=4096)
def _line_width(line: str, font: FontProperties) -> float:
    return text_to_path.get_text_width_height_descent(line, font, ismath=False)[0] if line else 0


def fitted(name: str, room: float, **font: Any) -> str:
    """On one line, and cut in the middle if need be: long names tend to differ at their ends."""
    name = shown = " ".join(name.splitlines()).replace("\t", " ")
    kept = len(name)
    while kept > 2 and (needed := width(shown, **font)) > room:
        kept = max(2, min(kept - 1, int(kept * room / needed) + 1))
        shown = name[: -(-kept // 2)] + ELLIPSIS + name[-(kept // 2) :]
    return shown


def wrapped(name: str, room: float, **font: Any) -> str:
    """On one line if it fits, and otherwise on two that are as even as its words allow."""
    name = " ".join(name.split())
    gaps = [gap.end() for gap in _GAP.finditer(name)]
    if not gaps or width(name, **font) <= room:
        return fitted(name, room, **font)
    splits = [(name[:at].rstrip(), name[at:]) for at in gaps]
    lines = min(splits, key=lambda split: width("\n".join(split), **font))
    return "\n".join(fitted(line, room, **font) for line in lines)


def flowed(phrases: list[str], room: float, joint: str = ", ", **font: Any) -> str:
    """On as many lines as it takes, which break within a phrase only if no line holds it."""
    lines = phrases[:1]
    for phrase in phrases[1:]:
        if width(lines[-1] + joint + phrase + joint, **font) <= room:
            lines[-1] += joint + phrase
        else:
            lines[-1:] = [lines[-1] + joint.rstrip(), phrase]
    return "\n".join(wrapped(line, room, **font) for line in lines)
