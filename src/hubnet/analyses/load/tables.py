"""The tables of load/."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from hubnet._level import LEVEL
from hubnet.analyses.evidence.associations import associations
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.observations import observe_samples, with_scores
from hubnet.tables.frames import Frames, frame
from hubnet.tables.names import folder_names

# An edge depends on the load if the shares alone show less than this much of its correlation.
LEAST_KEPT = 0.5


def load_tables(study: Study, tables: Mapping[str, pd.DataFrame], settings: Settings) -> Frames:
    load = study.load
    assert load
    edges, summary = [], []
    for group, folder in enumerate(folder_names(study.groups)):
        own = tables[f"networks/{folder}/edges"][["source", "target", "stable"]]
        taxa = pd.Index(np.array(study.taxa, object)[study.nodes[group]])
        ends = tuple(taxa.get_indexer(pd.Index(own[end])) for end in ("source", "target"))
        absolute, relative = (
            associations(observe_samples(each, group, with_scores(settings)))
            for each in (study, replace(study, load=None))
        )
        cells, shares = absolute.correlation, relative.correlation
        depends = shares * np.sign(cells) < LEAST_KEPT * np.abs(cells)
        associated = np.triu(absolute.q_values <= LEVEL, 1)
        edges.append(
            own.assign(
                group=study.groups[group],
                correlation=cells[ends],
                correlation_of_shares=shares[ends],
                depends_on_load=depends[ends],
            )
        )
        logs, stable = load.measured[study.group_of == group], own["stable"].to_numpy(bool)
        low, median, high = np.exp(np.quantile(logs, [0.1, 0.5, 0.9]))
        summary.append(
            {
                "group": study.groups[group],
                "columns": ", ".join(load.columns),
                "median_load": median,
                "load_low": low,
                "load_high": high,
                "error": np.sqrt(np.expm1(load.error**2)),
                "error_from": load.error_from,
                "stable_edges": stable.sum(),
                "dependent_edges": np.sum(stable & depends[ends]),
                "associations": associated.sum(),
                "dependent_associations": np.sum(associated & depends),
            }
        )
    return {"load/edges": pd.concat(edges, ignore_index=True), "load/summary": frame(summary)}
