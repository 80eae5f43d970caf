"""The rows of the calibration's table of cohorts."""

from functools import partial

import numpy as np

from hubnet._level import LEVEL
from hubnet.analyses.cohorts.effects import all_pairs
from hubnet.analyses.cohorts.tables import MetaAnalysis
from hubnet.analyses.in_common.stage import MOST_CHAINS
from hubnet.analyses.in_common.tables import common_tables
from hubnet.analyses.networks.stable import stable_network
from hubnet.prepare.cohorts import one_cohort
from hubnet.prepare.study import Study
from hubnet.resample.fitting import fit_group, settled_model
from hubnet.simulate.calibration.cohort_designs import DrawnCohorts, cohorts
from hubnet.simulate.calibration.designs import groups
from hubnet.simulate.calibration.trial import Outcome, Row, Share, Trial


def pooled_edges(trial: Trial) -> Outcome:
    """The first group's stable network in all cohorts, beside that in one of them, in turn."""
    study = trial.study
    assert study.cohorts
    true, false, hubs = _stable(study, trial)
    alone = _stable(one_cohort(study, trial.run % len(study.cohorts.names)), trial)[0]
    return {
        "true_edges": float(true),
        "true_edges_of_one_cohort": float(alone),
        "false_edges": float(false),
        "false_share": Share(false, true + false),
        "false_hubs": float(hubs),
    }


def from_biases(trial: Trial) -> Outcome:
    """Where no taxa are associated."""
    _, edges, hubs = _stable(trial.study, trial)
    found = {"false_edges": float(edges), "false_hubs": float(hubs)}
    if trial.study.cohorts is None:
        return found
    first = MetaAnalysis(trial.study, trial.settings).correlations[0]
    return found | {
        "any_conserved": bool(first.consistent.any()),
        "any_uneven": bool(first.uneven.any()),
    }


def verdicts(trial: Trial) -> Outcome:
    """What the design's own pair is called, and whether any other pair is said to change."""
    assert isinstance(trial.drawn, DrawnCohorts)
    found = MetaAnalysis(trial.study, trial.settings)
    first, second = (trial.columns[end] for end in all_pairs(len(trial.study.taxa)))
    own = (first == trial.drawn.pair[0]) & (second == trial.drawn.pair[1])
    group, differences = found.correlations[0], found.differences
    return {
        "conserved": bool(group.consistent[own].any()),
        "uneven": bool(group.uneven[own].any()),
        "uneven_uncorrected": bool((group.pooled.heterogeneity_p[own] <= LEVEL).any()),
        "changed": bool(differences.consistent[own].any()),
        "any_other_changed": bool(differences.consistent[~own].any()),
    }


def any_change(trial: Trial) -> Outcome:
    found = MetaAnalysis(trial.study, trial.settings)
    return {
        "any_changed": bool(found.differences.consistent.any()),
        "any_q_value": bool((found.differences.q_values <= LEVEL).any()),
        "any_uneven_pair": bool(found.correlations[0].uneven.any()),
    }


def in_common(trial: Trial) -> Outcome:
    """The probable edges of two groups together."""
    assert trial.drawn.truth is not None
    edges = common_tables(trial.study, MOST_CHAINS, trial.settings)["common/edges"]
    probable = edges[edges["probable"]]
    true = trial.drawn.truth.adjacency[tuple(probable[["source", "target"]].to_numpy(int).T)]
    return {
        "true_edges": float(true.sum()),
        "true_stable_edges_of_one_group": float(_stable(trial.study, trial)[0]),
        "false_share": Share((~true).sum(), len(true)),
    }


def nothing_in_common(trial: Trial) -> Outcome:
    edges = common_tables(trial.study, 0, trial.settings)["common/edges"]
    return {"any_q_value": bool((edges["q_value"] <= LEVEL).any())}


def _stable(study: Study, trial: Trial) -> tuple[int, int, int]:
    """True edges, false edges and false hubs."""
    truth, settings = trial.drawn.truth, trial.settings
    assert truth is not None
    fit = fit_group(study, 0, settled_model(study, settings), settings)
    stable, column = stable_network(study, 0, fit, settings), trial.columns[study.nodes[0]]
    true = truth.adjacency[column[stable.network.rows], column[stable.network.columns]]
    return int(true.sum()), int((~true).sum()), int(np.sum(stable.hubs & ~truth.hubs[column]))


_row = partial(Row, "cohorts", typed={"design": {"cohort": "cohort"}}, runs=25)
_EMPTY = partial(cohorts, kind="empty")
_SMALL = partial(groups, sizes=(23, 22), shift=1.5)
COHORT_ROWS = {
    "four_cohorts": _row(cohorts, pooled_edges, runs=8),
    "four_cohorts_relative": _row(partial(cohorts, relative=True), pooled_edges, runs=4),
    "biases_alone": _row(_EMPTY, from_biases, runs=10),
    "biases_as_covariate": _row(
        _EMPTY, from_biases, typed={"design": {"covariates": ["cohort"]}}, runs=4
    ),
    "equal_in_cohorts": _row(cohorts, any_change, runs=50),
    "changed_everywhere": _row(partial(cohorts, correlation=0.6), verdicts),
    "changed_everywhere_strong": _row(partial(cohorts, correlation=0.8), verdicts, runs=15),
    "one_cohort": _row(partial(cohorts, correlation=0.6, among=(0,)), verdicts, runs=15),
    "one_cohort_strong": _row(partial(cohorts, correlation=0.8, among=(0,)), verdicts, runs=15),
    "in_common": _row(_SMALL, in_common, typed={}, runs=8),
    "nothing_in_common": _row(partial(_SMALL, kind="empty"), nothing_in_common, typed={}),
}
