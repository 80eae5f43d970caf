"""How a real study's lags hold up: python benchmarks/lags.py CONFIG [DRAWS]

Lags are found in one random half of the subjects, and their signs looked up in the other. And each
taxon's series is moved to a subject drawn at random, which leaves hardly any true lag.
"""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from hubnet.analyses.time.forecast import forecast_gain
from hubnet.analyses.time.group import group_series
from hubnet.analyses.time.lags import find_lags
from hubnet.analyses.time.series import Series
from hubnet.config.defaults import resolve
from hubnet.config.parsing import from_file
from hubnet.prepare.tables import read_study

CLEAREST = 10


def halves(series: Series, rng: np.random.Generator) -> list[int]:
    """The lags found and those that keep their sign; and the same of the clearest pairs."""
    half = np.isin(series.subject, rng.permutation(np.unique(series.subject))[::2])
    one, other = (find_lags(series.take(rows)) for rows in (half, ~half))
    same = one.coefficient * other.coefficient > 0
    found = one.found.sum() + other.found.sum(), same[one.found].sum() + same[other.found].sum()
    clearest = [np.argsort(own.p_value, axis=None)[:CLEAREST] for own in (one, other)]
    return [*found, 2 * CLEAREST, same.ravel()[clearest].sum()]


def moved(series: Series, rng: np.random.Generator) -> Series:
    """Visit by visit, as far as the shortest series goes."""
    _, first, sizes = np.unique(series.subject, return_index=True, return_counts=True)
    series = series.take(np.arange(sizes.sum()) - np.repeat(first, sizes) < sizes.min())
    values = series.values.reshape(len(sizes), sizes.min(), -1)
    columns = [own[rng.permutation(len(sizes))].ravel() for own in values.transpose(2, 0, 1)]
    return replace(series, values=np.column_stack(columns))


def main(config: str, draws: str = "3") -> None:
    settings, rng = resolve(from_file(Path(config))), np.random.default_rng(1)
    study = read_study(settings).study
    for group, name in enumerate(study.groups):
        own = group_series(study, group, settings)
        if own.reason or not (series := own.series):
            print(f"{name}: {own.reason}")
            continue
        lags = find_lags(series).found.sum()
        print(f"{name}: {len(own.taxa)} taxa, {len(series.steps)} steps, {lags} lags")
        print(f"  {forecast_gain(series)}")
        counts = np.sum([halves(series, rng) for _ in range(int(draws))], axis=0)
        print("  in halves: of {} lags {} keep their sign; of {} clearest pairs {}".format(*counts))
        print("  moved:", *(find_lags(moved(series, rng)).found.sum() for _ in range(int(draws))))


if __name__ == "__main__":
    main(*sys.argv[1:])
