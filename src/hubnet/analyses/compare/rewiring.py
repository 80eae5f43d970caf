"""Tests of whether taxa are correlated differently in some groups. They need no sparse fit."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.compare.abundance import read_size
from hubnet.analyses.compare.cohort_mix import mix_weights
from hubnet.analyses.compare.correlations import (
    RewiringTests,
    correlations,
    log_ratios,
    rewiring_tests,
    sampling_variances,
    squared_changes,
)
from hubnet.analyses.compare.matching import Matched, match_groups
from hubnet.analyses.compare.pair_changes import PairChanges
from hubnet.analyses.compare.plan import THINNINGS
from hubnet.analyses.compare.sizes import matched_rows
from hubnet.config.sections import Settings
from hubnet.prepare.cohorts import cohort_rows, one_cohort
from hubnet.prepare.scores import level_in_reads
from hubnet.prepare.study import Study, within_subject
from hubnet.resample.observations import Observations
from hubnet.resample.relabel import Relabellings

# The log-ratios of two taxa are each other's mirror image.
FEWEST_TAXA = 3
_MOST_STACKED = 300


@dataclass(frozen=True)
class Rewiring:
    """The tests of one comparison. Arrays cover the testable taxa."""

    tests: RewiringTests
    correlations: Floats  # (groups, p, p), averaged over the thinnings
    sizes: Floats
    smallest_p: float


def find_rewiring(
    study: Study, groups: tuple[int, ...], first: Matched, settings: Settings
) -> Rewiring | None:
    """`first` is the first thinning, which settles the taxa. None if they are too few."""
    names, tested = [study.groups[group] for group in groups], first.testable
    if tested.sum() < FEWEST_TAXA:
        return None
    draws = range(1, THINNINGS if first.thinned else 1)
    thinnings = [first, *(match_groups(study, groups, settings, draw) for draw in draws)]
    pool = _pool([each.study for each in thinnings], groups, tested).within_subjects()
    pool = pool.take(matched_rows(pool, stream(settings.seed, "subject sizes", *names))).centred()
    values = np.array(np.hsplit(pool.values, len(thinnings)))
    # Contrasts have no mean to take out.
    covariates = np.column_stack([np.full(len(pool.group), not pool.contrasts), pool.covariates])

    # Among many taxa a matrix takes hundreds of megabytes, so thinnings then go one at a time.
    stacks = np.split(values, len(values) if values.shape[2] > _MOST_STACKED else 1)

    variances = _mean(sampling_variances(own, covariates) for own in stacks)
    weights = mix_weights(pool.group, pool.cohort)
    of_pair = PairChanges(values, covariates) if len(groups) == 2 and weights is None else None

    def in_group(own: Floats, labels: Ints, group: int) -> Floats:
        rows = labels == group
        if weights is None or pool.cohort is None:
            return correlations(own[..., rows, :], covariates[rows])
        roots = np.sqrt(weights[group, pool.cohort[rows]])[:, None]
        return correlations(own[..., rows, :] * roots, covariates[rows] * roots)

    def changes(labels: Ints) -> Floats:
        if of_pair:
            return of_pair(labels == groups[0])
        members = [labels == group for group in groups]
        sizes = np.sum(members, axis=1, dtype=float)
        return _mean(
            squared_changes((in_group(own, labels, group) for group in groups), sizes)
            for own in stacks
        )

    relabellings = Relabellings(pool.group, pool.subject, pool.stratum, settings.seed, *names)
    asked = settings.permutation.replicates
    permuted = (relabellings[index] for index in range(relabellings.available(asked)))
    tests = rewiring_tests(map(changes, chain([pool.group], permuted)), variances)
    members = [pool.group == group for group in groups]
    observed = [_mean(in_group(own, pool.group, group) for own in values) for group in groups]
    sizes = np.sum(members, axis=1, dtype=float)
    return Rewiring(tests, np.array(observed), sizes, relabellings.smallest_p(asked))


def tested_ratios(study: Study, rows: Bools, tested: Bools) -> Floats:
    """What is correlated: log-ratios among the tested taxa of each table, or logs of cells."""
    values = study.abundances[np.ix_(rows, tested)]
    if study.cohorts:
        values[:] = 0
        for code, members in enumerate(cohort_rows(study)):
            if (members & rows).any():
                own = tested & study.cohorts.measured[code]
                ratios = tested_ratios(one_cohort(study, code), rows[members], own)
                values[np.ix_(members[rows], own[tested])] = ratios
        return values
    for table, kind in enumerate(study.kinds):
        columns = study.table_of[tested] == table
        if kind != "transformed" and columns.any():
            part = values[:, columns]
            reads = part / read_size(part, kind)
            if table == 0 and study.known_level is not None:
                level = level_in_reads(study.known_level[rows], part, reads)
                values[:, columns] = np.log(reads / np.exp(level)[:, None] + 0.5)
            else:
                values[:, columns] = log_ratios(reads)
    return values


def _pool(thinnings: list[Study], groups: tuple[int, ...], tested: Bools) -> Observations:
    """The groups' samples, with the thinnings side by side."""
    study = thinnings[0]
    rows = np.isin(study.group_of, groups)
    values = np.hstack([tested_ratios(each, rows, tested) for each in thinnings])
    covariates = study.covariates[rows]
    return Observations(
        taxa=[],
        values=values,
        references=np.zeros((len(values), 0)),
        covariates=covariates / np.maximum(np.abs(covariates).max(axis=0), np.finfo(float).tiny),
        size=np.ones(values.shape[1]),
        group=study.group_of[rows],
        subject=study.subject[rows],
        stratum=study.stratum[rows],
        repeated=within_subject(study),
        cohort=study.cohorts.of[rows] if study.cohorts else None,
    )


def _mean(arrays: Iterator[Floats]) -> Floats:
    """Holding one of them at a time."""
    total, count = next(arrays), 1
    for array in arrays:
        total += array
        count += 1
    return total / count
