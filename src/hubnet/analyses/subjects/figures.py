"""Each pair's correlation between subjects against the one within them."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.report.colours import CATEGORIES, OTHER
from hubnet.report.figures.charts import legend, panels, say_empty
from hubnet.report.figures.correlations import correlation_plane, name_points
from hubnet.report.figures.style import Drawing
from hubnet.report.results import ResultsView, Row

# By whether the pair is associated within subjects, and between them.
_KINDS = {
    (False, False): ("Neither", OTHER, "."),
    (True, False): ("Within", CATEGORIES[0], "o"),
    (False, True): ("Between", CATEGORIES[1], "s"),
    (True, True): ("Both", CATEGORIES[2], "D"),
}


def subjects(results: ResultsView) -> Iterator[Drawing]:
    pairs = [row for row in results.table("subjects/pairs").rows if row["between"] is not None]
    if not pairs:
        return
    figure, grid = panels([group.title for group in results.groups], 2, 210)
    keys = {}
    for axes, group in zip(grid, results.groups, strict=True):
        if not (own := [row for row in pairs if row["group"] == group.name]):
            say_empty(axes, "Too few subjects, or no associated pair")
            continue
        correlation_plane(axes, "Correlation within subjects", "Correlation between subjects")
        for kind, (name, colour, marker) in _KINDS.items():
            rows = [row for row in own if _kind(row) == kind]
            x, y = ([row[level] for row in rows] for level in ("within", "between"))
            (keys[name],) = axes.plot(x, y, ls="", marker=marker, ms=3, color=colour, alpha=0.8)
        opposite = sorted((row for row in own if row["opposite"]), key=lambda r: r["q_between"])
        name_points(results, axes, opposite, "within", "between")
    legend(figure, keys)
    caption = (
        "Each pair's correlation between the subjects' means against that of the samples about "
        f"those means. Marks show where it is associated (q at most {LEVEL:g}); the other pairs "
        "shown come near that, or are fitted edges. Between subjects there are fewer units, so "
        "chance scatters the points more along that axis."
    )
    yield Drawing("subjects", "Correlations within and between subjects", caption, figure)


FIGURES = (subjects,)


def _kind(row: Row) -> tuple[bool, bool]:
    within, between = (row[q] is not None and row[q] <= LEVEL for q in ("q_within", "q_between"))
    return within, between
