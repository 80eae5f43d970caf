"""The pairs that could be edges, and all that the odds know of them before the first round."""

import math
from typing import NamedTuple

import numpy as np

from hubnet._compiled import kernel
from hubnet._types import Floats, Ints, Singles
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.odds.constants import LARGEST_Z, LEAST_VARIANCE_RATIO, LEAST_Z, LEG_Z
from hubnet.estimate.odds.partials import least_partials
from hubnet.estimate.scored import LEAST_RELIABILITY, reliabilities

# The columns of Candidates.statistics. The standard error allows for heavy tails.
CORRELATION, STANDARD_ERROR, MARGINAL_Z, LEAST_PARTIAL_Z = range(4)


class Candidates(NamedTuple):
    correlation: Singles  # of all taxa; the rounds wait for memory, which this precision halves
    error: float  # of a correlation between normal values
    rows: Ints
    columns: Ints
    rank: Ints  # of each pair; the likeliest has 0
    ends: Ints  # [rank, end]
    statistics: Floats  # [rank, statistic]
    # Per taxon:
    reliability: Floats
    connectivity: Floats  # its mean squared correlation beyond chance, in squared errors
    centrality: Floats  # the same without counting noise, over the mean of all taxa
    largest_z: Floats


def candidates(dataset: Dataset) -> Candidates | None:
    """None if no correlation is large enough."""
    correlation, error, p = dataset.correlation, 1 / math.sqrt(dataset.n), dataset.p
    single, square = np.empty((p, p), np.float32), np.empty((p, p))
    ends = np.empty((2, p * (p - 1) // 2 + 1), np.intp)
    reliability = np.maximum(reliabilities(dataset), LEAST_RELIABILITY)
    allowed = reliability.copy()
    count = _screen(correlation, error, reliability, single, square, ends, allowed)
    if not count:
        return None
    rows, columns = ends[0, :count], ends[1, :count]
    connectivity = np.einsum("ij,ij->i", square, square) / p
    # Without counting noise, a hub has the strongest correlations of its neighbourhood.
    centrality = connectivity / allowed / np.mean(connectivity / allowed)

    # Two rare taxa that meet in one sample correlate far more than normal values would by chance.
    squares, (priority, tails) = dataset.standardised**2, np.empty((2, count))
    np.matmul(squares.T, squares, out=square)
    _weigh(correlation, square, len(squares), centrality, rows, columns, priority, tails)
    if len(squares) > dataset.n:
        # Unequal weights of the rows raise all tails, and n has allowed for that already.
        tails /= np.clip(np.median(tails), 1, len(squares) / dataset.n)
    del square

    least, rank = least_partials(single, LEG_Z * error), np.empty(count, np.intp)
    rank[falling_order(priority)] = np.arange(count)
    pairs = rows, columns, rank, np.empty((count, 2), np.uint32), np.empty((count, 4))
    largest_z = np.zeros(p)
    _describe(correlation, error, least, tails, *pairs, largest_z)
    taxa = allowed, connectivity * dataset.n, centrality, largest_z
    return Candidates(single, error, *pairs, *taxa)


def falling_order(values: Floats) -> Ints:
    """`np.argsort(-values, kind="stable")` of values that are not negative, but far quicker.

    Such floats sort as their bits do, so the index can ride in the last bits of a plain sort.
    """
    index_bits = (1 << len(values).bit_length()) - 1
    order = ~values.view(np.int64) & ~index_bits | np.arange(len(values))
    order.sort()
    order &= index_bits
    _finish_sorting(values, order)
    return order


@kernel(_nrt=False)
def _finish_sorting(values: Floats, order: Ints) -> None:
    """An insertion sort, for the values that differ in their last bits only."""
    for start in range(1, len(order)):
        at, index = start, order[start]
        while at and values[order[at - 1]] < values[index]:
            order[at] = order[at - 1]
            at -= 1
        order[at] = index


@kernel(_nrt=False, error_model="numpy")
def _screen(
    correlation: Floats,
    error: float,
    reliability: Floats,
    single: Singles,
    beyond_chance: Floats,
    ends: Ints,
    allowed: Floats,
) -> int:
    """Lists the candidates in `ends`, and returns their number.

    Noise caps a correlation at the root of its taxa's reliabilities' product. One beyond that
    shows that the counts are less noisy than Poisson's, as normalised ones are: `allowed` rises.
    """
    p, count = len(correlation), 0
    for row in range(p):
        own, first = correlation[row], count
        for column in range(p):
            single[row, column] = own[column]
            beyond_chance[row, column] = max(abs(own[column]) - error, 0.0)
        beyond_chance[row, row] = 0.0
        for column in range(row + 1, p):
            # Written and then kept or not, which spares an unpredictable branch.
            ends[1, count] = column
            count += abs(own[column]) > LEAST_Z * error
        for pair in range(first, count):
            ends[0, pair], column = row, ends[1, pair]
            size = abs(own[column]) - error / 2
            if size**2 > reliability[row] * reliability[column]:
                allowed[row] = max(allowed[row], min(size, size**2 / reliability[column]))
                allowed[column] = max(allowed[column], min(size, size**2 / reliability[row]))
    return count


@kernel(_nrt=False, error_model="numpy")
def _weigh(
    correlation: Floats,
    fourth_moments: Floats,
    samples: int,
    centrality: Floats,
    rows: Ints,
    columns: Ints,
    priority: Floats,
    tails: Floats,
) -> None:
    """`tails` is the pair's mean product of squares, over that of normal values."""
    for pair in range(len(rows)):
        row, column = rows[pair], columns[pair]
        squared = correlation[row, column] ** 2
        priority[pair] = squared * max(centrality[row], centrality[column])
        tails[pair] = fourth_moments[row, column] / samples / (1 + 2 * squared)


@kernel(_nrt=False, error_model="numpy")
def _describe(
    correlation: Floats,
    error: float,
    least: Singles,
    tails: Floats,
    rows: Ints,
    columns: Ints,
    rank: Ints,
    ends: Ints,
    statistics: Floats,
    largest_z: Floats,
) -> None:
    for pair in range(len(rows)):
        row, column, at = rows[pair], columns[pair], rank[pair]
        r = correlation[row, column]
        own_error = error * math.sqrt(max(tails[pair], LEAST_VARIANCE_RATIO))
        ends[at, 0], ends[at, 1] = row, column
        statistics[at, CORRELATION], statistics[at, STANDARD_ERROR] = r, own_error
        statistics[at, MARGINAL_Z] = min(abs(r) / error, LARGEST_Z)
        statistics[at, LEAST_PARTIAL_Z] = min(max(least[row, column], 0) / own_error, LARGEST_Z)
        largest_z[row] = max(largest_z[row], abs(r) / own_error)
        largest_z[column] = max(largest_z[column], abs(r) / own_error)
