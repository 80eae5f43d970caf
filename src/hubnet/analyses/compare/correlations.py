"""How much the correlations between taxa change from group to group, and whether by chance."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from hubnet._types import Floats
from hubnet.analyses.compare.pvalues import TIE, smallest_p_step_down, upper_tail

_LEVEL_ROUNDS = 3
# What is left of a column below this size is rounding error.
_ROUNDING = 1e-9
# Normal variables with a correlation of 0.9 have this variance. Near-copies are given no less.
_LEAST_VARIANCE = 0.036


def log_ratios(counts: Floats) -> Floats:
    """Centred log-ratios, with half a read of a typical sample added to each scaled count.

    Added before scaling, it would make every zero follow its sample's depth. Rare taxa would then
    be correlated by as much as the depths vary, which differs between groups.
    """
    level = np.log(np.maximum(counts, 0.5)).mean(axis=1, keepdims=True)
    level -= level.mean()
    for _ in range(_LEVEL_ROUNDS):
        logs = np.log(counts / np.exp(level) + 0.5)
        means = logs.mean(axis=1, keepdims=True)
        level += means - means.mean()
    ratios: Floats = logs - means
    return ratios


def orthonormal_basis(covariates: Floats) -> Floats:
    basis, lengths, _ = np.linalg.svd(covariates, full_matrices=False)
    return basis[:, lengths > _ROUNDING * lengths.max(initial=1)]


def unit_residuals(values: Floats, covariates: Floats) -> Floats:
    """Values (..., n, p) without the covariates (n, c), in columns of length 1, or 0 if flat."""
    if covariates.shape[1]:
        basis = orthonormal_basis(covariates)
        values = values - basis @ (basis.T @ values)
    lengths = np.sqrt(np.einsum("...ij,...ij->...j", values, values))[..., None, :]
    return values * np.divide(1, lengths, out=np.zeros_like(lengths), where=lengths > _ROUNDING)


def correlations(values: Floats, covariates: Floats) -> Floats:
    """(..., p, p). An intercept, if one is wanted, is one of the covariates."""
    units = unit_residuals(values, covariates)
    return units.swapaxes(-1, -2) @ units


def sampling_variances(values: Floats, covariates: Floats) -> Floats:
    """n times each correlation's variance, by the delta method, averaged over the thinnings.

    Taxa that are seen in few samples have correlations that vary far more than normal ones.
    """
    rows = values.shape[1]
    scores = unit_residuals(values, covariates) * np.sqrt(rows)
    squares = scores * scores
    r, squared, cubed = (
        left.swapaxes(1, 2) @ right / rows
        for left, right in ((scores, scores), (squares, squares), (squares * scores, scores))
    )
    kurtosis = np.einsum("kjj->kj", squared)
    variances = squared * (1 + r**2 / 2) - r * (cubed + cubed.swapaxes(1, 2))
    variances += r**2 / 4 * (kurtosis[:, :, None] + kurtosis[:, None, :])
    floored: Floats = np.maximum(variances.mean(axis=0), _LEAST_VARIANCE)
    return floored


def squared_changes(matrices: Iterable[Floats], sizes: Iterable[float]) -> Floats:
    """Each correlation's sum of squares between groups, averaged over the thinnings: (p, p).

    `matrices` holds a (thinnings, p, p) array per group, and the groups are weighted by `sizes`.
    """
    groups = zip(matrices, sizes, strict=True)
    mean, total = next(groups)
    changes = np.zeros(mean.shape[1:])
    for matrix, size in groups:  # Welford's update, so that no group's matrix has to be kept.
        step = matrix - mean
        changes += np.einsum("kij,kij->ij", step, step) * (size * total / (size + total))
        total += size
        step *= size / total
        mean = np.add(step, mean, out=step)
    np.fill_diagonal(changes, 0)
    return changes / len(mean)


class Tested(NamedTuple):
    statistic: Floats
    p_value: Floats
    p_adjusted: Floats  # corrected over the statistics beside it


class RewiringTests(NamedTuple):
    """Whether the correlations changed in sum, those of a taxon, or a single one."""

    network: Tested  # of length 1
    taxa: Tested
    pairs: Tested  # (p, p), with no uncorrected p-values: pairs are picked for their size
    jointly: Floats  # the three questions' p-values, corrected for asking all three


def max_t(squares: Floats) -> Tested:
    """Tests of sums of squares: a column per test, and a row per labelling, the observed first.

    Each is standardised over all labellings, and corrected by the largest.
    """
    scores = _log_scores(squares)
    return Tested(scores[0], upper_tail(scores)[0], _reaching(scores.max(axis=1), scores[0]))


def rewiring_tests(changes: Iterable[Floats], variances: Floats) -> RewiringTests:
    """From the `squared_changes` of each labelling, the observed one first."""
    sums: list[Floats] = []
    largest = []
    for labelling in changes:
        if not sums:
            pairs = np.sqrt(labelling / variances)
        sums.append(labelling.sum(axis=1))
        largest.append(np.sqrt((labelling / variances).max()))
    totals = np.sum(sums, axis=1, keepdims=True)
    questions = np.column_stack([totals, _log_scores(np.array(sums)).max(axis=1), largest])
    return RewiringTests(
        network=max_t(totals),
        taxa=max_t(np.array(sums)),
        pairs=Tested(
            pairs, np.broadcast_to(np.nan, pairs.shape), _reaching(np.array(largest), pairs)
        ),
        jointly=smallest_p_step_down(questions),
    )


def explained_share(matrices: Floats, sizes: Floats, taxon: int) -> float:
    """How much of the change between (groups, p, p) correlations goes, given this taxon.

    A rewired hub's partners change with it, and can look as rewired as it does. Allowing for the
    hub removes their changes as well, while allowing for a partner does less.
    """
    given = matrices - matrices[:, :, [taxon]] * matrices[:, [taxon], :]
    spread = np.sqrt(np.maximum(np.einsum("gjj->gj", given), _ROUNDING))
    given /= spread[:, :, None] * spread[:, None, :]
    before, after = (squared_changes(each[:, None], sizes).sum() for each in (matrices, given))
    return float(1 - after / max(before, TIE))


def _log_scores(squares: Floats) -> Floats:
    """On their own scale, the most skewed sums of squares would set every maximum."""
    logs = np.log(np.maximum(squares, TIE))
    spread = logs.std(axis=0)
    scores: Floats = (logs - logs.mean(axis=0)) / np.where(spread > _ROUNDING, spread, np.inf)
    return scores


def _reaching(maxima: Floats, statistics: Floats) -> Floats:
    """For each statistic, the share of the labellings whose maximum is as large."""
    return (len(maxima) - np.sort(maxima).searchsorted(statistics - _ROUNDING)) / len(maxima)
