"""The stable edges against the number of samples."""

from collections.abc import Iterator

from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, PercentFormatter

from hubnet.report.colours import MUTED
from hubnet.report.figures.charts import group_styles, legend, panels
from hubnet.report.figures.style import Drawing
from hubnet.report.results import ResultsView


def sample_size(results: ResultsView) -> Iterator[Drawing]:
    if (curve := results.frame("sample_size/curve")).empty:
        return
    figure, (edges, halves) = panels(["Stable edges", "Agreement of disjoint subsamples"], 2, 150)
    styles = group_styles(results)
    for name, style in styles.items():
        own = curve[curve.group == name]
        band = own.samples, own.stable_low, own.stable_high
        edges.fill_between(*band, color=style["color"], alpha=0.15, lw=0)
        edges.plot(own.samples, own.stable_edges, clip_on=False, in_layout=False, **style)
        paired = own.dropna(subset="agreement")
        halves.plot(paired.samples, paired.agreement, clip_on=False, in_layout=False, **style)
    keys = {results.title(name): Line2D([], [], **style) for name, style in styles.items()}
    if len(styles) > 1:
        least = min(group.summary["samples"] for group in results.groups)
        keys["Smallest group"] = edges.axvline(least, color=MUTED, lw=0.5, ls=(0, (3, 2)))
    most = curve.samples.max()
    edges.set(xlim=(0, 1.04 * most), ylim=(0, 1.05 * max(curve.stable_high.max(), 1)))
    edges.set(xlabel="Samples", ylabel="Stable edges")
    halves.set(xlim=(0, 0.54 * most), ylim=(0, 1), xlabel="Samples in each", ylabel="Shared edges")
    halves.yaxis.set_major_formatter(PercentFormatter(1))
    for axis in (edges.xaxis, edges.yaxis, halves.xaxis):
        axis.set_major_locator(MaxNLocator(5, integer=True))
    legend(figure, keys)
    caption = (
        "The analysis repeated on random subsamples of each group. (a) The mean number of stable "
        "edges, and their range; each curve ends at the whole group. (b) The share of one "
        "subsample's stable edges that a disjoint one of the same size has too, with the same sign."
    )
    yield Drawing("sample_size", "Networks from fewer samples", caption, figure)


FIGURES = (sample_size,)
