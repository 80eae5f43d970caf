"""The tables of environment/."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import pandas as pd

from hubnet._types import Bools
from hubnet.analyses.environment.associations import VariableTies, association_rows, layout_rows
from hubnet.analyses.environment.drivers import driver_rows
from hubnet.analyses.environment.explained import Explained
from hubnet.analyses.environment.modules import module_tables
from hubnet.analyses.environment.network import GroupNetwork
from hubnet.analyses.environment.residuals import without
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.bootstrap import bootstrap_group
from hubnet.resample.fitting import GroupFit, Network, fit_group
from hubnet.tables.frames import Frames, frame


class Replicate(NamedTuple):
    unadjusted: Network  # without design.variables
    tied: dict[str, Bools]  # per variable, the taxa that are tied to it


def variable_bootstraps(
    study: Study, group: int, fit: GroupFit, settings: Settings, indices: range
) -> Iterator[Replicate]:
    bare = without(study, study.variables)
    unadjusted = fit_group(bare, group, fit.model, settings)
    ties = {name: VariableTies(study, group, fit, name, settings) for name in study.variables}
    networks = bootstrap_group(bare, group, unadjusted, settings, indices)
    for index, network in zip(indices, networks, strict=True):
        yield Replicate(network, {name: own.bootstrapped(index) for name, own in ties.items()})


def environment_tables(
    study: Study,
    fits: Sequence[GroupFit],
    drawn: Sequence[Iterable[Replicate]],
    tables: Mapping[str, pd.DataFrame],
    settings: Settings,
) -> Frames:
    """`drawn` has each group's replicates, and `tables` holds those of networks/."""
    networks = [GroupNetwork.read(study, group, fit, tables) for group, fit in enumerate(fits)]
    explained = [
        Explained(own, (each.unadjusted for each in drawn[own.group]), settings)
        for own in networks
        if study.variables
    ]
    associations = [
        row
        for own in networks
        for name in study.variables
        for row in association_rows(own, name, (r.tied[name] for r in drawn[own.group]), settings)
    ]
    return module_tables(networks, settings) | {
        "environment/drivers": frame(row for own in networks for row in driver_rows(own, settings)),
        "environment/associations": frame(associations),
        "environment/layout": frame(layout_rows(networks, associations, settings)),
        "environment/summary": frame(each.summary() for each in explained),
        "environment/explained": frame(row for each in explained for row in each.edge_rows()),
        "environment/explained_hubs": frame(row for each in explained for row in each.hub_rows()),
    }
