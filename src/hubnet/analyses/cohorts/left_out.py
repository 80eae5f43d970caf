"""Each cohort in turn is left out, and then judges the stable edges of the others."""

from dataclasses import replace

import numpy as np
from scipy.special import bdtrc, ndtri

from hubnet._level import LEVEL
from hubnet._types import Floats
from hubnet.analyses.cohorts.effects import CohortGroup
from hubnet.analyses.evidence.residuals import Design
from hubnet.analyses.networks.stable import stable_network
from hubnet.config.sections import ModelSettings, Settings
from hubnet.prepare.cohorts import cohort_rows, one_cohort
from hubnet.prepare.study import Study
from hubnet.resample.fitting import Network, fit_group
from hubnet.tables.frames import Row

# An edge is judged given at most one neighbour for this many degrees of freedom.
_FREEDOM_PER_NEIGHBOUR = 4


def left_out_row(
    study: Study, group: int, cohort: int, model: ModelSettings, settings: Settings
) -> Row | None:
    """None if the cohort lacks the group."""
    assert study.cohorts
    if (judge := CohortGroup.of(one_cohort(study, cohort), group, settings)) is None:
        return None
    network = network_without(study, group, cohort, model, settings)
    lead = {"group": study.groups[group], "cohort": study.cohorts.names[cohort]}
    return lead | {"samples": len(judge.samples.group)} | confirmation(network, judge)


def network_without(
    study: Study, group: int, cohort: int, model: ModelSettings, settings: Settings
) -> Network:
    """The other cohorts' stable network, on the study's numbers of the taxa."""
    # The cohort's samples become a group of their own, which nothing asks for.
    group_of = np.where(cohort_rows(study)[cohort], len(study.groups), study.group_of)
    others, nodes = replace(study, group_of=group_of), np.flatnonzero(study.nodes[group])
    if group not in group_of:
        return Network(len(study.taxa))
    fit = fit_group(others, group, model, settings)
    own = stable_network(others, group, fit, settings).network if fit.network.edges else fit.network
    return Network(len(study.taxa), nodes[own.rows], nodes[own.columns], own.weights)


def confirmation(network: Network, judge: CohortGroup) -> Row:
    """By chance half the edges have their sign, and one in twenty is confirmed."""
    scores = edge_scores(network, judge)
    scores, threshold = scores[np.isfinite(scores)], ndtri(1 - LEVEL)
    same = int(np.sum(scores > 0))
    return {
        "edges": network.edges,
        "tested": len(scores),
        "same_sign": same,
        "confirmed": int(np.sum(scores >= threshold)),
        "contradicted": int(np.sum(scores <= -threshold)),
        "by_chance": LEVEL * len(scores),
        "p_value": float(bdtrc(same - 1, len(scores), 0.5)) if len(scores) else None,
    }


def edge_scores(network: Network, judge: CohortGroup) -> Floats:
    """The z score, in each edge's favour, of its partial correlation given its ends' neighbours.

    NaN where the cohort does not measure both ends.
    """
    found, freedom = judge.found, Design.of(judge.samples).freedom
    column, scores = np.cumsum(judge.taxa) - 1, np.full(network.edges, np.nan)
    edges = np.flatnonzero(judge.taxa[network.rows] & judge.taxa[network.columns])
    ends = np.column_stack([column[network.rows[edges]], column[network.columns[edges]]])
    sizes = np.zeros(found.correlation.shape)
    sizes[tuple(ends.T)] = np.abs(network.weights[edges])
    sizes += sizes.T
    for edge, pair in zip(edges, ends, strict=True):
        if not np.isfinite(error := found.error[tuple(pair)]):
            continue
        ties = sizes[pair].max(axis=0)
        ties[pair] = 0
        count = min(int(np.count_nonzero(ties)), freedom // _FREEDOM_PER_NEIGHBOUR)
        taxa = np.r_[pair, np.argsort(-ties, kind="stable")[:count]]
        precision = np.linalg.pinv(found.correlation[np.ix_(taxa, taxa)] + np.eye(len(taxa)))
        partial = -precision[0, 1] / np.sqrt(precision[0, 0] * precision[1, 1])
        z = np.arctanh(np.clip(partial, -0.999, 0.999)) / error * np.sqrt(1 - count / freedom)
        scores[edge] = z * np.sign(network.weights[edge])
    return scores
