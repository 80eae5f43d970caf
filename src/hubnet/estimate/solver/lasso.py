"""The lasso of one column, on the variables that may be its neighbours."""

from hubnet._types import Floats, Ints
from hubnet.estimate.solver.rows import combine
from hubnet.estimate.solver.simd import (
    LANES,
    lane_numbers,
    lanes_above,
    larger,
    load,
    magnitude,
    peak,
    smaller,
    splat,
    store,
    total,
    where_above,
)
from hubnet.estimate.solver.subroutine import inlined

NEVER = 1e200  # a penalty that no gradient reaches
FEW = 16  # up to this many variables, elimination is faster than iteration


@inlined
def solve_lasso(
    gram: Floats, rows: Ints, size: int, vectors: Floats, tol: float, most_steps: int
) -> bool:
    """Minimises b'Gb / 2 - r'b + sum of penalty_k |b_k|; False if G is not positive definite.

    `vectors` holds b, r and the penalties, then scratch; row k of G is gram[rows[k]]. Conjugate
    gradients run within one orthant and restart when a coefficient reaches zero. A hub's
    neighbours are all correlated, which slows coordinate descent but costs this a step or two.
    """
    beta, gradient, penalty = vectors[0], vectors[1], vectors[2]
    slope, direction, product = vectors[3], vectors[4], vectors[5]
    zero = splat(0.0)
    combine(product, gram, rows, beta, size, 0, size)
    for at in range(0, size, LANES):
        store(direction, at, zero)
    length, last_norm = 1.0, NEVER
    for _ in range(most_steps):
        worst = squares = zero
        for at in range(0, size, LANES):
            b, bound = load(beta, at), load(penalty, at)
            g = load(gradient, at) - splat(length) * load(product, at)
            low = where_above(b, zero, bound, zero - bound)
            high = where_above(zero, b, zero - bound, bound)
            steepest = g - smaller(larger(g, low), high)
            store(gradient, at, g)
            store(slope, at, steepest)
            worst = larger(worst, magnitude(steepest))
            squares = squares + steepest * steepest
        if peak(worst) <= tol:
            break
        norm = total(squares)
        memory = splat(norm / last_norm)
        descent = closing = zero
        for at in range(0, size, LANES):
            b, steepest = load(beta, at), load(slope, at)
            d = steepest + where_above(magnitude(b), zero, memory * load(direction, at), zero)
            store(direction, at, d)
            descent = descent + d * steepest
            closing = larger(closing, where_above(zero, b * d, zero - d / b, zero))
        combine(product, gram, rows, direction, size, 0, size)
        bending = zero
        for at in range(0, size, LANES):
            bending = bending + load(direction, at) * load(product, at)
        curvature = total(bending)
        if not curvature > 0:
            return False
        length, last_norm = total(descent) / curvature, norm
        soonest = peak(closing)
        if length * soonest >= 1:
            length, last_norm = 1 / soonest, NEVER
        for at in range(0, size, LANES):
            b = load(beta, at)
            moved = b + splat(length) * load(direction, at)
            # The coefficient that ended the step is left with rounding error, not zero.
            kept = where_above(magnitude(moved), splat(1e-12) * magnitude(b), moved, zero)
            store(beta, at, kept)
    return True


@inlined
def solve_with_signs(gram: Floats, size: int, vectors: Floats, signs: Floats) -> bool:
    """The same lasso by Gauss-Jordan elimination, if `signs` has the signs of its solution.

    False if it has not. Either way `gram` and r are used up.
    """
    beta, solved, penalty, factors = vectors[0], vectors[1], vectors[2], vectors[3]
    zero = splat(0.0)
    for at in range(0, size, LANES):
        bound = where_above(splat(float(size - at)), lane_numbers(), load(penalty, at), zero)
        pull = where_above(load(signs, at), zero, bound, zero - bound)
        store(solved, at, load(solved, at) - pull)
    for k in range(size):
        if not gram[k, k] > 0:
            return False
        inverse, value = 1 / gram[k, k], splat(solved[k])
        for later in range(k + 1, size):
            factors[later] = gram[later, k]
        for at in range(0, size, LANES):
            elsewhere = magnitude(lane_numbers() - splat(float(k - at)))
            column = load(gram[k], at) - where_above(elsewhere, zero, zero, splat(1.0))
            column = column * splat(inverse)
            store(solved, at, load(solved, at) - value * column)
            for later in range(k + 1, size):
                store(gram[later], at, load(gram[later], at) - splat(factors[later]) * column)
    agreeing = 0
    for at in range(0, size, LANES):
        agreeing |= lanes_above(load(solved, at) * load(signs, at), zero) << at
    if ~agreeing & ((1 << size) - 1):
        return False
    for at in range(0, size, LANES):
        store(beta, at, load(solved, at))
    return True
