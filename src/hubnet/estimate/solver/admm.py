"""The hub graphical lasso of Tan et al., by the alternating direction method of multipliers."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh

from hubnet._types import Floats

MOST_ROUNDS = 3000
RELAXATION = 1.6


class Penalties(NamedTuple):
    sparse: float  # on each entry of Z
    hub_edge: float  # on each entry of V
    hub: float  # on the length of each column of V


class Split(NamedTuple):
    """Theta = Z + V + V'. V has a zero diagonal."""

    Z: Floats
    V: Floats
    residual: float
    converged: bool


class HubSolver:
    """Minimises tr(S Theta) - log det Theta + the three penalties, starting from its last answer.

    S should have variances near 1; its type sets the precision. One half of a round treats
    Theta, V and Z as unrelated; the other projects them onto Theta = Z + V + V'.
    """

    def __init__(self, S: Floats) -> None:
        self.S, self.rho = S, 1.0
        start = np.diag(1 / np.diag(S))
        self._joint = np.stack([start, np.zeros_like(S), start])
        # The duals of the empty network.
        gap = np.diag(np.diag(S)) - S
        self._dual = np.stack([gap, -2 * gap, -gap])

    def solve(self, penalties: Penalties, tol: float) -> Split:
        joint, dual = self._joint, self._dual
        for done in range(1, MOST_ROUNDS + 1):
            apart = self._minimise_apart(joint - dual, penalties)
            target = RELAXATION * apart + (1 - RELAXATION) * joint + dual
            theta, V, Z = target
            gap = (theta - V - V.T - Z) / 6
            dual = np.stack([gap, -2 * gap, -gap])
            before, joint = joint, target - dual
            infeasible = float(np.abs(apart - joint).max())
            moved = self.rho * float(np.abs(joint - before).max())
            if max(infeasible, moved) < tol:
                break
            if done % 5 == 0 and done < 500 and not 1 / 3 < infeasible / max(moved, 1e-300) < 3:
                factor = 1.5 if infeasible > moved else 1 / 1.5
                self.rho *= factor
                dual /= factor
        self._joint, self._dual = joint, dual
        residual = max(infeasible, moved)
        return Split(apart[2], apart[1], residual, residual < tol)

    def _minimise_apart(self, centre: Floats, penalties: Penalties) -> Floats:
        rho = self.rho
        values, vectors = eigh(centre[0] - self.S / rho, driver="evd", check_finite=False)
        vectors *= np.sqrt((values + np.sqrt(values**2 + 4 / rho)) / 2)
        V = soft(centre[1], penalties.hub_edge / rho)
        np.fill_diagonal(V, 0)
        length = np.linalg.norm(V, axis=0)
        V *= np.maximum(length - penalties.hub / rho, 0) / np.where(length > 0, length, 1)
        Z = soft(centre[2], penalties.sparse / rho)
        np.fill_diagonal(Z, np.diag(centre[2]))
        return np.stack([vectors @ vectors.T, V, (Z + Z.T) / 2])


def soft(values: Floats, threshold: float) -> Floats:
    return values - np.clip(values, -threshold, threshold)
