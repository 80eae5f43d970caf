"""Tables whose ids are lineages. MetaPhlAn and Kraken stack all ranks, of which one is taken."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array

from hubnet.io import lineage
from hubnet.io.databases import database_of
from hubnet.io.ids import folded, require_unique
from hubnet.io.log import counted, listing
from hubnet.io.matrix import summed_rows
from hubnet.io.nomenclature import LINNAEAN
from hubnet.io.non_taxa import tell_of_unassigned, unassigned_rows, unit_of, without_unassigned
from hubnet.io.table import AbundanceTable, Request

Clade = tuple[str, ...]


def resolve(table: AbundanceTable, request: Request) -> AbundanceTable:
    """The table with its ids' lineages as its taxonomy; unchanged if they are not lineages."""
    if not table.of_taxa:
        return table
    if not _are_lineages(table.features):
        if table.certain or not _are_lineages(table.samples):
            return table
        table = table.transposed()
    if table.taxonomy and table.features[0] not in table.taxonomy.lineages:
        # A column such as `Genus` that describes the samples.
        table = replace(table, taxonomy=None)
    written = table.without(unassigned_rows(table, request)).features
    times = Counter(map(folded, written))
    repeated = {name for name in written if times[folded(name)] > 1}
    as_written, table = table, _with_repeats_summed(table) if repeated else table
    taxa = table.without(unassigned_rows(table, request))
    clades = [tuple(lineage.split(feature)) for feature in taxa.features]
    piped = any("|" in feature for feature in taxa.features)
    prefixed = any(lineage.rank_of(clade[0]) for clade in clades)
    if (_is_profile if piped and prefixed else is_stacked)(clades, taxa.values):
        require_unique(written, "taxon ids", request.name)
        return one_rank(as_written, request)
    if repeated:
        request.log.warn(
            f"{request.name} has lineages in place of ids, and the rows that share one were added "
            f"up: {listing(repeated, 3)}. To keep them apart, add a first column of ids."
        )
    if table.taxonomy or not (
        prefixed or any(feature.count(";") > 2 for feature in table.features)
    ):
        return table
    taxonomy = lineage.from_parts({key: lineage.split(key) for key in table.features})
    return replace(table, taxonomy=taxonomy, certain=True)


def _with_repeats_summed(table: AbundanceTable) -> AbundanceTable:
    spelling = {folded(name): name for name in sorted(table.features, reverse=True)}
    row_of = {name: row for row, name in enumerate(spelling.values())}
    targets = np.array([row_of[spelling[folded(name)]] for name in table.features])
    values = summed_rows(table.values, targets, len(row_of))
    return replace(table, features=list(row_of), values=values)


def _are_lineages(ids: list[str]) -> bool:
    # USEARCH's `Otu1;size=9` is no lineage.
    joined = sum("size=" not in name and len(lineage.split(name)) > 1 for name in ids)
    return joined > len(ids) / 2


def is_stacked(clades: list[Clade], values: csr_array) -> bool:
    # A family's unassigned reads may outnumber its one named genus, so a few pairs prove nothing.
    return _with_parent(clades) > len(clades) / 3 and _hold_their_descendants(clades, values)


def _is_profile(clades: list[Clade], values: csr_array) -> bool:
    """MetaPhlAn's or Kraken's, even if cut down or rescaled, and not lineages of uneven depth."""
    if any(clade[-1] == "__" for clade in clades):
        return False
    one_rank = len(set(map(_rank, clades)) - {None}) == 1
    complete = _with_parent(clades) == sum(len(clade) > 1 for clade in clades)
    return one_rank or complete or _hold_their_descendants(clades, values)


def _with_parent(clades: list[Clade]) -> int:
    known = set(clades)
    return sum(clade[:-1] in known for clade in clades)


def _hold_their_descendants(clades: list[Clade], values: csr_array) -> bool:
    """Whether rows hold the sums of the rows below them, rather than what was left unassigned."""
    total = dict(zip(clades, values.sum(axis=1), strict=True))
    below = defaultdict(list)
    for clade in clades:
        ancestors = (clade[:depth] for depth in range(len(clade) - 1, 0, -1))
        if nearest := next(filter(total.__contains__, ancestors), None):
            below[nearest].append(total[clade])
    fitting = [len(parts) for clade, parts in below.items() if sum(parts) <= total[clade] * 1.05]
    return sum(fitting) > 0.9 * sum(map(len, below.values()))


def _ranks_of_levels(clades: list[Clade], request: Request) -> Sequence[str]:
    database = database_of([tuple(map(lineage.name_of, clade)) for clade in clades])
    return database.ranks if database and database.ranks and not request.predates(3) else LINNAEAN


def _rank(clade: Clade, levels: Sequence[str] = LINNAEAN) -> str | None:
    if any(map(lineage.rank_of, clade)):
        rank = lineage.rank_of(clade[-1])
        # Kraken may put a species under a species.
        return None if rank in map(lineage.rank_of, clade[:-1]) else rank
    return dict(enumerate(levels, 1)).get(len(clade))


def one_rank(table: AbundanceTable, request: Request) -> AbundanceTable:
    """Of a table whose ids are the lineages of all ranks, the rows of one, under their names."""
    clades = [tuple(lineage.split(feature)) for feature in table.features]
    unassigned = set(unassigned_rows(table, request))
    levels = _ranks_of_levels(clades, request)
    ranks = [None if row in unassigned else _rank(c, levels) for row, c in enumerate(clades)]
    if not set(ranks).intersection(lineage.RANKS):
        return table
    if len({rank for row, rank in enumerate(ranks) if row not in unassigned}) == 1:
        return _named(replace(without_unassigned(table, request), rank=next(filter(None, ranks))))
    # The rows with nothing above them hold all of a sample.
    tops = [row for row, clade in enumerate(clades) if len(clade) == 1]
    sums = table.values[tops].sum(axis=0)
    if rows := sorted(unassigned.intersection(tops)):
        tell_of_unassigned(table, rows, sums, request)
    table = replace(table, unit=table.unit or unit_of(sums))
    return _named(rows_of_one_rank(table, ranks, request))


def rows_of_one_rank(
    table: AbundanceTable, ranks: Sequence[str | None], request: Request
) -> AbundanceTable:
    """`ranks` holds each row's."""
    offered = [rank for rank in lineage.RANKS if rank in ranks]
    if not offered:
        return table
    usual = "species" if "species" in offered else offered[-1]
    rank = request.rank if request.rank in offered else usual
    others = [row for row, other in enumerate(ranks) if other != rank]
    if others:
        request.log.info(
            f"{request.name} stacks several ranks. Its {counted(len(ranks) - len(others), 'row')} "
            f"of rank {rank} were read, out of {len(ranks):,}; rank may be {listing(offered, 10)}."
        )
    return replace(table.without(others), rank=rank)


def _named(table: AbundanceTable) -> AbundanceTable:
    clades = [lineage.split(feature) for feature in table.features]
    # A row that is only `s__` or shares its name keeps its whole lineage as its id.
    names = [clade[-1].partition("__")[2] or clade[-1] for clade in clades]
    times = Counter(names)
    features = [
        name if times[name] == 1 else key for name, key in zip(names, table.features, strict=True)
    ]
    data = table.values.data
    whole = not (data % 1).any()
    return replace(
        table,
        format="MPA (Kraken)" if whole and data.max(initial=0) > 100 else "MPA (MetaPhlAn)",
        features=features,
        certain=True,
        taxonomy=lineage.from_parts(dict(zip(features, clades, strict=True))),
    )
