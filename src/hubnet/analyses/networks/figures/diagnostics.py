"""Charts of the fit: the tuning curve, and the support of the edges."""

from collections.abc import Iterator

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator, PercentFormatter

from hubnet.estimate.methods import named
from hubnet.report import words
from hubnet.report.colours import CATEGORIES, INK, MUTED, NEGATIVE, OTHER
from hubnet.report.figures.charts import legend, panels, say_empty
from hubnet.report.figures.style import Drawing, Style
from hubnet.report.results import ResultsView

_CHOSEN: Style = {"ls": "", "marker": "o", "ms": 5, "color": NEGATIVE}
_PENALTY = "Penalty \N{GREEK SMALL LETTER LAMDA} (log scale)"


def tuning(results: ResultsView) -> Iterator[Drawing]:
    groups, criterion = results.groups, results.settings.model.criterion
    paths = [results.table(f"networks/{group.folder}/path").rows for group in groups]
    if all(len(path) < 2 for path in paths):
        return
    stars = criterion == "stars" or named(results.settings.model.method).recipe is not None
    score = "Instability (StARS)" if stars else criterion.upper()
    figure, grid = panels([group.title for group in groups], 3, 135)
    for axes, group, path in zip(grid, groups, paths, strict=True):
        steps = [step for step in path if step["lambda"] and step["score"] is not None]
        if len(steps) < 2:
            say_empty(axes, "No penalties to choose from")
            continue
        lambdas = [step["lambda"] for step in steps]
        axes.plot(lambdas, [step["score"] for step in steps], ".-", ms=2.5, color=CATEGORIES[0])
        for step in (step for step in steps if step["selected"]):
            axes.plot(step["lambda"], step["score"], **_CHOSEN)
            text = words.counted(step["edges"], "fitted edge")
            text += ", at the cap" * group.summary["at_cap"]
            axes.text(0.04, 1, text, transform=axes.transAxes, va="top", color=MUTED)
        axes.set(xscale="log", xlabel=_PENALTY, ylabel=score)
        axes.margins(y=0.14)
        axes.set_xticks(_penalty_ticks(min(lambdas), max(lambdas)))
        axes.xaxis.set_minor_locator(NullLocator())
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axes.yaxis.set_major_locator(MaxNLocator(4))
    legend(figure, {"Chosen penalty": Line2D([], [], **_CHOSEN)})
    caption = (
        f"{score} along the path of penalties that was searched. A smaller penalty gives more "
        "edges. The marked point is the fitted network."
    )
    yield Drawing("tuning", "Choice of the penalty", caption, figure)


def _penalty_ticks(low: float, high: float) -> list[float]:
    """Three round values, evenly spread on the logarithmic axis."""
    digits = 1 if high > 8 * low else 2 if high > 1.5 * low else 3
    return [float(f"{low * (high / low) ** at:.{digits}g}") for at in (0.1, 0.5, 0.9)]


def support(results: ResultsView) -> Iterator[Drawing]:
    groups, threshold = results.groups, results.settings.bootstrap.threshold
    figure, grid = panels([group.title for group in groups], 3, 125)
    # Rounded, so that a support of exactly 0.85 falls in the bar that starts there.
    bins = np.linspace(0, 1, 21).round(2)
    for axes, group in zip(grid, groups, strict=True):
        if not group.edges:
            say_empty(axes, "No fitted edges")
            continue
        for edges, colour in ((group.edges, OTHER), (group.stable.values(), CATEGORIES[0])):
            heights = np.histogram([edge["support"] for edge in edges], bins)
            axes.stairs(*heights, fill=True, color=colour)
        axes.axvline(threshold, color=INK, lw=0.6, ls="--")
        axes.set(xlim=(0, 1), xlabel="Bootstrap support", ylabel="Fitted edges")
        axes.xaxis.set_major_formatter(PercentFormatter(1))
        axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    keys = {"Fitted only": Patch(color=OTHER), "Stable": Patch(color=CATEGORIES[0])}
    legend(figure, {**keys, "Threshold": Line2D([], [], c=INK, lw=0.6, ls="--")})
    caption = (
        "The share of bootstrap replicates that hold each fitted edge. The stable network is "
        f"{words.stable_rule(results.settings)}."
    )
    yield Drawing("support", "Bootstrap support of the fitted edges", caption, figure)


FIGURES = (tuning, support)
