"""What all figures share: size and type."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from matplotlib import rcParams
from matplotlib.figure import Figure

from hubnet.report.colours import INK

Style: TypeAlias = dict[str, Any]

WIDTH = 180 / 25.4 * 72  # points; two columns of a journal page
TYPE_SIZE = 7
TITLE: Style = {"size": TYPE_SIZE + 1, "weight": "bold"}
STYLE: Style = {
    "figure.figsize": (WIDTH / 72, 4),
    "text.parse_math": False,
    # Hinting would make text wider in a PNG than it was measured.
    "text.hinting": "no_hinting",
    "text.color": INK,
    "font.size": TYPE_SIZE,
    "axes.titlesize": TYPE_SIZE + 1,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "xtick.major.size": 2.5,
    "ytick.major.size": 2.5,
    "figure.constrained_layout.w_pad": 0.06,
    "lines.linewidth": 1,
    "legend.frameon": False,
    "legend.title_fontsize": TYPE_SIZE,
    "savefig.dpi": 300,
    "svg.fonttype": "none",
    "svg.hashsalt": "hubnet",
}


@dataclass(frozen=True)
class Drawing:
    name: str
    title: str
    caption: str
    figure: Figure
    follows_support: bool = False  # its edges are those of `ResultsView.least_support`


def full_width() -> float:
    """In points."""
    return 72 * rcParams["figure.figsize"][0]


def columns_that_fit(most: int) -> int:
    """How many charts go side by side, if `most` do at the usual width."""
    return max(1, int(most * full_width() / WIDTH + 0.25))
