"""Roles, robustness and rewired graphs, with all groups in each chart."""

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, PercentFormatter
from matplotlib.transforms import Affine2D

from hubnet.analyses.topology.cutoffs import PARTICIPATION_CUTOFF, WITHIN_CUTOFF
from hubnet.report import words
from hubnet.report.colours import MUTED
from hubnet.report.figures import lay_out
from hubnet.report.figures.charts import group_styles, legend, panels
from hubnet.report.figures.labels import SHORT_LEADER, Placer
from hubnet.report.figures.style import TYPE_SIZE, Drawing, Style
from hubnet.report.figures.text import width, wrapped
from hubnet.report.results import ResultsView, Row

HEIGHT = 185
NAME_ROOM = 90
_NAME: Style = {
    "ha": "center",
    "va": "center",
    "linespacing": 1,
    "bbox": {"fc": "white", "alpha": 0.75, "lw": 0, "pad": 0.3},
}
_METRICS = {
    "clustering": "Clustering",
    "modularity": "Modularity",
    "mean_path_length": "Path length",
}
_CUT: Style = {"color": MUTED, "lw": 0.5, "ls": (0, (3, 2))}
_ORDERS: dict[str, Style] = {"random": {"ls": (0, (1, 1))}, "degree": {"ls": "-"}}


def keystones(results: ResultsView) -> Iterator[Drawing]:
    if not (roles := results.table("topology/roles").rows):
        return
    figure, grid = panels(["Roles", "Removing taxa", "Against rewired graphs"], 3, HEIGHT)
    styles = group_styles(results)
    _roles(grid[0], roles, styles)
    _removal(grid[1], results, styles)
    _random_graphs(grid[2], results, styles)
    keys = {results.title(name): Line2D([], [], ls="", **style) for name, style in styles.items()}
    keys["Random removal"] = Line2D([], [], color=MUTED, **_ORDERS["random"])
    keys["Best connected first"] = Line2D([], [], color=MUTED, **_ORDERS["degree"])
    legend(figure, keys)
    lay_out(figure)
    _name_roles(grid[0], results, roles)
    caption = (
        f"The shape of the stable networks. (a) Module hubs lie above Zi = {WITHIN_CUTOFF} and "
        f"connectors to the right of Pi = {PARTICIPATION_CUTOFF}; a taxon that is both is a "
        "network hub. Hubs are named, and connectors where there is room. (b) The largest "
        "component as taxa are removed; both are shares of the taxa that have an edge. (c) Each "
        "metric as a standard score among rewired graphs with the same degrees; the band is two "
        "standard deviations either way. All three describe the graph, not the ecosystem."
    )
    yield Drawing("keystones", "Roles, robustness and rewired graphs", caption, figure)


def _roles(axes: Axes, roles: list[Row], styles: dict[str, Style]) -> None:
    for name, style in styles.items():
        own = [row for row in roles if row["group"] == name]
        points = [row["pi"] for row in own], [row["zi"] for row in own]
        axes.plot(*points, ls="", alpha=0.7, mew=0, **style)
    axes.axhline(WITHIN_CUTOFF, **_CUT)
    axes.axvline(PARTICIPATION_CUTOFF, **_CUT)
    scores = [row["zi"] for row in roles]
    low, high = min(-1, *scores) - 0.3, max(3, *scores) + 1
    axes.set(xlim=(-0.05, 1), ylim=(low, high), xticks=[0, 0.5, 1])
    axes.set(xlabel="Participation (Pi)", ylabel="Within-module degree (Zi)")
    axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))


def _name_roles(axes: Axes, results: ResultsView, roles: list[Row]) -> None:
    """Once the figure is laid out. Hubs are always named, and connectors where there is room."""
    points = 72 / axes.figure.dpi
    xy = axes.transData.transform([(row["pi"], row["zi"]) for row in roles]) * points
    placer = Placer(xy, np.full(len(xy), 1.5), [], np.array(axes.bbox.extents) * points)
    to_data = Affine2D().scale(1 / points) + axes.transData.inverted()
    for place, row in sorted(enumerate(roles), key=lambda item: -item[1]["zi"]):
        if row["role"] == "peripheral":
            continue
        italic = words.is_italic(results, row["taxon"])
        font: Style = {"size": TYPE_SIZE - 1, "style": "italic" if italic else "normal"}
        text = wrapped(results.full_name(row["taxon"]), NAME_ROOM, **font)
        size = np.array([width(text, **font), font["size"] * (1.15 + text.count("\n"))])
        if found := placer.place(place, size, np.inf if "hub" in row["role"] else SHORT_LEADER):
            x, y = to_data.transform(found.centre)
            axes.text(x, y, text, **_NAME, **font)
            if found.leader is not None:
                axes.plot(*to_data.transform(found.leader).T, color=MUTED, lw=0.4)


def _removal(axes: Axes, results: ResultsView, styles: dict[str, Style]) -> None:
    for name, style in styles.items():
        for order, line in _ORDERS.items():
            rows = results.table("topology/robustness").where(group=name, order=order)
            curve = ([row[key] for row in rows] for key in ("removed_share", "largest_component"))
            axes.plot(*curve, color=style["color"], **line)
    axes.set(xlim=(0, 1), ylim=(0, 1.02), xlabel="Taxa removed", ylabel="Largest component")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks([0, 0.5, 1])
        axis.set_major_formatter(PercentFormatter(1))


def _random_graphs(axes: Axes, results: ResultsView, styles: dict[str, Style]) -> None:
    axes.axvspan(-2, 2, color="#E8E8E8", lw=0)
    offsets = np.linspace(-0.3, 0.3, len(styles) + 2)[1:-1]
    for offset, (name, style) in zip(offsets, styles.items(), strict=True):
        rows = results.table("topology/random_graphs").where(group=name)
        scores = {row["metric"]: row["z"] for row in rows}
        values = np.array([scores.get(metric) for metric in _METRICS], float)
        axes.plot(values, np.arange(len(_METRICS)) + offset, ls="", **style)
    axes.set_yticks(range(len(_METRICS)), list(_METRICS.values()))
    axes.set(ylim=(len(_METRICS) - 0.5, -0.5), xlabel="Standard score")
    axes.xaxis.set_major_locator(MaxNLocator(4, integer=True))
    axes.tick_params(axis="y", length=0)


FIGURES = (keystones,)
