"""What a taxon's likely neighbours explain of its correlations: the inner loops of the odds."""

import math
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils

from hubnet._compiled import kernel
from hubnet._types import Floats, Ints, Singles
from hubnet.estimate.odds.constants import LEAST_UNEXPLAINED, LEAST_Z, PROXY_RIDGE
from hubnet.estimate.solver.simd import LANES, load, pick, positions, splat, total
from hubnet.estimate.solver.subroutine import inlined, signed
from hubnet.estimate.solver.vector_types import Emitter, operation

# A block holds a vector of neighbours, and then one for each of these: the slope on the neighbour,
# its slope back, and how much more it might explain without its counting noise.
_SLOPE, _BACK, _ATTENUATION, _BLOCK = range(LANES, 5 * LANES, LANES)
_CACHE_LINE = 64


class Regressions(NamedTuple):
    """Each taxon's regression on its likely neighbours.

    All taxa's first blocks lie together, then their second ones, so those in use stay in the cache.
    """

    slope: Singles  # [taxon, any other], shrunk by the edge's probability
    listed: Ints  # the number of a taxon's neighbours
    links: Singles  # the blocks, whose unused lanes are zero
    neighbours: Ints  # the same memory, as integers
    places: Ints  # [pair, end], in `links`; 0 for a pair that is not listed
    explained: Floats  # the share of a taxon's variance
    back_squares: Floats  # the sum of its neighbours' squared slopes on it
    degree: Singles  # the expected number of edges
    scratch: Singles


def no_regressions(pairs: int, p: int) -> Regressions:
    links = np.empty(_BLOCK * (2 + p * -(-p // LANES)), np.float32)
    links = links[-links.ctypes.data % _CACHE_LINE // links.itemsize :]
    return Regressions(
        np.zeros((p, p), np.float32),
        np.zeros(p, np.uint32),
        links,
        links.view(np.uint32),
        np.zeros((pairs, 2), np.uint32),
        *np.zeros((2, p)),
        *np.zeros((2, p), np.float32),
    )


@inlined
def _place(fit: Regressions, own: int, number: int) -> int:
    """Of a taxon's first, second, ... neighbour."""
    place: int = (number // LANES * len(fit.listed) + signed(own) + 1) * _BLOCK + number % LANES
    return place


@inlined
def add_neighbour(fit: Regressions, own: int, neighbour: int, attenuation: float) -> int:
    place: int = _place(fit, own, signed(fit.listed[own]))
    if fit.listed[own] % LANES == 0:
        for at in range(place, place + _BLOCK):
            fit.links[at] = 0.0
    fit.listed[own] += 1
    fit.neighbours[place], fit.links[place + _ATTENUATION] = neighbour, attenuation
    return place


@inlined
def set_slopes(fit: Regressions, own: int, place: int, slope: float, back: float, r: float) -> None:
    fit.explained[own] += (slope - fit.links[place + _SLOPE]) * r
    fit.back_squares[own] += back**2 - fit.links[place + _BACK] ** 2
    fit.links[place + _SLOPE], fit.links[place + _BACK] = slope, back


@operation(types.void)
def _prefetch(code: Emitter, array: Any, at: Any) -> None:
    """Asks the CPU to bring an entry into its cache, and does not wait for it."""
    address, flag = code.address(array, at), ir.IntType(32)
    kind = ir.FunctionType(ir.VoidType(), [address.type, flag, flag, flag])
    function = cgutils.get_or_insert_function(code.builder.module, kind, "llvm.prefetch.p0")
    code.builder.call(function, [address, flag(0), flag(3), flag(1)])


@inlined
def prefetch_neighbours(correlation: Singles, fit: Regressions, own: int, other: int) -> None:
    """What `given_neighbours` will read first."""
    at = _place(fit, own, 0)
    second = at + (fit.listed[own] > LANES) * len(fit.listed) * _BLOCK
    if fit.listed[own]:
        for lane in range(LANES):
            _prefetch(correlation[other], fit.neighbours[at + lane])
            _prefetch(correlation[other], fit.neighbours[second + lane])


@inlined
def given_neighbours(
    correlation: Singles, fit: Regressions, r: float, own: int, other: int
) -> tuple[float, float, float]:
    """What the neighbours of `own` say of its correlation `r` with `other`.

    Returns the residual; its size, less what their counting noise may hide, over the standard
    deviation that they leave; and how far they themselves correlate with `other` as `own` does.
    """
    explained = hidden = shared = splat(0.0)
    at = _place(fit, own, 0)
    for _ in range(0, fit.listed[own], LANES):
        vias = positions(fit.neighbours, at)
        onward, degree = pick(correlation[other], vias), pick(fit.degree, vias)
        part = load(fit.links, at + _SLOPE) * onward
        central = degree / (degree + splat(fit.degree[other] + 1e-30))
        explained = explained + part
        hidden = hidden + part * load(fit.links, at + _ATTENUATION) * central
        shared = shared + load(fit.links, at + _BACK) * onward
        at += len(fit.listed) * _BLOCK
    residual = r - total(explained)
    size = max(abs(residual) - max(total(hidden) * math.copysign(1, residual), 0), 0)
    proxy = total(shared) * math.copysign(1, r) / (PROXY_RIDGE + fit.back_squares[own])
    return residual, size / math.sqrt(max(1 - fit.explained[own], LEAST_UNEXPLAINED)), proxy


@kernel(_nrt=False, error_model="numpy")
def count_weak_correlations(correlation: Singles, error: float, weak: Floats, *arrays: Any) -> None:
    """Per taxon, how many others correlate with it at all, given their other neighbours."""
    fit, p = Regressions(*arrays), len(correlation)
    residual = fit.scratch
    for other in range(p):
        weak[other] = 0.0
    for own in range(p):
        for other in range(p):
            residual[other] = correlation[own, other]
        for number in range(signed(fit.listed[own])):
            place = _place(fit, own, number)
            slope, onward = fit.links[place + _SLOPE], correlation[fit.neighbours[place]]
            for other in range(p):
                residual[other] -= slope * onward[other]
        unit = 1 / (error * math.sqrt(max(residual[own], LEAST_UNEXPLAINED)))
        residual[own] = 0
        for other in range(p):
            z = abs(residual[other] + fit.slope[own, other]) * unit
            weak[other] += min(max(z - LEAST_Z, 0.0), 1.0)
