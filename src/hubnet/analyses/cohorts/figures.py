"""Forest plots: each cohort's interval above the pooled one."""

from collections.abc import Iterator
from itertools import cycle
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from hubnet.analyses.cohorts.report import cohort_names, conserved, differences, of_one_cohort
from hubnet.report.colours import INK, MUTED
from hubnet.report.figures.charts import legend, panel_width, panels, say_empty
from hubnet.report.figures.style import TYPE_SIZE, Drawing, Style
from hubnet.report.figures.text import fitted
from hubnet.report.results import ResultsView, Row

MOST_PAIRS = 6
_LINE = 5  # points from one cohort's interval to the next
_KEYS = ("group", "group_a", "group_b", "source", "target")
_POOLED: Style = {"color": INK, "marker": "D", "ms": 3.2}
# Okabe and Ito's colours, in an order that does not begin as the groups' does.
_COLOURS = ("#009E73", "#CC79A7", "#56B4E9", "#E69F00", "#0072B2", "#D55E00")


class _Forest(NamedTuple):
    title: str
    rows: list[Row]  # pooled
    table: str  # of the cohorts' own effects
    value: str


def cohorts(results: ResultsView) -> Iterator[Drawing]:
    forests = [
        _Forest("Conserved", conserved(results), "cohorts/effects", "correlation"),
        _Forest("In one cohort alone", of_one_cohort(results), "cohorts/effects", "correlation"),
    ]
    if tested := differences(results):
        changed = [row for row in tested if row["changed"]]
        title = "Changed" if changed else "Nearest to a change"
        forests.append(_Forest(title, changed or tested, "cohorts/changes", "difference"))
    names = cohort_names(results)
    looks = zip(names, cycle(_COLOURS), cycle("os^vP"), strict=False)
    styles: dict[str, Style] = {n: {"color": c, "marker": m, "ms": 2.4} for n, c, m in looks}
    shown = min(max(1, *(len(forest.rows) for forest in forests)), MOST_PAIRS)
    height = 45 + shown * max(_LINE * (len(names) + 3), 4.2 * TYPE_SIZE)
    figure, grid = panels([forest.title for forest in forests], 3, height)
    for axes, forest in zip(grid, forests, strict=True):
        if forest.rows:
            _draw(axes, results, forest, styles, shown)
        else:
            say_empty(axes, "None")
    keys = {name: Line2D([], [], lw=0.7, **style) for name, style in styles.items()}
    legend(figure, keys | {"Pooled (random effects)": Line2D([], [], lw=0.7, **_POOLED)})
    caption = (
        "The clearest pairs of each kind, in each cohort that measures both taxa, with 95% "
        "intervals. The pooled interval is that of the mean over all cohorts like these: with two "
        "or three it is wide, and can cross zero though each of them shows the association."
        + " Differences are of Fisher's z, between the groups within each cohort; an arrowhead "
        "marks an interval that runs past the axis." * bool(tested)
    )
    yield Drawing("cohorts", "Associations, cohort by cohort", caption, figure)


def _draw(
    axes: Axes, results: ResultsView, forest: _Forest, styles: dict[str, Style], places: int
) -> None:
    rows, offsets = forest.rows[:places], np.linspace(-0.5, 0.5, len(styles) + 4)[1:-1]
    own = [_by_cohort(results, forest, pooled) for pooled in rows]
    reach = max(max(-row["low"], row["high"]) for each in own for row in each.values())
    limit = 1 if forest.value == "correlation" else 1.1 * reach
    for place, (pooled, each) in enumerate(zip(rows, own, strict=True)):
        lines = [(each.get(name), style) for name, style in styles.items()] + [(pooled, _POOLED)]
        for y, (row, style) in zip(place + offsets, lines, strict=False):
            if row:
                axes.plot([row["low"], row["high"]], [y, y], color=style["color"], lw=0.7)
                axes.plot(row[forest.value], y, **style)
                for end, head in ((row["low"], "<"), (row["high"], ">")):
                    if abs(end) > limit:
                        axes.plot(np.sign(end) * limit, y, head, color=INK, ms=2.4, clip_on=False)
        if place % 2:
            axes.axhspan(place - 0.5, place + 0.5, color="#F2F2F2", lw=0, zorder=0)
    axes.axvline(0, color=MUTED, lw=0.5, zorder=1)
    room = 0.55 * panel_width(axes)
    labels = ["\n".join(fitted(line, room) for line in _label(results, row)) for row in rows]
    axes.set_yticks(range(len(rows)), labels)
    axes.tick_params(axis="y", length=0)
    axes.set(xlim=(-limit, limit), ylim=(places - 0.5, -0.5), xlabel=forest.value.capitalize())


def _by_cohort(results: ResultsView, forest: _Forest, pooled: Row) -> dict[str, Row]:
    keys = {key: pooled[key] for key in _KEYS if key in pooled}
    return {row["cohort"]: row for row in results.table(forest.table).where(**keys)}


def _label(results: ResultsView, row: Row) -> list[str]:
    groups = [results.title(row[key]) for key in _KEYS[:3] if key in row]
    where = ["(" + " \N{MINUS SIGN} ".join(groups) + ")"] if len(results.groups) > 1 else []
    names = (results.full_name(row[end]) for end in ("source", "target"))
    return [*(name.replace("unclassified", "uncl.") for name in names), *where]


users_text = cohort_names
FIGURES = (cohorts,)
