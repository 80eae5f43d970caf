"""The rows of several cohorts, as one set in which what a cohort does not measure is missing."""

from collections.abc import Sequence

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.scored import CountingNoise


def spread_out(parts: Sequence[Floats], places: Sequence[Bools], columns: Bools) -> Floats:
    """Each cohort's table at its rows and at its row of `columns`, and zero elsewhere."""
    table = np.zeros((len(places[0]), columns.shape[1]))
    for part, rows, own in zip(parts, places, columns, strict=True):
        table[np.ix_(rows, own)] = part
    return table


def side_by_side(parts: Sequence[Floats], places: Sequence[Bools]) -> Floats:
    """Each cohort's regressors in columns of their own, so that it has slopes of its own."""
    owner = np.repeat(np.arange(len(parts)), [part.shape[1] for part in parts])
    return spread_out(parts, places, owner == np.arange(len(parts))[:, None])


def on_one_scale(values: Floats, cohort: Ints, measured: Bools, columns: Bools) -> Floats:
    """With each cohort's spread of these columns brought to the mean one. Scores need none."""
    members = cohort == np.unique(cohort)[:, None]
    variances = np.array([values[rows].var(axis=0) for rows in members])
    counts = members.astype(float) @ measured
    mean = (variances * counts).sum(axis=0) / np.maximum(counts.sum(axis=0), 1)
    flat = variances <= 1e-18 * np.mean(values**2, axis=0)
    factors = np.where(columns & ~flat, np.sqrt(mean / np.where(flat, 1, variances)), 1)
    return np.asarray(values * (members.T @ factors))


def pooled_noise(parts: Sequence[CountingNoise], sizes: Ints, columns: Bools) -> CountingNoise:
    """A score that was not measured is at its prior mean, 0, with the prior's variance, 1."""
    variance = np.ones(columns.shape)
    errors = np.zeros((len(parts), len(parts[0].level_errors), columns.shape[1]))
    for cohort, (part, own) in enumerate(zip(parts, columns, strict=True)):
        variance[cohort, own] = part.variance
        errors[cohort][:, own] = part.level_errors
    return CountingNoise(*(np.average(each, 0, sizes) for each in (variance, errors)))


def discount(measured: Bools) -> Floats:
    """A factor for each taxon's correlations, for what knows only one sample size.

    Two taxa that a share s of n rows measure correlate by chance with a variance of 1 / (s n). A
    factor of s^(1/4) for each brings that to at most 1 / n, and keeps the matrix positive definite.
    """
    return np.asarray(measured.mean(axis=0) ** 0.25)


def discount_missing(dataset: Dataset, measured: Bools) -> None:
    factor = discount(measured)[dataset.varying]
    dataset.correlation *= np.outer(factor, factor)
    np.fill_diagonal(dataset.correlation, 1)
