"""A path whose sweeps run in single precision. Its solutions are still certified in double."""

from dataclasses import replace

import numpy as np

from hubnet._types import Floats
from hubnet.estimate.solver.path import GlassoPath, Solution

_MOST_CERTIFICATES = 4
# On the safe side, as a certificate costs ten sweeps.
_RESIDUAL_PER_CHANGE = 6
_SINGLE_REACH = 4e-6  # the least change in W that rounding leaves visible
# With this many variables and edges the sparse factor fills in, and LAPACK's dense one is faster.
_DENSE_VARIABLES, _DENSE_EDGES_EACH = 400, 5
_BAND = 64  # rows of the inverse that are compared at once


class QuickPath(GlassoPath):
    """Goes on in double precision from the first lambda at which single is not enough."""

    _precision = np.float32

    def sketch(self, lam: float, tol: float) -> Solution:
        """The fit once a sweep moves no correlation by `tol`. It has no loss or residual."""
        return self._solution(lam, tol, certify=False)

    def solve(self, lam: float) -> Solution:
        p = len(self.weights)
        if p < _DENSE_VARIABLES:
            return super().solve(lam)
        found = self.sketch(lam, self.tol / _RESIDUAL_PER_CHANGE)
        # The better the others explain a variable, the more a change in W moves the residual.
        change = self.tol / max(_RESIDUAL_PER_CHANGE, found.diagonal.max() / 2)
        for _ in range(_MOST_CERTIFICATES):
            if change < _SINGLE_REACH:
                self._go_on_in_double()
            if change < found.residual:
                found = self.sketch(lam, change)
            if found.edges < _DENSE_EDGES_EACH * p:
                break
            log_det, residual = self._certificate(lam, found)
            if residual <= self.tol:
                return replace(found, loss=found.loss - log_det, residual=residual, converged=True)
            change = found.residual * max(0.1, 0.5 * self.tol / residual)
        return super().solve(lam)

    def _run(self, tol: float, certify: bool, points: Floats, matrices: Floats) -> int:
        done = super()._run(tol, certify, points, matrices)
        if points[done - 1, 3] <= tol or self._precision is np.float64:
            return done
        self._precision = np.float64  # type: ignore[assignment]
        self._begin()
        matrices[done - 1 : done] = 0
        return done - 1 + super()._run(tol, certify, points[done - 1 :], matrices[done - 1 :])

    def _go_on_in_double(self) -> None:
        """From where the sweeps stand, and not from the start as after a failure."""
        from hubnet.estimate.solver.driver import BEFORE_LAST, LAST, LOWEST, UNIT
        from hubnet.estimate.solver.workspace import lay_out

        if self._precision is np.float64:
            return
        # Outside compiled code, lay_out only names the arrays' parts.
        p, self._precision = len(self.weights), np.float64  # type: ignore[assignment]
        old = lay_out.py_func(p, self._space)
        self._begin()
        new = lay_out.py_func(p, self._space)
        new.W[:p, :p] = new.earlier_W[:p, :p] = old.W[:p, :p]
        new.B[:p, :p] = old.B[:p, :p]
        last, lowest = old.memory[[LAST, LOWEST]] * old.memory[UNIT]
        # A hair above, so that rounding cannot make the same lambda a step back up.
        new.memory[[LAST, BEFORE_LAST, LOWEST]] = last * (1 + 1e-12), last, lowest

    def _certificate(self, lam: float, found: Solution) -> tuple[float, float]:
        """log det Theta, and the largest violation of the optimality conditions."""
        from scipy.linalg import lapack

        # LAPACK's lower triangle is the upper one of the transposed, row-major array.
        factor, failed = lapack.dpotrf(found.dense().T, lower=True, clean=False, overwrite_a=True)
        if failed:
            return np.nan, np.inf
        log_det = 2 * float(np.log(factor.diagonal()).sum())
        inverse = lapack.dpotri(factor, lower=True, overwrite_c=True)[0].T
        edges = found.rows, found.columns
        pull = np.copysign(lam * self.weights[edges], found.values)
        worst = [
            np.abs(inverse[edges] - self.correlation[edges] - pull).max(initial=0),
            np.abs(inverse.diagonal() - 1).max(),
        ]
        for start in range(0, len(inverse), _BAND):
            band = np.s_[start : start + _BAND, start:]
            excess = np.abs(inverse[band] - self.correlation[band]) - lam * self.weights[band]
            excess[:, :_BAND] = np.triu(excess[:, :_BAND], 1)
            worst.append(excess.max())
        return log_det, float(np.max(worst))
