"""The solver's compiled entry points."""

import math
from typing import Any

from numpy.typing import NDArray

from hubnet._compiled import kernel
from hubnet._types import Floats
from hubnet.estimate.solver.blocks import arrange, find_blocks
from hubnet.estimate.solver.certify import assemble, factorise, residual
from hubnet.estimate.solver.simd import is_single
from hubnet.estimate.solver.starts import start_ahead, start_empty, start_safely
from hubnet.estimate.solver.subroutine import spliced, subroutine
from hubnet.estimate.solver.sweep import FAILED, sweep
from hubnet.estimate.solver.workspace import Exact, Workspace, lay_out, lay_out_exact

# The cells of Workspace.memory. GAIN is the residual per unit of change in W. All the others are
# lambdas, which the workspace counts in multiples of UNIT.
LARGEST, LAST, BEFORE_LAST, GAIN, LOWEST, UNIT = range(6)
LONGEST_STEP = 0.7
MOST_APPROACHES = 40
MOST_CERTIFICATES = 12
ROUNDING = 1e-15
SINGLE_ROUNDING = 3e-7


@kernel(_nrt=False, error_model="numpy", nogil=True)
def begin(correlation: Floats, weights: Floats, *arrays: NDArray[Any]) -> float:
    """Loads a problem into the workspace. Returns the smallest lambda with no penalised edge."""
    space = lay_out(len(weights), arrays)
    largest, space.memory[UNIT] = arrange(space, correlation, weights)
    space.memory[LARGEST] = largest / space.memory[UNIT]
    _forget(space)
    return largest


@kernel(_nrt=False, error_model="numpy", nogil=True)
def solve(
    tol: float, certify: bool, points: Floats, precisions: Floats, *arrays: NDArray[Any]
) -> int:
    """Each row of `points` holds a lambda, and gains the number of edges, loss and residual.

    Returns the number of rows done: it stops after one that does not converge. The last solution
    is left in `ends`, `values` and `diagonal`. `precisions` is empty, or has a matrix of zeros for
    each lambda. Without `certify`, the loss lacks its log determinant, and the last change in W
    stands for the residual.
    """
    exact = lay_out_exact(arrays[:5], arrays[5:])
    space = lay_out(len(exact.diagonal), arrays[5:])
    for at in range(len(points)):
        edges, loss, violation = _solve_at(space, exact, points[at, 0], tol, certify)
        points[at, 1], points[at, 2], points[at, 3] = edges, loss, violation
        if len(precisions):
            for j in range(space.p):
                precisions[at, j, j] = exact.diagonal[j] / exact.spread[j] ** 2
            for edge in range(edges):
                i, j = exact.ends[0, edge], exact.ends[1, edge]
                value = exact.values[edge] / (exact.spread[i] * exact.spread[j])
                precisions[at, i, j] = precisions[at, j, i] = value
        if violation > tol:
            return at + 1
    return len(points)


@spliced
def _solve_at(
    space: Workspace, exact: Exact, lam: float, tol: float, certify: bool
) -> tuple[int, float, float]:
    memory, ends, diagonal = space.memory, exact.ends, exact.diagonal
    lam /= memory[UNIT]
    # Only single precision keeps W for a short step back up, or for the same lambda again. Double
    # precision makes the tables of `defaults: 1`, so its arithmetic must never change.
    if lam > memory[LAST] and not (is_single(space.W) and LONGEST_STEP**2 * lam < memory[LOWEST]):
        _forget(space)
    _approach(space, lam, tol)
    if lam != memory[LAST] or not is_single(space.W):
        _step_to(space, lam)
    edges, log_det, violation = _converge(space, exact, lam, tol, True, certify)
    for from_nothing in (False, True):
        # A cold start only helps when the last lambda left no usable W.
        if violation <= tol or (from_nothing and violation < 1):
            break
        if from_nothing:
            start_empty(space)
        start_safely(space, lam)
        memory[BEFORE_LAST], memory[GAIN] = lam, 1.0
        edges, log_det, violation = _converge(space, exact, lam, tol, False, certify)
    if math.isnan(log_det):
        _forget(space)
        for j in range(space.p):
            diagonal[j] = 1.0
        edges, log_det, violation = 0, 0.0, math.inf
    loss = -log_det
    for j in range(space.p):
        loss += diagonal[j]
    for edge in range(edges):
        i, j = space.order[ends[0, edge]], space.order[ends[1, edge]]
        loss += 2 * exact.values[edge] * exact.R[i, j]
        ends[0, edge], ends[1, edge] = i, j
    return edges, loss, violation


@subroutine
def _forget(space: Workspace) -> None:
    start_empty(space)
    memory = space.memory
    memory[LAST] = memory[BEFORE_LAST] = memory[LOWEST] = memory[LARGEST]
    memory[GAIN] = 0.3


@subroutine
def _step_to(space: Workspace, lam: float) -> None:
    memory = space.memory
    last, before_last = memory[LAST], memory[BEFORE_LAST]
    stretch = min(1.0, (last - lam) / (before_last - last)) if before_last > last >= lam else 0.0
    if is_single(space.W) and before_last != last:
        stretch = min(1.0, max(-2.0, (last - lam) / (before_last - last)))
    memory[BEFORE_LAST], memory[LAST], memory[LOWEST] = last, lam, min(lam, memory[LOWEST])
    # After a step back up, W is not yet zero between the parts of a block that has split.
    find_blocks(space, memory[LOWEST])
    start_ahead(space, lam, stretch)


@spliced
def _approach(space: Workspace, lam: float, tol: float) -> None:
    """Reaches a distant lambda by way of rough solutions, which beats a cold start."""
    for _ in range(MOST_APPROACHES):
        between = LONGEST_STEP * min(space.memory[LAST], space.memory[LARGEST])
        if between <= lam:
            return
        _step_to(space, between)
        if not _roughly(space, between, max(tol, 1e-4)):
            start_safely(space, between)
            if not _roughly(space, between, 1e-6):
                _forget(space)
                return


@spliced
def _roughly(space: Workspace, lam: float, tol: float) -> bool:
    return sweep(space, lam, tol, 0.0) != FAILED and sweep(space, lam, tol, 0.0) != FAILED


@subroutine
def _converge(
    space: Workspace, exact: Exact, lam: float, tol: float, hasty: bool, certify: bool
) -> tuple[int, float, float]:
    """Sweeps until the certified residual is within `tol`. Returns edges, log det and residual.

    Hasty sweeps overshoot and solve their lassos loosely. That is much faster, but unlike exact
    sweeps it can leave the positive definite matrices. A certificate costs about two sweeps, so
    it is only sought when the change in W, times the gain seen last, promises success.
    """
    memory = space.memory
    change, edges, log_det, violation = 0.01, 0, math.nan, math.inf
    rounding = SINGLE_ROUNDING if is_single(space.W) else ROUNDING
    most_sweeps, certificates = 120 if is_single(space.W) else 300 if hasty else 3000, 0
    for count in range(most_sweeps):
        goal = tol / memory[GAIN] if certify else tol
        if hasty:
            inner = max(0.05 * min(goal, tol), 0.002 * change)
            overshoot = min(0.8, count / (count + (3 if is_single(space.W) else 5)))
        else:
            inner, overshoot = 0.01 * min(goal, tol), 0.0
        inner = max(inner, rounding)
        change = sweep(space, lam, inner, overshoot)
        if change == FAILED:
            return 0, math.nan, math.inf
        change = max(change, inner)
        if change > max(goal, 10 * rounding) and count < most_sweeps - 1:
            continue
        edges = assemble(space, exact)
        if not certify:
            return edges, 0.0, change
        size, log_det = factorise(space, exact, edges)
        violation = 1.0
        if not math.isnan(log_det):
            violation = residual(space, exact, lam * memory[UNIT], size, edges)
        memory[GAIN] = max(1.25 * violation / change, 0.5 * memory[GAIN], 0.01)
        certificates += 1
        if violation <= tol or certificates == MOST_CERTIFICATES:
            break
    return edges, log_det, violation
