"""The evidence from all groups together."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from hubnet._random import stream
from hubnet._types import Bools, Ints
from hubnet.analyses.evidence.associations import associations
from hubnet.analyses.evidence.posterior import Chain, pooled
from hubnet.analyses.evidence.residuals import Design
from hubnet.analyses.evidence.tables import LISTED, edge_evidence
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.observations import Observations, observe, stacked, with_scores
from hubnet.tables.frames import Frames


def common_tables(study: Study, chains: int, settings: Settings) -> Frames:
    samples = all_groups(study, settings)
    found = associations(samples)
    listed = np.triu(found.q_values <= LISTED)
    direct: dict[str, Any] = dict.fromkeys(("partial_correlation", "probability", "probable"))
    if chains:
        posterior = pooled([_chain(samples, index, settings) for index in range(chains)])
        probability, chosen = edge_evidence(posterior, settings.evidence.false_share)
        listed |= chosen | (probability >= LISTED)
        listed &= np.isfinite(found.p_values)
        direct = {
            "partial_correlation": posterior.partial_correlation[listed].round(4),
            "probability": probability[listed],
            "probable": chosen[listed],
        }
    (rows, columns), taxa = np.nonzero(listed), np.array(study.taxa, object)
    low, high = found.interval(rows, columns)
    signs = _signs_by_group(samples, listed)
    edges = {
        "source": taxa[rows],
        "target": taxa[columns],
        "correlation": found.correlation[listed],
        "correlation_low": low,
        "correlation_high": high,
        "q_value": found.q_values[listed],
        **direct,
        "groups": np.count_nonzero(signs, axis=0),
        "same_sign": np.sum(signs * found.correlation[listed] > 0, axis=0),
    }
    return {"common/edges": pd.DataFrame(edges)}


def all_groups(study: Study, settings: Settings) -> Observations:
    """Each group is scored on its own, and a taxon that it hardly has is constant there.

    Scored together, the taxa that one group lacks would all follow that group's depths.
    """
    groups, scoring = range(len(study.groups)), with_scores(settings)
    kept = [group for group in groups if study.present[group].any()] or [0]
    parts = [observe(study, [g], study.nodes[g], study.present[g], scoring) for g in kept]
    rows = np.isin(study.group_of, kept)
    found = stacked(
        parts, [study.group_of[rows] == g for g in kept], study.present[kept], study.taxa
    )
    measured = study.cohorts.measured[study.cohorts.of[rows]] if study.cohorts else None
    return replace(found, measured=measured)


def _chain(samples: Observations, index: int, settings: Settings) -> Chain:
    from hubnet.analyses.evidence.sampler import sample_chain

    if not samples.repeated:
        samples = samples.take(_one_of_each(samples.subject, samples.group, index))
    return sample_chain(samples, stream(settings.seed, "common", index))


def _one_of_each(subject: Ints, group: Ints, turn: int) -> Bools:
    """The sampler takes rows as independent, so a subject's groups take turns over the chains."""
    _, code, sizes = np.unique(subject, return_inverse=True, return_counts=True)
    order = np.lexsort((group, code))
    place = np.empty(len(code), int)
    place[order] = np.arange(len(code)) - (sizes.cumsum() - sizes)[code[order]]
    return np.asarray(place == (code + turn) % sizes[code])


def _signs_by_group(samples: Observations, listed: Bools) -> Ints:
    """Groups x pairs; 0 where the group lacks a taxon of the pair."""
    residuals, signs = Design.of(samples).removed(samples.values), []
    for group in np.unique(samples.group):
        rows = samples.group == group
        own = residuals[rows] * samples.values[rows].any(axis=0)
        signs.append(np.sign((own.T @ own)[listed]))
    return np.array(signs, int)
