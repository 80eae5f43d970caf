"""Equal sequencing depths for a comparison.

Shallow samples have more counting noise and more zeros, which weaken every association. No
relabelling or regression undoes that, so a test would report it as a difference of the networks.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.prepare.cohorts import cohort_rows
from hubnet.prepare.study import MIN_OCCURRENCES, Study

# Groups whose median depths are within this factor are compared as they are.
TOLERATED_RATIO = 2


def unequal_tables(study: Study, groups: tuple[int, ...]) -> list[int]:
    unequal = np.zeros(len(study.kinds), bool)
    for members in _members(study, groups):
        medians = np.array([np.median(study.depth[rows], axis=0) for rows in members])
        unequal |= medians.max(axis=0) > TOLERATED_RATIO * medians.min(axis=0)
    return np.flatnonzero(unequal).tolist()


def thinned(
    study: Study,
    groups: tuple[int, ...],
    tables: list[int],
    rng: np.random.Generator,
) -> Study:
    """The study with reads dropped at random, until the groups' depths have one distribution."""
    abundances, depth, present = study.abundances.copy(), study.depth.copy(), study.present.copy()
    covariates = study.covariates.copy()
    for table in tables:
        taxa = np.flatnonzero(study.table_of == table)
        for members in _members(study, groups):
            depths = [study.depth[rows, table] for rows in members]
            for rows, own in zip(members, depths, strict=True):
                depth[rows, table] = least_at_same_rank(own, depths)
                kept = np.divide(depth[rows, table], own, out=np.ones(len(own)), where=own > 0)
                reads = np.rint(abundances[np.ix_(rows, taxa)]).astype(int)
                abundances[np.ix_(rows, taxa)] = rng.binomial(reads, kept[:, None])
        for group in groups:
            seen = np.count_nonzero(abundances[np.ix_(study.group_of == group, taxa)], axis=0)
            present[group, taxa] &= seen >= MIN_OCCURRENCES
        _renew_log_depth(covariates, study.depth[:, table], depth[:, table])
    return replace(
        study, abundances=abundances, depth=depth, present=present, covariates=covariates
    )


def _members(study: Study, groups: tuple[int, ...]) -> list[list[Ints]]:
    """Per cohort, the rows of each group that it has: labels never leave their cohort."""
    found: Iterable[list[Ints]] = (
        [np.flatnonzero(rows & (study.group_of == group)) for group in groups]
        for rows in cohort_rows(study)
    )
    return [own for every in found if (own := [rows for rows in every if len(rows)])]


def _renew_log_depth(covariates: Floats, before: Floats, after: Floats) -> None:
    """A covariate that is the log of the depth, under whatever name, follows the thinning."""
    old, new = np.log(np.maximum([before, after], 1))
    for column in covariates.T:
        if abs(np.corrcoef(column, old)[0, 1]) > 0.9999:
            column[:] = new


def least_at_same_rank(own: Floats, every: list[Floats]) -> Floats:
    """For each of a group's values, the least that any group has at the same quantile."""
    ranks = (own.argsort(kind="stable").argsort() + 0.5) / len(own)
    quantiles = [np.quantile(other, ranks, method="hazen") for other in every]
    return np.min([own, *quantiles], axis=0)
