"""The tables of environment/."""

from collections.abc import Sequence

from hubnet.analyses.environment.associations import association_rows, layout_rows
from hubnet.analyses.environment.drivers import driver_rows
from hubnet.analyses.environment.explained import Explained
from hubnet.analyses.environment.modules import module_tables
from hubnet.analyses.environment.network import GroupNetwork
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit
from hubnet.tables.frames import Frames, Tables, frame


def environment_tables(
    study: Study, fits: Sequence[GroupFit], tables: Tables, settings: Settings
) -> Frames:
    """`tables` holds those of networks/."""
    networks = [GroupNetwork.read(study, group, fit, tables) for group, fit in enumerate(fits)]
    explained = [Explained(own, settings) for own in networks if study.variables]
    associations = [
        row
        for own in networks
        for name in study.variables
        for row in association_rows(own, name, settings)
    ]
    return module_tables(networks, settings) | {
        "environment/drivers": frame(row for own in networks for row in driver_rows(own, settings)),
        "environment/associations": frame(associations),
        "environment/layout": frame(layout_rows(networks, associations, settings)),
        "environment/summary": frame(each.summary() for each in explained),
        "environment/explained": frame(row for each in explained for row in each.edge_rows()),
        "environment/explained_hubs": frame(row for each in explained for row in each.hub_rows()),
    }
