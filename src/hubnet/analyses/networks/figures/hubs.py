"""The hubs' degrees, with their uncertainty."""

from collections.abc import Iterator

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from hubnet.analyses.networks.report.hubs import best_connected, least_degree
from hubnet.report import words
from hubnet.report.colours import CATEGORIES, INK, NEGATIVE
from hubnet.report.figures.charts import legend, panel_width, panels, say_empty
from hubnet.report.figures.style import Drawing, Style
from hubnet.report.figures.text import fitted
from hubnet.report.results import ResultsView

MOST_TAXA = 20
ROW_HEIGHT = 10.5
_INTERVAL: Style = {"color": "#B9D3E6", "lw": 4, "solid_capstyle": "butt"}
_STABLE: Style = {"ls": "", "marker": "o", "ms": 4, "color": CATEGORIES[0]}
_CUT: Style = {"color": INK, "lw": 0.6, "ls": (0, (3, 2))}
_FITTED: Style = {"ls": "", "marker": "D", "ms": 3.5, "mfc": "none", "mew": 0.7, "color": INK}
_NEEDED: Style = {"ls": "", "marker": "|", "ms": 8, "mew": 1.2, "color": NEGATIVE}
_SHARES = {
    "test": (
        "A hub's fitted edges have to reach the tick, and the percentage is the share of bootstrap "
        "replicates in which they do. Bars run from the 2.5th percentile of a taxon's degree among "
        "a replicate's strongest edges, as many as are stable, to the 97.5th among all."
    ),
    "strength": (
        "The percentage is the share of bootstrap replicates in which a taxon is a hub, once each "
        "is cut to the stable network's number of edges, keeping the strongest. Bars run from the "
        "2.5th percentile of its degree in those cut replicates to the 97.5th in the whole ones."
    ),
    "support": (
        "The percentage is the share of bootstrap replicates in which a taxon is a hub, once each "
        "is cut to the stable network's number of edges, keeping the best supported. Bars run from "
        "the 2.5th percentile of its degree in those cut replicates to the 97.5th in the whole "
        "ones."
    ),
}


def hubs(results: ResultsView) -> Iterator[Drawing]:
    groups, rule = results.groups, results.settings.hubs
    shown = [best_connected(group, 10)[:MOST_TAXA] for group in groups]
    rows = max(3, *map(len, shown))
    figure, grid = panels([group.title for group in groups], 2, 45 + ROW_HEIGHT * rows)
    cuts = [(least_degree(results, group) or 0) - 0.5 for group in groups]
    marks = {"degree": _STABLE}
    if tested := rule.rule == "test" and "least_hub_degree" in groups[0].summary:
        marks |= {"fitted_degree": _FITTED, "hub_threshold": _NEEDED}
    reach = [n[key] or 0 for nodes in shown for n in nodes for key in (*marks, "degree_high")]
    right = 1.05 * max(1, *reach, *(cuts if rule.rule == "share" else [0]))
    for index, (axes, group, nodes) in enumerate(zip(grid, groups, shown, strict=True)):
        if not nodes:
            say_empty(axes, "No stable edges")
            continue
        at = range(len(nodes))
        for y, node in enumerate(nodes):
            axes.plot([node["degree_low"], node["degree_high"]], [y, y], **_INTERVAL)
        for key, style in marks.items():
            axes.plot(np.array([node[key] for node in nodes], float), at, **style)
        if rule.rule == "share":
            axes.axvline(cuts[index], **_CUT)
        room = panel_width(axes) / 2
        names = [
            fitted(results.label(node["taxon"]), room, weight="bold" if node["hub"] else "normal")
            + "\N{DAGGER}" * bool(group.doubts(node))
            for node in nodes
        ]
        axes.set_yticks(at, names)
        beside = axes.get_yaxis_transform()
        for y, (node, text) in enumerate(zip(nodes, axes.get_yticklabels(), strict=True)):
            text.set_fontweight("bold" if node["hub"] else "normal")
            text.set_fontstyle("italic" if words.is_italic(results, node["taxon"]) else "normal")
            axes.text(1.03, y, words.percent(node["hub_share"]), transform=beside, va="center")
        axes.text(1.03, -0.6, "Hub in\nreplicates", transform=beside, va="bottom", size=6)
        axes.set(xlim=(0, right), ylim=(rows - 0.4, -0.6), xlabel="Degree")
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5], integer=True))
        axes.tick_params(axis="y", length=0)
    keys = {"Stable network": _STABLE, "Bootstrap range": _INTERVAL}
    if rule.rule == "share":
        keys["Hub threshold"] = _CUT
    if tested:
        keys |= {"Fitted network": _FITTED, "A hub needs": _NEEDED}
    if any(shown):
        legend(figure, {name: Line2D([], [], **style) for name, style in keys.items()})
    caption = (
        f"The best-connected taxa of each group, at most {MOST_TAXA}. Hubs, taxa "
        f"{words.hub_rule(results.settings)}, are in bold. "
        + _SHARES["test" if tested else rule.cut]
    )
    if any(group.doubtful(group.hubs) for group in groups):
        caption += " \N{DAGGER} marks a hub that failed a check."
    yield Drawing("hubs", "Degrees, with their uncertainty", caption, figure)


FIGURES = (hubs,)
