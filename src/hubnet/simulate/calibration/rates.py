"""Rates over runs, with 95% intervals."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

from hubnet._level import LEVEL
from hubnet._types import Floats
from hubnet.analyses.compare.pvalues import holm
from hubnet.simulate.calibration.trial import Outcome, Share
from hubnet.tables.frames import Row

ALL = "all"


class Rate(NamedTuple):
    runs: int
    value: float = np.nan
    low: float = np.nan
    high: float = np.nan
    p_above: float = np.nan  # one-sided, against a true rate of LEVEL


def proportion(outcomes: Floats) -> Rate:
    """Clopper and Pearson's interval."""
    runs, hits = len(outcomes), int(outcomes.sum())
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
    low = value - margin if parts.min() < 0 else max(value - margin, 0)
    return Rate(runs, value, low, value + margin, above)


def as_records(outcome: Outcome) -> Iterator[Row]:
    """A run's measures in one form, with the kind of rate that each gives."""
    for measure, value in outcome.items():
        if isinstance(value, Share):
            kind, (part, whole) = "share", value
        else:
            kind, part, whole = "event" if isinstance(value, bool | np.bool_) else "mean", value, 1
        if not np.isnan(part):
            yield {"measure": measure, "kind": kind, "part": float(part), "whole": float(whole)}


def summarise(runs: pd.DataFrame, pooled: Collection[str], against_level: bool) -> pd.DataFrame:
    """Each row's rates over all its runs, and then for each kind of counts and number of taxa.

    `above_level` allows for the number of a row's tests, by Holm's correction.
    """
    runs = pd.concat([runs, runs[runs["row"].isin(pooled)].assign(row="pooled")])
    rates = []
    for row, own in runs.groupby("row", sort=False):
        for (counts, taxa), part in [((ALL, ALL), own), *own.groupby(["counts", "taxa"])]:
            found = {measure: _rate(each) for measure, each in part.groupby("measure", sort=False)}
            corrected = holm(np.array([rate.p_above for rate in found.values()]))
            for (measure, rate), p in zip(found.items(), corrected, strict=True):
                above = bool(p <= LEVEL) if against_level and not np.isnan(p) else None
                lead = {"row": row, "measure": measure, "counts": counts, "taxa": taxa}
                rates.append(lead | rate._asdict() | {"above_level": above})
    return pd.DataFrame(rates).drop(columns=["p_above"] + ["above_level"] * (not against_level))


def _rate(runs: pd.DataFrame) -> Rate:
    parts, kind = runs["part"].to_numpy(), runs["kind"].iloc[0]
    if kind == "event":
        return proportion(parts)
    rate = ratio(parts, runs["whole"].to_numpy())
    if kind == "share":
        return rate._replace(high=float(np.minimum(rate.high, 1)))
    return rate._replace(p_above=np.nan)
