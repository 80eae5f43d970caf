"""A grid of charts whose titles and legend fit, whatever the font and the figure's width."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from hubnet.report.colours import MUTED, for_lines
from hubnet.report.figures.style import TITLE, TYPE_SIZE, Style, columns_that_fit, full_width
from hubnet.report.figures.text import fitted, flowed, width, wrapped
from hubnet.report.results import ResultsView

_LEGEND_ROW = 1.5 * TYPE_SIZE
_KEY = 4 * TYPE_SIZE  # a legend's sample, and the gaps on either side of it


class _Layout(ConstrainedLayoutEngine):
    """Matplotlib's layout ignores how wide a title is, so titles are fitted after it."""

    def __init__(self, titles: Mapping[Axes, str]) -> None:
        super().__init__()
        self._titles = titles

    def execute(self, fig: Figure) -> None:
        super().execute(fig)
        scale = 72 / fig.dpi
        for axes, title in self._titles.items():
            box = axes.get_window_extent()
            left = box.x0
            if width(title, **TITLE) > box.width * scale and axes.axison:
                # The room above the axis's labels serves too.
                left = min(left, (axes.yaxis.get_tightbbox() or box).x0)
            shown = fitted(title, (box.x1 - left) * scale, **TITLE)
            axes.set_title(shown, x=(left - box.x0) / box.width)


def panels(titles: list[str], most_columns: int, height: float) -> tuple[Figure, list[Axes]]:
    """A chart for each title, in rows `height` points tall. Several charts get letters."""
    count = len(titles)
    rows = -(-count // columns_that_fit(most_columns))
    columns = -(-count // rows)
    across = full_width() if columns > 1 else min(full_width(), 330)
    figure = Figure(figsize=(across / 72, (rows * height + 8) / 72))
    cells = figure.add_gridspec(rows, columns, wspace=0.06, hspace=0.05)
    grid = [figure.add_subplot(cells[divmod(index, columns)]) for index in range(count)]
    headings = {axes: lettered(i, count, titles[i]) for i, axes in enumerate(grid)}
    for axes, heading in headings.items():
        axes.set_title(fitted(heading, across / columns, **TITLE))
    figure.set_layout_engine(_Layout(headings))
    return figure, grid


def panel_width(axes: Axes) -> float:
    """The points that a chart and its labels may take."""
    cells = axes.get_gridspec()
    return axes.figure.bbox.width * 72 / axes.figure.dpi / (cells.ncols if cells else 1)


def lettered(index: int, count: int, title: str) -> str:
    return f"{chr(ord('a') + index)}   {title}" if 1 < count <= 26 else title


def legend(figure: Figure, keys: Mapping[str, Artist], note: str = "") -> None:
    """Under the charts, in as few rows as fit. The figure grows to hold it."""
    across, height = figure.get_size_inches() * 72
    names = [fitted(name, across - _KEY - TYPE_SIZE) for name in keys]
    needs = [width(name) + _KEY for name in names]
    columns = len(names)
    while columns > 1 and sum(sorted(needs)[-columns:]) > across - TYPE_SIZE:
        columns -= 1
    note = flowed(note.split(), across - TYPE_SIZE, " ")
    rows = -(-len(names) // columns) + len(note.splitlines())
    figure.set_figheight((height + 6 + _LEGEND_ROW * rows) / 72)
    place: Any = "outside lower center" if figure.get_layout_engine() else "lower center"
    figure.legend(
        list(keys.values()), names, loc=place, ncols=columns, columnspacing=1.2, title=note
    )


def say_empty(axes: Axes, text: str) -> None:
    axes.set_axis_off()
    room = axes.get_window_extent().width * 72 / axes.figure.dpi
    middle: Style = {
        "x": 0.5,
        "y": 0.5,
        "ha": "center",
        "va": "center",
        "transform": axes.transAxes,
    }
    axes.text(s=wrapped(text, room), color=MUTED, **middle)


def group_styles(results: ResultsView) -> dict[str, Style]:
    looks = zip(results.groups, cycle(for_lines(results)), cycle("os^Dv"), strict=False)
    return {group.name: {"color": colour, "marker": mark, "ms": 3} for group, colour, mark in looks}
