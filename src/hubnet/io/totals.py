"""Rows and columns that sum up the others: totals, known by their values, and statistics."""

import numpy as np

from hubnet.io.headers import mentions_total, statistics_among
from hubnet.io.ids import folded, match
from hubnet.io.log import listing, quoted
from hubnet.io.table import AbundanceTable, Request


def without_totals(table: AbundanceTable, request: Request) -> AbundanceTable:
    for _ in range(2):
        table = _without_total_row(table, request).transposed()
    return table


def without_statistics(table: AbundanceTable, request: Request) -> AbundanceTable:
    """Without the likes of `Size` and `SD` among the samples, unless a sheet lists them."""
    names = {name for name in statistics_among(table.samples) if folded(name) not in request.keep}
    # Those studies left them out as samples without a row in the sheet.
    if not names or (request.sheet and request.predates(3)):
        return table
    if sheet := request.sheet or table.sheet:
        described = {cell for row in sheet.rows if any(row[1:]) for cell in row}
        names -= match(names, described).keys()
    if not names or len(names) > len(table.samples) / 2:
        return table
    # With a cell that is no number, earlier releases refused the table.
    if request.predates(3) and np.isfinite(table.values.data).all():
        request.log.warn(
            f"{request.name}: the samples include {listing(names, 10)}. Going by the name, these "
            "are statistics, which defaults: 3 sets aside. List any sample under input.keep."
        )
        return table
    request.log.warn(
        f"{request.name}: set aside {listing(names, 10)} as statistics of the samples, going by "
        "the name. List any that is a sample under input.keep."
    )
    request.log.drop("sample", names, "a statistic, not a sample")
    columns = [index for index, name in enumerate(table.samples) if name in names]
    return without_totals(table.transposed().without(columns).transposed(), request)


def _without_total_row(table: AbundanceTable, request: Request) -> AbundanceTable:
    sums = table.values.sum(axis=1)
    if np.count_nonzero(sums) < 4 or len(table.samples) < 3 or not table.values.data.min() >= 0:
        return table
    row = int(sums.argmax())
    candidate = table.values[[row]].toarray()[0]
    others = table.values.sum(axis=0) - candidate
    # Fractions were rounded after they were summed.
    tolerance = 0.005 if (table.values.data % 1).any() else 0
    name = table.features[row]
    shown = quoted(name) if name else "a row or column with no id"
    if np.allclose(candidate, others, rtol=tolerance, atol=0):
        request.log.info(f"{request.name}: ignored {shown}, which is the sum of the others.")
    elif mentions_total(name) and (candidate >= 0.95 * others).all():
        # Rows were rounded coarsely, or removed, after they were summed.
        request.log.info(f"{request.name}: ignored {shown}, which is a total.")
    else:
        return table
    return table.without([row])
