"""Counts whose taxa keep the distributions of a real table, tied together by a known network."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, ndtr
from scipy.stats import nbinom

from hubnet._types import Floats
from hubnet.simulate.graphs import Truth


@dataclass(frozen=True)
class RealMargins:
    """Each taxon takes the quantiles of its real shares. Reads are drawn at real depths."""

    counts: Floats  # samples x taxa; every sample has reads

    def sample(self, truth: Truth, n: int, rng: np.random.Generator) -> Floats:
        return self.reads(truth.sample(n, rng) / truth.spread, rng)

    def reads(self, scores: Floats, rng: np.random.Generator) -> Floats:
        """A row of counts for each row of standard normal `scores`."""
        depths = rng.choice(np.rint(self.counts.sum(axis=1)).astype(int), len(scores))
        return rng.multinomial(depths, self.shares(scores)).astype(float)

    def shares(self, scores: Floats) -> Floats:
        """The rows' compositions, before reads are drawn."""
        shares = self.abundances(scores)
        return shares / shares.sum(axis=1, keepdims=True)

    def abundances(self, scores: Floats) -> Floats:
        """The same before they are closed, so that each taxon follows its own score alone."""
        ordered = np.sort(self.counts / self.counts.sum(axis=1, keepdims=True), axis=0)
        ranks = (np.arange(len(ordered)) + 0.5) / len(ordered)
        shares = np.column_stack(
            [np.interp(at, ranks, real) for at, real in zip(ndtr(scores).T, ordered.T, strict=True)]
        )
        return shares + np.finfo(float).tiny  # A row of zeros could not be closed.


@dataclass(frozen=True)
class ZeroInflated:
    """Zero-inflated negative binomial taxa, with no depths and no closure, as in SpiecEasi."""

    mean: Floats
    size: Floats
    extra_zeros: Floats

    def sample(self, truth: Truth, n: int, rng: np.random.Generator) -> Floats:
        quantiles = ndtr(truth.sample(n, rng) / truth.spread)
        within = np.clip((quantiles - self.extra_zeros) / (1 - self.extra_zeros), 1e-12, 1 - 1e-12)
        counts: Floats = nbinom.ppf(within, self.size, self.size / (self.size + self.mean))
        return counts


def fit_zero_inflated(counts: Floats) -> ZeroInflated:
    """By maximum likelihood, on the counts scaled to the least depth."""
    depths = counts.sum(axis=1, keepdims=True)
    scaled = np.rint(counts / depths * depths.min())
    log_mean, log_size, logit = np.transpose([_fit_taxon(column) for column in scaled.T])
    return ZeroInflated(np.exp(log_mean), np.exp(log_size), expit(logit))


def _fit_taxon(counts: Floats) -> Floats:
    values, times = np.unique(counts, return_counts=True)

    def deviance(parameters: Floats) -> float:
        (mean, size), extra = np.exp(parameters[:2]), expit(parameters[2])
        logs = np.log1p(-extra) + nbinom.logpmf(values, size, size / (size + mean))
        return float(-times @ np.where(values == 0, np.logaddexp(logs, np.log(extra)), logs))

    start = [np.log(counts.mean() + 0.01), -1, -2]
    found: Floats = minimize(deviance, start, bounds=[(-7, 20), (-7, 7), (-12, 5)]).x
    return found
