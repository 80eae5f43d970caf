"""Weights that give the groups of a comparison the same mix of cohorts.

Where cases come mostly from one cohort and controls from another, their plain correlations differ
by whatever the cohorts differ in. Relabelling within cohorts keeps the test's level, but the pair
that it names, and the correlations that it quotes, would be the cohorts'.
"""

import numpy as np

from hubnet._types import Floats, Ints


def mix_weights(group: Ints, cohort: Ints | None) -> Floats | None:
    """A sample's weight by its group and cohort, or None where weights would change nothing.

    A cohort counts by the harmonic mean of its groups' sizes, as in Mantel and Haenszel's test.
    """
    if cohort is None:
        return None
    sizes = np.zeros((group.max() + 1, cohort.max() + 1))
    np.add.at(sizes, (group, cohort), 1)
    compared = sizes[np.unique(group)]
    complete = compared.all(axis=0)
    if not complete.any() or np.linalg.matrix_rank(compared) == 1:
        return None
    shares = complete / (1 / np.maximum(compared, 1)).sum(axis=0)
    weights: Floats = shares / np.maximum(sizes, 1)
    return weights
