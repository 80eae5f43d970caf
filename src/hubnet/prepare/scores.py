"""Normal scores of the taxa's log-ratios to their sample's level, given the reads.

A count is Poisson with mean exp(sample's level + taxon's log-ratio). Each taxon's log-ratios have
a distribution of their own, fitted on a grid. So a zero says more in a deep sample than in a
shallow one, and no taxon needs to be log-normal.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hubnet._types import Floats, Ints

GRID = 24
LEVEL_ROUNDS = 3
EM_STEPS = 8
# The share of a grid point's mass that each step hands to either neighbour.
SMOOTHING = 0.2
# Added to the variance of a taxon's log-ratios, so that no taxon alone becomes the reference.
LEAST_VARIANCE = 0.1
_CELLS_AT_ONCE = 20_000
_TAIL = 1e-9


class Scores(NamedTuple):
    """Of n samples and p taxa in t tables."""

    values: Floats  # (n, p) each normal score's posterior mean
    levels: Floats  # (n, t) the references, on the log scale
    noise: Floats  # (p,) the scores' mean posterior variance
    level_errors: Floats  # (t, p) what one standard error of a level does to a score
    variances: Floats  # (n, p) each score's posterior variance
    slopes: Floats  # (p,) how far a score follows a known level; 0 where that is estimated


def normal_scores(
    abundances: Floats, table_of: Ints, kinds: Sequence[str], known_level: Floats | None = None
) -> Scores:
    """Each table on its own. Transformed values stay as they are, and count as exact.

    With the first table's `known_level`, its scores are of absolute abundances.
    """
    (n, p), t = abundances.shape, len(kinds)
    found = Scores(*map(np.zeros, [(n, p), (n, t), p, (t, p), (n, p), p]))
    for table, kind in enumerate(kinds):
        taxa = (table_of == table) & abundances.any(axis=0)
        if kind == "transformed":
            found.values[:, taxa] = abundances[:, taxa]
        elif taxa.sum() > 1:  # A taxon alone has no ratio.
            counts = abundances[:, taxa] if kind == "counts" else _as_counts(abundances[:, taxa])
            if table == 0 and known_level is not None:
                level = level_in_reads(known_level, abundances[:, taxa], counts)
                logs, log_noise, values, variances = _all_posteriors(counts.T.astype(float), level)
                found.values[:, taxa], found.noise[taxa] = values.T, variances.mean(axis=1)
                found.variances[:, taxa] = variances.T
                spread = np.sqrt(logs.var(axis=1) + log_noise.mean(axis=1))
                found.slopes[taxa] = values.var(axis=1) / spread
                continue
            values, found.levels[:, table], noise, errors = _table_scores(counts.T.astype(float))
            found.values[:, taxa], found.noise[taxa] = values.T, noise.mean(axis=1)
            found.level_errors[table, taxa], found.variances[:, taxa] = errors, noise.T
    return found


def level_in_reads(level: Floats, abundances: Floats, counts: Floats) -> Floats:
    """A known level, centred, for abundances whose rows were rescaled to these counts."""
    sums = abundances.sum(axis=1)
    level = level + np.log(np.divide(counts.sum(axis=1), sums, np.ones(len(sums)), where=sums > 0))
    return level - float(level.mean())


def _as_counts(shares: Floats) -> Floats:
    """A sample's smallest share is taken for one read, if anything in it went unseen."""
    least = shares.min(axis=1, where=shares > 0, initial=shares.max())
    return shares / np.where(shares.all(axis=1), least.min(), least)[:, None]


def _table_scores(counts: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """One table's scores, levels, variances and level errors. Here taxa are in rows."""
    level = _first_level(counts)
    for turn in range(LEVEL_ROUNDS):
        ratio, ratio_noise, score, score_noise = _all_posteriors(counts, level)
        variance = (ratio.var(axis=1) + ratio_noise.mean(axis=1))[:, None]
        weight = 1 / (variance + LEAST_VARIANCE)
        information = (np.clip(1 - ratio_noise / variance, 0.02, 1) * weight).sum(axis=0)
        if turn < LEVEL_ROUNDS - 1:
            excess = ratio - ratio.mean(axis=1, keepdims=True)
            level = level + (excess * weight).sum(axis=0) / information
    errors = score.var(axis=1) * np.sqrt(weight[:, 0] * np.mean(1 / information))
    return score, level - level.mean(), score_noise, errors


def _first_level(counts: Floats) -> Floats:
    """A mean of the logs, in which taxa weigh more the commoner and the steadier they are."""
    logs = np.log(counts + 0.5)
    logs -= logs.mean(axis=1, keepdims=True)
    weight = common = (counts > 0).mean(axis=1) ** 2
    for _ in range(3):
        level: Floats = weight @ logs / weight.sum()
        weight = common / ((logs - level).var(axis=1) + 3 * LEAST_VARIANCE)
    return level


def _all_posteriors(counts: Floats, level: Floats) -> Floats:
    """A block of taxa at a time, to bound the memory."""
    blocks = np.array_split(counts, min(1 + counts.size // _CELLS_AT_ONCE, len(counts)))
    return np.concatenate([_posteriors(block, level) for block in blocks], axis=1)


def _posteriors(counts: Floats, level: Floats) -> Floats:
    """Each cell's posterior mean and variance, of its log-ratio and then of its normal score."""
    ratios, seen = np.log(counts + 0.5) - level, counts > 0
    low = np.where(seen, ratios, ratios - 1.5).min(axis=1) - 0.5
    high = ratios.max(axis=1, where=seen, initial=-np.inf) + 0.5
    grid = np.linspace(low, high, GRID, axis=1)
    # A large count's likelihood would fall between the grid's points, so it is widened to a step.
    power = 1 / (1 + counts * (0.6 * (high - low) / (GRID - 1))[:, None] ** 2)
    peak = counts * (np.log(np.where(seen, counts, 1)) - 1)
    cell = np.stack([power * counts, -power * np.exp(level), power * (counts * level - peak)], 2)
    point = np.stack([grid, np.exp(grid), np.ones_like(grid)], axis=1)
    likelihood = cell @ point
    np.exp(np.maximum(likelihood, -60, out=likelihood), out=likelihood)
    mass = _distribution(likelihood)
    terms = np.stack([np.ones_like(grid), grid, grid**2, *_score_moments(mass)], axis=2)
    total, *sums = np.moveaxis(likelihood @ (mass[:, :, None] * terms), 2, 0)
    ratio, ratio_square, score, score_square = sums / total
    return np.array([ratio, ratio_square - ratio**2, score, score_square - score**2])


def _distribution(likelihood: Floats) -> Floats:
    """Each taxon's mass on its grid, by smoothed EM. `likelihood` is taxa x samples x grid."""
    smooth = SMOOTHING * (np.eye(GRID, k=1) + np.eye(GRID, k=-1))
    smooth += np.diag(1 - smooth.sum(axis=1))
    mass = np.full((len(likelihood), GRID), 1 / GRID)
    for _ in range(EM_STEPS):
        evidence = likelihood @ mass[:, :, None]
        mass = (mass * (1 / evidence.mT @ likelihood)[:, 0] / likelihood.shape[1]) @ smooth
    return mass


def _score_moments(mass: Floats) -> tuple[Floats, Floats]:
    """The mean and mean square of a standard normal, between the quantiles of each grid point."""
    from scipy.special import ndtri

    bounds = ndtri(np.clip(np.pad(mass.cumsum(axis=1), ((0, 0), (1, 0))), _TAIL, 1 - _TAIL))
    density, width = np.exp(-(bounds**2) / 2) / np.sqrt(2 * np.pi), np.maximum(mass, _TAIL)
    mean = np.clip(-np.diff(density) / width, bounds[:, :-1], bounds[:, 1:])
    return mean, np.clip(1 - np.diff(bounds * density) / width, mean**2, mean**2 + 1)
