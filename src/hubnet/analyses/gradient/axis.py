"""A gradient's distinct values, the trends that it can carry, and smooth windows along it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hubnet._types import Floats, Ints

# So few values, each shared by so many samples, get a mean apiece: a spline would miss one odd day.
MOST_STEPS, SAMPLES_PER_STEP = 15, 4
SAMPLES_PER_TERM, FEWEST_TERMS, MOST_TERMS = 15, 3, 8


@dataclass(frozen=True)
class Axis:
    values: Floats  # distinct and rising
    level: Ints  # per sample, its place among the values

    @classmethod
    def of(cls, positions: Floats) -> "Axis":
        return cls(*np.unique(positions, return_inverse=True))

    @cached_property
    def ranks(self) -> Floats:
        """Per value, the share of samples below it, with half of those at it."""
        sizes = np.bincount(self.level)
        return (sizes.cumsum() - sizes / 2) / sizes.sum()

    @cached_property
    def trend(self) -> Floats:
        """Values x terms. With an intercept, they span the curves that a taxon may follow."""
        from scipy.interpolate import BSpline

        samples, steps = len(self.level), len(self.values)
        terms = int(np.clip(samples // SAMPLES_PER_TERM, FEWEST_TERMS, MOST_TERMS))
        if steps <= max(terms + 1, min(MOST_STEPS, samples / SAMPLES_PER_STEP)):
            return np.eye(steps)[:, 1:]
        inner = np.interp(np.linspace(0, 1, terms - 1)[1:-1], self.ranks, self.values)
        knots = np.r_[[self.values[0]] * 4, inner, [self.values[-1]] * 4]
        spline: Floats = BSpline.design_matrix(self.values, knots, 3).toarray()
        return spline[:, 1:]

    def windows(self, points: int, width: float) -> Floats:
        """Points x values: normal weights over ranks, so that all windows are about as full."""
        centres = self.ranks if len(self.values) <= points else (np.arange(points) + 0.5) / points
        distance = ((self.ranks - centres[:, None]) / width) ** 2
        return np.exp((distance.min(axis=1, keepdims=True) - distance) / 2)
