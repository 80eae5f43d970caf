"""How near an estimate is to the truth. A measure that is undefined is NaN."""

import math

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.estimate.hubs import by_share
from hubnet.simulate.graphs import Truth


def graph_measures(truth: Truth, found: Bools) -> dict[str, float]:
    """The paper's measures, in per cent, and ours, as shares. `found` is an adjacency matrix."""
    true, hubs, p = truth.adjacency, truth.hubs, len(found)
    edges, true_edges, right = found.sum() / 2, true.sum() / 2, (found & true).sum() / 2
    degree = found.sum(axis=1)
    called = by_share(degree)
    return {
        # The paper counts the diagonal, which every method gets right.
        "tpr": 100 * _share(right + p, true_edges + p),
        "tnr": 100 - 100 * _share(edges - right, math.comb(p, 2) - true_edges),
        "hub_edges": 100 * _share((found & true)[hubs].sum(), true[hubs].sum()),
        "hub_nodes": 100 * _share(called[hubs].sum(), hubs.sum()),
        "nonhub_nodes": 100 * _share((~called[~hubs]).sum(), (~hubs).sum()),
        "edges": float(edges),
        "precision": _share(right, edges),
        "recall": _share(right, true_edges),
        "f1": _share(2 * right, edges + true_edges),
        "false_hubs": float(called[~hubs].sum()),
        "top_hubs": _on_top(degree, hubs),
    }


def frobenius(truth: Truth, precision: Floats) -> float:
    """With the diagonal, as in the paper's tables though not in its formula."""
    return float(np.sum((precision - truth.precision) ** 2) / len(precision))


def _on_top(degree: Ints, hubs: Bools) -> float:
    """The share of the k hubs among the k best-connected nodes, with ties broken at random."""
    above = (degree > degree[hubs, None]).sum(axis=1)
    tied = (degree == degree[hubs, None]).sum(axis=1)
    return _share(np.clip((hubs.sum() - above) / tied, 0, 1).sum(), hubs.sum())


def _share(part: float, whole: float) -> float:
    return float(part / whole) if whole else math.nan
