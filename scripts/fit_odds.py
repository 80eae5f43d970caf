"""Fits the coefficients of hw-direct's odds to simulated counts, and leaves out each term in turn.

    python scripts/fit_odds.py --fit a.yaml b.yaml --check c.yaml d.yaml > odds.tsv

Each file is the config of a study of read counts, whose margins the simulations take. The fit
maximises the likelihood that a pair is an edge. The measures are of the --check studies alone.
"""

import argparse
import math
import sys
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import expit
from threadpoolctl import threadpool_limits

from hubnet._random import stream
from hubnet._types import Bools, Floats
from hubnet.config.defaults import resolve
from hubnet.estimate.methods.hw_direct import LEAST_ODDS
from hubnet.estimate.odds import log_odds
from hubnet.estimate.odds.candidates import Candidates, candidates
from hubnet.estimate.odds.constants import COEFFICIENTS, Coefficients
from hubnet.resample.observations import observe_group
from hubnet.simulate.accuracy.plan import SIMULATORS
from hubnet.simulate.accuracy.studies import one_group, real_counts
from hubnet.simulate.accuracy.trial import MARGINS
from hubnet.simulate.graphs import GRAPHS, Truth, draw_truth
from hubnet.simulate.spiec_easi import draw_sparse_truth

SAMPLES = (30, 100, 300)
NAMES = Coefficients._fields
# The fit starts far from the released values, so that it owes them nothing.
START = dict.fromkeys(NAMES, 0.0) | {
    "intercept": -2.0,
    "marginal": 1.0,
    "partial": 0.5,
    "weak_correlations": 0.5,
    "attenuation_power": 1.0,
    "weak_midpoint": 5.0,
}
# The odds jump a little where a pair's ends swap roles, so derivatives take a wide step.
_STEP = 0.03
_MOST_STEPS, _SETTLED = 25, 2e-4


class Trial(NamedTuple):
    pairs: Candidates
    is_edge: Bools  # per candidate
    edges: int  # with those that are no candidates


def trials(configs: Sequence[Path], draws: int, purpose: str) -> Iterator[Trial]:
    """The accuracy study's designs, and taxa without any edge."""
    settings = resolve({"defaults": 2})
    templates = [real_counts(config).largest for config in configs]
    for counts, (simulator, graphs) in product(templates, SIMULATORS.items()):
        margins, p = MARGINS[simulator](counts), counts.shape[1]
        for graph, n, draw in product((*graphs, "empty"), SAMPLES, range(draws)):
            rng = stream(settings.seed, purpose, p, simulator, graph, n, draw)
            truth = _truth(graph, p, rng)
            dataset = observe_group(one_group(margins.sample(truth, n, rng)), 0, settings).dataset(
                rng
            )
            joined = np.triu(truth.precision, 1) != 0
            if found := candidates(dataset):
                ends = dataset.varying[found.rows], dataset.varying[found.columns]
                yield Trial(found, joined[ends], int(joined.sum()))


def _truth(graph: str, p: int, rng: np.random.Generator) -> Truth:
    if graph == "empty":
        return Truth(np.eye(p), np.zeros(p, bool))
    return (draw_truth if graph in GRAPHS else draw_sparse_truth)(graph, p, rng)


def predicted(data: Sequence[Trial], values: Floats) -> Floats:
    coefficients = Coefficients(*values.tolist())
    return np.concatenate([log_odds(trial.pairs, coefficients) for trial in data])


def deviance(odds: Floats, is_edge: Bools) -> float:
    return float(2 * np.logaddexp(0, np.where(is_edge, -odds, odds)).sum())


def fitted(data: Sequence[Trial], start: Floats, free: Bools) -> Floats:
    """Fisher scoring, through all rounds: a pair's terms depend on the other pairs' odds."""
    is_edge = np.concatenate([trial.is_edge for trial in data])
    values, odds, directions = start, predicted(data, start), np.eye(len(start))[free]
    for _ in range(_MOST_STEPS):
        slopes = np.array([predicted(data, values + _STEP * d) - odds for d in directions]) / _STEP
        chance, before = expit(odds), deviance(odds, is_edge)
        # The ridge holds still a coefficient that has no effect, as a term's shape without it.
        information = slopes * (chance * (1 - chance)) @ slopes.T + np.eye(len(slopes))
        step = np.linalg.solve(information, slopes @ (is_edge - chance)) @ directions
        for length in (1, 0.5, 0.25, 0.1):
            if deviance(tried := predicted(data, values + length * step), is_edge) < before:
                values, odds = values + length * step, tried
                break
        if deviance(odds, is_edge) > (1 - _SETTLED) * before:
            return values
    sys.exit(f"The fit has not settled after {_MOST_STEPS} steps. Give more --draws.")


def measures(data: Sequence[Trial], values: Floats) -> dict[str, float]:
    """Of the pairs whose odds would admit them. F1 and overlap are means over graphs with edges."""
    rows = []
    for trial in data:
        odds = predicted([trial], values)
        kept, released = np.array([odds, log_odds(trial.pairs, COEFFICIENTS)]) > math.log(
            LEAST_ODDS
        )
        true, both = (kept & trial.is_edge).sum(), (kept & released).sum()
        row = {"deviance": deviance(odds, trial.is_edge)}
        if trial.edges:
            row["f1"] = 2 * true / (kept.sum() + trial.edges)
            row["jaccard_with_released"] = (
                both / either if (either := (kept | released).sum()) else 1
            )
        else:
            row["pairs_in_empty_graph"] = kept.sum()
        rows.append(row)
    return {str(name): mean for name, mean in pd.DataFrame(rows).mean().items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fit", nargs="+", type=Path, required=True)
    parser.add_argument("--check", nargs="+", type=Path, required=True)
    parser.add_argument("--draws", type=int, default=2, help="graphs for each design")
    parser.add_argument("--without", nargs="*", choices=NAMES[1:-1], default=NAMES[1:-1])
    options = parser.parse_args()
    training = list(trials(options.fit, options.draws, "fit"))
    held_out = list(trials(options.check, options.draws, "check"))
    best = fitted(training, np.array(list(START.values())), np.ones(len(NAMES), bool))
    variants = {"released": np.array(COEFFICIENTS), "refitted": best}
    for name in options.without:
        free = np.array(NAMES) != name
        variants[f"without {name}"] = fitted(training, best * free, free)
    rows = [
        {"coefficients": name, "studies": len(held_out)}
        | measures(held_out, values)
        | dict(zip(NAMES, values.round(2) + 0, strict=True))
        for name, values in variants.items()
    ]
    pd.DataFrame(rows).round(3).to_csv(sys.stdout, sep="\t", index=False)


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
