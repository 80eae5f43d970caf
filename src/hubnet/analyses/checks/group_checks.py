"""A group's stable network set against its controls."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from hubnet._random import stream
from hubnet._types import Bools
from hubnet.analyses.checks.controls import Control, Kind
from hubnet.analyses.checks.doubts import SEPARATOR, doubts_about
from hubnet.analyses.networks.hubs import HubRule
from hubnet.config.sections import Settings
from hubnet.estimate.dataset import Dataset
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit
from hubnet.resample.observations import observe_group
from hubnet.tables.frames import records

# Where there are fewer hubs, the next best-connected taxa are checked too.
LEADERS = 10


@dataclass(frozen=True)
class Chance:
    """What one shuffled copy yields."""

    group: str
    copy: int
    fitted_edges: int
    stable_edges: int
    hubs: int


@dataclass(frozen=True)
class Splice:
    """What the spliced copy yields."""

    group: str
    fitted_edges: int
    stable_edges: int
    crossing_edges: int
    least_false_share: float | None


@dataclass(frozen=True)
class Leader:
    """A hub, or one of the best-connected taxa. Degrees are those of stable networks."""

    group: str
    taxon: str
    label: str
    hub: bool
    degree: int
    degree_beside_decoys: int  # the lowest over the rounds
    decoy_degree: int  # the highest of any decoy
    beats_decoys: bool
    degree_on_other_scale: int | None
    hub_on_other_scale: bool | None
    variance_rank: int  # 1 is the most variable taxon
    fragile_edges: int
    hub_without_fragile_edges: bool
    doubtful: bool = False
    doubts: str = ""


def typical_fold_change(study: Study, first: int, second: int) -> float:
    """The median factor between two groups' mean shares, over the taxa that both have."""
    changes = []
    for table, kind in enumerate(study.kinds):
        taxa = (study.table_of == table) & study.present[first] & study.present[second]
        if kind != "transformed" and taxa.any():
            part = study.abundances[:, taxa]
            shares = part / np.maximum(part.sum(axis=1, keepdims=True), np.finfo(float).tiny)
            a, b = (shares[study.group_of == group].mean(axis=0) for group in (first, second))
            # A change that all taxa share leaves their ratios as they were.
            changes += list(np.abs(np.log(a / b) - np.median(np.log(a / b))))
    return float(np.exp(np.median(changes))) if changes else 1.0


@dataclass(frozen=True)
class GroupChecks:
    """A group's fit, its tables of nodes and edges, and its controls."""

    study: Study
    group: int
    fit: GroupFit
    nodes: pd.DataFrame
    edges: pd.DataFrame
    controls: Sequence[Control]
    settings: Settings

    @property
    def name(self) -> str:
        return self.study.groups[self.group]

    @cached_property
    def dataset(self) -> Dataset:
        rng = stream(self.settings.seed, "fit", self.name)
        return observe_group(self.study, self.group, self.settings).dataset(rng)

    @cached_property
    def rule(self) -> HubRule:
        return HubRule(self.settings, self.fit.reliability)

    @cached_property
    def chance(self) -> list[Chance]:
        return [
            Chance(
                self.name,
                copy,
                control.fitted.edges,
                control.stable(self.settings).edges,
                int(self._hubs(control).sum()),
            )
            for copy, control in enumerate(self._controls("shuffled"), start=1)
        ]

    @cached_property
    def splice(self) -> Splice:
        (control,) = self._controls("spliced")
        stable, moved = control.stable(self.settings), np.asarray(control.moved)
        crossing = int(np.count_nonzero(moved[stable.rows] != moved[stable.columns]))
        share = crossing / stable.edges if stable.edges else None
        return Splice(self.name, control.fitted.edges, stable.edges, crossing, share)

    @cached_property
    def leaders(self) -> list[Leader]:
        """Hubs first, and then by degree."""
        nodes, fitted = records(self.nodes), self.fit.network
        rounds = [control.stable(self.settings).degrees for control in self._controls("decoys")]
        beside_decoys = np.min([found[: len(nodes)] for found in rounds], axis=0)
        decoy_degree = max(int(found[len(nodes) :].max(initial=0)) for found in rounds)
        other_degrees = other_hubs = [None] * len(nodes)
        for other in self._controls("scale"):
            other_degrees = other.stable(self.settings).degrees.tolist()
            other_hubs = self._hubs(other).tolist()
        spread = np.zeros(len(nodes))
        spread[self.dataset.varying] = self.dataset.spread
        fragile = self.edges["rests_on"].notna().to_numpy()
        sound_hubs = self.rule.hubs(
            fitted.keep(~fragile), self.edges["support"].to_numpy()[~fragile]
        )

        def leader(place: int) -> Leader:
            node = nodes[place]
            checked = Leader(
                group=self.name,
                **{key: node[key] for key in ("taxon", "label", "hub", "degree")},
                degree_beside_decoys=int(beside_decoys[place]),
                decoy_degree=decoy_degree,
                beats_decoys=bool(beside_decoys[place] > decoy_degree),
                degree_on_other_scale=other_degrees[place],
                hub_on_other_scale=other_hubs[place],
                variance_rank=int(1 + (spread > spread[place]).sum()),
                fragile_edges=int(fitted.keep(fragile).degrees[place]),
                hub_without_fragile_edges=bool(sound_hubs[place]),
            )
            doubts = doubts_about(node, asdict(checked), self.fit.model.scale)
            return replace(checked, doubtful=bool(doubts), doubts=SEPARATOR.join(doubts))

        hubs, degrees = self.nodes["hub"].to_numpy(), self.nodes["degree"].to_numpy()
        ranked = np.lexsort((-degrees, ~hubs))[: max(LEADERS, hubs.sum())]
        return [leader(place) for place in ranked if degrees[place]]

    def _controls(self, kind: Kind) -> list[Control]:
        return [control for control in self.controls if control.kind == kind]

    def _hubs(self, control: Control) -> Bools:
        return self.rule.hubs(control.fitted, control.support)
