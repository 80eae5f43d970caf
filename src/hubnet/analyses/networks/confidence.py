"""How sure each node's degree, rank and call as a hub are."""

import math
from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.networks.hubs import by_degree
from hubnet.analyses.networks.stable import Stable
from hubnet.resample.bootstrap import reproduced
from hubnet.resample.fitting import Network

INTERVAL = (0.025, 0.975)
REDRAWS = 200
# A call is borderline when more than this share of other bootstraps would reverse it.
REVERSED = 0.1


class Confidence(NamedTuple):
    """Per node."""

    hub_share: Floats
    degree_low: Ints
    degree_high: Ints
    hub_rank: Ints
    hub_rank_low: Ints
    hub_rank_high: Ints
    hub_repeats: Floats
    borderline: Bools


def hub_confidence(
    stable: Stable, replicates: Iterable[Network], rng: np.random.Generator
) -> Confidence:
    """A second pass over the replicates.

    Cut to the stable network's size, a replicate cannot show what the filter missed. So the cut
    ones give the lower end of the degree, and the whole ones its upper end.
    """
    rule, fitted = stable.rule.settings.hubs, stable.fitted
    each = [
        (replicate.degrees, _cut(replicate, stable).degrees, reproduced(fitted, replicate))
        for replicate in replicates
    ]
    whole, cut, holding = map(np.array, zip(*each, strict=True))
    # A method may give its replicates more edges than the fit has, as room for their noise.
    surplus = np.maximum(whole.mean(axis=1, keepdims=True) - fitted.degrees.mean(), 0)
    comparable = np.maximum(np.rint(whole - surplus), 0).astype(int)
    if rule.rule == "test":
        as_hub = comparable >= stable.test.thresholds
    else:
        as_hub = np.array([by_degree(degrees, rule) for degrees in cut])
    rank, repeats = _ranks(fitted.degrees, "min"), _repeats(stable, holding, rng)
    low, high = INTERVAL
    return Confidence(
        hub_share=as_hub.mean(axis=0) if stable.network.edges else np.full(len(rank), np.nan),
        degree_low=_percentile(cut, low),
        degree_high=_percentile(whole if rule.cut == "support" else comparable, high),
        hub_rank=rank,
        hub_rank_low=np.minimum(_percentile(_ranks(whole, "min"), low), rank),
        hub_rank_high=np.maximum(_percentile(_ranks(whole, "max"), high), rank),
        hub_repeats=repeats,
        borderline=np.abs(repeats - stable.hubs).round(9) > REVERSED,
    )


def _cut(replicate: Network, stable: Stable) -> Network:
    """As many edges as are stable. Chosen by strength, they owe nothing to other replicates."""
    keys = [-np.abs(replicate.weights)]
    if stable.rule.settings.hubs.cut == "support":
        keys.append(-stable.tallied.of(replicate))
    return replicate.keep(np.lexsort(keys).argsort() < stable.network.edges)


def _repeats(stable: Stable, holding: Bools, rng: np.random.Generator) -> Floats:
    """How often each node is a hub when the replicates themselves are drawn again."""
    count = len(holding)
    drawn = rng.multinomial(count, np.full(count, 1 / count), REDRAWS).astype(float)
    supports = drawn @ holding / count
    return np.mean([stable.rule.hubs(stable.fitted, support) for support in supports], axis=0)


def _ranks(degrees: Ints, ties: Literal["min", "max"]) -> Ints:
    """Along the last axis, from the largest."""
    table = pd.DataFrame(np.atleast_2d(degrees))
    return table.rank(axis=1, method=ties, ascending=False).to_numpy(int).reshape(degrees.shape)


def _percentile(draws: Ints, level: float) -> Ints:
    return np.sort(draws, axis=0)[math.ceil(level * len(draws)) - 1]
