"""The edges that a second study finds again, against chance."""

import pandas as pd
from matplotlib.figure import Figure

from hubnet.replication.report.text import pair_name
from hubnet.report.colours import INK
from hubnet.report.figures import lay_out, styled
from hubnet.report.figures.charts import legend
from hubnet.report.figures.shares import found_again
from hubnet.report.figures.style import Drawing
from hubnet.report.results import ResultsView
from hubnet.tables.frames import records


def drawing(pairs: pd.DataFrame) -> Drawing:
    bars = {
        pair_name(pair): (pair["replicated"], pair["fitted_again"], pair["edges"])
        for pair in records(pairs)
    }
    figure, (axes,), keys = found_again({"": bars}, "Stable edges of study A among the shared taxa")
    (keys["Stable by chance"],) = axes.plot(
        pairs.expected,
        range(len(pairs)),
        ls="",
        marker="D",
        ms=3.5,
        color=INK,
        mec="white",
        clip_on=False,
        in_layout=False,
    )
    legend(figure, keys)
    caption = (
        "The stable edges of study A, by whether study B has them with the same sign. Diamonds "
        "mark how many would be stable in B if its network were rewired with the same degrees."
    )
    return Drawing("replication", "Edges found again", caption, figure)


def figure(pairs: pd.DataFrame, first: ResultsView) -> Figure:
    with styled(first):
        drawn = drawing(pairs).figure
        lay_out(drawn)
    return drawn
