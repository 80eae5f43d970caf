"""Real samples cut in two and joined to other samples' halves. An edge across the cut is false."""

from dataclasses import replace

import numpy as np

from hubnet._types import Bools, Ints
from hubnet.prepare.cohorts import cohort_rows
from hubnet.prepare.study import Study

# Samples trade within runs of about this many of like depth.
RUN = 5


def spliced(study: Study, group: int, rng: np.random.Generator) -> tuple[Study, Bools]:
    """The study with half of the group's taxa taken from other samples, and which taxa those are.

    Both parts of a sample are thinned to the lesser depth. The log-ratios are not redone here.
    """
    rows, present = np.flatnonzero(study.group_of == group), np.flatnonzero(study.present[group])
    moved = np.zeros(len(study.taxa), bool)
    moved[rng.permutation(present)[: len(present) // 2]] = True
    order = np.lexsort((rng.random(len(rows)), np.nansum(study.depth[rows], axis=1)))
    rows = rows[order]
    donors = rows.copy()
    for members in cohort_rows(study):
        own = rows[members[rows]]
        donors[members[rows]] = own[_donors(study.subject[own])]

    abundances, depth = study.abundances.copy(), study.depth.copy()
    abundances[rows] = np.where(moved, study.abundances[donors], study.abundances[rows])
    depth[rows] = np.minimum(study.depth[rows], study.depth[donors])
    for table, kind in enumerate(study.kinds):
        if kind == "counts":
            taxa = np.flatnonzero(study.table_of == table)
            source = np.where(moved[taxa], donors[:, None], rows[:, None])
            kept = depth[rows, table, None] / np.maximum(study.depth[source, table], 1)
            cells = np.ix_(rows, taxa)
            abundances[cells] = rng.binomial(np.rint(abundances[cells]).astype(int), kept)
    return replace(study, abundances=abundances, depth=depth), moved


def _donors(subject: Ints) -> Ints:
    """For each row the next one of its run; or, if that is the same subject's, the nearest other.

    Two halves from one subject would be associated.
    """
    places = np.arange(len(subject))
    runs = np.array_split(places, max(len(places) // RUN, 1))
    donors = np.concatenate([np.roll(run, -1) for run in runs])
    for row in np.flatnonzero(subject[donors] == subject):
        if len(others := places[subject != subject[row]]):
            donors[row] = others[np.abs(others - row).argmin()]
    return donors
