"""Each stable edge's correlation in cells against the one in shares."""

from collections.abc import Iterator

from hubnet.report.colours import CATEGORIES
from hubnet.report.figures.charts import legend, panels, say_empty
from hubnet.report.figures.correlations import correlation_plane
from hubnet.report.figures.style import Drawing
from hubnet.report.results import ResultsView

_KINDS = {
    False: ("Shares show it too", CATEGORIES[0], "o"),
    True: ("Depends on the load", CATEGORIES[1], "D"),
}


def load(results: ResultsView) -> Iterator[Drawing]:
    if not (edges := results.table("load/edges").where(stable=True)):
        return
    figure, grid = panels([group.title for group in results.groups], 2, 210)
    keys = {}
    for axes, group in zip(grid, results.groups, strict=True):
        if not (own := [row for row in edges if row["group"] == group.name]):
            say_empty(axes, "No stable edges")
            continue
        correlation_plane(axes, "Correlation of log-ratios", "Correlation of absolute abundances")
        for depends, (name, colour, marker) in _KINDS.items():
            rows = [row for row in own if row["depends_on_load"] == depends]
            x, y = ([row[c] for row in rows] for c in ("correlation_of_shares", "correlation"))
            (keys[name],) = axes.plot(x, y, ls="", marker=marker, ms=3, color=colour, alpha=0.8)
    legend(figure, keys)
    caption = (
        "The stable edges of absolute abundances, with their correlation against the one that the "
        "reads alone give. An edge depends on the load if the reads show under half of it."
    )
    yield Drawing("load", "Edges that depend on the load", caption, figure)


FIGURES = (load,)
