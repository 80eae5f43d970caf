"""Tests of the modules' scores against one variable, under the study's design."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import fdtrc

from hubnet._types import Floats, Ints
from hubnet.analyses.environment.regression import indicators, residuals, span, telling_term, unit

# Fewer spare samples or subjects than this give no p-value.
FEWEST_SPARE = 3


class TraitTest(NamedTuple):
    """The arrays have an entry per score."""

    basis: str  # samples, within subjects or between subjects
    units: int
    term: Ints
    correlation: Floats
    p_value: Floats


def trait_test(scores: Floats, terms: Floats, nuisance: Floats, subject: Ints) -> TraitTest:
    """Partial correlations of samples x scores with the ranks of a variable's terms.

    A subject counts once. Where the variable moves within subjects, each gives one covariance,
    so that its samples may depend on each other in any way. Otherwise each gives its means.
    """
    ranks, terms = (pd.DataFrame(each).rank().to_numpy() for each in (scores, terms))
    nuisance = np.column_stack([np.ones(len(subject)), nuisance])
    if len(np.unique(subject)) == len(subject):
        return _between("samples", ranks, terms, nuisance)
    members = indicators(subject)
    means = (members / members.sum(axis=0)).T
    moved = members.T @ np.abs(terms - members @ (means @ terms)).sum(axis=1) > 1e-6
    if moved.sum() <= FEWEST_SPARE:
        return _between("between subjects", means @ ranks, means @ terms, means @ nuisance)
    # Ranked together, the subjects' scores would depend on each other.
    return _within(scores, terms, span(np.hstack([members, nuisance])), members[:, moved])


def _between(basis: str, scores: Floats, terms: Floats, nuisance: Floats) -> TraitTest:
    """The F test of a linear model."""
    taken = span(nuisance)
    scores, terms = unit(residuals(scores, taken)), residuals(terms, taken)
    tested = span(terms)
    explained = ((tested.T @ scores) ** 2).sum(axis=0)
    p_value = _p_value(explained, tested.shape[1], len(scores) - taken.shape[1])
    return TraitTest(basis, len(scores), *_correlation(scores, terms), p_value)


def _within(scores: Floats, terms: Floats, taken: Floats, members: Floats) -> TraitTest:
    """Hotelling's test that the subjects' own covariances have a mean of zero."""
    scores, terms = unit(residuals(scores, taken)), residuals(terms, taken)
    tested, subjects = span(terms), members.shape[1]
    covariances = (members.T @ (tested * score[:, None]) for score in scores.T)
    explained = np.array([(span(own).sum(axis=0) ** 2).sum() / subjects for own in covariances])
    p_value = _p_value(explained, tested.shape[1], subjects)
    return TraitTest("within subjects", subjects, *_correlation(scores, terms), p_value)


def _p_value(explained: Floats, terms: int, units: int) -> Floats:
    spare = units - terms
    if not terms or spare < FEWEST_SPARE:
        return np.full(len(explained), np.nan)
    ratio = explained / np.maximum(1 - explained, 1e-12) * spare / terms
    p_value: Floats = fdtrc(terms, spare, ratio)
    return p_value


def _correlation(scores: Floats, terms: Floats) -> tuple[Ints, Floats]:
    correlations = unit(terms).T @ scores
    term = telling_term(correlations)
    return term, correlations[term, np.arange(len(term))]
