"""A figure of network panels above rows of legends.

All lengths are in points, from the top left corner; heights are negative.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D

from hubnet._types import Floats
from hubnet.report.colours import INK, MUTED, OTHER
from hubnet.report.figures.curves import courses
from hubnet.report.figures.labels import PADDING, SHORT_LEADER, Placer
from hubnet.report.figures.style import TITLE, TYPE_SIZE, Style, columns_that_fit, full_width
from hubnet.report.figures.text import fitted, width, wrapped
from hubnet.report.results import Row

TITLE_HEIGHT = 26
DASHED = (0, (2.5, 1.5))
SHARE_FOR_NAMES = 0.11  # of a panel; past that, only names that are needed are added
FULL = 0.45
MOST_TRIED = 120
_RULE: Style = {"color": "#CCCCCC", "lw": 0.5}
_NAME: Style = {"ha": "center", "va": "center", "linespacing": 1, "zorder": 5}
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
_PLAIN_BOX: Style = {"facecolors": "white", "edgecolors": "none", "alpha": 0.8}
_FRAMED_BOX: Style = {"facecolors": "white", "edgecolors": MUTED, "linewidths": 0.3}
_LEADER: Style = {"colors": INK, "linewidths": 0.7, "linestyles": [(0, (0.01, 2.2))]}
_LEADER["capstyle"] = "round"


class Dot(NamedTuple):
    taxon: str
    radius: float
    fill: str
    hub: bool = False
    shape: str = "o"  # a marker of matplotlib

    @property
    def outline(self) -> tuple[str, float]:
        if self.hub:
            return INK, 0.9
        return "#808080" if self.fill in ("white", OTHER) else "white", min(0.4, self.radius / 3)


class Stroke(NamedTuple):
    edge: Row
    colour: str
    width: float
    dashed: bool


class Label(NamedTuple):
    taxon: str
    text: str
    bold: bool
    italic: bool
    needed: bool  # then it gets a leader as long as it takes
    mark: str = ""


class Sheet:
    def __init__(
        self, count: int, positions: dict[str, tuple[float, float]], tallest: float = 400
    ) -> None:
        self.width = full_width()
        self.columns = min(count, columns_that_fit(2 if count <= 6 else 3))
        rows = -(-count // self.columns)
        self.panel_width = self.width / self.columns
        self.panel_height = min(400, self.width) if count == 1 else min(275, max(580 / rows, 170))
        self.panel_height = min(self.panel_height, tallest)
        if not positions:
            self.panel_height = 90
        self.figure = Figure(figsize=(self.width / 72, 1), dpi=288)
        self._renderer = FigureCanvasAgg(self.figure).get_renderer()
        self.axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, self.width))
        self._extend_to(-rows * self.panel_height)
        self.axes.set_axis_off()
        room = np.array([self.panel_width - 36, self.panel_height - TITLE_HEIGHT - 20])
        self._offsets = dict(zip(positions, _fitted(list(positions.values()), room), strict=True))
        # The distance between nodes if they filled the panel evenly.
        self.spacing = float(np.sqrt(room.prod() / max(len(positions), 1)))
        self.thickness = min(1, self.spacing / 28) ** 0.5
        self._legend_corner = 3.0, self._bottom - 7
        if positions:
            self.axes.axhline(self._bottom - 1, **_RULE)

    def radius(self, share: float) -> float:
        """For a share of the largest value."""
        least = min(max(0.07 * self.spacing, 0.55), 2.0)
        most = min(max(0.24 * self.spacing, 2.2), 7.5)
        return least + (most - least) * share

    def panel(
        self,
        index: int,
        titles: tuple[str, str],
        dots: Sequence[Dot],
        strokes: Sequence[Stroke],
        labels: Sequence[Label],
        if_empty: str = "No stable edges",
    ) -> set[str]:
        """Draw one network, and return the taxa whose labels found room."""
        row, column = divmod(index, self.columns)
        left, top = column * self.panel_width + 2, -row * self.panel_height
        room = self.panel_width - 10
        self.axes.text(left, top - 11, fitted(titles[0], room, **TITLE), **TITLE)
        self.axes.text(left, top - 21, fitted(titles[1], room), color=MUTED)
        if column:
            self.axes.plot([left - 4] * 2, [top - self.panel_height + 6, top - 4], **_RULE)
        frame = np.array(
            [left, top - self.panel_height + 2, left + self.panel_width - 4, top - TITLE_HEIGHT]
        )
        centre = (frame[:2] + frame[2:]) / 2
        if not strokes:
            self.axes.text(centre[0], centre[1], if_empty, ha="center", color=MUTED)
            return set()
        at = {taxon: centre + offset for taxon, offset in self._offsets.items()}
        segments = np.array([(at[s.edge["source"]], at[s.edge["target"]]) for s in strokes])
        dots = sorted(dots, key=lambda dot: dot.radius)
        for shape in dict.fromkeys(dot.shape for dot in dots):
            self._draw_dots([dot for dot in dots if dot.shape == shape], at)
        taxa = [dot.taxon for dot in dots]
        xy, radius = np.array([at[taxon] for taxon in taxa]), np.array([d.radius for d in dots])
        lines = courses(segments, [stroke.width for stroke in strokes], xy, radius)
        self._draw_strokes(strokes, lines)
        return self._name(labels, taxa, Placer(xy, radius, lines, frame))

    def legend(
        self, title: str, entries: Iterable[tuple[str, Line2D]], spacing: float = 0.5, rows: int = 5
    ) -> None:
        if not (entries := list(entries)):
            return
        columns = -(-len(entries) // rows)
        room = min(self.width / columns - 32, 240 / columns)
        legend = Legend(
            self.axes,
            [handle for _, handle in entries],
            [fitted(name, room) for name, _ in entries],
            title=fitted(title, columns * room, weight="bold"),
            title_fontproperties={"weight": "bold"},
            alignment="left",
            ncols=columns,
            loc="upper left",
            borderaxespad=0,
            borderpad=0,
            labelspacing=spacing,
            columnspacing=0.8,
            handlelength=1.8,
            handletextpad=0.5,
        )
        self.axes.add_artist(legend)
        (left, top), (across, height) = self._legend_corner, self._size(legend)
        if left + across > self.width:
            left, top = 3, self._bottom - 3
        legend.set_bbox_to_anchor((left, top), self.axes.transData)
        self._legend_corner = left + across + 16, top
        self._extend_to(min(self._bottom, top - height - 7))

    def _extend_to(self, bottom: float) -> None:
        self._bottom = bottom
        self.figure.set_figheight(-bottom / 72)
        self.axes.set_ylim(bottom, 0)

    def _draw_dots(self, dots: Sequence[Dot], at: dict[str, Floats]) -> None:
        """They are of one shape."""
        x, y = np.transpose([at[dot.taxon] for dot in dots])
        areas, fills = [_side(dot) ** 2 for dot in dots], [dot.fill for dot in dots]
        outlines, widths = zip(*(dot.outline for dot in dots), strict=True)
        rims: Style = {"edgecolors": outlines, "linewidths": widths}
        self.axes.scatter(x, y, areas, fills, marker=dots[0].shape, zorder=3, **rims)

    def _draw_strokes(self, strokes: Sequence[Stroke], segments: list[Floats]) -> None:
        lines = LineCollection(
            segments,
            colors=[stroke.colour for stroke in strokes],
            linewidths=[stroke.width for stroke in strokes],
            linestyles=[DASHED if s.dashed else "-" for s in strokes],
            alpha=float(np.clip(14 / np.sqrt(len(strokes)), 0.3, 0.85)),
        )
        self.axes.add_collection(lines, autolim=False)

    def _name(self, labels: Sequence[Label], taxa: Sequence[str], placer: Placer) -> set[str]:
        named, plain, framed, leaders = set(), [], [], []
        area = self.panel_width * self.panel_height
        room = SHARE_FOR_NAMES * area
        # Short leaders let a small network be named in full, but would clutter a large one.
        reach = SHORT_LEADER if len(labels) * self.columns <= 60 else 0
        for turn, label in enumerate(labels):
            if not label.needed and (room < 0 or turn > MOST_TRIED):
                continue
            if room < (SHARE_FOR_NAMES - FULL) * area:
                break
            font: Style = {"size": TYPE_SIZE - (self.columns > 1 or self.spacing < 40)}
            font["weight"] = "bold" if label.bold else "normal"
            font["style"] = "italic" if label.italic else "normal"
            # Two short lines cover less of a network than a long one.
            longest_word = max(width(word, **font) for word in label.text.split(" "))
            line = np.clip(longest_word, 12 * font["size"], 19 * font["size"])
            text = wrapped(label.text, line, **font) + label.mark
            size = np.array([width(text, **font), font["size"] * (1.15 + text.count("\n"))])
            place = placer.place(taxa.index(label.taxon), size, np.inf if label.needed else reach)
            if place is None:
                continue
            self.axes.text(place.centre[0], place.centre[1], text, **_NAME, **font)
            if place.leader is None:
                plain.append(place.centre + _CORNERS * size / 2)
            else:
                framed.append(place.centre + _CORNERS * (size / 2 + PADDING))
                leaders.append(place.leader)
            named.add(label.taxon)
            room -= size.prod()
        # Dots that lead to a framed name: no edge looks like that.
        for pen in ({"colors": "white", "linewidths": 1.5}, _LEADER):
            self.axes.add_collection(LineCollection(leaders, zorder=4, **pen), autolim=False)
        # All at once: a box of each text's own would take as long to draw as the text.
        for boxes, look in ((plain, _PLAIN_BOX), (framed, _FRAMED_BOX)):
            self.axes.add_collection(PolyCollection(boxes, zorder=4.5, **look), autolim=False)
        return named

    def _size(self, artist: Any) -> Floats:
        return artist.get_window_extent(self._renderer).size * 72 / self.figure.dpi


def _side(dot: Dot) -> float:
    """A square as wide as a circle would look larger."""
    return dot.radius * (1.75 if dot.shape == "s" else 2)


def dot_key(dot: Dot) -> Line2D:
    colour, width = dot.outline
    look: Style = {"marker": dot.shape, "ms": _side(dot), "mfc": dot.fill, "mec": colour}
    return Line2D([], [], ls="", mew=width, **look)


def line_key(colour: str, width: float = 1.2, dashed: bool = False) -> Line2D:
    return Line2D([], [], color=colour, lw=width, ls=DASHED if dashed else "-")


def _fitted(points: list[tuple[float, float]], room: Floats) -> Floats:
    """The points about their centre, as large as `room` allows, stretched by at most a half."""
    if not points:
        return np.empty((0, 2))
    xy = np.array(points, dtype=float)
    scale = room / np.maximum(np.ptp(xy, axis=0), 1e-9)
    return (xy - (xy.min(axis=0) + xy.max(axis=0)) / 2) * np.minimum(scale, 1.5 * scale.min())
