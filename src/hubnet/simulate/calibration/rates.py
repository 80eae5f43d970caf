"""Rates over runs, with 95% intervals."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy import stats

from hubnet._types import Floats
from hubnet.compare.pvalues import holm

LEVEL = 0.05
COLUMNS = ("row", "measure", "runs", "value", "low", "high", "above_level")


class Rate(NamedTuple):
    runs: int
    value: float = np.nan
    low: float = np.nan
    high: float = np.nan
    p_above: float = np.nan  # one-sided, against a true rate of LEVEL


def proportion(outcomes: Floats) -> Rate:
    """Clopper and Pearson's interval, over the runs in which the outcome is defined."""
    runs, hits = int(np.isfinite(outcomes).sum()), int(np.nansum(outcomes))
    if not runs:
        return Rate(0)
    above = stats.binomtest(hits, runs, LEVEL, alternative="greater").pvalue
    low, high = stats.binomtest(hits, runs).proportion_ci()
    return Rate(runs, hits / runs, low, high, above)


def ratio(parts: Floats, wholes: Floats) -> Rate:
    """A ratio of sums, with a t interval. Runs are independent; taxa or edges in one are not."""
    runs = len(parts)
    if runs < 2 or not wholes.any():
        return Rate(runs)
    value = parts.sum() / wholes.sum()
    error = stats.sem(parts - value * wholes) / wholes.mean()
    if not error:
        return Rate(runs, value, p_above=float(value <= LEVEL))
    margin = error * stats.t.ppf(0.975, runs - 1)
    above = stats.t.sf((value - LEVEL) / error, runs - 1)
    return Rate(runs, value, max(value - margin, 0), value + margin, above)


def summarise(row: str, table: str, outcomes: list[dict[str, float]]) -> Iterator[dict[str, Any]]:
    """`above_level` allows for the number of tests in the row, by Holm's correction."""
    columns = {name: np.array([run[name] for run in outcomes]) for name in outcomes[0]}
    ones = np.ones(len(outcomes))
    rates = {
        name: ratio(values, ones)
        if table == "edges" or name.startswith("taxon_")
        else proportion(values)
        for name, values in columns.items()
    }
    if table == "edges":
        false = columns["false_edges"]
        rates["false_share"] = ratio(false, false + columns["true_edges"])
        rates["any_false_edge"] = proportion(np.sign(false))
    corrected = holm(np.array([rate.p_above for rate in rates.values()]))
    for (measure, rate), p_value in zip(rates.items(), corrected, strict=True):
        above = p_value <= LEVEL if table == "level" and rate.runs else None
        yield {"row": row, "measure": measure, **rate._asdict(), "above_level": above}
