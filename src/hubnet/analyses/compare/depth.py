"""Equal sequencing depths for a comparison.

Shallow samples have more counting noise and more zeros, which weaken every association. No
relabelling or regression undoes that, so a test would report it as a difference of the networks.
"""

from dataclasses import replace

import numpy as np

from hubnet._types import Floats
from hubnet.prepare.study import MIN_OCCURRENCES, Study

# Groups whose median depths are within this factor are compared as they are.
TOLERATED_RATIO = 2


def unequal_tables(study: Study, groups: tuple[int, ...]) -> list[int]:
    medians = np.array([np.median(study.depth[study.group_of == g], axis=0) for g in groups])
    return np.flatnonzero(medians.max(axis=0) > TOLERATED_RATIO * medians.min(axis=0)).tolist()


def thinned(
    study: Study,
    groups: tuple[int, ...],
    tables: list[int],
    rng: np.random.Generator,
) -> Study:
    """The study with reads dropped at random, until the groups' depths have one distribution."""
    abundances, depth, present = study.abundances.copy(), study.depth.copy(), study.present.copy()
    covariates = study.covariates.copy()
    members = [np.flatnonzero(study.group_of == group) for group in groups]
    for table in tables:
        taxa = np.flatnonzero(study.table_of == table)
        depths = [study.depth[rows, table] for rows in members]
        for group, rows, own in zip(groups, members, depths, strict=True):
            depth[rows, table] = least_at_same_rank(own, depths)
            kept = np.divide(depth[rows, table], own, out=np.ones(len(own)), where=own > 0)
            cells = np.ix_(rows, taxa)
            abundances[cells] = rng.binomial(np.rint(abundances[cells]).astype(int), kept[:, None])
            present[group, taxa] &= np.count_nonzero(abundances[cells], axis=0) >= MIN_OCCURRENCES
        _renew_log_depth(covariates, study.depth[:, table], depth[:, table])
    return replace(
        study, abundances=abundances, depth=depth, present=present, covariates=covariates
    )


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
