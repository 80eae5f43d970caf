"""The directed network of lags, and the two series behind the clearest ones."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from hubnet.report import words
from hubnet.report.colours import CATEGORIES, MUTED, NEGATIVE, POSITIVE
from hubnet.report.figures.charts import legend, panel_width, panels
from hubnet.report.figures.style import TITLE, Drawing, Style, columns_that_fit, full_width
from hubnet.report.figures.text import fitted, width
from hubnet.report.results import ResultsView, Row

MOST_ARROWS = 25
SHOWN_LAGS, SHOWN_SUBJECTS, MOST_SAMPLES = 3, 3, 60
_ROW_HEIGHT, _TITLE_FRAME = 12, 75  # points; the second is a title's letter, words and margins
_SIGNS: dict[str, Style] = {
    "Foretells more": {"color": POSITIVE, "ls": "-"},
    "Foretells less": {"color": NEGATIVE, "ls": "--"},
}
_ENDS: dict[str, Style] = {
    "source": {"color": CATEGORIES[1], "marker": "o", "ms": 2, "lw": 0.8},
    "target": {"color": CATEGORIES[0], "marker": "s", "ms": 2, "lw": 0.8},
}


def network(results: ResultsView) -> Iterator[Drawing]:
    found = results.table("time/lags")
    lags = {g.title: found.where(group=g.name, found=True)[:MOST_ARROWS] for g in results.groups}
    if not (lags := {title: own for title, own in lags.items() if own}):
        return
    figure, grid = panels(list(lags), 1, 50 + _ROW_HEIGHT * max(map(len, lags.values())))
    for axes, own in zip(grid, lags.values(), strict=True):
        _arrows(results, axes, own)
    legend(figure, {name: Line2D([], [], **look) for name, look in _SIGNS.items()})
    caption = (
        f"The lags with q at most 0.1, or a group's clearest {MOST_ARROWS}. An arrow says that "
        "more of the taxon on the left is followed by more, or less, of the one on the right than "
        "that one's own past suggests. Thicker arrows have larger coefficients. Foretelling is "
        "not causing."
    )
    yield Drawing("lags", "Which taxa foretell which", caption, figure)


def series(results: ResultsView) -> Iterator[Drawing]:
    found = sorted(results.table("time/lags").where(found=True), key=lambda row: row["p_value"])
    if not (lags := found[:SHOWN_LAGS]):
        return
    titles = [_title(results, lag) for lag in lags]
    figure, grid = panels([title for lag in titles for title in (lag, "All steps")], 2, 115)
    for lag, lines, points in zip(lags, grid[::2], grid[1::2], strict=True):
        rows = results.table("time/series")
        ends = {end: rows.where(group=lag["group"], taxon=lag[end]) for end in _ENDS}
        _lines(results, lines, ends)
        _steps(points, ends)
    names = {"source": "Earlier taxon", "target": "Later taxon"}
    legend(figure, {names[end]: Line2D([], [], **look) for end, look in _ENDS.items()})
    caption = (
        "The clearest lags. The lines follow both taxa in the first few subjects, in standard "
        "deviations about the subject's mean and the course that all share. The points are all "
        "steps: the earlier taxon against the later one's next value, each beyond what the later "
        "one's present value tells."
    )
    yield Drawing("lag-series", "The series behind the clearest lags", caption, figure)


FIGURES = (network, series)


def users_text(results: ResultsView) -> Iterator[str]:
    if results.table("time/series").rows:
        yield from (row["subject"] for row in results.table("preparation/samples").rows)


def _title(results: ResultsView, lag: Row) -> str:
    """Each name is cut on its own, so that both ends can be told."""
    group = [results.title(lag["group"])] * (len(results.groups) > 1)
    names = [*(results.label(lag[end]) for end in _ENDS), *group]
    room = full_width() / columns_that_fit(2) - _TITLE_FRAME
    if sum(width(name, **TITLE) for name in names) > room:
        names = [fitted(name, room / len(names), **TITLE) for name in names]
    return f"{names[0]}, then {names[1]}" + "".join(f" ({name})" for name in names[2:])


def _arrows(results: ResultsView, axes: Axes, lags: list[Row]) -> None:
    """Earlier taxa on the left and later ones on the right, so that no names collide."""
    heights = {}
    for x, end in enumerate(_ENDS):
        taxa = list(dict.fromkeys(lag[end] for lag in lags))
        heights[end] = {taxon: (place + 0.5) / len(taxa) for place, taxon in enumerate(taxa)}
        axes.plot([x] * len(taxa), list(heights[end].values()), "o", ms=3, color=MUTED)
        for taxon, y in heights[end].items():
            axes.text(
                1.06 if x else -0.06,
                y,
                fitted(results.label(taxon), 0.3 * panel_width(axes)),
                ha="left" if x else "right",
                va="center",
                style="italic" if words.is_italic(results, taxon) else "normal",
            )
    for lag in lags:
        look = _SIGNS["Foretells more" if lag["coefficient"] > 0 else "Foretells less"]
        thickness = min(0.5 + 3 * abs(lag["coefficient"]), 2.5)
        start, end_ = (0, heights["source"][lag["source"]]), (1, heights["target"][lag["target"]])
        axes.annotate("", end_, start, arrowprops={"arrowstyle": "-|>", "lw": thickness, **look})
    axes.set(xlim=(-1.1, 2.1), ylim=(1, 0), yticks=[])
    axes.set_xticks([0, 1], ["Earlier", "Later"])
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)


def _lines(results: ResultsView, axes: Axes, ends: dict[str, list[Row]]) -> None:
    """Subjects follow each other along the axis, each in its own time."""
    subject_of = {r["sample"]: r["subject"] for r in results.table("preparation/samples").rows}
    rows = ends["source"][:MOST_SAMPLES]
    runs = [
        list(run) for _, run in groupby(range(len(rows)), lambda i: subject_of[rows[i]["sample"]])
    ]
    runs, names = runs[:SHOWN_SUBJECTS], []
    for place, run in enumerate(runs):
        time = np.array([rows[row]["time"] for row in run], float)
        x = place + 0.05 + 0.9 * (time - time[0]) / (np.ptp(time) or 1)
        for end, look in _ENDS.items():
            axes.plot(x, [ends[end][row]["deviation"] for row in run], **look)
        room = 0.7 * panel_width(axes) / len(runs)
        names.append(fitted(subject_of[rows[run[0]]["sample"]], room))
    axes.set_xticks(np.arange(len(runs)) + 0.5, names)
    axes.tick_params(axis="x", length=0)
    axes.set(xlabel="Time, subject by subject" if any(names) else "Time", ylabel="Deviation")


def _steps(axes: Axes, ends: dict[str, list[Row]]) -> None:
    source, target = (np.array([row["deviation"] for row in ends[end]], float) for end in _ENDS)
    later = np.flatnonzero([row["follows"] for row in ends["target"]])
    present = target[later - 1]
    x, y = (
        v - present * (v @ present) / (present @ present)
        for v in (source[later - 1], target[later])
    )
    axes.plot(x, y, ".", ms=2, color=MUTED, alpha=0.6, rasterized=len(x) > 2000)
    reach = np.array([x.min(), x.max()])
    axes.plot(
        reach,
        reach * (x @ y) / (x @ x),
        **_SIGNS["Foretells more" if x @ y > 0 else "Foretells less"],
    )
    axes.set(xlabel="Earlier taxon", ylabel="Later taxon, next")
