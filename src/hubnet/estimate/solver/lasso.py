"""The lasso of one column, on the variables that may be its neighbours."""

from hubnet._types import Floats, Ints
from hubnet.estimate.solver.rows import combine
from hubnet.estimate.solver.simd import (
    LANES,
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
from hubnet.estimate.solver.subroutine import subroutine

NEVER = 1e200  # a penalty that no gradient reaches


@subroutine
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
