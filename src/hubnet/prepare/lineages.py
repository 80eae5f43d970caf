"""Joining a taxonomy to a table's features."""

from collections.abc import Sequence

from hubnet._errors import InputError
from hubnet.io import ids
from hubnet.io.databases import misplaced_eukaryotes, with_ranks_of_its_database
from hubnet.io.lineage import is_lineage
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.io.nomenclature import COMMON_PHYLA
from hubnet.io.non_taxa import is_unassigned, names_nothing
from hubnet.io.table import AbundanceTable, Request, Taxonomy

# SILVA's word where the members of a cluster disagree.
_AMBIGUOUS = ("Ambiguous_taxa", "Ambiguous taxa")
UNASSIGNED_OTU = "its lineage names no taxon"
_REMEDY = "give lineages with prefixes (p__, g__), or a correctly named column per rank."


def for_features(
    taxonomy: Taxonomy, name: str, features: list[str], request: Request
) -> Taxonomy | None:
    pairs = ids.match(features, taxonomy.lineages)
    lacking = set(features) - pairs.keys()
    if len(pairs) < min(len(features), len(taxonomy.lineages)) / 2:
        raise InputError(
            f"{name}: its ids match only {len(pairs):,} of the {len(features):,} taxa in "
            f"{request.name}.\nOnly in the table: {listing(lacking, 3)}.\nOnly in the taxonomy: "
            f"{listing(taxonomy.lineages.keys() - set(pairs.values()), 3)}.\n"
            "Give the taxonomy that was made with this table, with the same ids."
        )
    taxonomy = _with_true_ranks(taxonomy, set(pairs.values()), name, request)
    note_respelt(pairs, "taxon id", request)
    if lacking:
        request.log.warn(
            f"{name} has no lineage for {counted(len(lacking), 'taxon', 'taxa')} of "
            f"{request.name}, which count as unclassified: {listing(lacking)}."
        )
    unknown = ("",) * len(taxonomy.ranks)
    lineages = {key: taxonomy.lineages[pairs[key]] if key in pairs else unknown for key in features}
    if not any(map(any, lineages.values())):
        return None
    by_rank = [
        _in_one_case(names, name, request.log) for names in zip(*lineages.values(), strict=True)
    ]
    if not request.predates(3):
        by_rank = [["" if name in _AMBIGUOUS else name for name in names] for names in by_rank]
    return Taxonomy(taxonomy.ranks, dict(zip(lineages, zip(*by_rank, strict=True), strict=True)))


def are_named(features: Sequence[str], lineages: Sequence[tuple[str, ...]]) -> bool:
    """Whether most ids are taxa's own names or lineages, as those of OTUs and ASVs are not."""
    named = 0
    for feature, lineage in zip(features, lineages, strict=True):
        known = [name for name in lineage if name]
        spellings = {ids.bare("".join(known[-1:])), ids.bare("".join(known[-2:]))}
        named += is_lineage(feature) or ids.bare(feature) in spellings
    return named > len(features) / 2


def rank_to_sum_to(table: AbundanceTable, setting: str, features: Sequence[str]) -> str | None:
    """The rank that the setting asks for; None if these features stay as they are."""
    if setting in ("none", table.rank):
        return None
    if setting != "auto":
        return setting
    if table.rank or not table.taxonomy or "genus" not in table.taxonomy.ranks:
        return None
    lineages = [table.taxonomy.lineages[feature] for feature in features]
    return None if are_named(features, lineages) else "genus"


def without_unassigned_otus(table: AbundanceTable, request: Request) -> AbundanceTable:
    """Without the features that summing would make one node, though they share no taxon."""
    if not table.taxonomy or request.predates(3) or any(map(is_unassigned, request.keep)):
        return table
    rows = [
        row
        for row, name in enumerate(table.features)
        if names_nothing(table.taxonomy.lineages[name]) and ids.folded(name) not in request.keep
    ]
    if not 0 < len(rows) < len(table.features):
        return table
    if not rank_to_sum_to(table, request.rank, table.features):
        return table
    share = table.values[rows].sum() / table.values.sum()
    (request.log.warn if share >= 0.1 else request.log.info)(
        f"{request.name}: set aside {counted(len(rows), 'feature')} with no taxon at any rank "
        f"({share:.1%} of the total). To keep them, set rank: none; to keep their sum as one "
        "node, input.keep: [Unassigned]."
    )
    request.log.drop("taxon", (table.features[row] for row in rows), UNASSIGNED_OTU)
    return table.without(rows)


def _with_true_ranks(taxonomy: Taxonomy, used: set[str], file: str, request: Request) -> Taxonomy:
    corrected = with_ranks_of_its_database(taxonomy, used)
    if corrected and request.predates(3):
        request.log.warn(
            f"{file}: the ranks are kept as this study's defaults have them, but are likely wrong. "
            f"Under defaults: 3, {corrected.notice}."
        )
        return taxonomy
    _tell_of_ranks(corrected or taxonomy, file, request.log)
    if not corrected and (odd := misplaced_eukaryotes(taxonomy, used)) > len(used) / 10:
        request.log.warn(
            f"{file} has {counted(odd, 'lineage')} of SILVA's eukaryotes, whose levels are not the "
            "ranks. To leave them out, set filter.exclude_taxa: [Eukaryota]."
        )
    return corrected or taxonomy


def _tell_of_ranks(taxonomy: Taxonomy, file: str, log: Log) -> None:
    if taxonomy.guessed:
        log.warn(f"{file}: {taxonomy.notice}. If preparation/taxa.tsv shows wrong ones, {_REMEDY}")
    elif taxonomy.notice:
        log.info(f"{file}: {taxonomy.notice}.")
    if "phylum" not in taxonomy.ranks:
        return
    for lineage in sorted(set(taxonomy.lineages.values())):
        rank, name = next(
            (pair for pair in zip(taxonomy.ranks, lineage, strict=True) if pair[1] in COMMON_PHYLA),
            ("phylum", ""),
        )
        if rank != "phylum":
            log.warn(
                f"{file}: the phylum {name} stands at rank {rank}, so other ranks may be wrong "
                f"too. To set them, {_REMEDY}"
            )
            return


def _in_one_case(names: tuple[str, ...], file: str, log: Log) -> list[str]:
    variants = ids.usual_spellings(names)
    if variants:
        log.info(f"{file}: took {listing(variants)} to be the same in any letter case.")
    ids.warn_of_full_stops(set(names) - {"sp"}, file, "taxa", log)
    usual = {other: name for name, others in variants.items() for other in others}
    return [usual.get(name, name) for name in names]


def note_respelt(pairs: dict[str, str], what: str, request: Request) -> None:
    if respelt := sorted((ours, theirs) for ours, theirs in pairs.items() if ours != theirs):
        examples = ", ".join(f"{quoted(ours)} to {quoted(theirs)}" for ours, theirs in respelt[:3])
        request.log.info(
            f"{request.name}: matched {counted(len(respelt), what)} in spite of a different "
            f"spelling, such as {examples}."
        )
