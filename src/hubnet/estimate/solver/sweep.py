"""Block coordinate ascent on the columns of W, the inverse of the precision matrix."""

import numpy as np
from numba import njit

from hubnet._types import Floats


@njit(cache=True, fastmath={"reassoc", "contract"})
def sweep(R: Floats, weights: Floats, lam: float, W: Floats, B: Floats, tol: float) -> float:
    p = len(R)
    change = 0.0
    w = np.empty(p)
    for j in range(p):
        w[:] = 0
        for k in range(p):
            if B[j, k] != 0:
                for i in range(p):
                    w[i] += B[j, k] * W[k, i]
        for _ in range(1000):
            moved = 0.0
            for k in range(p):
                z = R[j, k] - w[k] + B[j, k]
                step = np.sign(z) * max(abs(z) - lam * weights[j, k], 0.0) - B[j, k]
                if step != 0 and k != j:
                    B[j, k] += step
                    moved = max(moved, abs(step))
                    for i in range(p):
                        w[i] += step * W[k, i]
            if moved < tol:
                break
        w[j] = 1
        for i in range(p):
            change = max(change, abs(w[i] - W[j, i]))
            W[j, i] = W[i, j] = w[i]
    return change
