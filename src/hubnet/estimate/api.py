"""The public Python functions. They check their input and hand over to the estimators."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hubnet._random import stream
from hubnet._types import Floats
from hubnet.config.defaults import resolve
from hubnet.config.parsing import from_mapping
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.search import select_with_scale
from hubnet.estimate.settings import check_size
from hubnet.estimate.solver import GlassoPath, QuickPath
from hubnet.estimate.threads import map_on_two_cores

# Single precision reaches this tolerance, as a rule.
_QUICK_TOLERANCE = 1e-5
# From this many variables on, `fit` takes seconds: it searches quickly, and on two cores.
_MANY_VARIABLES = 500


class ConvergenceWarning(UserWarning):
    """A result does not meet the optimality conditions to the tolerance asked for."""


@dataclass(frozen=True)
class Fit:
    """A fitted model, on the scale of the data.

    `precision` and `penalty` are variables x variables; `penalty` is the matrix that was chosen.
    """

    precision: Floats
    penalty: Floats
    bic: float


def glasso(S: ArrayLike, penalty: ArrayLike, tol: float = 1e-4) -> Floats:
    """Maximise log det Theta - tr(S Theta) - sum over i != j of penalty_ij |Theta_ij|.

    `S` is a p x p covariance matrix, which may be singular. `penalty` is a number or a symmetric
    p x p matrix; infinity forbids an edge. `tol` bounds the violation of the optimality
    conditions, on the correlation scale. A variable without variance is isolated, with 1 on the
    diagonal.

    >>> glasso([[1, 0.6], [0.6, 1]], 0.1).round(3).tolist()
    [[1.333, -0.667], [-0.667, 1.333]]
    """
    return _solve_all(S, penalty, "penalty", np.ones(1), tol)[0]


def glasso_path(
    S: ArrayLike, weights: ArrayLike, lambdas: ArrayLike, tol: float = 1e-4
) -> list[Floats]:
    """`glasso(S, lam * weights)` for each of `lambdas`, in their order, but much faster.

    >>> [int((theta != 0).sum()) for theta in glasso_path([[1, 0.6], [0.6, 1]], 1, [0.7, 0.1])]
    [2, 4]
    """
    multipliers = _numbers(lambdas)
    if multipliers.ndim != 1 or not (np.isfinite(multipliers) & (multipliers >= 0)).all():
        raise ValueError("lambdas must be a list of finite numbers, none of them negative.")
    return _solve_all(S, weights, "weights", multipliers, tol)


def fit(X: ArrayLike, method: str = "hw", **model_settings: Any) -> Fit:
    """Estimate a network from `X`, samples x variables and already transformed.

    `method` and `model_settings` are the keys of a config's `model` section. `hubs` lists column
    numbers, or the column names of a data frame.

    >>> rng = np.random.default_rng(1)
    >>> X = rng.normal(size=(500, 4))
    >>> X[:, 1] += X[:, 0]
    >>> np.argwhere(np.triu(fit(X).precision, 1)).tolist()
    [[0, 1]]
    """
    data = np.array(_numbers(X), order="C")
    if data.ndim != 2 or len(data) < 3 or data.shape[1] < 2:
        raise ValueError(f"X needs 3 or more rows and 2 or more columns, not shape {data.shape}.")
    _require_finite(data, "X")
    names = [str(name) for name in getattr(X, "columns", range(data.shape[1]))]
    typed = {key: _as_typed(value) for key, value in model_settings.items()}
    if typed.get("hubs") is not None:
        typed["hubs"] = [_column_name(hub, names) for hub in typed["hubs"]]
    if data.shape[1] >= _MANY_VARIABLES:
        typed.setdefault("search", "quick")
    settings = resolve(
        from_mapping({"defaults": 1, "model": {"method": method, **typed}}, "hubnet.fit")
    )
    dataset = Dataset(data, taxa=names, rng=stream(settings.seed, "fit"))
    if dataset.p < 2:
        raise ValueError("X needs 2 or more columns that are not constant.")
    check_size(settings.model, dataset)
    if (data >= 0).all() and (data == np.round(data)).all():
        warnings.warn(
            "X holds whole numbers, none of them negative, as raw counts do. hubnet.fit needs "
            "transformed values; hubnet.analyse takes counts.",
            stacklevel=2,
        )
    mapper = map_on_two_cores if dataset.p >= _MANY_VARIABLES else map
    found = select_with_scale(dataset, settings.model, mapper)
    if not found.converged:
        warnings.warn("A fit on the path did not converge.", ConvergenceWarning, stacklevel=2)
    if found.at_cap:
        warnings.warn(
            "The criterion was still falling at the most edges that the search allows, so the "
            "network is probably too dense. Try criterion='ebic'.",
            stacklevel=2,
        )
    return Fit(found.precision, found.penalty, found.bic)


def _solve_all(
    S: ArrayLike, weights: ArrayLike, name: str, lambdas: Floats, tol: float
) -> list[Floats]:
    if not 0 < tol < 1:
        raise ValueError(f"tol must lie between 0 and 1, not {tol}.")
    correlation, spread = _standardised(S)
    scaled = _checked_weights(weights, name, len(spread)) / np.outer(spread, spread)
    path = (QuickPath if tol >= _QUICK_TOLERANCE else GlassoPath)(correlation, scaled, tol)
    falling = np.argsort(-lambdas, kind="stable")
    precisions, residuals = path.precisions(lambdas[falling], spread)
    if np.isinf(residuals).any():
        raise ValueError(
            "No positive definite solution was found. S must be positive semidefinite, and "
            "if it is singular the penalty must be clearly above zero."
        )
    for residual in residuals[residuals > tol]:
        warnings.warn(
            f"The optimality conditions hold to {residual:.2g}, not to {tol:g}.",
            ConvergenceWarning,
            stacklevel=3,
        )
    return [precisions[at] for at in np.argsort(falling).tolist()]


def _standardised(S: ArrayLike) -> tuple[Floats, Floats]:
    covariance = _numbers(S)
    if covariance.ndim != 2 or covariance.shape[0] != covariance.shape[1] or not covariance.size:
        raise ValueError(f"S must be a square matrix, not of shape {covariance.shape}.")
    _require_finite(covariance, "S")
    variances = covariance.diagonal()
    if variances.min() < 0:
        raise ValueError(f"S has a negative variance in row {variances.argmin()}.")
    spread = np.sqrt(np.where(variances > 0, variances, 1))
    correlation = _symmetric(covariance / np.outer(spread, spread), "S", 1.0)
    np.fill_diagonal(correlation, 1)
    return correlation, spread


def _checked_weights(weights: ArrayLike, name: str, p: int) -> Floats:
    matrix = _numbers(weights)
    if matrix.shape not in ((), (p, p)):
        raise ValueError(f"{name} must be a number or {p} x {p}, not of shape {matrix.shape}.")
    matrix = np.array(np.broadcast_to(matrix, (p, p)))
    np.fill_diagonal(matrix, 0)
    if not (matrix >= 0).all():
        i, j = np.argwhere(~(matrix >= 0))[0]
        raise ValueError(f"{name} must not be negative or NaN, but [{i}, {j}] is {matrix[i, j]}.")
    return _symmetric(matrix, name, 0.0)


def _symmetric(matrix: Floats, name: str, usual_size: float) -> Floats:
    """`matrix` without the asymmetry that rounding leaves."""
    if np.array_equal(matrix, matrix.T):
        return matrix
    apart = ~np.isclose(matrix, matrix.T, rtol=1e-6, atol=1e-6 * usual_size)
    if apart.any():
        i, j = np.argwhere(apart)[0]
        raise ValueError(f"{name} must be symmetric, but [{i}, {j}] differs from [{j}, {i}].")
    return (matrix + matrix.T) / 2


def _numbers(values: ArrayLike) -> Floats:
    """With NaN for what NumPy's masks or pandas mark as missing."""
    if hasattr(values, "isna"):
        values = np.where(values.isna(), np.nan, np.asarray(values))
    if not isinstance(values, np.ma.MaskedArray):
        return np.asarray(values, dtype=float)
    return np.asarray(np.ma.filled(values.astype(float), np.nan))


def _require_finite(matrix: Floats, name: str) -> None:
    if not np.isfinite(matrix).all():
        i, j = np.argwhere(~np.isfinite(matrix))[0]
        raise ValueError(f"{name}[{i}, {j}] is {matrix[i, j]}; every value must be finite.")


def _as_typed(value: Any) -> Any:
    return value.tolist() if isinstance(value, np.generic | np.ndarray) else value


def _column_name(hub: int | str, names: list[str]) -> str:
    if isinstance(hub, int | np.integer) and 0 <= hub < len(names):
        return names[hub]
    if hub not in names:
        raise ValueError(f"hubs lists {hub!r}, which is no column of X.")
    return str(hub)
