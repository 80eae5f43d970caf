"""Ids that stand among the taxa and are none: reads that were not assigned, and sample data."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from hubnet.io import lineage
from hubnet.io.headers import is_statistic, is_unlike_a_taxon, statistics_among
from hubnet.io.ids import bare, folded
from hubnet.io.log import listing
from hubnet.io.table import AbundanceTable, Request, Taxonomy

_UNASSIGNED = re.compile(
    r"(reads|mapped|uniref\d+|motuv\d+)?"
    r"(un(classified|assigned|mapped|known|identified|aligned|binned|integrated|grouped|annotated)"
    r"|not(classified|assigned|mapped|aligned)|no(blast)?(hits?|match|relative)|notaxonomy)"
    rf"(reads|sequences|entries|root|taxa|taxon|organisms?|{'|'.join(lineage.RANKS)})?"
    r"|other(s|taxa)?|remainder|lowabundance|chimeras?|root|cellularorganisms|mappedfiltered"
    r"|cannotbeassignedto.*|belongtoa.*withlessthan.*"  # Kaiju
)
_FEATURE_ID = re.compile(r"[ACGTN]{30,}|[0-9a-f]{32}|(z?otu|asv|sv)[\W_]?\d+|.*[a-z]__.*", re.I)
_LATIN = re.compile(
    r"\[?[A-Z][a-z]{2,}(a|ae|us|um|as|es|is|er|io|ix|ex|cocci|illi|ngi)\]?([ _.;|/-].*)?"
)


def is_feature_id(name: str) -> bool:
    """A sequence, a hash, `ASV12` or a lineage with prefixes: what no sample is called."""
    return bool(_FEATURE_ID.fullmatch(name))


def looks_like_a_taxon(name: str) -> bool:
    return is_feature_id(name) or bool(_LATIN.fullmatch(name))


def are_taxon_names(names: Sequence[str]) -> bool:
    """Whether most are Latin, with first words that vary. `Saliva_1` to `Saliva_9` are samples."""
    latin = [name for name in names if _LATIN.fullmatch(name)]
    genera = {re.split(r"[\W_]", name.lstrip("["))[0] for name in latin}
    numbered = sum(name[-1].isdigit() for name in latin) > len(latin) / 2
    return len(latin) > len(names) / 2 and len(genera) >= 3 and not numbered


def is_unassigned(name: str) -> bool:
    """Whether the id names nothing at any rank. `unclassified Clostridiales` names an order."""
    if name in ("-1", "*"):  # mOTUs 2 and samtools
        return True
    first, *lower = lineage.split(name)
    if (lineage.rank_of(first) or ";" in name) and not lineage.name_of(first):
        first = first.partition("__")[2] or "unknown"
    return _means_nothing(first) and all(
        _means_nothing(part) or not lineage.name_of(part) for part in lower
    )


def _means_nothing(word: str) -> bool:
    return bool(_UNASSIGNED.fullmatch(bare(word)))


def names_nothing(lineage: Iterable[str]) -> bool:
    return all(not part or _means_nothing(part) for part in lineage)


def may_be_no_taxon(name: str, request: Request) -> bool:
    """Whether the row or column may yet be set aside, so that its cells need not be numbers."""
    is_named = is_unassigned(name) or is_unlike_a_taxon(name) or is_statistic(name)
    return is_named or bare(name) in request.sheet_columns


def unassigned_rows(table: AbundanceTable, request: Request) -> list[int]:
    lineages = table.taxonomy.lineages if table.taxonomy else {}
    return [
        row
        for row, name in enumerate(table.features)
        if is_unassigned(name)
        and folded(name) not in request.keep
        and names_nothing(lineages.get(name, ()))
    ]


def without_unassigned(table: AbundanceTable, request: Request) -> AbundanceTable:
    if not (rows := unassigned_rows(table, request)):
        return table
    sums = _sums(table)
    tell_of_unassigned(table, rows, sums, request)
    request.log.drop("taxon", {table.features[row] for row in rows}, "not assigned to a taxon")
    return replace(table.without(rows), unit=table.unit or unit_of(sums))


def tell_of_unassigned(
    table: AbundanceTable, rows: list[int], sums: np.ndarray, request: Request
) -> None:
    """`sums` are the samples' totals, with these rows."""
    share = np.nansum(table.values[rows].data) / (sums.sum() or 1)
    size = f" ({share:.0%} of the total)" if 0.005 <= share <= 1 else ""
    request.log.info(
        f"{request.name}: set aside {listing({table.features[row] for row in rows})}{size}, "
        "which is no taxon. If it is one, list it under input.keep."
    )


def unit_of(sums: np.ndarray) -> str | None:
    """What the samples' totals show while nothing has been taken from them."""
    sums = sums[sums > 0]
    for unit, whole in (("proportions", 1), ("percentages", 100)):
        if sums.size and np.allclose(sums, whole, rtol=0.01):
            return unit
    return None


def _sums(table: AbundanceTable) -> np.ndarray:
    values = table.values
    return np.bincount(values.indices, np.nan_to_num(values.data), len(table.samples))


def without_sample_data(
    table: AbundanceTable, taxonomy: Taxonomy | None, request: Request
) -> AbundanceTable:
    """Without measurements, known by their names or by being columns of the sample sheet too."""
    lineages = taxonomy.lineages if taxonomy else {}
    candidates = {
        row: name
        for row, name in enumerate(table.features)
        if folded(name) not in request.keep and sum(map(bool, lineages.get(name, ()))) < 2
    }
    statistics = set() if request.predates(3) else statistics_among(table.features)
    named = [
        row for row, name in candidates.items() if is_unlike_a_taxon(name) or name in statistics
    ]
    shared = [row for row, name in candidates.items() if bare(name) in request.sheet_columns]
    if (
        sum(bare(name) in request.sheet_columns for name in table.features)
        > len(table.features) / 2
    ):
        # A sheet that repeats the table tells nothing.
        shared = []
    if sum("__" in name for name in table.features) > 0.7 * len(table.features):
        # Among lineages, as in a bar plot's export, a plain word stands out.
        words = {row: name for row, name in candidates.items() if not is_unassigned(name)}
        named += [row for row, name in words.items() if not looks_like_a_taxon(name)]
    rows = sorted({*named, *(row for row in shared if not looks_like_a_taxon(candidates[row]))})
    if kept := [candidates[row] for row in shared if row not in rows]:
        request.log.warn(
            f"{request.name}: {listing(kept)} is also a column of the sample sheet, but was read "
            "as a taxon, going by its name. If it is none, list it under filter.exclude_taxa."
        )
    if not rows or len(rows) == len(table.features):
        return table
    names = {candidates[row] for row in rows}
    request.log.warn(
        f"{request.name}: set aside {listing(names, 10)} as sample data or sums, going by the name "
        "or by the sample sheet's columns. List any that is a taxon under input.keep."
    )
    request.log.drop("taxon", names, "sample data or a sum, not a taxon")
    return table.without(rows)
