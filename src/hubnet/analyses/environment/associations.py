"""The edges between design.variables and the taxa, with their bootstrap support."""

from collections.abc import Iterator, Sequence

import numpy as np

from hubnet._random import stream
from hubnet.analyses.environment.network import GroupNetwork
from hubnet.analyses.environment.residuals import Beside, Residuals, without
from hubnet.analyses.environment.ties import Ties, direct_ties, neighbours
from hubnet.analyses.networks.positions import shared_layout
from hubnet.config.sections import Settings
from hubnet.resample.bootstrap import drawn_rows
from hubnet.tables.frames import Row


def association_rows(own: GroupNetwork, name: str, settings: Settings) -> Iterator[Row]:
    """Given the other variables, and each taxon's neighbours in the fitted network."""
    study, variable, taxa = own.study, own.variable(name), own.taxa
    beside = Beside.of(without(study, [name]), own.group, [variable.terms()], settings)
    around = neighbours(own.fit.network, own.fit.effective_samples)
    table_of = study.table_of[own.nodes]
    tables = [table_of == table for table in np.flatnonzero(study.ratios)]

    def ties(left: Residuals) -> Ties:
        return direct_ties(left.taxa, left.terms[0], around, tables, left.samples)

    found = ties(beside.residuals())
    replicates, held = settings.bootstrap.replicates, np.zeros(len(taxa), int)
    for index in range(replicates):
        rng = stream(settings.seed, "associations", own.name, index)
        rows = drawn_rows(beside.observations.subject, rng, beside.observations.cohort)
        held += ties(beside.residuals(rows)).chosen
    for node in np.argsort(-np.abs(found.partial_correlation), kind="stable"):
        if found.chosen[node]:
            yield {
                "group": own.name,
                "variable": name,
                "level": variable.level(found.term[node]),
                "taxon": taxa[node],
                "partial_correlation": found.partial_correlation[node],
                "support": held[node] / replicates,
                "stable": held[node] / replicates >= settings.bootstrap.threshold,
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
