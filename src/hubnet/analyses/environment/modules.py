"""Each sample's score for each module, and how the scores follow the sheet's variables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hubnet._types import Floats, Ints
from hubnet.analyses.compare.pvalues import benjamini_hochberg
from hubnet.analyses.environment.network import GroupNetwork
from hubnet.analyses.environment.regression import indicators, unit
from hubnet.analyses.environment.residuals import TaxaWithVariables, without
from hubnet.analyses.environment.traits import trait_test
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.prepare.variables import Variable
from hubnet.resample.observations import observe
from hubnet.tables.frames import Frames, Row, frame

FEWEST_TAXA = 3


@dataclass(frozen=True)
class Module:
    number: int
    nodes: Ints
    loadings: Floats
    variance_share: float
    scores: Floats  # of all the study's samples


def module_tables(networks: Sequence[GroupNetwork], settings: Settings) -> Frames:
    study = networks[0].study
    large = [own for own in networks if _large_modules(own)]
    if not large:
        return {}
    nodes = study.nodes.max(axis=0)
    values = np.zeros(study.values.shape)
    values[:, nodes] = observe(study, range(len(study.groups)), nodes, nodes, settings).values
    found = [(own, list(_modules(own, values, settings))) for own in large]
    traits = frame(row for own, modules in found for row in _trait_rows(own, modules, settings))
    if len(traits):
        traits["q_value"] = benjamini_hochberg(traits["p_value"].to_numpy(float))
    each = [(own, module) for own, modules in found for module in modules]
    return {
        "environment/module_taxa": pd.concat([_members(*pair) for pair in each]),
        "environment/module_scores": pd.concat([_scores(*pair) for pair in each]),
        "environment/module_traits": traits,
    }


def _large_modules(own: GroupNetwork) -> list[int]:
    return [m for m, size in enumerate(np.bincount(own.modules)) if m and size >= FEWEST_TAXA]


def _modules(own: GroupNetwork, values: Floats, settings: Settings) -> Iterator[Module]:
    """The first principal component of each module's taxa, as they vary in the group's fit."""
    fitted = unit(TaxaWithVariables.of(own.study, own.group, [], settings).residuals().taxa)
    values = values[:, own.nodes]
    for number in _large_modules(own):
        nodes = np.flatnonzero(own.modules == number)
        variances, components = np.linalg.eigh(fitted[:, nodes].T @ fitted[:, nodes])
        loadings = components[:, -1]
        loadings = loadings * np.sign(round(loadings.sum(), 9) or loadings[0])
        scores = _standard(_standard(values[:, nodes], own.rows) @ loadings, own.rows)
        yield Module(number, nodes, loadings, variances[-1] / len(nodes), scores)


def _standard(values: Floats, rows: Ints) -> Floats:
    standard: Floats = (values - values[rows].mean(axis=0)) / values[rows].std(axis=0)
    return standard


def _trait_rows(own: GroupNetwork, modules: list[Module], settings: Settings) -> Iterator[Row]:
    """The sheet's columns within the module's own group, and the group over all samples."""
    study = own.study
    traits = [(own.variable(name), own.rows) for name in study.sheet]
    if settings.group:
        groups = Variable(settings.group, "category", [study.groups[g] for g in study.group_of])
        traits.insert(0, (groups, np.arange(len(study.samples))))
    scores, nuisance = np.column_stack([module.scores for module in modules]), _nuisance(study)
    for variable, rows in traits:
        if variable.why_unusable():
            continue
        used, terms = rows[variable.known], variable.terms()[variable.known]
        test = trait_test(scores[used], terms, nuisance[used], study.subject[used])
        for index in np.flatnonzero(np.isfinite(test.p_value)):
            yield {
                "group": own.name,
                "module": modules[index].number,
                "variable": variable.name,
                "level": variable.level(test.term[index]),
                "compared": test.basis,
                "units": test.units,
                "correlation": test.correlation[index],
                "p_value": test.p_value[index],
            }


def _nuisance(study: Study) -> Floats:
    return np.hstack([without(study, study.variables).covariates, indicators(study.stratum)])


def _members(own: GroupNetwork, module: Module) -> pd.DataFrame:
    taxa = own.taxa
    columns = {"taxon": [taxa[node] for node in module.nodes], "loading": module.loadings}
    named = {"group": own.name, "module": module.number, "variance_share": module.variance_share}
    return pd.DataFrame(named | columns)


def _scores(own: GroupNetwork, module: Module) -> pd.DataFrame:
    study = own.study
    columns = {"sample": study.samples, "sample_group": [study.groups[g] for g in study.group_of]}
    return pd.DataFrame(
        {"group": own.name, "module": module.number, **columns, "score": module.scores}
    )
