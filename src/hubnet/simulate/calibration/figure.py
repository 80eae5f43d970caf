"""How often equal networks get the verdict yes, design by design."""

from collections.abc import Collection

import pandas as pd
from matplotlib.figure import Figure

from hubnet._level import LEVEL
from hubnet.report.colours import CATEGORIES
from hubnet.simulate.calibration.rates import ALL


def draw_level(rates: pd.DataFrame, pooled: Collection[str]) -> Figure:
    """The designs of the row `pooled`, and that row last."""
    overall = rates[rates["counts"].eq(ALL) & rates["measure"].eq("verdict")]
    shown = overall[overall["row"].isin([*pooled, "pooled"])]
    value, low, high = (100 * shown[column] for column in ("value", "low", "high"))
    figure = Figure((6, 0.8 + 0.2 * len(shown)), layout="constrained")
    axes = figure.subplots()
    axes.axvline(100 * LEVEL, color="0.4", linewidth=0.8, linestyle="--")
    axes.errorbar(
        value, shown["row"], xerr=(value - low, high - value), fmt="o", color=CATEGORIES[0]
    )
    axes.invert_yaxis()
    axes.set_xlim(left=0)
    axes.set_xlabel("Equal networks called different (%), with 95% intervals")
    return figure
