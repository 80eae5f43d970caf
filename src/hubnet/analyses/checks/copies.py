"""Samples that repeat another sample, and taxa that repeat another taxon."""

from collections.abc import Iterator

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.networks.graph import graph_of
from hubnet.prepare.study import Study

# Squared distance of log-ratios, as a share of the typical pair's. Distinct real samples of seven
# studies came no nearer than 0.04.
SAME_VALUES = 0.01
# Chi-square per taxon between two samples' reads. Sequencing one sample twice gives about 1.
SAME_READS, SAME_READS_SHARE = 2.0, 0.02
# Samples that hold only a few taxa are often alike, and so are taxa seen in only a few samples.
LEAST_SHARED = 10
# Unrelated real samples that shared up to 13 taxa, as at the rank of phylum, came that near by
# chance. So samples that share fewer than this must be identical.
LEAST_SHARED_IF_UNEQUAL = 20
IDENTICAL = 1e-9
NEAR_COPY = 0.9
_ROWS_AT_ONCE = 500


def duplicated_samples(study: Study, least: int = LEAST_SHARED_IF_UNEQUAL) -> list[list[int]]:
    """Sets of samples that differ no more than one sample does from itself, in any groups."""
    pairs = np.hstack(list(_alike(study, least)))
    sets = graph_of(len(study.samples), *pairs).connected_components()
    return [members for members in sets if len(members) > 1]


def near_copies(standardised: Floats, seen: Bools) -> list[tuple[int, int, float]]:
    """Pairs of taxa with their correlation, highest first. Both arrays have a column per taxon."""
    correlation = standardised.T @ standardised / len(standardised)
    pairs = [
        (int(first), int(second), float(correlation[first, second]))
        for first, second in np.argwhere(np.triu(correlation >= NEAR_COPY, 1))
        if np.count_nonzero(seen[:, first] & seen[:, second]) >= LEAST_SHARED
    ]
    return sorted(pairs, key=lambda pair: -round(pair[2], 9))


def _alike(study: Study, least: int) -> Iterator[Ints]:
    """Pairs of samples, a block of rows at a time."""
    kinds = np.array(study.kinds)[study.table_of]
    seen = ((study.abundances > 0) | (kinds == "transformed")).astype(float)
    values, counts = (
        study.values - study.values.mean(axis=0),
        study.abundances[:, kinds == "counts"],
    )
    squares = np.square(values).sum(axis=1)
    for start in range(0, len(values), _ROWS_AT_ONCE):
        rows = slice(start, start + _ROWS_AT_ONCE)
        distance = squares[rows, None] + squares - 2 * values[rows] @ values.T
        alike = distance < SAME_VALUES * np.median(distance)
        if counts.size:
            misfit = _chi_square_per_taxon(counts, rows)
            alike |= misfit < min(SAME_READS, SAME_READS_SHARE * float(np.median(misfit)))
        shared = seen[rows] @ seen.T
        alike &= shared >= min(LEAST_SHARED, len(study.taxa) / 2)
        alike &= (shared >= least) | (distance < IDENTICAL * np.median(distance))
        first, second = np.nonzero(np.triu(alike, start + 1))
        yield np.array([first + start, second])


def _chi_square_per_taxon(counts: Floats, rows: slice) -> Floats:
    """Freeman and Tukey's, over the taxa seen in either sample: it needs only matrix products."""
    depths, unseen = np.maximum(counts.sum(axis=1), 1), (counts == 0).astype(float)
    roots = np.sqrt(counts / depths[:, None])
    statistic = 8 * (1 - roots[rows] @ roots.T) / (1 / depths[rows, None] + 1 / depths)
    return statistic / np.maximum(counts.shape[1] - unseen[rows] @ unseen.T, 1)
