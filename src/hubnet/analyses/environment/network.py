"""A group's network, as the tables of networks/ give it."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hubnet._types import Bools, Ints
from hubnet.prepare.study import Study
from hubnet.prepare.variables import Variable
from hubnet.resample.fitting import GroupFit, Network
from hubnet.tables.names import folder_names


@dataclass(frozen=True)
class GroupNetwork:
    study: Study
    group: int
    fit: GroupFit
    stable: Network
    hubs: Bools
    modules: Ints  # 0 for a node without one

    @classmethod
    def read(
        cls, study: Study, group: int, fit: GroupFit, tables: Mapping[str, pd.DataFrame]
    ) -> "GroupNetwork":
        folder = folder_names(study.groups)[group]
        edges, nodes = (tables[f"networks/{folder}/{name}"] for name in ("edges", "nodes"))
        stable = fit.network.keep(edges["stable"].to_numpy(bool))
        modules = nodes["module"].fillna(0).to_numpy(int)
        return cls(study, group, fit, stable, nodes["hub"].to_numpy(bool), modules)

    @property
    def name(self) -> str:
        return self.study.groups[self.group]

    @property
    def rows(self) -> Ints:
        return np.flatnonzero(self.study.group_of == self.group)

    @property
    def nodes(self) -> Ints:
        """Each node's place among the study's taxa."""
        return np.flatnonzero(self.study.nodes[self.group])

    @property
    def taxa(self) -> list[str]:
        return [self.study.taxa[node] for node in self.nodes]

    def variable(self, name: str) -> Variable:
        return self.study.sheet[name].take(self.rows)
