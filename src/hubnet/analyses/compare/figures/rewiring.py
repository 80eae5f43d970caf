"""The correlations that changed, with their value in each group."""

from collections.abc import Iterator
from itertools import cycle

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from hubnet.analyses.compare.report import rewiring as found
from hubnet.report import words
from hubnet.report.colours import INK, OTHER, categories
from hubnet.report.figures.charts import legend, panel_width, panels
from hubnet.report.figures.style import Drawing, Style
from hubnet.report.figures.text import fitted
from hubnet.report.results import ResultsView

_ROW_HEIGHT = 10.5
_MARKERS = "osD^vPX*"


def rewiring(results: ResultsView) -> Iterator[Drawing]:
    if tests := found.featured(results):
        titles = [results.label(test["taxon"]) for test in tests]
        shown = [found.changes_of(results, test) for test in tests]
        notes = [
            ", ".join(filter(None, [f"adj. P = {words.p_value(t['p_adjusted'])}", found.amount(t)]))
            for t in tests
        ]
        count = len(found.rewired(results))
        which = "each rewired taxon"
        if count > len(tests):
            which = f"{len(tests)} of the {count} rewired taxa"
        caption = (
            f"A panel for {which}, the likeliest sources first, with the correlations that changed "
            "most. They were picked for their size, and need not differ on their own. Under a "
            "panel stand the taxon's P value, and how much of it the group with least had in the "
            "test."
        )
    elif changes := found.single_changes(results):
        titles, shown, notes = ["Correlations that differ"], [changes], [""]
        caption = "The correlations that differ significantly on their own."
    else:
        return
    keys: dict[str, Style] = {
        group.name: {"ls": "", "ms": 4, "marker": marker, "color": colour, "mew": 0}
        for group, marker, colour in zip(
            results.groups, cycle(_MARKERS), cycle(categories(results))
        )
    }
    figure, grid = panels(titles, 2, 68 + _ROW_HEIGHT * max(map(len, shown)))
    if cells := grid[0].get_gridspec():
        cells.update(hspace=0.12)
    for axes, changes, note in zip(grid, shown, notes, strict=True):
        _dumbbells(axes, changes, keys)
        _name_rows(axes, results, changes, both=not tests)
        label = "\n".join(filter(None, ["Correlation", fitted(note, panel_width(axes) - 15)]))
        axes.set_xlabel(label, loc="right")
    drawn = {name for changes in shown for change in changes for name in change.values}
    legend(
        figure, {results.title(n): Line2D([], [], **key) for n, key in keys.items() if n in drawn}
    )
    caption += (
        f" Values are plain correlations of {words.scale(results)} in the tested counts, not "
        "edges: a correlation can run through other taxa."
    )
    yield Drawing("rewiring", "Correlations that changed", caption, figure)


def _dumbbells(axes: Axes, changes: list[found.Change], keys: dict[str, Style]) -> None:
    axes.axvline(0, color=INK, lw=0.5)
    values = [change.values.values() for change in changes]
    axes.hlines(range(len(changes)), [*map(min, values)], [*map(max, values)], color=OTHER, lw=1.5)
    for group, key in keys.items():
        rows = [row for row, change in enumerate(changes) if group in change.values]
        axes.plot([changes[row].values[group] for row in rows], rows, clip_on=False, **key)
    axes.set(xlim=(-1, 1), xticks=[-1, 0, 1], ylim=(len(changes) - 0.4, -0.6))
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)


def _name_rows(axes: Axes, results: ResultsView, changes: list[found.Change], both: bool) -> None:
    room = panel_width(axes) * (0.3 if both else 0.52)
    names = []
    for change in changes:
        taxa = [change.source, change.target] if both else [change.target]
        names.append(" \N{EN DASH} ".join(fitted(results.label(taxon), room) for taxon in taxa))
    axes.set_yticks(range(len(changes)), names)
    for label, change in zip(axes.get_yticklabels(), changes, strict=True):
        if not both and words.is_italic(results, change.target):
            label.set_fontstyle("italic")


FIGURES = (rewiring,)
