"""Technical replicates: adding up the runs that `input.sum_by` gives to one sample."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from hubnet._errors import InputError
from hubnet.io import ids
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.io.matrix import summed_rows
from hubnet.io.numbers import is_missing
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.source import Source

SETTING = "input.sum_by"


def summed(
    sources: list[Source], metadata: Metadata, name: str, used: Collection[str], log: Log
) -> tuple[list[Source], Metadata]:
    """The tables and the sheet with one entry for each value of the column `name`.

    `used` holds the bare names of the columns that settings use, in which runs must agree.
    """
    column = metadata.find(name, SETTING)
    sample_of = _samples_of_runs(column, metadata, log)
    runs_of = defaultdict(list)
    read = {run for source in sources for run in source.columns}
    for run in sorted(read):
        runs_of[sample_of[run]].append(run)
    if 0 < len(read) == len(runs_of):
        log.warn(f"{SETTING} adds up nothing: no value of column {quoted(column)} repeats.")
    sheet = _merged_sheet(metadata, runs_of, used, log)
    return [_summed_table(source, sample_of, log) for source in sources], sheet


def _samples_of_runs(column: str, metadata: Metadata, log: Log) -> dict[str, str]:
    labels = metadata.labels(column, list(metadata.columns[column]), log)
    alone = {run for run, label in labels.items() if is_missing(label)}
    if taken := alone.intersection(labels.values()):
        raise InputError(
            f"{metadata.name}: column {quoted(column)} ({SETTING}) has no value for "
            f"{listing(taken)}, but other rows have that id there. Fill in the cell."
        )
    if alone:
        log.warn(
            f"{metadata.name}: column {quoted(column)} ({SETTING}) has no value for "
            f"{listing(alone)}. Each stays a sample of its own."
        )
    return {run: run if run in alone else label for run, label in labels.items()}


def _summed_table(source: Source, sample_of: dict[str, str], log: Log) -> Source:
    if source.kind == "transformed" and len(source.columns) > len(
        {sample_of[run] for run in source.columns}
    ):
        raise InputError(
            f"{source.file}: transformed values cannot be added up. Give the counts, or remove "
            f"{SETTING}."
        )
    table = source.table
    # A further table may have had one run of each sample, and so bear the samples' own names.
    named = ids.match(source.only_in_table, set(sample_of.values()))
    members = {index: sample_of[run] for run, index in source.columns.items()}
    members |= {table.samples.index(ours): sample for ours, sample in named.items()}
    samples = sorted(set(members.values()))
    position = {sample: index for index, sample in enumerate(samples)}
    targets = np.array([position[sample] for sample in members.values()], int)
    runs = table.values[:, list(members)].T.tocsr()
    values = summed_rows(runs, targets, len(samples))
    if source.kind == "relative":
        filled = np.bincount(targets, np.diff(runs.indptr) > 0)
        values.data /= np.repeat(filled, np.diff(values.indptr))
    if len(samples) < len(members):
        verb = "added up" if source.kind == "counts" else "averaged the relative abundances of"
        log.info(
            f"{source.file}: {verb} {counted(len(members), 'run')} to give "
            f"{counted(len(samples), 'sample')}, as {SETTING} says."
        )
    present = set(named.values())
    return replace(
        source,
        table=replace(table, samples=samples, values=values.T.tocsr()),
        columns=position,
        only_in_table=[ours for ours in source.only_in_table if ours not in named],
        only_in_sheet=[run for run in source.only_in_sheet if sample_of[run] not in present],
    )


def _merged_sheet(
    metadata: Metadata, runs_of: dict[str, list[str]], used: Collection[str], log: Log
) -> Metadata:
    """A sample has the value that its runs share. Where they disagree it has none."""
    columns, mixed = {}, []
    for column, cells in metadata.columns.items():
        if column == metadata.id_column or all(cell == run for run, cell in cells.items()):
            columns[column] = {sample: sample for sample in runs_of}
            continue
        values = {sample: _values([cells[run] for run in runs]) for sample, runs in runs_of.items()}
        disputed = sorted(sample for sample, found in values.items() if len(found) > 1)
        if disputed and ids.bare(column) in used:
            raise InputError(
                f"{metadata.name}: the runs of {listing(disputed)} ({SETTING}) disagree in column "
                f"{quoted(column)}, which a setting uses: {quoted(disputed[0])} has "
                f"{listing(values[disputed[0]])}. Correct the cells, or remove the rows of the "
                "runs to leave out."
            )
        mixed += [f"{quoted(column)} ({counted(len(disputed), 'sample')})"] * bool(disputed)
        columns[column] = {s: found[0] if len(found) == 1 else "" for s, found in values.items()}
    if mixed:
        log.warn(
            f"{metadata.name}: the runs of one sample ({SETTING}) disagree in "
            f"{', '.join(sorted(mixed))}. Those samples have no value there."
        )
    return replace(metadata, columns=columns)


def _values(cells: Sequence[str]) -> list[str]:
    """The different values, whatever their letter case. An empty cell contradicts none."""
    known = sorted(filter(None, cells), reverse=True)
    return sorted({ids.folded(cell): cell for cell in known}.values())
