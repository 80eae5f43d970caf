"""A chart that sets two correlations of each pair against each other."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from hubnet.report import words
from hubnet.report.colours import MUTED
from hubnet.report.figures.charts import panel_width
from hubnet.report.figures.text import fitted
from hubnet.report.results import ResultsView, Row

_MOST_NAMED = 2
_NAME_HEIGHT = 0.12  # in units of correlation


def correlation_plane(axes: Axes, across: str, up: str) -> None:
    """Both axes from -1 to 1, with the line on which the two agree."""
    axes.axhline(0, color=MUTED, lw=0.4)
    axes.axvline(0, color=MUTED, lw=0.4)
    axes.plot([-1, 1], [-1, 1], color=MUTED, lw=0.4, ls="--")
    ticks = [-1, -0.5, 0, 0.5, 1]
    axes.set(xlim=(-1.05, 1.05), ylim=(-1.05, 1.05), xticks=ticks, yticks=ticks)
    axes.set(xlabel=across, ylabel=up)


def name_points(results: ResultsView, axes: Axes, rows: Sequence[Row], x: str, y: str) -> None:
    """Names the first few pairs, at the top of the chart, each with a line to its point."""
    for place, row in enumerate(rows[:_MOST_NAMED]):
        name = fitted(words.pair(results, row["source"], row["target"]), 0.65 * panel_width(axes))
        axes.annotate(
            name,
            (row[x], row[y]),
            (-1, 0.97 - _NAME_HEIGHT * place),
            va="center",
            arrowprops={"arrowstyle": "-", "color": MUTED, "lw": 0.4, "relpos": (0.5, 0)},
        )
