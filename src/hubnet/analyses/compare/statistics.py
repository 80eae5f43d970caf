"""The statistics by which two networks are compared as a whole. To add one, list it here.

The report reads their labels, so this imports nothing that fits or measures a network.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from hubnet._types import Floats
from hubnet.analyses.compare.pvalues import about_mean

if TYPE_CHECKING:
    from hubnet.analyses.compare.contrast import Contrast


@dataclass(frozen=True)
class Statistic:
    name: str  # in the tables
    label: str  # in figures and sentences
    direction: Literal["larger", "smaller", "either"]  # where it lies when the networks differ
    value: Callable[["Contrast"], float]
    unit: str = "Difference"

    def extremeness(self, values: Floats) -> Floats:
        """Of its value under each labelling. Unequal groups move the centre away from zero."""
        if self.direction == "either":
            return np.abs(about_mean(values))
        return values if self.direction == "larger" else -values


def _metric(name: str, label: str) -> Statistic:
    return Statistic(name, label, "either", lambda contrast: contrast.difference(name))


# Those that one network has, which are also tested among many groups at once.
GLOBAL = (
    _metric("density", "density"),
    _metric("clustering", "global clustering"),
    _metric("mean_betweenness", "mean betweenness"),
    _metric("mean_path_length", "mean path length"),
    _metric("connected_share", "share of connected pairs"),
    _metric("components", "number of components"),
    _metric("modules", "number of modules"),
    _metric("modularity", "modularity"),
    _metric("positive_share", "share of positive edges"),
    _metric("natural_connectivity", "natural connectivity"),
)
AGREEMENT = (
    Statistic(
        "largest_edge_difference",
        "largest edge difference",
        "larger",
        lambda contrast: np.abs(contrast.edges).max(initial=0),
        unit="Edge weight",
    ),
    Statistic(
        "hub_jaccard",
        "agreement of hubs",
        "smaller",
        lambda contrast: contrast.hub_jaccard(),
        unit="Jaccard index",
    ),
    Statistic(
        "module_rand",
        "agreement of modules",
        "smaller",
        lambda contrast: contrast.module_rand(),
        unit="Adjusted Rand index",
    ),
)
WHOLE_NETWORK = GLOBAL + AGREEMENT
BY_NAME = {statistic.name: statistic for statistic in WHOLE_NETWORK}
