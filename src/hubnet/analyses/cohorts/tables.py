"""The tables of cohorts/."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.special import ndtri

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.cohorts.agreement import NO_COHORT, Agreement, clear_on_average
from hubnet.analyses.cohorts.effects import CohortGroup, Effects, all_pairs, matched_correlations
from hubnet.analyses.cohorts.pooling import weighted_mean
from hubnet.analyses.compare.plan import compared_pairs
from hubnet.config.sections import Settings
from hubnet.prepare.cohorts import cohort_rows, one_cohort
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit
from hubnet.tables.frames import Frames, frame

Scale = Callable[[Floats], Floats]


def cohort_tables(study: Study, fits: Sequence[GroupFit], settings: Settings) -> Frames:
    """All but cohorts/left_out. Every table of pairs lists the same pairs, where it knows them."""
    found = MetaAnalysis(study, settings)
    first, second = all_pairs(len(study.taxa))
    listed = np.any([own.notable for own in found.correlations], axis=0)
    for nodes, fit in zip(map(np.flatnonzero, study.nodes), fits, strict=True):
        ends = nodes[fit.network.rows] * len(study.taxa) + nodes[fit.network.columns]
        listed |= np.isin(first * len(study.taxa) + second, ends)
    if found.compared:
        listed |= found.differences.notable.reshape(len(found.compared), -1).any(axis=0)
    taxa, at = np.array(study.taxa, object), np.flatnonzero(listed)
    pairs = pd.DataFrame({"source": taxa[first[at]], "target": taxa[second[at]]}, index=at)
    tables = {"prevalence": [_prevalence(study)]}
    for name, table in (*_group_tables(found, pairs), *_comparison_tables(found, pairs)):
        tables.setdefault(name, []).append(table)
    return {f"cohorts/{name}": pd.concat(own, ignore_index=True) for name, own in tables.items()}


@dataclass(frozen=True)
class MetaAnalysis:
    """The cohorts' effects and their agreement, for all pairs and taxa of a study."""

    study: Study
    settings: Settings

    @property
    def names(self) -> list[str]:
        return self.study.cohorts.names if self.study.cohorts else []

    @cached_property
    def compared(self) -> list[tuple[int, ...]]:
        return compared_pairs(self.study.groups, self.settings)

    @cached_property
    def correlations(self) -> list[Agreement]:
        """Per group, on Fisher's scale."""
        count = len(all_pairs(len(self.study.taxa))[0])
        return self._agreements(CohortGroup.correlations, Effects.unknown(count))

    @cached_property
    def connectivity(self) -> list[Agreement]:
        """Per group."""
        return self._agreements(CohortGroup.connectivity, Effects.unknown(len(self.study.taxa)))

    @cached_property
    def sides(self) -> tuple[Effects, Effects]:
        """The first and the second group's correlations, with the comparisons side by side."""
        found = [
            np.concatenate([matched_correlations(own, g, self.settings) for g in self.compared], 2)
            for own in self._cohorts
        ]
        first, second = np.stack(found, axis=2)
        return Effects(*first), Effects(*second)

    @cached_property
    def differences(self) -> Agreement:
        """All comparisons are one family, so the q values allow for their number."""
        first, second = self.sides
        variances = first.variances + second.variances
        effects = Effects((first.values - second.values) * (variances < np.inf), variances)
        return Agreement(effects, clear_on_average(Effects(*np.concatenate(self.sides, axis=1))))

    @cached_property
    def _cohorts(self) -> list[Study]:
        return [one_cohort(self.study, cohort) for cohort in range(len(self.names))]

    @cached_property
    def _groups(self) -> list[list[CohortGroup | None]]:
        groups = range(len(self.study.groups))
        return [[CohortGroup.of(own, g, self.settings) for own in self._cohorts] for g in groups]

    def _agreements(
        self, effects: Callable[[CohortGroup], Effects], unknown: Effects
    ) -> list[Agreement]:
        rows = ([effects(own) if own else unknown for own in group] for group in self._groups)
        return [Agreement(Effects.stacked(cohorts)) for cohorts in rows]


def _group_tables(found: MetaAnalysis, pairs: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    taxa, names = pd.DataFrame({"taxon": found.study.taxa}), found.names
    for group, name in enumerate(found.study.groups):
        own, keys = found.correlations[group], pairs.assign(group=name)
        yield "effects", _by_cohort(own.effects, keys, names, "correlation", np.tanh)
        yield "pairs", _pooled(own, keys, names, "correlation", "conserved", np.tanh)
        own, keys = found.connectivity[group], taxa.assign(group=name)
        yield "connectivity", _by_cohort(own.effects, keys, names, "connectivity")
        yield "taxa", _pooled(own, keys, names, "connectivity", "consistent")


def _comparison_tables(
    found: MetaAnalysis, pairs: pd.DataFrame
) -> Iterator[tuple[str, pd.DataFrame]]:
    count = len(all_pairs(len(found.study.taxa))[0])
    for number, groups in enumerate(found.compared):
        a, b = (found.study.groups[group] for group in groups)
        keys = pairs.assign(group_a=a, group_b=b).set_axis(pairs.index + number * count)
        own, at = found.differences, keys.index.to_numpy()
        yield "changes", _by_cohort(own.effects, keys, found.names, "difference")
        # With the weights of the difference, so that these two differ by just that.
        variances = own.effects.variances[:, at] + np.nan_to_num(own.pooled.tau[at]) ** 2
        for column, side in zip(("correlation_a", "correlation_b"), found.sides, strict=True):
            keys[column] = np.tanh(weighted_mean(side.values[:, at], variances)[0])
        yield "differences", _pooled(own, keys, found.names, "difference", "changed")


def _by_cohort(
    effects: Effects, keys: pd.DataFrame, names: list[str], value: str, scale: Scale = np.asarray
) -> pd.DataFrame:
    """A row for each cohort that has each effect. The index of `keys` picks the effects."""
    at: Ints = keys.index.to_numpy()
    row, cohort = np.nonzero(np.isfinite(effects.variances[:, at].T))
    centre, variance = (part[cohort, at[row]] for part in effects)
    margin = ndtri(0.975) * np.sqrt(variance)
    return keys.iloc[row].assign(
        cohort=np.array(names, object)[cohort],
        **{value: scale(centre)},
        low=scale(centre - margin),
        high=scale(centre + margin),
    )


def _pooled(
    found: Agreement,
    keys: pd.DataFrame,
    names: list[str],
    value: str,
    flag: str,
    scale: Scale = np.asarray,
) -> pd.DataFrame:
    keys = keys[found.pooled.cohorts[keys.index] > 0]
    columns = found.pooled._asdict() | {
        "q_value": found.q_values,
        "heterogeneity_q": found.heterogeneity_q,
        flag: found.consistent,
        "uneven": found.uneven,
        "only_in": found.only_in,
    }
    own = {name: column[keys.index] for name, column in columns.items()}
    own |= {value: scale(own.pop("mean")), "low": scale(own["low"]), "high": scale(own["high"])}
    own["only_in"] = [None if code == NO_COHORT else names[code] for code in own["only_in"]]
    return keys.assign(**own)


def _prevalence(study: Study) -> pd.DataFrame:
    assert study.cohorts
    seen: Bools = study.abundances != 0
    shares = [seen[rows].mean(axis=0) for rows in cohort_rows(study)]
    return frame(
        {"taxon": taxon, "cohort": name, "prevalence": share[at], "measured": bool(measured[at])}
        for at, taxon in enumerate(study.taxa)
        for name, share, measured in zip(
            study.cohorts.names, shares, study.cohorts.measured, strict=True
        )
    )
