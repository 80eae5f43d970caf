"""Cohorts: studies, sites or laboratories whose samples were each measured in their own way."""

from collections import Counter, defaultdict
from dataclasses import replace
from itertools import combinations

import numpy as np
from scipy.sparse import csr_array

from hubnet._errors import InputError
from hubnet._types import Bools, Floats, Ints
from hubnet.config.sections import Settings
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.study import LEAST_PREVALENCE, MIN_OCCURRENCES, Cohorts, Study
from hubnet.prepare.transform import transform

FEWEST_SAMPLES = 5  # of a group in a cohort
FEWEST_TAXA = 3


def usable(group_of: dict[str, str], cohort_of: dict[str, str], log: Log) -> dict[str, str]:
    """The samples of those cohorts' groups that are large enough to be scored on their own."""
    sizes = Counter((cohort_of[sample], group) for sample, group in group_of.items())
    small = {cell for cell, size in sizes.items() if size < FEWEST_SAMPLES}
    lost = {sample for sample, group in group_of.items() if (cohort_of[sample], group) in small}
    if lost:
        reason = f"fewer than {FEWEST_SAMPLES} samples of its group in its cohort (design.cohort)"
        log.drop("sample", lost, reason)
        log.warn(
            f"Left out {counted(len(lost), 'sample')}, as a cohort needs {FEWEST_SAMPLES} of a "
            f"group: {listing(f'{group} in {cohort}' for cohort, group in small)}. Many small "
            "batches go in design.strata and design.covariates, not in design.cohort."
        )
    return {sample: group for sample, group in group_of.items() if sample not in lost}


def check_cohorts(
    group_of: dict[str, str],
    subject_of: dict[str, str],
    cohort_of: dict[str, str],
    metadata: Metadata,
    log: Log,
) -> None:
    """Refuse cohorts that cannot be pooled, or within which no groups can be compared."""
    if not cohort_of:
        return
    if len(names := set(cohort_of.values())) < 2:
        raise InputError(
            f"{metadata.name}: every sample that is left is of the cohort {listing(names)}, so "
            "there is nothing to pool. Unset design.cohort, or loosen the filters."
        )
    homes, held = defaultdict(set), defaultdict(set)
    for sample, cohort in cohort_of.items():
        homes[subject_of.get(sample, sample)].add(cohort)
        held[group_of[sample]].add(cohort)
    if split := [subject for subject, cohorts in homes.items() if len(cohorts) > 1]:
        raise InputError(
            f"{metadata.name}: {counted(len(split), 'subject is', 'subjects are')} in several "
            f"cohorts ({listing(split)}), but cohorts must be independent. If the ids only "
            "coincide, put the cohort's name before each; if not, keep each subject in one cohort."
        )
    pairs = list(combinations(sorted(held), 2))
    apart = [f"{first} and {second}" for first, second in pairs if not held[first] & held[second]]
    if pairs and len(apart) == len(pairs):
        raise InputError(
            f"{metadata.name}: design.cohort is confounded with the group: every cohort holds a "
            "single group, so no analysis can tell the two apart. Unset group to pool the "
            "cohorts, or unset design.cohort and report the confounding."
        )
    if apart:
        log.warn(f"No cohort holds both of {listing(apart)}, so they cannot be compared directly.")


def codes_of(cohort_of: dict[str, str], samples: list[str]) -> Ints | None:
    """Each sample's place among the cohorts' sorted names; None without cohorts."""
    if not cohort_of:
        return None
    return np.unique([cohort_of[sample] for sample in samples], return_inverse=True)[1]


def measured_by(values: csr_array, group_of: Ints, cohort: Ints, min_prevalence: float) -> Bools:
    """(cohorts, taxa): whether the taxon is not rare in some group. `values` has taxa in rows.

    Stray reads, from neighbouring wells and misread barcodes, do not measure a taxon.
    """
    seen, sizes = _occurrences(values, group_of, cohort)
    needed = np.maximum(min(LEAST_PREVALENCE, min_prevalence) * sizes - 1e-9, MIN_OCCURRENCES)
    return np.asarray((seen >= needed).any(axis=1))


def common_where_measured(
    values: csr_array, group_of: Ints, cohort: Ints, min_prevalence: float
) -> Bools:
    """(groups, taxa): the filter of prevalence, without the cohorts that lack the taxon."""
    measured = measured_by(values, group_of, cohort, min_prevalence)[:, None]
    seen, sizes = ((part * measured).sum(axis=0) for part in _occurrences(values, group_of, cohort))
    return np.asarray((seen > 0) & (seen >= min_prevalence * sizes - 1e-9))


def with_cohorts(study: Study, cohort_of: dict[str, str], settings: Settings, log: Log) -> Study:
    """The study with log-ratios, strata and means that are each cohort's own."""
    if (cohort := codes_of(cohort_of, study.samples)) is None:
        return study
    names, least = sorted(set(cohort_of.values())), settings.filter.min_prevalence
    # In transformed data a zero is not an absence, unless a cohort has nothing else.
    transformed = np.array(study.kinds)[study.table_of] == "transformed"
    found = csr_array(study.abundances.T)
    seen, sizes = _occurrences(found, study.group_of, cohort)
    measured = np.where(
        transformed, seen.any(axis=1), measured_by(found, study.group_of, cohort, least)
    )
    _check_measured(study, names, measured, log)
    nodes = study.nodes
    if settings.filter.nodes == "own":
        nodes = common_where_measured(found, study.group_of, cohort, least) | transformed
    occurrences = (np.where(transformed, sizes, seen) * measured[:, None]).sum(axis=0)
    values, reference = np.zeros(study.values.shape), np.zeros(study.reference.shape)
    for code, taxa in enumerate(measured):
        rows = cohort == code
        cells = np.ix_(rows, taxa)
        tables, table_of = np.unique(study.table_of[taxa], return_inverse=True)
        values[cells], reference[np.ix_(rows, tables)] = transform(
            study.abundances[cells], table_of, [study.kinds[t] for t in tables], settings.transform
        )
    return replace(
        study,
        values=values,
        reference=reference,
        nodes=nodes,
        present=nodes & (occurrences >= MIN_OCCURRENCES),
        stratum=np.unique(study.stratum * len(names) + cohort, return_inverse=True)[1],
        covariates=np.hstack([study.covariates, np.eye(len(names))[cohort][:, 1:]]),
        cohorts=Cohorts(names, cohort, measured),
    )


def one_cohort(study: Study, cohort: int) -> Study:
    """The cohort as a study of its own. It keeps the numbers of all taxa and groups."""
    assert study.cohorts
    rows, measured = study.cohorts.of == cohort, study.cohorts.measured[cohort]
    group_of, abundances = study.group_of[rows], study.abundances[rows] * measured
    transformed = np.array(study.kinds)[study.table_of] == "transformed"
    members = group_of == np.arange(len(study.groups))[:, None]
    seen = members.astype(float) @ ((abundances != 0) | transformed)
    return replace(
        study,
        samples=[study.samples[row] for row in np.flatnonzero(rows)],
        group_of=group_of,
        abundances=abundances,
        depth=study.depth[rows],
        values=study.values[rows],
        reference=study.reference[rows],
        nodes=study.nodes & measured,
        present=study.present & measured & (seen >= MIN_OCCURRENCES),
        subject=study.subject[rows],
        stratum=study.stratum[rows],
        covariates=study.covariates[rows, : 1 - len(study.cohorts.names)],
        sheet={},
        gradient=None,
        time=None,
        load=study.load and study.load.take(rows),
        cohorts=None,
    )


def cohort_rows(study: Study) -> list[Bools]:
    """Each cohort's samples. A study without cohorts is one."""
    if study.cohorts is None:
        return [np.ones(len(study.samples), bool)]
    return [study.cohorts.of == code for code in range(len(study.cohorts.names))]


def blank_where_unmeasured(study: Study) -> Floats:
    """The study's log-ratios, with NaN where the sample's cohort does not measure the taxon."""
    if study.cohorts is None:
        return study.values
    return np.where(study.cohorts.measured[study.cohorts.of], study.values, np.nan)


def _occurrences(values: csr_array, group_of: Ints, cohort: Ints) -> tuple[Ints, Ints]:
    """(cohorts, groups, taxa) samples that hold the taxon, and (cohorts, groups, 1) samples."""
    shape = cohort.max() + 1, group_of.max() + 1
    members = np.eye(shape[0] * shape[1], dtype=int)[cohort * shape[1] + group_of]
    seen = ((values != 0).astype(int) @ members).T
    return seen.reshape(*shape, values.shape[0]), members.sum(axis=0).reshape(*shape, 1)


def _check_measured(study: Study, names: list[str], measured: Bools, log: Log) -> None:
    cohorts = measured.sum(axis=0)
    for name, own in zip(names, measured, strict=True):
        if (shared := int(np.sum(own & (cohorts > 1)))) < FEWEST_TAXA:
            ours = [study.taxa[taxon] for taxon in np.flatnonzero(own & (cohorts == 1))]
            theirs = [study.taxa[taxon] for taxon in np.flatnonzero(~own & (cohorts > 0))]
            raise InputError(
                f"The cohort {quoted(name)} shares {counted(shared, 'taxon', 'taxa')} with the "
                f"others, and pooling needs {FEWEST_TAXA}. Sum to a rank that all cohorts name "
                "alike, such as rank: genus, or leave the cohort out."
                + f"\nOnly in it: {listing(ours)}." * bool(ours)
                + f"\nOnly in the others: {listing(theirs)}." * bool(theirs)
            )
    if alone := [study.taxa[taxon] for taxon in np.flatnonzero(cohorts == 1)]:
        log.info(
            f"One cohort alone measures {counted(len(alone), 'taxon', 'taxa')}: {listing(alone)}. "
            "The other cohorts' samples say nothing about them."
        )
