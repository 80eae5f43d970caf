"""Tables whose reads were multiplied up to cells or copies."""

import numpy as np

from hubnet.io.table import AbundanceTable, Request

# Sequencing finds some taxon of a sample in a few reads. Where the rarest has at least this many
# in a typical sample, beside others with none, and the sample has a million, they are not reads.
LEAST_SMALLEST, LEAST_TOTAL = 200, 1e6
DEFAULTS_AS_COUNTS = (1, 2)


def unless_scaled(kind: str, setting: str, table: AbundanceTable, request: Request) -> str:
    """`relative` for scaled reads, which as counts would have no noise and certain zeros."""
    if kind != "counts" or table.values.data.max() < LEAST_SMALLEST:
        return kind
    samples = table.values.tocsc()
    samples.eliminate_zeros()
    found = np.diff(samples.indptr)
    smallest = np.median(np.minimum.reduceat(samples.data, samples.indptr[:-1][found > 0]))
    total = np.median(samples.sum(axis=0))
    if smallest < LEAST_SMALLEST or total < LEAST_TOTAL or np.median(found) == samples.shape[0]:
        return kind
    sign = (
        f"{request.name} looks scaled to cells or copies: a typical sample sums to {total:.3g}, "
        f"and its rarest taxon has {smallest:,.0f}."
    )
    remedy = (
        "For absolute abundances, name the column of each sample's total in design.load, and give "
        "the reads themselves if you have them."
    )
    if setting == "auto" and request.defaults not in DEFAULTS_AS_COUNTS:
        request.log.warn(
            f"{sign} It was read as shares, with a sample's smallest value as one read. {remedy}"
        )
        return "relative"
    request.log.warn(
        f"{sign} Taken for reads, its zeros give false edges: set input.kind: relative. {remedy}"
    )
    return kind
