"""Telling counts from relative abundances and from transformed data."""

from collections.abc import Callable

import numpy as np

from hubnet._errors import InputError
from hubnet._types import Floats
from hubnet.io.log import counted, quoted
from hubnet.io.table import AbundanceTable, Request

_HINT = "If the table is already transformed, set input.kind: transformed."
_WHOLES = {"proportions": 1, "percentages": 100}
_INVERSES: dict[str, Callable[[Floats], Floats]] = {
    "square roots": lambda x: x**2,
    "cube roots": lambda x: x**3,
    "fourth roots": lambda x: x**4,
    "arcsine square roots": lambda x: np.sin(x) ** 2,
    "log2(x + 1)": lambda x: 2**x - 1,
    "log(x + 1)": np.expm1,
    "log10(x + 1)": lambda x: 10**x - 1,
}


def kind_of(table: AbundanceTable, setting: str, request: Request) -> str:
    """`counts`, `relative` or `transformed`. Values that the kind cannot have are refused."""
    name, data = request.name, table.values.data
    if not np.isfinite(data).all():
        place = _first(table, ~np.isfinite(data))
        raise InputError(
            f"{name}: {place}. A missing count is not a zero: if such cells mean that the taxon "
            "was not found, set input.missing: zero."
        )
    if not data.size:
        raise InputError(f"{name}: every value is zero. Check how the table was exported.")
    if setting == "transformed":
        return setting
    if (data < 0).any():
        raise InputError(
            f"{name}: {_first(table, data < 0)}, and counts cannot be negative "
            f"({counted(int((data < 0).sum()), 'such value')}). Correct it. {_HINT}"
        )
    if setting != "auto":
        return setting
    if table.unit == "counts":
        return "counts"
    if table.unit in ("proportions", "percentages"):
        return _relative(table.unit, request)
    if table.unit not in (None, "relative"):
        fault = (
            "has a pseudocount in place of its zeros"
            if "Composition" in table.unit
            else "holds no counts"
        )
        raise InputError(
            f"{name} is a QIIME 2 {table.unit}, which {fault}. Give the FeatureTable[Frequency] "
            "that it was made from, or set input.kind to use its values as they are."
        )
    sums = table.values.sum(axis=0)
    sums = sums[sums > 0]
    fractional = int((data != np.round(data)).sum())
    if not fractional:
        if data.max() == 1:
            raise InputError(
                f"{name} holds only zeros and ones. Networks need abundances, not presence and "
                "absence. If these really are counts, set input.kind: counts."
            )
        if np.abs(sums - 100).max() > 5:
            return "counts"
    elif transformation := _transformation(table):
        raise InputError(
            f"{name}: the values look like {transformation}. Give the counts themselves. {_HINT}"
        )
    elif fractional < data.size / 2 and np.median(sums) > 105:
        request.log.warn(
            f"{name} was read as counts, though it has {counted(fractional, 'fractional value')}: "
            f"{_first(table, data != np.round(data))}. If they are not counts, set input.kind."
        )
        return "counts"
    if transformation := _transformed_shares(table):
        request.log.warn(
            f"{name} was read as relative abundances, but the values look like {transformation}. "
            f"Give the counts themselves. {_HINT}"
        )
        return "relative"
    if (unit := _unit(sums)) or table.unit:
        return _relative(unit or "relative abundances", request)
    spread = f"its samples' sums run from {sums.min():.4g} to {sums.max():.6g}"
    if sums.max() <= 105:
        doubt = "That suits shares of which many were removed, but also roots and logarithms."
    else:
        doubt = "If they are estimated reads, set input.kind: counts."
    request.log.warn(
        f"{name} was read as relative abundances: its values are not whole numbers, and {spread}. "
        f"{doubt} {_HINT}"
    )
    return "relative"


def _unit(sums: Floats) -> str | None:
    """Sums of shares are all near the whole, or most are and none exceeds it."""
    for unit, whole in _WHOLES.items():
        shares = sums / whole
        if np.abs(shares - 1).max() <= 0.05 or (shares.max() <= 1.01 and np.median(shares) >= 0.9):
            return unit
    return None


def _transformed_shares(table: AbundanceTable) -> str | None:
    """The transformation whose inverse makes each sample sum to 1 or 100, if they do not yet."""
    filled = table.values.sum(axis=0) > 0
    sums = table.values.sum(axis=0)[filled]
    if len(sums) < 4 or table.values.data.max() > 40:
        return None
    restored = table.values.astype(float)
    for name, inverse in _INVERSES.items():
        restored.data = inverse(table.values.data.astype(float))
        totals = restored.sum(axis=0)[filled]
        # Small shares hardly change under log(1 + x), so the sums must also draw together.
        if totals.std() / totals.mean() < sums.std() / sums.mean() / 5:
            for unit, whole in _WHOLES.items():
                if np.allclose(totals, whole, rtol=0.02) and np.ptp(sums) > 0.02 * sums.max():
                    return f"{name} of {unit}"
    return None


def _relative(unit: str, request: Request) -> str:
    request.log.info(f"{request.name} holds {unit}, so filter.min_depth does not apply.")
    return "relative"


def _transformation(table: AbundanceTable) -> str | None:
    """The common transformations that leave no negative value to give them away."""
    data = table.values.data
    squares = table.values.power(2).sum(axis=0)
    sums = table.values.sum(axis=0)
    if np.allclose(squares[squares > 0], 1, atol=0.005) and np.median(sums) > 1.05:
        return "square roots of proportions (Hellinger)"
    smallest = np.unique(data)[:10]
    closed = any(np.allclose(sums[sums > 0], whole, rtol=0.01) for whole in (1, 100))
    if closed or len(smallest) < 5 or data.max() > 40:
        return None
    for base in (2, np.e, 10):
        if _are_logarithms(smallest, base):
            return "logarithms of counts"
    return None


def _are_logarithms(values: Floats, base: float) -> bool:
    counts = np.round(base**values)
    exact = np.abs(base**values - counts) < 0.02
    # Rounded to two decimals, only small counts can still be told.
    rounded = (counts <= 20) & (np.round(np.log(counts) / np.log(base), 2) == values)
    return bool((counts >= 2).all() and (exact | rounded).all())


def _first(table: AbundanceTable, marked: np.ndarray) -> str:
    position = int(marked.argmax())
    feature = table.features[np.searchsorted(table.values.indptr, position, side="right") - 1]
    sample = table.samples[table.values.indices[position]]
    value = table.values.data[position]
    text = "missing" if np.isnan(value) else f"{value:g}"
    return f"the value of {quoted(feature)} in sample {quoted(sample)} is {text}"
