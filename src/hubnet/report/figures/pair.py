"""Two taxa over the samples of every group."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from hubnet._errors import InputError
from hubnet.report import words
from hubnet.report.colours import INK, MUTED, NEGATIVE, POSITIVE, categories
from hubnet.report.figures.charts import legend, panel_width, panels
from hubnet.report.figures.style import TYPE_SIZE, Drawing, Style
from hubnet.report.figures.text import flowed, wrapped
from hubnet.report.results import Group, ResultsView, ends, weight
from hubnet.report.samples import adjusted_for, samples_of, scale_name

# The most panels in a row at the usual width, and their height. Many must still fit a page.
_FEW, _MANY = (3, 185), (4, 170)
_HOLLOW: Style = {"ls": "", "ms": 3.2, "mfc": "none", "mew": 0.5}
_RING: Style = _HOLLOW | {"marker": "o", "ms": 7.5, "color": INK}


def pair(results: ResultsView, source: str, target: str) -> Drawing:
    taxa = [source, target]
    if source == target:
        raise InputError(f"source and target are both {source!r}. Name two taxa.")
    if not (samples := samples_of(results, taxa)):
        raise InputError(
            "This study was stored without preparation/filtered.tsv and transformed.tsv, which "
            "hold the samples' values. Make them with hubnet rerun."
        )
    # By which of the two has no reads: neither, the first, the second, both.
    kinds = samples.zeros[0] + 2 * samples.zeros[1]
    marks: dict[str, Style] = {
        "Both seen": {"ls": "", "marker": "o", "ms": 3, "mew": 0, "color": categories(results)[0]},
        f"No {results.label(source)}": _HOLLOW | {"marker": "<", "color": NEGATIVE},
        f"No {results.label(target)} ": _HOLLOW | {"marker": "v", "color": NEGATIVE},
        "Neither": _HOLLOW | {"marker": "x", "color": POSITIVE},
    }
    groups = results.groups
    figure, grid = panels([group.title for group in groups], *(_FEW if len(groups) <= 3 else _MANY))
    keys = {name: style for kind, (name, style) in enumerate(marks.items()) if kind in kinds}
    for axes, group in zip(grid, groups, strict=True):
        own = np.array(samples.groups) == group.name
        for kind, style in reversed(list(enumerate(marks.values()))):
            axes.plot(*samples.values[:, own & (kinds == kind)], alpha=0.75, **style)
        edge = next((edge for edge in group.edges if ends(edge) == set(taxa)), {})
        if edge.get("rests_on"):
            ringed = np.isin(samples.ids, edge["rests_on"].split("; "))
            axes.plot(*samples.values[:, ringed], **_RING)
            keys["The edge rests on these"] = _RING
        if axes is not grid[0]:
            axes.sharex(grid[0])
            axes.sharey(grid[0])
        _name_axes(results, axes, taxa, _numbers(results, group, edge, taxa))
    grid[0].autoscale()
    note = " and ".join(dict.fromkeys(scale_name(results, taxon) for taxon in taxa)).capitalize()
    if adjusted := adjusted_for(results):
        note += f", not adjusted for {adjusted}"
    handles = {name: Line2D([], [], **style) for name, style in keys.items()}
    legend(figure, handles, note)
    title = words.pair(results, source, target)
    return Drawing("pair", title, f"The samples behind {title}. {note}.", figure)


def _name_axes(results: ResultsView, axes: Axes, taxa: list[str], numbers: list[str]) -> None:
    room = panel_width(axes) - 45
    for axis, taxon, length in zip((axes.xaxis, axes.yaxis), taxa, (room, 105), strict=True):
        style = "italic" if words.is_italic(results, taxon) else "normal"
        axis.set_label_text(wrapped(results.full_name(taxon), length, style=style), style=style)
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5]))
    small = TYPE_SIZE - 1
    text = flowed(numbers, room + 12, size=small)
    below: Style = {"xycoords": axes.xaxis.label, "textcoords": "offset points", "va": "top"}
    axes.annotate(text, (0.5, 0), (0, -3), ha="center", size=small, color=MUTED, **below)


def _numbers(results: ResultsView, group: Group, edge: dict, taxa: list[str]) -> list[str]:
    said = ["No fitted edge"]
    if edge:
        said = [f"{results.weight_name.capitalize()} {_signed(weight(edge))}"]
        said.append(f"support {words.percent(edge['support'])}")
    if (pairs := results.frame("evidence/pairs")).empty:
        return said
    own = (pairs["group"] == group.name) & pairs["source"].isin(taxa) & pairs["target"].isin(taxa)
    for row in pairs[own].itertuples():
        if np.isfinite(row.probability):
            said.append(f"probability {words.percent(row.probability)}")
        if np.isfinite(row.q_value):
            low, high = _signed(row.correlation_low), _signed(row.correlation_high)
            said.append(f"correlation {_signed(row.correlation)} ({low} to {high})")
            said.append(f"q = {row.q_value:.2g}")
    return said


def _signed(value: float) -> str:
    return f"{value:.2f}".replace("-", "\N{MINUS SIGN}")
