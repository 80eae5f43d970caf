"""Regressions of a taxon's next value on present ones, which are known only up to counting noise.

They are instrumental-variable regressions. A taxon's instrument is its present value plus a
fading sum of its earlier ones, which tells its true level better than one count does.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.analyses.time.series import Series

FADING = 0.3  # the weight of each earlier sample in an instrument, relative to the next
# Counting noise is taken for at most this share of what a taxon's instrument shows of it.
MOST_NOISE = 0.5
SERIAL_STEPS = 6
# A taxon that the held ones explain all but this share of has no coefficient to speak of.
_LEAST_LEFT = 0.02
_LEAST_SERIAL = 0.5
_TINY, _RIDGE = 1e-12, 1e-6


class Slopes(NamedTuple):
    value: Floats
    variance: Floats

    def z(self, signs: Floats) -> Floats:
        """Positive where a coefficient has the sign of `signs`."""
        return np.sign(signs) * self.value / np.sqrt(self.variance)


@dataclass(frozen=True)
class Steps:
    """A row per step from one sample to the next, and a column per taxon, of variance 1."""

    now: Floats
    later: Floats
    instruments: Floats
    stretch: Floats  # the log of the step's length, centred
    subject: Ints
    # (2, p) what counting noise adds to an instrument's products with its own `now` and `later`
    noise: Floats
    serial: Floats  # (SERIAL_STEPS, p) the instruments' autocorrelations
    freedom: float  # the share of it that subjects' means and the shared course leave

    @classmethod
    def of(cls, series: Series, reverse: bool = False) -> Self:
        def arranged(values: Floats) -> tuple[Floats, Floats, Floats]:
            steps = series.steps
            if reverse:
                values, steps = values[::-1], len(values) - 2 - steps[::-1]
            sums = values.copy()
            for row in steps:
                sums[row + 1] += FADING * sums[row]
            return values[steps], values[steps + 1], sums[steps]

        deviations, freedom = series.deviations
        spread = np.maximum(deviations.std(axis=0), _TINY)
        now, later, instruments = arranged(deviations / spread)
        *ends, sums = arranged(series.white_noise)
        noise = np.outer([np.mean(sums * end) * len(end) for end in ends], series.noise / spread**2)
        order = slice(None, None, -1 if reverse else 1)
        stretch, subject = series.stretch[order], series.subject[series.steps][order]
        serial = autocorrelations(instruments, subject)
        stretch = stretch - stretch.mean()
        return cls(now, later, instruments, stretch, subject, noise, serial, freedom)

    def slopes(self, held: list[int], noisy: bool) -> Slopes:
        """Each taxon's coefficient beside the `held` ones, whose noise is allowed for if `noisy`.

        The target is the first of them, and its own effect may fade with the step's length.
        """
        target, diagonal, rows = held[0], np.arange(len(held)), len(self.now)
        fixed, tools = (
            np.column_stack([table[:, held], table[:, target] * self.stretch])
            for table in (self.now, self.instruments)
        )
        outcome, products = self.later[:, target], tools.T @ fixed + _RIDGE * np.eye(len(held) + 1)
        moments = tools.T @ outcome
        if noisy:
            # No more can be noise than the other columns leave unexplained.
            most = MOST_NOISE / np.abs(np.linalg.inv(products)[diagonal, diagonal])
            taken = np.minimum(self.noise[0, held], most)
            products[diagonal, diagonal] -= taken
            moments[0] -= self.noise[1, target] * taken[0] / max(self.noise[0, target], _TINY)
        inverse = np.linalg.inv(products)
        own = inverse @ moments
        residual = outcome - fixed @ own
        # A column of `influence` times the outcome's errors gives the error of that coefficient.
        influence = self.instruments - tools @ (inverse.T @ (fixed.T @ self.instruments))
        size = np.maximum(np.einsum("ij,ij->j", influence, self.now), _LEAST_LEFT * rows)
        value, influence = residual @ self.instruments / size, influence / size
        value[held], influence[:, held] = own[diagonal], tools @ inverse[diagonal].T
        squares = influence**2
        # Rare taxa vary in few samples, where only the robust variance is large enough.
        variance = np.maximum(residual**2 @ squares, np.mean(residual**2) * squares.sum(axis=0))
        # Bartlett's factor, for errors that follow each other.
        serial = 1 + 2 * autocorrelations(residual[:, None], self.subject)[:, 0] @ self.serial
        return Slopes(value, variance * np.maximum(serial, _LEAST_SERIAL) / self.freedom + _TINY)


def autocorrelations(table: Floats, subject: Ints) -> Floats:
    """(SERIAL_STEPS, columns): of rows that are 1, 2, ... apart within a subject."""
    products = [
        np.einsum("i,ij,ij->j", subject[apart:] == subject[:-apart], table[apart:], table[:-apart])
        for apart in range(1, SERIAL_STEPS + 1)
    ]
    return np.asarray(products / np.maximum(np.sum(table**2, axis=0), _TINY))
