"""The rows that a fit sees, and what is taken out of them first."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.config.defaults import resolve
from hubnet.config.sections import Settings
from hubnet.estimate.counts import Counted, own_values
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.methods import method
from hubnet.estimate.scored import CountingNoise, Scored
from hubnet.prepare.cohorts import cohort_rows, one_cohort
from hubnet.prepare.scores import normal_scores
from hubnet.prepare.study import MIN_OCCURRENCES, Study, within_subject
from hubnet.resample import cohorts

# What is left of a column below this share of its size is rounding error.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Observations:
    """Samples, or contrasts between one subject's samples, with what travels with them.

    References and covariates are in units of their root mean square.
    """

    taxa: list[str]
    values: Floats  # a column per taxon
    references: Floats  # a column per table whose reference is regressed out
    covariates: Floats
    size: Floats  # each taxon's root mean square before anything was taken out
    group: Ints
    subject: Ints
    stratum: Ints
    repeated: bool  # the rows still hold subject means that have to go
    contrasts: bool = False
    counts: Floats | None = None  # a column per taxon, for a method that needs them
    noise: CountingNoise | None = None  # where the values are scores
    weights: Floats | None = None  # per row, where rows count unequally
    cohort: Ints | None = None  # per row
    measured: Bools | None = None  # as `values`, which are 0 where the cohort lacks the taxon
    variances: Floats | None = None  # as `values`, if they are scores: what the reads leave unknown
    load_variances: Floats | None = None  # as those: what the error of a load added

    def take(self, rows: Ints | Bools) -> "Observations":
        return replace(
            self,
            values=self.values[rows],
            references=self.references[rows],
            covariates=self.covariates[rows],
            group=self.group[rows],
            subject=self.subject[rows],
            stratum=self.stratum[rows],
            counts=None if self.counts is None else self.counts[rows],
            weights=None if self.weights is None else self.weights[rows],
            cohort=None if self.cohort is None else self.cohort[rows],
            measured=None if self.measured is None else self.measured[rows],
            variances=None if self.variances is None else self.variances[rows],
            load_variances=None if self.load_variances is None else self.load_variances[rows],
        )

    def about_subject_means(self) -> "Observations":
        """Where subjects repeat, each row less its subject's mean in its group."""
        if not self.repeated:
            return self
        cells = self._cells()
        return replace(self._changed(lambda table: _minus_means(table, cells)), repeated=False)

    def within_subjects(self) -> "Observations":
        """Where subjects repeat, m - 1 orthonormal contrasts for a subject's m samples in a group.

        They have the cross-products of the deviations from the subject's mean, but unlike those
        they are uncorrelated and of equal variance, so they can be relabelled.
        """
        if not self.repeated:
            return self
        _, first, cell, sizes = np.unique(
            self._cells(), return_index=True, return_inverse=True, return_counts=True
        )
        contrasts = self.about_subject_means()._changed(
            lambda table: table - (table[first] / (1 + np.sqrt(sizes))[:, None])[cell]
        )
        return replace(contrasts, contrasts=True).take(np.delete(np.arange(len(cell)), first))

    def centred(self) -> "Observations":
        """Without the differences between the groups' means.

        They are estimated within strata: a group's plain mean also reflects its mix of strata, and
        taking that off would set the groups apart inside each stratum.
        """
        if self.repeated or self.contrasts:
            return self.within_subjects()
        members = (self.group[:, None] == np.unique(self.group)[1:]).astype(float)
        if self.cohort is not None:  # Each cohort has differences of its own.
            members = np.hstack(
                [members * (self.cohort == c)[:, None] for c in np.unique(self.cohort)]
            )
        design = _minus_means(members, self.stratum)
        return self._changed(
            lambda table: table - members @ np.linalg.lstsq(design, table, _ROUNDING)[0]
        )

    def dataset(self, rng: np.random.Generator) -> Dataset:
        """The taxa's residuals on the references and covariates, ready to fit."""
        values = self._zero_mean(self.values)
        regressors = self._zero_mean(np.hstack([self.references, self.covariates]))
        rows, spent = len(values), 0
        if regressors.size:
            basis, lengths, _ = np.linalg.svd(regressors, full_matrices=False)
            basis = basis[:, lengths > _ROUNDING * rows**0.5]
            values = values - basis @ (basis.T @ values)
            spent = max(basis.shape[1] - self.references.shape[1], 0)
        spread = np.sqrt(np.einsum("ij,ij->j", values, values) / rows)
        values[:, spread <= _ROUNDING * self.size] = 0
        # Weighted rows are worth Kish's effective sample size.
        worth = rows if self.weights is None else self.weights.sum() ** 2 / np.sum(self.weights**2)
        n = worth - spent
        dataset = self._dataset(values, n, rng)
        if self.measured is not None:
            cohorts.discount_missing(dataset, self.measured)
        return dataset

    def _dataset(self, values: Floats, n: float, rng: np.random.Generator) -> Dataset:
        if self.counts is not None:
            return Counted(values, self.counts, self.contrasts, n=n, taxa=self.taxa, rng=rng)
        if self.noise is not None:
            return Scored(values, self.noise, n=n, taxa=self.taxa, rng=rng)
        return Dataset(values, n=n, taxa=self.taxa, rng=rng)

    def _cells(self) -> Ints:
        cells: Ints = self.subject * (self.group.max() + 1) + self.group
        return cells

    def _changed(self, change: Callable[[Floats], Floats]) -> "Observations":
        """What is taken out of the values must leave their regressors too."""
        return replace(
            self,
            values=change(self.values),
            references=change(self.references),
            covariates=change(self.covariates),
        )

    def _zero_mean(self, table: Floats) -> Floats:
        """Rows of mean zero, whose cross-products are the ones to fit."""
        if self.weights is None:
            return _with_zero_mean(table) if self.contrasts else table - table.mean(axis=0)
        weights = self.weights / self.weights.mean()
        if not self.contrasts:
            table = table - weights @ table / len(table)
        return _with_zero_mean(table * np.sqrt(weights)[:, None])


def with_scores(settings: Settings) -> Settings:
    """The settings under which `observe` gives normal scores, whatever the study itself fits."""
    scoring = settings.changed(transform={"zeros": "scores"})
    return replace(scoring, model=resolve({}).model) if method(settings.model).recipe else scoring


def observe(
    study: Study, groups: Sequence[int], nodes: Bools, used: Bools, settings: Settings
) -> Observations:
    """The groups' samples of the taxa `used`, as log-ratios among the taxa `nodes`.

    Scores are learnt here, from these samples together and without their labels.
    """
    if study.cohorts:
        return _observe_cohorts(study, groups, nodes, used, settings)
    rows = np.isin(study.group_of, groups)
    tables = study.abundances[rows][:, nodes], study.table_of[nodes], study.kinds
    kept, counts, noise, variances = used[nodes], None, None, None
    load_variances = None
    level = None if study.known_level is None else study.known_level[rows]
    if recipe := method(settings.model).recipe:
        values, counts = own_values(recipe.transform, *tables)
        references = None
    elif settings.transform.zeros == "scores":
        values, references, variance, level_errors, variances, slopes = normal_scores(
            *tables, level
        )
        noise, variances = CountingNoise(variance[kept], level_errors[:, kept]), variances[:, kept]
        if study.load and study.load.error:
            load_variances = np.tile((study.load.error * slopes[kept]) ** 2, (len(values), 1))
    else:
        values, references = _log_ratios(study, rows, nodes)
    if references is None or not settings.transform.residualise:
        references = np.zeros((len(values), 0))
    else:
        references = references[:, study.ratios]
    values = np.ascontiguousarray(values[:, kept])
    return Observations(
        taxa=[study.taxa[taxon] for taxon in np.flatnonzero(used)],
        values=values,
        references=references / _size(references),
        covariates=study.covariates[rows] / _size(study.covariates[rows]),
        size=_size(values),
        group=study.group_of[rows],
        subject=study.subject[rows],
        stratum=study.stratum[rows],
        repeated=within_subject(study),
        counts=None if counts is None else counts[:, kept],
        noise=noise,
        variances=variances,
        load_variances=load_variances,
    )


def observe_samples(study: Study, group: int, settings: Settings) -> Observations:
    """A column per node of the group. Absent taxa are held constant, which isolates them."""
    nodes = study.nodes[group]
    observations = observe(study, [group], nodes, nodes, settings)
    observations.values[:, ~study.present[group][nodes]] = 0
    return observations


def observe_group(study: Study, group: int, settings: Settings) -> Observations:
    """The rows of the group's own fit."""
    return observe_samples(study, group, settings).within_subjects()


def stacked(
    parts: Sequence[Observations], places: Sequence[Bools], columns: Bools, taxa: list[str]
) -> Observations:
    """Samples that were scored apart, as one set. Each part keeps its own mean and slopes.

    `places` has each part's rows, and `columns` its taxa. The other taxa are missing there.
    """
    own = [np.ones(p.values.shape) if p.measured is None else 1.0 * p.measured for p in parts]
    measured = cohorts.spread_out(own, places, columns) > 0
    order = np.concatenate([np.flatnonzero(rows) for rows in places]).argsort()

    def cells(tables: list[Floats | None], missing: float) -> Floats | None:
        if not (known := [table for table in tables if table is not None]):
            return None
        return np.where(measured, cohorts.spread_out(known, places, columns), missing)

    values = cohorts.spread_out([part.values for part in parts], places, columns)
    terms = [np.column_stack([np.ones(len(part.values)), part.covariates]) for part in parts]
    noises = [part.noise for part in parts if part.noise]
    return Observations(
        taxa=taxa,
        values=values,
        references=cohorts.side_by_side([part.references for part in parts], places),
        covariates=cohorts.side_by_side(terms, places),
        size=_size(values),
        group=np.concatenate([part.group for part in parts])[order],
        subject=np.concatenate([part.subject for part in parts])[order],
        stratum=np.concatenate([part.stratum for part in parts])[order],
        repeated=any(part.repeated for part in parts),
        counts=cells([part.counts for part in parts], np.inf),
        noise=cohorts.pooled_noise(noises, np.sum(places, axis=1), columns) if noises else None,
        measured=measured,
        variances=cells([part.variances for part in parts], 1),
        load_variances=cells([part.load_variances for part in parts], 0),
    )


def _observe_cohorts(
    study: Study, groups: Sequence[int], nodes: Bools, used: Bools, settings: Settings
) -> Observations:
    """Each cohort is scored on its own."""
    assert study.cohorts
    rows, transformed = np.isin(study.group_of, groups), np.array(study.kinds) == "transformed"
    parts, places, columns = [], [], []
    for code, members in enumerate(cohort_rows(study)):
        if (members & rows).any():
            seen = (study.abundances[members & rows] != 0) | transformed[study.table_of]
            own = nodes & study.cohorts.measured[code]
            usable = used & own & (seen.sum(axis=0) >= MIN_OCCURRENCES)
            parts.append(observe(one_cohort(study, code), groups, own, usable, settings))
            places.append(members[rows])
            columns.append(usable[used])
    found = stacked(parts, places, np.array(columns), [study.taxa[t] for t in np.flatnonzero(used)])
    assert found.measured is not None
    cohort, unscored = study.cohorts.of[rows], transformed[study.table_of[used]] | (not found.noise)
    values = cohorts.on_one_scale(found.values, cohort, found.measured, unscored)
    return replace(found, values=values, size=_size(values), cohort=cohort)


def _log_ratios(study: Study, rows: Bools, nodes: Bools) -> tuple[Floats, Floats]:
    """The study's CLR and its references, centred anew on the nodes; or logs of cells."""
    values, reference = study.values[rows], study.reference[rows]
    for table, kind in enumerate(study.kinds):
        columns = study.table_of == table
        if table == 0 and study.known_level is not None:
            values[:, columns] += (reference[:, 0] - study.known_level[rows])[:, None]
        elif kind != "transformed" and 0 < nodes[columns].sum() < columns.sum():
            shift = values[:, columns & nodes].mean(axis=1)
            values[:, columns] -= shift[:, None]
            reference[:, table] += shift
    return values[:, nodes], reference


def _size(table: Floats) -> Floats:
    size = np.sqrt(np.mean(table**2, axis=0))
    return np.where(size > 0, size, 1)


def _minus_means(table: Floats, labels: Ints) -> Floats:
    _, codes, counts = np.unique(labels, return_inverse=True, return_counts=True)
    sums = np.zeros((len(counts), table.shape[1]))
    np.add.at(sums, codes, table)
    return table - (sums / counts[:, None])[codes]


def _with_zero_mean(contrasts: Floats) -> Floats:
    """One more row, the same cross-products, and a mean of zero, so centring costs nothing."""
    rows, total = len(contrasts) + 1, contrasts.sum(axis=0)
    return np.vstack([-total / rows**0.5, contrasts - total / (rows + rows**0.5)])
