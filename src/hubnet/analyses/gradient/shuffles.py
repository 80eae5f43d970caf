"""The rearrangements of a gradient that a design allows."""

import math

import numpy as np

from hubnet._types import Ints
from hubnet.resample.relabel import Relabellings

# Two samples less their mean are mirror images, so reversing them changes no product.
SHORTEST_SERIES = 3
# Turning the whole gradient round gives an arrangement as extreme, so 2 / 40 is the least p-value.
FEWEST_ARRANGEMENTS = 40


class Shuffles:
    """Each sample's place on the gradient, rearranged.

    Subjects that stay at one place swap places whole, within strata. Where subjects move along
    the gradient, their samples are not exchangeable, for near ones are more alike than far ones.
    Then each subject's series is either left or reversed, which keeps neighbours together.
    """

    def __init__(self, level: Ints, subject: Ints, stratum: Ints, seed: int, *key: str) -> None:
        self._level, self._reversed = level, level.copy()
        self._series = np.full(len(level), -1)
        members = [np.flatnonzero(subject == code) for code in np.unique(subject)]
        moving = [rows for rows in members if np.ptp(level[rows])]
        self._serial = bool(moving)
        self.blocks = subject if moving else stratum  # No place leaves its block.
        self.what = "series" if moving else "samples" if len(members) == len(level) else "subjects"
        long = [rows for rows in moving if len(rows) >= SHORTEST_SERIES]
        for number, rows in enumerate(long):
            visits, visit = np.unique(level[rows], return_inverse=True)
            self._reversed[rows], self._series[rows] = visits[::-1][visit], number
        if self._serial:
            # Reversing a series or not is relabelling a pair.
            pairs = np.arange(2 * len(long))
            level, subject, stratum = pairs % 2, pairs // 2, pairs * 0
        self._relabellings = Relabellings(level, subject, stratum, seed, "gradient", *key)

    def why_too_few(self) -> str:
        """Empty if the arrangements are enough for a p-value of 0.05."""
        if self._relabellings.count >= FEWEST_ARRANGEMENTS:
            return ""
        if self._serial:
            return (
                "a subject's samples along the gradient are not exchangeable, so the test counts "
                f"subjects: it needs {math.ceil(math.log2(FEWEST_ARRANGEMENTS))} with "
                f"{SHORTEST_SERIES} or more samples each, and there are {self._series.max() + 1}"
            )
        return "too few subjects can exchange their places on the gradient within their strata"

    def least_p(self, drawn: int) -> float:
        return max(2 / self._relabellings.count, 1 / (drawn + 1))

    def available(self, asked: int) -> int:
        return self._relabellings.available(asked)

    def __getitem__(self, index: int) -> Ints:
        labels = self._relabellings[index]
        if not self._serial:
            return labels
        return np.where(labels[::2][self._series] == 1, self._reversed, self._level)
