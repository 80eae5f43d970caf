"""Least squares on samples x columns, with terms that may depend on each other."""

import numpy as np

from hubnet._types import Floats, Ints

# What is left of a column below this share of its size is rounding error.
_ROUNDING = 1e-8


def span(terms: Floats) -> Floats:
    """Orthonormal columns that span the terms."""
    vectors, lengths, _ = np.linalg.svd(unit(terms), full_matrices=False)
    basis: Floats = vectors[:, lengths > _ROUNDING]
    return basis


def residuals(columns: Floats, basis: Floats) -> Floats:
    """What an orthonormal basis leaves. A column that it accounts for becomes exactly zero."""
    left = columns - basis @ (basis.T @ columns)
    return left * (_lengths(left) > _ROUNDING * _lengths(columns))


def unit(columns: Floats) -> Floats:
    """Scaled to length 1, so that the products of centred columns are correlations."""
    lengths = _lengths(columns)
    return columns / np.where(lengths > 0, lengths, 1)


def indicators(labels: Ints) -> Floats:
    return (labels[:, None] == np.unique(labels)).astype(float)


def less_means(columns: Floats, labels: Ints) -> Floats:
    """Without the mean of each label's rows."""
    members = indicators(labels)
    return residuals(columns, members / np.sqrt(members.sum(axis=0)))


def telling_term(correlations: Floats) -> Ints:
    """Per column of terms x columns, the term to quote. Of two categories it is the second."""
    if len(correlations) <= 2:
        return np.full(correlations.shape[1], len(correlations) - 1)
    strongest: Ints = np.abs(correlations).round(9).argmax(axis=0)
    return strongest


def _lengths(columns: Floats) -> Floats:
    lengths: Floats = np.sqrt(np.einsum("...ij,...ij->...j", columns, columns))[..., None, :]
    return lengths
