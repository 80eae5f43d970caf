"""Gibbs steps for the parts of the prior that are learnt from the graph."""

import math

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Floats, Ints
from hubnet.analyses.evidence.gibbs.graph import NO_EDGE, pick


@kernel(error_model="numpy")
def draw_priors(
    component: Ints,
    pull: Ints,
    degrees: Ints,
    base: int,
    log_odds: Floats,
    log_absent: Floats,
    log_prior: Floats,
    pull_counts: Floats,
    part_counts: Floats,
    part_shares: Floats,
    rng: np.random.Generator,
) -> int:
    """Each taxon's `pull` and the slab's `part_shares` anew; returns the next `base`.

    `log_odds` and `log_absent`, the log chance of no edge, have a row for each base and a column
    for each pull; a pair has the larger of its taxa's pulls. The counts are Dirichlet's. `degrees`
    is brought up to date.
    """
    p, pulls = len(pull), len(pull_counts)
    taxa, joined = np.zeros(pulls), np.zeros(pulls)
    weights, edges = np.empty(max(pulls, len(log_prior))), 0.0
    for part in range(len(part_counts)):
        part_shares[part] = part_counts[part]
    for j in range(p):
        taxa[pull[j]] += 1
    for j in range(p):
        taxa[pull[j]] -= 1
        degrees[j] = 0
        for k in range(p):
            if component[j, k] != NO_EDGE:
                joined[pull[k]] += 1
                part_shares[component[j, k]] += 0.5
                degrees[j] += 1
        edges += degrees[j] / 2
        for own in range(pulls):
            weights[own] = math.log(pull_counts[own] + taxa[own])
            for other in range(pulls):
                weights[own] += joined[other] * log_odds[base, max(own, other)]
                weights[own] += taxa[other] * log_absent[base, max(own, other)]
        pull[j] = _draw(weights, pulls, rng.random())
        taxa[pull[j]] += 1
        for own in range(pulls):
            joined[own] = 0
    total = 0.0
    for part in range(len(part_counts)):
        part_shares[part] = rng.standard_gamma(part_shares[part]) + 1e-100
        total += part_shares[part]
    for part in range(len(part_counts)):
        part_shares[part] /= total
    for row in range(len(log_prior)):
        weights[row], below = log_prior[row] + edges * log_odds[row, 0], 0.0
        for own in range(pulls):
            weights[row] += taxa[own] * (below + (taxa[own] - 1) / 2) * log_absent[row, own]
            below += taxa[own]
    return _draw(weights, len(log_prior), rng.random())


@kernel()
def _draw(log_weights: Floats, count: int, uniform: float) -> int:
    best, running = -np.inf, 0.0
    for at in range(count):
        best = max(best, log_weights[at])
    for at in range(count):
        running += math.exp(log_weights[at] - best)
        log_weights[at] = running
    return int(pick(log_weights, count, uniform))
