"""From a sample sheet's rows to its columns, keyed by the study's names for the samples."""

from collections import Counter
from dataclasses import replace

from hubnet.io import ids
from hubnet.io.log import counted, listing, quoted
from hubnet.io.sheet import with_samples_in_rows
from hubnet.io.table import Request, SampleSheet
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.orient import id_column, settled_id_column


def metadata_of(
    sheet: SampleSheet | None, samples: list[str], request: Request
) -> tuple[Metadata, dict[str, str]]:
    """The sheet by sample, and the study's name for each of the sheet's ids."""
    if sheet is None:
        return Metadata(None, {}), {sample: sample for sample in samples}
    metadata, names = _by_sample(sheet, samples, request)
    for other in sheet.further:
        metadata = _with_columns_of(other, metadata, list(names.values()), request)
    return metadata, names


def _by_sample(
    sheet: SampleSheet, samples: list[str], request: Request
) -> tuple[Metadata, dict[str, str]]:
    log = request.log
    key = settled_id_column(sheet, samples, log)
    header, rows = sheet.header, sheet.rows
    if header[key] in samples and all(row[key] != header[key] for row in rows):
        rows = [header, *rows]
        header = [f"column{number + 1}" for number in range(len(header))]
        log.warn(f"{sheet.name} has no header, so its columns are called {listing(header)}.")
    if nameless := sum(not row[key] for row in rows):
        log.warn(f"{sheet.name}: ignored {counted(nameless, 'row')} with no sample id.")
    rows = [row for row in rows if row[key]]
    names = {row[key]: row[key] for row in rows}
    pairs = ids.match(samples, names)
    for ours, theirs in pairs.items():
        names[theirs] = ids.original(ours, theirs)
        # One name for the sample, whether R wrote its id to one file, to both or to neither.
        number = ids.written_out(names[theirs])
        if not request.predates(3) and (number == theirs or number not in names):
            names[theirs] = number
    where = f"{sheet.name}, column {quoted(header[key])}"
    matched = set(pairs.values())
    ids.require_unique([row[key] for row in rows if row[key] in matched], "sample ids", where)
    if strays := [name for name, times in Counter(row[key] for row in rows).items() if times > 1]:
        log.info(f"{where}: ids repeat, but only of samples outside the table: {listing(strays)}.")
        rows = sorted(rows)  # so that the row which counts does not depend on the file's order
    columns: dict[str, dict[str, str]] = {}
    repeated = set()
    for index, column in enumerate(header):
        cells = {names[row[key]]: row[index] for row in rows}
        if column and columns.setdefault(column, cells) != cells:
            repeated.add(column)
    return Metadata(sheet.name, columns, sheet.categorical, frozenset(repeated), header[key]), names


def _with_columns_of(
    sheet: SampleSheet, metadata: Metadata, samples: list[str], request: Request
) -> Metadata:
    """With the columns of a further worksheet that settings use, and that `metadata` lacks."""
    lacking = request.used_columns.difference(map(ids.bare, metadata.columns))
    sheet = with_samples_in_rows(sheet, samples, request)
    wanted = [name for name in sheet.header if ids.bare(name) in lacking]
    if not wanted or not id_column(sheet, samples)[1]:
        return metadata
    other, names = _by_sample(sheet, samples, request)
    pairs = ids.match(samples, names)
    columns = {
        name: {s: other.columns[name][names[pairs[s]]] if s in pairs else "" for s in samples}
        for name in wanted
    }
    request.log.info(f"Joined {listing(wanted)} from {sheet.name} to {metadata.name} by sample id.")
    return replace(
        metadata,
        columns=metadata.columns | columns,
        categorical=metadata.categorical | other.categorical.intersection(wanted),
        repeated=metadata.repeated | other.repeated.intersection(wanted),
    )
