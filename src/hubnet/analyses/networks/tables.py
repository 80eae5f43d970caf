"""The tables of networks/, from the fits and their bootstrap replicates."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

import numpy as np
import pandas as pd

from hubnet._random import stream
from hubnet.analyses.networks.confidence import hub_confidence
from hubnet.analyses.networks.group_tables import GroupTables, rows_between_tables, shared_edge_rows
from hubnet.analyses.networks.influence import resting_on
from hubnet.analyses.networks.phyla import phylum_test
from hubnet.analyses.networks.positions import shared_layout
from hubnet.analyses.networks.stable import stabilise
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit, Network
from hubnet.tables.frames import Frames, Row, frame, matrix_frame
from hubnet.tables.names import MAIN_TABLE, folder_names


def network_tables(
    study: Study,
    fits: Sequence[GroupFit],
    replicates: Sequence[Iterable[Network]],
    settings: Settings,
) -> Frames:
    """`replicates` has each group's, which can be gone through more than once."""
    groups, inputs = [], [MAIN_TABLE, *sorted(settings.extra_tables)]
    for group, (fit, drawn) in enumerate(zip(fits, replicates, strict=True)):
        stable = stabilise(fit, drawn, settings)
        rng = stream(settings.seed, "redraws", study.groups[group])
        confidence = hub_confidence(stable, drawn, rng)
        carriers = resting_on(study, group, fit, stable.network, settings)
        groups.append(GroupTables(study, group, fit, stable, confidence, carriers, inputs))
    rows = np.concatenate([group.nodes[group.stable.network.rows] for group in groups])
    columns = np.concatenate([group.nodes[group.stable.network.columns] for group in groups])
    positions = shared_layout(len(study.taxa), rows, columns, stream(settings.seed, "layout"))
    folders = folder_names(study.groups)
    frames = {
        "networks/summary": frame(map(GroupTables.summary, groups, folders)),
        "networks/shared_edges": frame(
            row for a, b in combinations(groups, 2) for row in shared_edge_rows(a, b)
        ),
        "networks/between_tables": frame(row for own in groups for row in rows_between_tables(own)),
        "networks/phyla": frame(_phylum_rows(study, groups, settings.seed)),
    }
    for own, folder in zip(groups, folders, strict=True):
        tables = {
            "edges": frame(own.edge_rows()),
            "nodes": pd.DataFrame(own.node_columns(positions), dtype=object),
            "path": frame(own.path_rows()),
        }
        if settings.networks.matrices:
            tables |= {name: matrix_frame(matrix, own.taxa) for name, matrix in own.matrices()}
        frames |= {f"networks/{folder}/{name}": table for name, table in tables.items()}
    return frames


def _phylum_rows(study: Study, groups: list[GroupTables], seed: int) -> Iterator[Row]:
    phyla = {rank.casefold(): names for rank, names in study.taxonomy.items()}.get("phylum", [])
    for group in groups if any(phyla) else ():
        # An absent taxon could not have had an edge, so it is no part of the shuffle.
        own = [phyla[node] if study.present[group.group, node] else "" for node in group.nodes]
        test = phylum_test(group.stable.network, own, stream(seed, "phyla", group.name))
        yield {"group": group.name, **test._asdict()}
