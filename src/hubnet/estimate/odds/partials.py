"""What is left of each correlation by the one third taxon that explains it best."""

import math

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Ints, Singles
from hubnet.estimate.solver import simd
from hubnet.estimate.solver.simd import LANES, Vector, load, smaller, splat, store, where_above
from hubnet.estimate.solver.subroutine import inlined

_BAND = 3 * LANES


def least_partials(correlation: Singles, strong: float) -> Singles:
    """Above the diagonal, the least partial correlation, taken positive in the pair's direction.

    Only a taxon whose correlations with both ends exceed `strong` may explain a pair.
    """
    p = len(correlation)
    starts, vias = np.zeros(p + 1, np.intp), np.empty(p * p, np.uint32)
    _list_legs(correlation, np.float32(strong), starts, vias)
    least, band = np.empty((p, p + _BAND), np.float32), np.zeros((p, 2 * _BAND), np.float32)
    _fill_least(least, band, correlation, starts, vias, *np.empty((2, starts[p]), np.float32))
    return least


@kernel(_nrt=False)
def _list_legs(correlation: Singles, strong: np.float32, starts: Ints, vias: Ints) -> None:
    """Taxon i correlates strongly with `vias[starts[i]:starts[i + 1]]`."""
    count = 0
    for one in range(len(correlation)):
        for via in range(len(correlation)):
            vias[count] = via
            count += (abs(correlation[one, via]) > strong) & (via != one)
        starts[one + 1] = count


@kernel(calls=simd, _nrt=False, error_model="numpy")
def _fill_least(
    least: Singles,
    band: Singles,
    correlation: Singles,
    starts: Ints,
    vias: Ints,
    legs: Singles,
    growth: Singles,
) -> None:
    """Above the diagonal, a band of columns at a time, which stays in the cache for all rows."""
    p, unit = len(least), np.float32(1)
    for one in range(p):
        for leg in range(starts[one], starts[one + 1]):
            legs[leg] = correlation[one, vias[leg]]
    for leg in range(len(legs)):
        growth[leg] = unit / math.sqrt(max(unit - legs[leg] * legs[leg], np.float32(1e-9)))
    for first in range(0, p, _BAND):
        width = min(_BAND, p - first)
        for via in range(p):
            for column in range(width):
                # A weak leg gives NaN, which is never the smaller.
                band[via, column], band[via, _BAND + column] = (
                    correlation[via, first + column],
                    np.nan,
                )
        for column in range(width):
            for leg in range(starts[first + column], starts[first + column + 1]):
                band[vias[leg], _BAND + column] = growth[leg]
        for one in range(first + width):
            r, s, t = load(band[one], 0), load(band[one], LANES), load(band[one], 2 * LANES)
            a, b, c = r * _sign(r), s * _sign(s), t * _sign(t)
            for leg in range(starts[one], starts[one + 1]):
                onward, near, scale = band[vias[leg]], splat(legs[leg]), splat(growth[leg])
                a = smaller(_partial(r, near, scale, onward, 0), a)
                b = smaller(_partial(s, near, scale, onward, LANES), b)
                c = smaller(_partial(t, near, scale, onward, 2 * LANES), c)
            store(least[one], first, a)
            store(least[one], first + LANES, b)
            store(least[one], first + 2 * LANES, c)


@inlined
def _partial(r: Vector, near: Vector, scale: Vector, onward: Singles, at: int) -> Vector:
    return (r - near * load(onward, at)) * load(onward, _BAND + at) * scale * _sign(r)


@inlined
def _sign(r: Vector) -> Vector:
    return where_above(r, splat(0.0), splat(1.0), splat(-1.0))
