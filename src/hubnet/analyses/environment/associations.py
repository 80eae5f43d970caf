"""The edges between design.variables and the taxa, with their bootstrap support."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from hubnet._random import stream
from hubnet._types import Bools, Ints
from hubnet.analyses.environment.network import GroupNetwork
from hubnet.analyses.environment.residuals import TaxaWithVariables, without
from hubnet.analyses.environment.ties import Ties, direct_ties, neighbours
from hubnet.analyses.networks.positions import shared_layout
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.bootstrap import drawn_rows
from hubnet.resample.fitting import GroupFit
from hubnet.tables.frames import Row


class VariableTies:
    """One variable's ties to a group's taxa, given the other variables and their neighbours."""

    def __init__(
        self, study: Study, group: int, fit: GroupFit, name: str, settings: Settings
    ) -> None:
        terms = study.sheet[name].take(np.flatnonzero(study.group_of == group)).terms()
        self._joined = TaxaWithVariables.of(without(study, [name]), group, [terms], settings)
        self._neighbours = neighbours(fit.network, fit.effective_samples)
        table_of = study.table_of[study.nodes[group]]
        self._tables = [table_of == table for table in np.flatnonzero(study.ratios)]
        self._key = settings.seed, "associations", study.groups[group]

    def of(self, rows: Ints | None = None) -> Ties:
        left = self._joined.residuals(rows)
        return direct_ties(left.taxa, left.terms[0], self._neighbours, self._tables, left.samples)

    def bootstrapped(self, index: int) -> Bools:
        """The taxa that are tied to the variable in one replicate."""
        samples, rng = self._joined.observations, stream(*self._key, index)
        return self.of(drawn_rows(samples.subject, rng, samples.cohort)).chosen


def association_rows(
    own: GroupNetwork, name: str, replicates: Iterable[Bools], settings: Settings
) -> Iterator[Row]:
    variable, taxa = own.variable(name), own.taxa
    found = VariableTies(own.study, own.group, own.fit, name, settings).of()
    support = np.mean(list(replicates), axis=0)
    for node in np.argsort(-np.abs(found.partial_correlation), kind="stable"):
        if found.chosen[node]:
            yield {
                "group": own.name,
                "variable": name,
                "level": variable.level(found.term[node]),
                "taxon": taxa[node],
                "partial_correlation": found.partial_correlation[node],
                "support": support[node],
                "stable": support[node] >= settings.bootstrap.threshold,
            }


def layout_rows(
    networks: Sequence[GroupNetwork], associations: list[Row], settings: Settings
) -> Iterator[Row]:
    """One place for each taxon and variable, from the stable edges of all groups."""
    study = networks[0].study
    if not study.variables:
        return
    nodes = [("taxon", taxon) for taxon in study.taxa] + [("variable", v) for v in study.variables]
    index = {node: number for number, node in enumerate(nodes)}
    ties = [
        (index["taxon", row["taxon"]], index["variable", row["variable"]])
        for row in associations
        if row["stable"]
    ]
    ends = [np.array(ties, int).reshape(-1, 2).T]
    ends += [own.nodes[[own.stable.rows, own.stable.columns]] for own in networks]
    rows, columns = np.hstack(ends)
    places = shared_layout(len(nodes), rows, columns, stream(settings.seed, "variables layout"))
    for (kind, name), (x, y) in zip(nodes, places, strict=True):
        yield {"kind": kind, "name": name, "x": x, "y": y}
