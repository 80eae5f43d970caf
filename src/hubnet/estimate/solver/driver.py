"""The solver's compiled entry points."""

import math

from hubnet._compiled import kernel
from hubnet._types import Floats, Ints
from hubnet.estimate.solver.blocks import arrange, find_blocks
from hubnet.estimate.solver.certify import assemble, factorise, residual
from hubnet.estimate.solver.starts import start_ahead, start_empty, start_safely
from hubnet.estimate.solver.subroutine import subroutine
from hubnet.estimate.solver.sweep import FAILED, sweep
from hubnet.estimate.solver.workspace import Workspace, lay_out

# The cells of Workspace.memory. GAIN is the residual per unit of change in W.
LARGEST, LAST, BEFORE_LAST, GAIN = range(4)
LONGEST_STEP = 0.7
MOST_APPROACHES = 40
MOST_CERTIFICATES = 12
ROUNDING = 1e-15


@kernel(_nrt=False)
def begin(
    correlation: Floats,
    weights: Floats,
    matrices: Floats,
    vectors: Floats,
    lists: Ints,
    indices: Ints,
) -> float:
    """Loads a problem into the workspace. Returns the smallest lambda with no penalised edge."""
    space = lay_out(len(weights), matrices, vectors, lists, indices)
    space.memory[LARGEST] = arrange(space, correlation, weights)
    _forget(space)
    return space.memory[LARGEST]


@kernel(_nrt=False, error_model="numpy")
def solve(
    lam: float,
    tol: float,
    ends: Ints,
    values: Floats,
    diagonal: Floats,
    matrices: Floats,
    vectors: Floats,
    lists: Ints,
    indices: Ints,
) -> tuple[int, float, float]:
    """Fills `ends`, `values` and `diagonal`. Returns the number of edges, loss and residual."""
    space = lay_out(len(diagonal), matrices, vectors, lists, indices)
    memory = space.memory
    if lam > memory[LAST]:
        _forget(space)
    _approach(space, lam, tol)
    _step_to(space, lam)
    edges, log_det, violation = _converge(space, lam, tol, True, ends, values, diagonal)
    for from_nothing in (False, True):
        # A cold start only helps when the last lambda left no usable W.
        if violation <= tol or (from_nothing and violation < 1):
            break
        if from_nothing:
            start_empty(space)
        start_safely(space, lam)
        memory[BEFORE_LAST], memory[GAIN] = lam, 1.0
        edges, log_det, violation = _converge(space, lam, tol, False, ends, values, diagonal)
    if math.isnan(log_det):
        _forget(space)
        for j in range(space.p):
            diagonal[j] = 1.0
        edges, log_det, violation = 0, 0.0, math.inf
    loss = -log_det
    for j in range(space.p):
        loss += diagonal[j]
    for edge in range(edges):
        i, j = ends[0, edge], ends[1, edge]
        loss += 2 * values[edge] * space.R[i, j]
        ends[0, edge], ends[1, edge] = space.order[i], space.order[j]
    return edges, loss, violation


@subroutine
def _forget(space: Workspace) -> None:
    start_empty(space)
    space.memory[LAST] = space.memory[BEFORE_LAST] = space.memory[LARGEST]
    space.memory[GAIN] = 0.3


@subroutine
def _step_to(space: Workspace, lam: float) -> None:
    last, before_last = space.memory[LAST], space.memory[BEFORE_LAST]
    stretch = min(1.0, (last - lam) / (before_last - last)) if before_last > last >= lam else 0.0
    space.memory[BEFORE_LAST], space.memory[LAST] = last, lam
    find_blocks(space, lam)
    start_ahead(space, lam, stretch)


@subroutine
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


@subroutine
def _roughly(space: Workspace, lam: float, tol: float) -> bool:
    return sweep(space, lam, tol, 0.0) != FAILED and sweep(space, lam, tol, 0.0) != FAILED


@subroutine
def _converge(
    space: Workspace,
    lam: float,
    tol: float,
    hasty: bool,
    ends: Ints,
    values: Floats,
    diagonal: Floats,
) -> tuple[int, float, float]:
    """Sweeps until the certified residual is within `tol`. Returns edges, log det and residual.

    Hasty sweeps overshoot and solve their lassos loosely. That is much faster, but unlike exact
    sweeps it can leave the positive definite matrices. A certificate costs about two sweeps, so
    it is only sought when the change in W, times the gain seen last, promises success.
    """
    memory = space.memory
    change, edges, log_det, violation = 0.01, 0, math.nan, math.inf
    most_sweeps, certificates = 300 if hasty else 3000, 0
    for count in range(most_sweeps):
        goal = tol / memory[GAIN]
        if hasty:
            inner, overshoot = (
                max(0.05 * min(goal, tol), 0.002 * change),
                min(0.8, count / (count + 5)),
            )
        else:
            inner, overshoot = 0.01 * min(goal, tol), 0.0
        inner = max(inner, ROUNDING)
        change = sweep(space, lam, inner, overshoot)
        if change == FAILED:
            return 0, math.nan, math.inf
        change = max(change, inner)
        if change > max(goal, 10 * ROUNDING) and count < most_sweeps - 1:
            continue
        edges = assemble(space, ends, values, diagonal)
        size, log_det = factorise(space, ends, values, diagonal, edges)
        violation = 1.0 if math.isnan(log_det) else residual(space, lam, size, ends, values, edges)
        memory[GAIN] = max(1.25 * violation / change, 0.5 * memory[GAIN], 0.01)
        certificates += 1
        if violation <= tol or certificates == MOST_CERTIFICATES:
            break
    return edges, log_det, violation
