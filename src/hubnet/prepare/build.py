"""Putting the prepared study together."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from hubnet._errors import InputError
from hubnet._types import Floats, Ints
from hubnet.config.sections import (
    Settings,
)
from hubnet.io.lineage import RANKS
from hubnet.io.log import Log, counted, listing
from hubnet.prepare import cohorts, design
from hubnet.prepare.covariates import covariate_matrix
from hubnet.prepare.loads import with_load
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.names import numbered, short_labels
from hubnet.prepare.other_columns import gradient, other_columns, times
from hubnet.prepare.samples import choose_samples
from hubnet.prepare.source import Source
from hubnet.prepare.study import MIN_OCCURRENCES, Study
from hubnet.prepare.taxa import (
    Taxa,
    check_exclusions,
    choose_taxa,
    common_in_groups,
    seen_in_groups,
)
from hubnet.prepare.transform import transform


@dataclass(frozen=True)
class Selection:
    """What the filters keep."""

    samples: list[str]
    groups: list[str]
    group_of: Ints
    subject_of: dict[str, str]  # empty when design.subject is not set
    stratum_of: dict[str, str]  # likewise
    cohort_of: dict[str, str]  # likewise
    taxa: list[Taxa]  # per table
    depth: Floats  # samples x tables


def apply_filters(
    sources: list[Source], metadata: Metadata, settings: Settings, log: Log
) -> Selection:
    labels, groups = choose_samples(sources, metadata, settings, log)
    samples = list(labels)
    group_of = np.array([groups.index(label) for label in labels.values()])
    subject_of = design.labels_of("subject", samples, metadata, settings.design, log)
    stratum_of = design.labels_of("strata", samples, metadata, settings.design, log)
    design.check_strata(labels, subject_of, stratum_of, metadata, log)
    cohort_of = design.labels_of("cohort", samples, metadata, settings.design, log)
    cohorts.check_cohorts(labels, subject_of, cohort_of, metadata, log)
    if not subject_of:
        design.warn_of_subjects(samples, metadata, settings, log)
    cohort = cohorts.codes_of(cohort_of, samples)
    found = [choose_taxa(s, samples, group_of, settings.filter, log, cohort) for s in sources]
    taxa, depth = [part for part, _ in found], np.column_stack([reads for _, reads in found])
    check_exclusions(sources, settings.filter.exclude_taxa, log)
    _check_size(sum(len(part.names) for part in taxa), len(samples), sources[0].file, settings)
    for source, part in zip(sources, taxa, strict=True):
        empty = np.flatnonzero(np.bincount(part.values.indices, minlength=len(samples)) == 0)
        if empty.size and source.kind != "transformed":
            log.warn(
                f"{source.file}: none of the taxa that were kept occurs in "
                f"{counted(empty.size, 'sample')}: {listing(samples[i] for i in empty)}."
            )
    return Selection(samples, groups, group_of, subject_of, stratum_of, cohort_of, taxa, depth)


def build(
    chosen: Selection, sources: list[Source], metadata: Metadata, settings: Settings, log: Log
) -> Study:
    samples, group_of, parts, depth = chosen.samples, chosen.group_of, chosen.taxa, chosen.depth
    names = _across_tables([part.names for part in parts], sources)
    labels = _across_tables([part.labels for part in parts], sources)
    names = numbered(names)
    order = sorted(range(len(names)), key=names.__getitem__)
    table_of = np.repeat(np.arange(len(parts)), [len(part.names) for part in parts])[order]
    abundances = np.ascontiguousarray(np.vstack([p.values.toarray() for p in parts])[order].T)
    kinds = [source.kind for source in sources]
    values, reference = transform(abundances, table_of, kinds, settings.transform)

    seen = np.hstack([seen_in_groups(part.values, group_of) for part in parts])[:, order]
    # In transformed data a zero is not an absence.
    seen[:, np.array(kinds)[table_of] == "transformed"] = np.bincount(group_of)[:, None]
    nodes = np.ones(seen.shape, dtype=bool)
    if settings.filter.nodes == "own":
        nodes = common_in_groups(seen, group_of, settings.filter.min_prevalence)
    covariates, variables = covariate_matrix(
        settings.design, samples, group_of, depth, metadata, log
    )
    study = Study(
        samples=samples,
        taxa=[names[i] for i in order],
        labels=short_labels([labels[i] for i in order]),
        taxonomy={rank: [column[i] for i in order] for rank, column in _taxonomy(parts).items()},
        groups=chosen.groups,
        kinds=kinds,
        group_of=group_of,
        table_of=table_of,
        abundances=abundances,
        depth=depth,
        values=values,
        reference=reference,
        nodes=nodes,
        present=nodes & (seen >= MIN_OCCURRENCES),
        subject=_codes([chosen.subject_of.get(sample, sample) for sample in samples]),
        stratum=_codes([chosen.stratum_of.get(sample, "") for sample in samples]),
        covariates=covariates,
        variables=variables,
        sheet=other_columns(samples, depth, metadata, settings),
        gradient=gradient(samples, metadata, settings, log),
        time=times(samples, metadata, settings, log),
    )
    study = cohorts.with_cohorts(study, chosen.cohort_of, settings, log)
    return with_load(study, sources[0], metadata, settings, log)


def _check_size(taxa: int, samples: int, file: str, settings: Settings) -> None:
    limits = settings.limits
    for size, what, key in ((taxa, "taxa", "taxa"), (taxa * samples, "cells", "cells")):
        if size > (limit := getattr(limits, key)):
            raise InputError(
                f"{file}: {size:,} {what} pass the filters, and the limit is {limit:,}. "
                f"Raise filter.min_prevalence, sum to a higher rank, or raise limits.{key}."
            )


def _across_tables(names: list[list[str]], sources: list[Source]) -> list[str]:
    """All tables' names in a row. A name that several tables have gets its table's."""
    tables = Counter(name for part in names for name in set(part))
    return [
        name if tables[name] == 1 else f"{name} ({source.name})"
        for part, source in zip(names, sources, strict=True)
        for name in part
    ]


def _taxonomy(parts: list[Taxa]) -> dict[str, list[str]]:
    ranks = list(dict.fromkeys(rank for part in parts for rank in part.ranks))
    if set(ranks) <= set(RANKS):
        ranks.sort(key=RANKS.index)
    rows = [dict(zip(p.ranks, lineage, strict=True)) for p in parts for lineage in p.lineages]
    return {rank: [row.get(rank, "") for row in rows] for rank in ranks}


def _codes(labels: list[str]) -> Ints:
    code_of = {label: code for code, label in enumerate(dict.fromkeys(labels))}
    return np.array([code_of[label] for label in labels])
