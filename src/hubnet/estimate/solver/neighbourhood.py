"""The lasso regression of each variable on all the others."""

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Floats

MOST_ROUNDS = 10_000


@kernel(fastmath={"reassoc", "contract"})
def regress(R: Floats, penalty: Floats, B: Floats, gradient: Floats, tol: float) -> float:
    """Row j of B minimises b'Rb/2 - R_j b + sum of penalty_jk |b_k|, with b_j = 0.

    B and gradient = R - BR are updated in place. Returns the largest last step of any row.
    """
    p = len(R)
    worst = 0.0
    for j in range(p):
        b, g = B[j], gradient[j]
        moved = 0.0
        for _ in range(MOST_ROUNDS):
            moved = 0.0
            for k in range(p):
                z = g[k] + b[k]
                if k == j or (b[k] == 0 and abs(z) <= penalty[j, k]):
                    continue
                new = np.sign(z) * max(abs(z) - penalty[j, k], 0.0)
                step, b[k] = new - b[k], new
                moved = max(moved, abs(step))
                for i in range(p):
                    g[i] -= step * R[k, i]
            if moved < tol:
                break
        worst = max(worst, moved)
    return worst
