"""Whether subjects who have more of one taxon have more of another."""

from dataclasses import replace

import numpy as np
from scipy.special import ndtr

from hubnet._types import Floats
from hubnet.analyses.evidence.associations import Associations, associations
from hubnet.analyses.evidence.residuals import Design, sums_by
from hubnet.resample.observations import Observations

_AUTOCORRELATIONS = np.linspace(0, 0.9, 19)
_LONGEST_SERIES = 100
_TINY = 1e-12


def between_subjects(samples: Observations, within: Associations) -> Associations:
    """The correlations of the subjects' means, tested with the subject as the unit.

    A mean of a few samples still holds some of their variation within the subject. So a pair must
    differ from zero, and also go beyond what its correlation within subjects would give the means.
    """
    means = subject_means(samples)
    found, design = associations(means), Design.of(samples)
    inside, outside = (
        np.sum(own.removed(rows.values) ** 2, axis=0) / max(own.freedom, 1)
        for own, rows in ((design, samples), (Design.of(means), means))
    )
    carried = _carried_share(samples, within, inside, design.freedom)
    reach = np.sqrt(np.minimum(carried * inside / np.maximum(outside, _TINY), 1))
    expected = np.arctanh(within.correlation * np.outer(reach, reach))
    beyond = np.sign(found.correlation) * (found.fisher_z - expected) / found.error
    return replace(found, p_values=np.maximum(found.p_values, np.minimum(2 * ndtr(-beyond), 1)))


def subject_means(samples: Observations) -> Observations:
    """A row per subject."""
    _, first, subject, sizes = np.unique(
        samples.subject, return_index=True, return_inverse=True, return_counts=True
    )
    values, references, covariates = (
        sums_by(subject, table) / sizes[:, None]
        for table in (samples.values, samples.references, samples.covariates)
    )
    noise, of_loads = samples.noise, samples.load_variances
    if of_loads is not None:
        of_loads = sums_by(subject, of_loads) / sizes[:, None] ** 2
    if noise:  # What estimating the level takes away is a share of the variation that there is.
        share = values.var(axis=0).sum() / max(samples.values.var(axis=0).sum(), _TINY)
        noise = noise._replace(level_errors=noise.level_errors * np.sqrt(share))
    return replace(
        samples.take(first),
        values=values,
        references=references,
        covariates=covariates,
        noise=noise,
        load_variances=of_loads,
        repeated=False,
    )


def _carried_share(
    samples: Observations, within: Associations, inside: Floats, freedom: int
) -> float:
    """The variance of a subject's mean, as a share of the variance within subjects.

    It is 1 / m for m independent samples, and more where each resembles the last. How much they
    do shows in the design effect within subjects, for which their order need not be known.
    """
    sizes = np.unique(samples.subject, return_counts=True)[1]
    tested = np.isfinite(within.error)
    if not tested.any():
        return 0
    effect = np.median(freedom / (within.error[tested] ** -2 + 2))
    if samples.noise:  # Counting noise is new in each sample, and hides the resemblance.
        unknown = samples.noise.variance[inside > 0]
        noise = np.median(unknown * (1 - unknown) / inside[inside > 0])
        effect = 1 + (effect - 1) / max(1 - noise, 0.5) ** 2
    size = int(np.clip(np.median(sizes), 2, _LONGEST_SERIES))
    apart, centring = np.abs(np.arange(size) - np.arange(size)[:, None]), np.eye(size) - 1 / size
    share = 1 / size
    for autocorrelation in _AUTOCORRELATIONS if size > 3 else ():
        covariance = autocorrelation**apart
        centred = centring @ covariance @ centring
        share = covariance.mean() * (size - 1) / centred.trace()
        if (size - 1) * np.sum(centred**2) / centred.trace() ** 2 >= effect:
            break
    return float(share * size * np.mean(1 / sizes))
