"""Which axis of a table holds the samples, and which column of the sheet holds their ids."""

from collections import Counter
from collections.abc import Sequence

from hubnet._errors import InputError
from hubnet.io.grid import is_numbering
from hubnet.io.headers import is_id_header, is_sample_header
from hubnet.io.ids import overlaps
from hubnet.io.log import Log, listing, quoted
from hubnet.io.non_taxa import are_taxon_names, is_feature_id
from hubnet.io.table import (
    SAMPLES_IN_ROWS,
    TAXA_IN_ROWS,
    AbundanceTable,
    Request,
    SampleSheet,
    Taxonomy,
)


def id_column(sheet: SampleSheet, samples: Sequence[str]) -> tuple[int, int]:
    """The sheet's column that best matches these ids, and how many it matches."""
    columns = list(zip(*sheet.rows, strict=True))
    scores = []
    for index, matched in enumerate(overlaps(samples, columns)):
        header, cells = sheet.header[index], [cell for cell in columns[index] if cell]
        named = is_id_header(header)
        if index == 0 or named or _may_be_ids(cells, samples, matched):
            # The row numbers that R and pandas write may hit numeric ids by chance.
            weight = 0.5 if index == 0 and not named and is_numbering(cells) else 1
            scores.append((matched * weight, is_sample_header(header), named, -index, matched))
    *_, index, matched = max(scores)
    return -index, matched


def _may_be_ids(cells: list[str], samples: Sequence[str], matched: int) -> bool:
    """A column of ages may hit some numeric ids by chance, but it has repeats among them."""
    repeated = [cell for cell, times in Counter(cells).items() if times > 1]
    if not repeated:
        return True
    is_mostly_distinct = len(repeated) < matched / 2 and matched > len(samples) / 2
    return is_mostly_distinct and not (is_numbering(cells) and overlaps(samples, [repeated])[0])


def settled_id_column(sheet: SampleSheet, samples: Sequence[str], log: Log) -> int:
    """As `id_column`, but any column but the first is logged or, if it is a guess, refused."""
    key, matched = id_column(sheet, samples)
    first = [row[0] for row in sheet.rows]
    if key == 0 or first == [row[key] for row in sheet.rows]:
        return 0
    header = sheet.header[key]
    columns = list(zip(*sheet.rows, strict=True))
    for index, hits in enumerate(overlaps(samples, columns)):
        if columns[index] == columns[key]:
            continue
        if index == 0 and not is_id_header(header) and hits >= matched:
            raise InputError(
                f"{sheet.name}: both its first column and {quoted(header)} match the table's "
                "sample ids. Give the right one the header `sample`."
            )
        # One missing sample is enough for a running number to match more ids than the ids do.
        rival = sheet.header[index]
        likely = is_sample_header(rival) or (index == 0 and rival and not is_id_header(header))
        if likely and is_numbering(columns[key]) and matched / 2 < hits < matched:
            raise InputError(
                f"{sheet.name}: {quoted(rival)} matches {hits:,} of the table's sample ids, and "
                f"{quoted(header)} matches {matched:,}. Remove the column that does not hold "
                "the ids."
            )
    log.info(f"{sheet.name}: the sample ids are those in column {quoted(header)}.")
    return key


def orient(
    table: AbundanceTable,
    setting: str,
    sheet: SampleSheet | None,
    taxonomy: Taxonomy | None,
    request: Request,
) -> AbundanceTable:
    """The table with its samples on the right axis. The choice and its ground are logged."""
    if setting != "auto":
        turn, ground = setting != table.orientation, "as input.orientation says"
    elif sheet and (by_sheet := _by_sheet(table, sheet, request)) is not None:
        turn, ground = by_sheet, "as the sample sheet's ids show"
    elif table.certain:
        turn, ground = False, "as the file's format has it"
    elif (by_names := _by_feature_names(table, taxonomy)) is not None:
        turn, ground = by_names, "going by the taxa's ids; if not, set input.orientation"
    elif are_taxon_names(table.samples):
        return _with_latin_names_across(table, request)
    else:
        turn, ground = False, "by convention only; if not, set input.orientation"
    table = table.transposed() if turn else table
    request.log.info(f"{request.name}: samples are in {_axis(table)}, {ground}.")
    return table


def _axis(table: AbundanceTable) -> str:
    return "rows" if table.orientation == SAMPLES_IN_ROWS else "columns"


def _with_latin_names_across(table: AbundanceTable, request: Request) -> AbundanceTable:
    """They may be genera, but also towns, people or hosts, so either reading gets a warning."""
    stays = request.predates(3) or table.has_taxon_header or are_taxon_names(table.features)
    names = listing(table.samples, 3)
    table = table if stays else table.transposed()
    request.log.warn(
        f"{request.name}: samples are in {_axis(table)}, which is a guess: {names} look like Latin "
        f"names, and were read as {'samples' if stays else 'taxa'}. To settle it, set "
        f"input.orientation to {TAXA_IN_ROWS} or {SAMPLES_IN_ROWS}."
    )
    return table


def _by_sheet(table: AbundanceTable, sheet: SampleSheet, request: Request) -> bool | None:
    as_is, turned = (id_column(sheet, ids)[1] for ids in (table.samples, table.features))
    if not as_is and not turned:
        return None
    if table.certain:
        return not as_is and turned > len(table.features) / 2
    # Numbered taxa can match more of a long sheet than the table's few samples do.
    shares = as_is / len(table.samples), turned / len(table.features)
    if min(as_is, turned) <= max(as_is, turned) / 2 and shares[turned > as_is] == max(shares):
        return turned > as_is
    # Both axes are numbered, say. An axis that is exactly the sheet's samples still decides.
    exact = [
        matched == len(ids) == len(sheet.rows)
        for matched, ids in ((as_is, table.samples), (turned, table.features))
    ]
    if exact[0] != exact[1]:
        return exact[1]
    raise InputError(
        f"{request.name}: the ids in {sheet.name} match both its rows and its columns. "
        f"Set input.orientation to {TAXA_IN_ROWS} or {SAMPLES_IN_ROWS}."
    )


def _by_feature_names(table: AbundanceTable, taxonomy: Taxonomy | None) -> bool | None:
    known = taxonomy.lineages if taxonomy else {}
    as_is, turned = (
        sum(name in known or is_feature_id(name) for name in ids) > len(ids) / 2
        for ids in (table.features, table.samples)
    )
    return None if as_is == turned else turned
