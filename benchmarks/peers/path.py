"""Times one path in Python: TOOL START TOLERANCE LIMIT PROBLEM SOLUTIONS.

Prints the CPU seconds of a path: the best mean over rounds of 0.1 s, within about one second.
"""

import contextlib
import io
import sys
import time
from collections.abc import Iterable

import numpy as np


def hubnet_path(
    S: np.ndarray, weights: np.ndarray, lambdas: np.ndarray, warm: bool, tol: float
) -> Iterable[np.ndarray]:
    import hubnet

    return hubnet.glasso_path(S, weights, lambdas, tol)


def gglasso_path(
    S: np.ndarray, weights: np.ndarray, lambdas: np.ndarray, warm: bool, tol: float
) -> Iterable[np.ndarray]:
    from gglasso.solver.single_admm_solver import block_SGL

    last = {"Omega": np.eye(len(S)), "Theta": None, "X": None}
    for lam in lambdas:
        start = (last["Omega"], last["Theta"], last["X"])
        # Its absolute tolerance is multiplied by the number of entries.
        limits = {"tol": tol / S.size, "rtol": tol / len(S), "max_iter": 10**5}
        found = block_SGL(S, lam, *start, lambda1_mask=weights, **limits)
        last = found if warm else last
        yield found["Theta"]


def skglm_path(
    S: np.ndarray, weights: np.ndarray, lambdas: np.ndarray, warm: bool, tol: float
) -> Iterable[np.ndarray]:
    from skglm import GraphicalLasso

    # Only its primal algorithm takes a warm start.
    algo = "primal" if warm else "dual"
    model = GraphicalLasso(
        weights=weights, algo=algo, warm_start=warm, tol=tol, inner_tol=tol / 10, max_iter=1000
    )
    for lam in lambdas:
        yield model.set_params(alpha=lam).fit(S, mode="precomputed").precision_.copy()


def main() -> None:
    tool, start, tolerance, limit, given, solved = sys.argv[1:]
    numbers = np.fromfile(given)
    p = int(numbers[0])
    S, weights = numbers[2 : 2 + 2 * p * p].reshape(2, p, p)
    lambdas = numbers[2 + 2 * p * p :]
    solver = {"hubnet": hubnet_path, "GGLasso": gglasso_path, "skglm": skglm_path}[tool]
    options = (start == "warm", float(tolerance))

    def solve_path() -> list[np.ndarray]:
        began, path = time.process_time(), []
        for precision in solver(S, weights, lambdas, *options):
            path.append(precision)
            if time.process_time() - began > float(limit) + 0.5:
                break
        return path

    best, spent = np.inf, 0.0
    with contextlib.redirect_stdout(io.StringIO()):
        # Importing and compiling are not timed.
        list(solver(np.eye(3) / 2 + 0.5, 1 - np.eye(3), np.array([0.2, 0.1]), *options))
        while spent < 1:
            began, repeats = time.process_time(), 0
            while (elapsed := time.process_time() - began) < 0.1:
                path, repeats = solve_path(), repeats + 1
            best, spent = min(best, elapsed / repeats), spent + elapsed
    np.array(path).tofile(solved)
    print(best)


if __name__ == "__main__":
    main()
