"""The groups of a comparison, counted equally well."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.compare.abundance import (
    enough_to_test,
    kept_shares,
    read_size,
)
from hubnet.analyses.compare.depth import thinned, unequal_tables
from hubnet.config.sections import Settings
from hubnet.prepare.cohorts import cohort_rows
from hubnet.prepare.study import Study
from hubnet.resample.relabel import exchange_blocks


@dataclass(frozen=True)
class Matched:
    study: Study  # with other abundances; `values` and `reference` are still the old ones
    by_depth: bool
    by_abundance: bool
    reads_kept: float  # a share of the compared samples' reads; NaN without counts
    present: Bools  # the taxa that can have edges in every group
    testable: Bools  # those of them that every group has enough of

    @property
    def thinned(self) -> bool:
        return self.by_depth or self.by_abundance

    def statuses(self, tested: Bools) -> list[str]:
        return np.select([tested, self.present], ["tested", "too rare"], "absent").tolist()


def match_groups(
    study: Study, groups: tuple[int, ...], settings: Settings, draw: int = 0
) -> Matched:
    """One random thinning: to equal depths, and then each taxon to equal abundances."""
    names = [study.groups[group] for group in groups]
    rng = stream(settings.seed, "thinning", *names, *([draw] if draw else []))
    rows = np.isin(study.group_of, groups)
    group, kind = study.group_of[rows], np.array(study.kinds)[study.table_of]
    counted = kind == "counts"
    reads = study.abundances[np.ix_(rows, counted)].sum()
    if study.load:  # Counting noise depends on the reads per cell, so the loads are matched too.
        members = (group[:, None] == np.array(groups)).astype(float)
        study = replace(study, load=study.load.less(rows, members))
    unequal = unequal_tables(study, groups) if settings.permutation.match_depth else []
    if unequal:
        study = thinned(study, groups, unequal, rng)
    by_abundance = settings.permutation.match_abundance and set(study.kinds) != {"transformed"}
    if by_abundance:
        block = exchange_blocks(group, study.subject[rows], study.stratum[rows])
        cohorts = [members[rows] for members in cohort_rows(study) if members[rows].any()]
        solve = partial(_kept_in_cohorts, group=group, block=block, cohorts=cohorts)
        study = with_equal_abundances(study, rows, solve, rng)
    kept = study.abundances[np.ix_(rows, counted)].sum() / reads if reads else np.nan
    enough = enough_to_test(study.abundances[rows], group, counted) | (kind == "transformed")
    present = (study.nodes & study.present)[list(groups)].min(axis=0)
    return Matched(study, bool(unequal), by_abundance, kept, present, present & enough)


def _kept_in_cohorts(reads: Floats, group: Ints, block: Ints, cohorts: list[Bools]) -> Floats:
    if len(cohorts) == 1:
        return kept_shares(reads, group, block)
    kept = np.ones(reads.shape)
    for rows in cohorts:
        kept[rows] = kept_shares(reads[rows], group[rows], block[rows])
    return kept


def with_equal_abundances(
    study: Study, rows: Bools, solve: Callable[[Floats], Floats], rng: np.random.Generator
) -> Study:
    """`solve` gives the share to keep of each cell of a table's reads."""
    abundances = study.abundances.copy()
    for table, kind in enumerate(study.kinds):
        cells = np.ix_(rows, study.table_of == table)
        if kind != "transformed":
            part = abundances[cells]
            reads = np.rint(part / read_size(part, kind))
            left = rng.binomial(reads.astype(int), solve(reads))
            abundances[cells] = left if kind == "counts" else part * left / np.maximum(reads, 1)
    return replace(study, abundances=abundances)
