"""Each whole-network statistic under relabelling, and as observed."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator

from hubnet._types import Floats
from hubnet.analyses.compare.report.metric_tests import defined, whole_network_tests
from hubnet.analyses.compare.report.significance import adjustment
from hubnet.analyses.compare.statistics import BY_NAME
from hubnet.report import words
from hubnet.report.colours import MUTED, NEGATIVE, OTHER
from hubnet.report.figures.charts import legend, lettered, say_empty
from hubnet.report.figures.style import Drawing, Style, columns_that_fit, full_width
from hubnet.report.figures.text import wrapped
from hubnet.report.results import Pair, ResultsView

_OBSERVED: Style = {"color": NEGATIVE, "lw": 1.2}


def permutations(results: ResultsView) -> Iterator[Drawing]:
    return (_permutations(results, pair) for pair in results.drawn_pairs if results.tested_network)


def _permutations(results: ResultsView, pair: Pair) -> Drawing:
    values: dict[str, dict[int, float]] = defaultdict(dict)
    for row in pair.rows(results.table("comparison/permutations")):
        if row["value"] is not None:
            values[row["metric"]][row["replicate"]] = row["value"]
    tests = whole_network_tests(results, pair)
    a, b = pair.a.title, pair.b.title
    keys = {
        "Permuted samples": Patch(color=OTHER),
        f"Observed ({a} \N{MINUS SIGN} {b})": Line2D([], [], **_OBSERVED),
    }
    figure, grid, room = _small_panels(len(tests), keys)
    for index, (axes, test) in enumerate(zip(grid, tests, strict=True)):
        metric = test["metric"]
        title = wrapped(
            words.sentence_case(BY_NAME[metric].label), room - 12, size=6.5, weight="bold"
        )
        axes.set_title(lettered(index, len(tests), title), size=6.5, pad=13)
        observed = values[metric].pop(0, None)
        if observed is None or test["p_value"] is None:
            say_empty(axes, "Not defined for these networks")
            continue
        _histogram(axes, np.array(list(values[metric].values())))
        axes.axvline(observed, **_OBSERVED)
        axes.autoscale(axis="x")  # A line just inside the limits does not widen them.
        text = f"P = {words.p_value(test['p_value'])}, adj. {words.p_value(test['p_adjusted'])}"
        axes.text(0, 1.07, text, transform=axes.transAxes, size=6, color=MUTED)
        axes.set_xlabel(BY_NAME[metric].unit)
        axes.xaxis.set_label_coords(0.5, -0.3)
        axes.tick_params(labelsize=6)
    network = results.tested_network
    count = pair.rows(results.table("comparison/summary"))[0]["permutations"]
    caption = (
        f"Each histogram shows a statistic of the {network} networks over "
        f"{words.counted(count, 'permutation')} of the samples, with both networks estimated anew "
        f"each time. The line is the observed value. Differences are {pair.a.title} minus "
        f"{pair.b.title}. {adjustment(results, f'the {len(defined(tests))} defined tests')}"
    )
    title = f"Permutation tests of {pair.a.title} against {pair.b.title}"
    return Drawing(f"permutations-{pair.slug}", title, caption, figure)


def _small_panels(count: int, keys: Mapping[str, Artist]) -> tuple[Figure, list[Axes], float]:
    """Placed by hand: with a dozen panels, a layout engine would take most of the time."""
    across, columns, row_height = full_width(), columns_that_fit(5), 108
    step = across / columns
    figure = Figure(figsize=(across / 72, -(-count // columns) * row_height / 72))
    legend(figure, keys)
    height = 72 * figure.get_figheight()
    boxes = (
        (column * step + 11, height - row * row_height - 80, step - 22, 48)
        for row, column in (divmod(index, columns) for index in range(count))
    )
    scale = np.array([across, height, across, height])
    return figure, [figure.add_axes(tuple(box / scale)) for box in boxes], step - 13


def _histogram(axes: Axes, values: Floats) -> None:
    axes.yaxis.set_visible(False)
    axes.spines["left"].set_visible(False)
    if not len(values):
        return
    whole = bool((values == values.round()).all()) and np.ptp(values) > 0
    step = np.ceil((np.ptp(values) + 1) / 25)
    bins = np.arange(values.min() - 0.5, values.max() + step, step) if whole else 25
    axes.stairs(*np.histogram(values, bins), fill=True, color=OTHER)
    # With steps of 0.02 and 0.05 alone, a range of 0.09 gets five labels, which collide.
    axes.xaxis.set_major_locator(MaxNLocator(3, steps=[1, 2, 3, 4, 5], integer=whole))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: words.number(round(value, 12))))


FIGURES = (permutations,)
