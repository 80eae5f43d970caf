"""Whether the findings hold under other settings."""

from collections.abc import Iterator

from matplotlib.lines import Line2D

from hubnet.analyses.sensitivity.report.repeats import Repeats
from hubnet.report.colours import CATEGORIES, MUTED, NEGATIVE
from hubnet.report.figures.charts import legend, panels
from hubnet.report.figures.style import Drawing, Style, full_width
from hubnet.report.figures.text import fitted, width
from hubnet.report.results import ResultsView, Row

MOST_HUBS, MOST_EDGES = 10, 8
_MARKS: dict[str, Style] = {
    "held": {"marker": "o", "ms": 4.5, "color": CATEGORIES[0]},
    "lost": {"marker": "x", "ms": 4.5, "mew": 1.1, "color": NEGATIVE},
    "untested": {"marker": "_", "ms": 4.5, "mew": 0.8, "color": MUTED},
}
_CLAIM = ("kind", "group", "source", "target")


def sensitivity(results: ResultsView) -> Iterator[Drawing]:
    idle = {analysis.name for analysis in Repeats.of(results).idle}
    outcomes = [r for r in results.table("sensitivity/outcomes").rows if r["analysis"] not in idle]
    if not (outcomes and (claims := dict(_claims(results)))):
        return
    names = list(dict.fromkeys(row["analysis"] for row in outcomes))
    headings = [fitted(name, 80) for name in names]
    height = 20 + max(map(width, headings)) + 10.5 * len(claims)
    figure, (axes,) = panels([""], 1, height)
    room = min(0.6 * full_width(), full_width() - 30 - 10 * len(names))
    labels = [fitted(label, max(room, 60)) for label in claims.values()]
    across = min(full_width(), max(200, max(map(width, labels)) + 25 + 18 * len(names)))
    figure.set_figwidth(across / 72)
    row_of = {claim: row for row, claim in enumerate(claims)}
    for outcome, mark in _MARKS.items():
        cells = [row for row in outcomes if row["outcome"] == outcome and _key(row) in row_of]
        places = (
            [names.index(row["analysis"]) for row in cells],
            [row_of[_key(row)] for row in cells],
        )
        axes.plot(*places, ls="", **mark)
    groups = [claim[1] for claim in claims]
    for row in (row for row in range(1, len(groups)) if groups[row] != groups[row - 1]):
        axes.axhline(row - 0.5, color=MUTED, lw=0.4)
    axes.set_yticks(range(len(claims)), labels)
    for claim, text in zip(claims, axes.get_yticklabels(), strict=True):
        text.set_fontweight("normal" if claim[0] == "edge" else "bold")
    axes.set_xticks(range(len(names)), headings, rotation=90)
    axes.set(xlim=(-0.6, len(names) - 0.4), ylim=(len(claims) - 0.4, -0.6))
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
    axes.spines[:].set_visible(False)
    legend(figure, {name.title(): Line2D([], [], ls="", **mark) for name, mark in _MARKS.items()})
    caption = (
        f"The verdict, up to {MOST_HUBS} hubs and the {MOST_EDGES} strongest stable edges of each "
        "group, in each repeat of the analysis. An edge holds if it is stable with the same sign. "
        "An analysis that filtered out a taxon leaves its findings untested."
    )
    yield Drawing("sensitivity", "Findings under other choices", caption, figure)


def _key(outcome: Row) -> tuple[str, ...]:
    return tuple(outcome[column] for column in _CLAIM)


def _claims(results: ResultsView) -> Iterator[tuple[tuple[str, ...], str]]:
    for row in results.table("sensitivity/tests").where(test="verdict"):
        yield ("verdict", "", "", ""), f"Networks differ: {row['result']}"
    for group in results.groups:
        start = f"{group.title}: " * (len(results.groups) > 1)
        for row in results.table("sensitivity/hubs").where(group=group.name)[:MOST_HUBS]:
            yield ("hub", group.name, row["taxon"], ""), f"{start}hub {results.label(row['taxon'])}"
        for row in results.table("sensitivity/edges").where(group=group.name)[:MOST_EDGES]:
            ends = row["source"], row["target"]
            yield (
                ("edge", group.name, *ends),
                start + " \N{EN DASH} ".join(map(results.label, ends)),
            )


FIGURES = (sensitivity,)
