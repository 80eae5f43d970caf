"""One figure per table: a panel per design, a row per arm."""

import math

import pandas as pd
from matplotlib.figure import Figure

from hubnet.report.colours import CATEGORIES
from hubnet.simulate.accuracy.tables import DESIGN

_MEASURES = {
    "paper": ("hub_edges", "Hub edges found (%)"),
    "gamma2": ("hub_edges", "Hub edges found (%)"),
    "defaults": ("hub_edges", "Hub edges found (%)"),
    "decoy": ("decoy_edges", "Edges of the decoy"),
}


def draw(name: str, table: pd.DataFrame) -> Figure:
    measure, label = _MEASURES.get(name, ("f1", "Edge F1"))
    arms = list(table["arm"].unique())
    panels = list(table.groupby(DESIGN, sort=False))
    # The paper's table lists a graph's sizes together, which makes a row of panels per graph.
    columns = math.ceil(len(panels) / table["graph"].nunique()) if name == "paper" else 3
    columns = min(columns, len(panels))
    rows = math.ceil(len(panels) / columns)
    figure = Figure(
        (2.4 + 2.4 * columns, 0.7 + rows * (0.6 + 0.19 * len(arms))), layout="constrained"
    )
    grid = figure.subplots(rows, columns, sharex=True, sharey=True, squeeze=False).ravel()
    for axes, ((template, graph, variances, n, p), part) in zip(grid, panels, strict=False):
        places = [arms.index(arm) for arm in part["arm"]]
        spread = part.get(f"{measure}_sd")
        label_ours = "hubnet" + ("" if spread is None else ", with the SD between graphs")
        axes.errorbar(
            part[measure], places, xerr=spread, fmt="o", ms=4, color=CATEGORIES[0], label=label_ours
        )
        if f"{measure}_paper" in part:
            axes.plot(
                part[f"{measure}_paper"], places, "x", color=CATEGORIES[6], label="paper", zorder=3
            )
        source = template or ("" if name != "rescaled" else f"{variances} variances")
        axes.set_title(f"{source}\n{graph}, n = {n}, p = {p}".strip(), fontsize=9, parse_math=False)
        axes.set_yticks(range(len(arms)), arms)
        axes.set_ylim(len(arms) - 0.5, -0.5)
        axes.tick_params(labelsize=8, labelbottom=True)
        axes.grid(color="0.92")
    for axes in grid[len(panels) :]:
        axes.set_visible(False)
    figure.supxlabel(label, fontsize=10)
    figure.legend(
        *grid[0].get_legend_handles_labels(), loc="outside upper right", ncols=2, frameon=False
    )
    return figure
