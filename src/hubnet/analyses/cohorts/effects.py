"""What each cohort says by itself: its correlations, its taxa's connectivity, its changes."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.compare.matching import match_groups
from hubnet.analyses.compare.plan import THINNINGS
from hubnet.analyses.evidence.associations import Associations, associations
from hubnet.analyses.evidence.residuals import Design, sums_by
from hubnet.config.sections import Settings
from hubnet.prepare.cohorts import FEWEST_TAXA
from hubnet.prepare.study import Study
from hubnet.resample.observations import Observations, observe, with_scores


class Effects(NamedTuple):
    """Where nothing is known, the value is 0 and the variance infinite."""

    values: Floats
    variances: Floats

    @classmethod
    def unknown(cls, count: int) -> "Effects":
        return cls(np.zeros(count), np.full(count, np.inf))

    @classmethod
    def stacked(cls, cohorts: "list[Effects]") -> "Effects":
        """With a row per cohort."""
        return cls(*np.stack(cohorts, axis=1))


@dataclass(frozen=True)
class CohortGroup:
    """One group's samples in one cohort."""

    taxa: Bools  # which of the study's taxa the columns are
    samples: Observations
    found: Associations

    @classmethod
    def of(
        cls, cohort: Study, group: int, settings: Settings, taxa: Bools | None = None
    ) -> "CohortGroup | None":
        """None if the cohort lacks the group. `cohort` is from `one_cohort`."""
        nodes = cohort.nodes[group]
        taxa = cohort.present[group] if taxa is None else taxa
        if taxa.sum() < FEWEST_TAXA:
            return None
        samples = observe(cohort, [group], nodes, taxa, with_scores(settings))
        return cls(taxa, samples, associations(samples))

    def correlations(self) -> Effects:
        """Fisher's z of every pair of the study's taxa, in the order of `all_pairs`."""
        column, (first, second) = np.cumsum(self.taxa) - 1, all_pairs(len(self.taxa))
        known = self.taxa[first] & self.taxa[second]
        cells = column[first[known]], column[second[known]]
        found = Effects.unknown(len(known))
        found.values[known] = self.found.fisher_z[cells]
        found.variances[known] = self.found.error[cells] ** 2
        return found

    def connectivity(self) -> Effects:
        """Each taxon's sum of squared correlations, less chance's part and the taxa's mean.

        Sums are scaled to the study's number of taxa, so that cohorts that measure fewer compare.
        The variance is the delta method's, by subject.
        """
        found, design = Effects.unknown(len(self.taxa)), Design.of(self.samples)
        varying = np.isfinite(self.found.error).any(axis=0)
        if varying.sum() < FEWEST_TAXA:
            return found
        r = self.found.correlation[np.ix_(varying, varying)]
        sums = (r**2 - (1 - np.eye(len(r))) * (1 - r**2) ** 2 / design.freedom).sum(axis=0)
        units = design.removed(self.samples.values[:, varying])
        units /= np.linalg.norm(units, axis=0)
        influence = 2 * units * (units @ r) - units**2 * (r**2).sum(axis=0) - units**2 @ r**2
        influence -= influence.mean(axis=1, keepdims=True)
        subject = np.unique(self.samples.subject, return_inverse=True)[1]
        influence = sums_by(subject, influence) if subject.any() else influence
        columns, scale = np.flatnonzero(self.taxa)[varying], (len(self.taxa) - 1) / (len(r) - 1)
        found.values[columns] = scale * (sums - sums.mean())
        variances = len(influence) * influence.var(axis=0, ddof=1)
        found.variances[columns] = np.where(variances > 0, scale**2 * variances, np.inf)
        return found


def all_pairs(taxa: int) -> tuple[Ints, Ints]:
    first, second = np.triu_indices(taxa, 1)
    return first, second


def matched_correlations(
    cohort: Study, groups: tuple[int, ...], settings: Settings
) -> list[Effects]:
    """Fisher's z in each of the groups, once they are thinned until they are counted equally well.

    Otherwise a taxon that is rarer in one group would seem to lose its associations there.
    """
    unknown = [Effects.unknown(len(all_pairs(len(cohort.taxa))[0]))] * len(groups)
    if not np.isin(groups, cohort.group_of).all():
        return unknown
    first = match_groups(cohort, groups, settings)
    draws = range(1, THINNINGS if first.thinned else 1)
    totals = np.zeros(np.shape(unknown))
    for matched in (first, *(match_groups(cohort, groups, settings, draw) for draw in draws)):
        for total, group in zip(totals, groups, strict=True):
            if not (own := CohortGroup.of(matched.study, group, settings, first.testable)):
                return unknown
            total += own.correlations()
    return [Effects(*total / (1 + len(draws))) for total in totals]
