"""From a table's features to the network's nodes: exclusion, summing to a rank, filters."""

import re
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from hubnet._errors import InputError
from hubnet._types import Bools, Floats, Ints
from hubnet.config.sections import (
    FilterSettings,
)
from hubnet.io.ids import folded
from hubnet.io.lineage import name_of
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.io.non_taxa import is_unassigned, names_nothing
from hubnet.prepare.cohorts import common_where_measured
from hubnet.prepare.lineages import UNASSIGNED_OTU, rank_to_sum_to
from hubnet.prepare.names import feature_label, lineage_names
from hubnet.prepare.source import Source

MIN_TAXA = 3
_ORGANELLE = re.compile(r"chloroplast|mitochondri(a|on)", re.IGNORECASE)


@dataclass(frozen=True)
class Taxa:
    rank: str
    ranks: list[str]
    names: list[str]
    labels: list[str]
    lineages: list[tuple[str, ...]]
    features: list[tuple[str, ...]]  # the table's ids that were summed into each
    values: csr_array  # taxa by the study's samples

    def only(self, keep: Bools) -> "Taxa":
        rows = np.flatnonzero(keep)
        names, labels = [self.names[i] for i in rows], [self.labels[i] for i in rows]
        lineages, features = [self.lineages[i] for i in rows], [self.features[i] for i in rows]
        return Taxa(self.rank, self.ranks, names, labels, lineages, features, self.values[rows])

    def drop(self, lost: Bools, reason: str, log: Log) -> None:
        rows = {self.names[row]: row for row in np.flatnonzero(lost)}
        lineages = {name: "; ".join(filter(None, self.lineages[row])) for name, row in rows.items()}
        log.drop(
            "taxon", rows, reason, lineages, {n: self.features[row] for n, row in rows.items()}
        )


def choose_taxa(
    source: Source,
    samples: list[str],
    group_of: Ints,
    filters: FilterSettings,
    log: Log,
    cohort: Ints | None = None,
) -> tuple[Taxa, Floats]:
    """The nodes, and each sample's depth: its reads that are not of excluded taxa."""
    taxa, organelles = taxa_at_rank(source, samples, filters, log)
    depth = taxa.values.sum(axis=0) if source.kind == "counts" else np.full(len(samples), np.nan)
    if source.kind != "transformed":
        totals = taxa.values.sum(axis=0)
        taxa = _prevalent(taxa, group_of, cohort, filters.min_prevalence, log)
        taxa = _abundant(taxa, totals, group_of, filters, log)
    elif filters.min_share or filters.most_abundant:
        log.warn(
            f"{source.file} holds transformed values, so filter.min_share and "
            "filter.most_abundant do not apply to it."
        )
    _tell_of_organelles(organelles, taxa, source.file, log)
    if taxa.rank != (source.table.rank or "none"):
        _tell_of_unassigned(taxa, source.file, log)
    if len(taxa.names) < MIN_TAXA:
        raise InputError(
            f"{source.file}: the filters leave {counted(len(taxa.names), 'taxon', 'taxa')}, and a "
            f"network needs {MIN_TAXA}. Lower filter.min_prevalence or filter.min_share, exclude "
            "fewer taxa, or choose another rank."
        )
    if shallow := [samples[i] for i in np.flatnonzero(depth < filters.min_depth)]:
        log.warn(
            f"{source.file}: removing filter.exclude_taxa takes {counted(len(shallow), 'sample')} "
            f"under filter.min_depth. They stay in the study: {listing(shallow)}."
        )
    return taxa, depth


def taxa_at_rank(
    source: Source, samples: list[str], filters: FilterSettings, log: Log
) -> tuple[Taxa, dict[str, set[str]]]:
    """All but the excluded taxa, and the organelles among the features that were summed."""
    table, taxonomy = source.table, source.table.taxonomy
    ranks = taxonomy.ranks if taxonomy else []
    lineages = [taxonomy.lineages[key] if taxonomy else () for key in table.features]
    labels = [feature_label(*pair, ranks) for pair in zip(table.features, lineages, strict=True)]
    values = table.values[:, [source.columns[sample] for sample in samples]]
    ids: list[tuple[str, ...]] = [(feature,) for feature in table.features]
    taxa = Taxa(table.rank or "none", ranks, table.features, labels, lineages, ids, values)
    taxa = _without(taxa, filters.exclude_taxa, log)
    organelles = _organelles(taxa)
    if rank := _rank_to_sum_to(source, taxa):
        features = counted(len(taxa.names), "feature")
        taxa = _summed(taxa, rank)
        log.info(f"{source.file}: summed {features} to {len(taxa.names):,} taxa of rank {rank}.")
        taxa = _without(taxa, filters.exclude_taxa, log)
    return taxa, organelles


def seen_in_groups(values: csr_array, group_of: Ints) -> Ints:
    """(g, p): in how many of a group's samples each taxon occurs."""
    return ((values != 0).astype(int) @ np.eye(group_of.max() + 1, dtype=int)[group_of]).T


def common_in_groups(seen: Ints, group_of: Ints, min_prevalence: float) -> Bools:
    return (seen > 0) & (seen / np.bincount(group_of)[:, None] >= min_prevalence - 1e-12)


def check_exclusions(sources: list[Source], excluded: tuple[str, ...], log: Log) -> None:
    """Warn of entries of filter.exclude_taxa that name nothing, once taxa have been chosen."""
    known = {folded(row["id"]) for row in log.dropped if row["what"] == "taxon"}
    for source in sources:
        if taxonomy := source.table.taxonomy:
            known |= {folded(name) for name in set().union(*taxonomy.lineages.values())}
    if any(row["reason"] == UNASSIGNED_OTU for row in log.dropped):
        known |= set(map(folded, filter(is_unassigned, excluded)))
    if unknown := [name for name in excluded if not _spellings(name) & known]:
        log.warn(f"filter.exclude_taxa: no taxon is called {listing(unknown)}. Check the spelling.")


def _spellings(name: str) -> set[str]:
    return {folded(name), folded(name_of(name))} - {""}


def _without(taxa: Taxa, excluded: tuple[str, ...], log: Log) -> Taxa:
    unwanted = set().union(*map(_spellings, excluded))
    if not unwanted or not taxa.names:
        return taxa
    pairs = zip(taxa.names, taxa.lineages, strict=True)
    hit = np.array([not unwanted.isdisjoint(map(folded, (name, *rest))) for name, rest in pairs])
    taxa.drop(hit, "in filter.exclude_taxa", log)
    return taxa.only(~hit)


def _organelles(taxa: Taxa) -> dict[str, set[str]]:
    """For each feature that occurs and is of an organelle, the names that say so."""
    found = {
        taxa.names[row]: set(filter(_ORGANELLE.fullmatch, (taxa.names[row], *taxa.lineages[row])))
        for row in np.flatnonzero(np.diff(taxa.values.indptr))
    }
    return {feature: names for feature, names in found.items() if names}


def _tell_of_organelles(organelles: dict[str, set[str]], nodes: Taxa, file: str, log: Log) -> None:
    if not organelles:
        return
    text = f"{file} holds sequences of chloroplasts or mitochondria"
    if any(feature in organelles for features in nodes.features for feature in features):
        names = ", ".join(sorted(set().union(*organelles.values())))
        log.warn(
            f"{text}, which usually come from the host or its food. To remove them, set "
            f"filter.exclude_taxa: [{names}]."
        )
    else:
        log.info(f"{text}, but none passed the filters.")


def _tell_of_unassigned(nodes: Taxa, file: str, log: Log) -> None:
    for row, name in enumerate(nodes.names):
        if names_nothing(nodes.lineages[row]):
            share = nodes.values[[row]].sum() / nodes.values.sum()
            log.warn(
                f"{file}: the node {quoted(name)} ({share:.1%} of the kept total) is no taxon, but "
                f"the sum of {counted(len(nodes.features[row]), 'feature')} without a name down "
                f"to rank {nodes.rank}. To remove it, list it under filter.exclude_taxa."
            )


def _rank_to_sum_to(source: Source, taxa: Taxa) -> str | None:
    rank = rank_to_sum_to(source.table, source.rank, taxa.names)
    if not rank or (source.rank, source.kind) == ("auto", "transformed"):
        return None
    if source.kind == "transformed":
        raise InputError(f"{source.file}: transformed values cannot be summed. Set rank: none.")
    if not taxa.ranks:
        raise InputError(
            f"{source.file} has no lineages, so it cannot be summed to rank {quoted(rank)}. "
            "Give a taxonomy with --taxonomy (taxonomy in the config), or set rank: none."
        )
    if rank not in taxa.ranks:
        raise InputError(
            f"The taxonomy of {source.file} has no rank {quoted(rank)}. "
            f"Set rank to one of {', '.join(taxa.ranks)} or none."
        )
    return rank


def _summed(taxa: Taxa, rank: str) -> Taxa:
    ranks = taxa.ranks[: taxa.ranks.index(rank) + 1]
    cut = [lineage[: len(ranks)] for lineage in taxa.lineages]
    lineages = sorted(set(cut))
    row_of = {lineage: row for row, lineage in enumerate(lineages)}
    places = np.array([row_of[lineage] for lineage in cut], dtype=int), np.arange(len(cut))
    members = csr_array((np.ones(len(cut)), places), shape=(len(lineages), len(cut)))
    names = lineage_names(lineages, ranks)
    features = [tuple(taxa.names[i] for i in row) for row in members.tolil().rows]
    return Taxa(rank, ranks, names, names, lineages, features, members @ taxa.values)


def _prevalent(
    taxa: Taxa, group_of: Ints, cohort: Ints | None, min_prevalence: float, log: Log
) -> Taxa:
    seen = seen_in_groups(taxa.values, group_of)
    keep = common_in_groups(seen, group_of, min_prevalence).sum(axis=0) > 0
    if cohort is not None:
        keep = common_where_measured(taxa.values, group_of, cohort, min_prevalence).sum(axis=0) > 0
    absent = ~seen.any(axis=0)
    rare = f"in under {min_prevalence * 100:g}% of every group's samples (filter.min_prevalence)"
    for lost, reason in ((absent, "in none of the samples used"), (~keep & ~absent, rare)):
        taxa.drop(np.asarray(lost), reason, log)
    return taxa.only(keep)


def _abundant(
    taxa: Taxa, totals: Floats, group_of: Ints, filters: FilterSettings, log: Log
) -> Taxa:
    """Shares are of `totals`, so that rare taxa's reads count."""
    if not (filters.min_share or filters.most_abundant):
        return taxa
    members = np.eye(group_of.max() + 1)[group_of]
    sums = taxa.values @ (members / np.where(totals > 0, totals, 1)[:, None])
    scarce = (sums / members.sum(axis=0)).max(axis=1) < filters.min_share * (1 - 1e-12)
    rule = f"a mean share under {filters.min_share * 100:g}% in every group (filter.min_share)"
    taxa.drop(scarce, rule, log)
    # Ties go to the first name.
    place = np.lexsort((taxa.names, -sums.sum(axis=1).round(9), scarce)).argsort()
    beyond = ~scarce & (place >= (filters.most_abundant or len(place)))
    rule = f"not among the {filters.most_abundant} most abundant (filter.most_abundant)"
    taxa.drop(beyond, rule, log)
    return taxa.only(~scarce & ~beyond)
