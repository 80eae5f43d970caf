"""The tables of checks/: the networks and tests, judged against their controls."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict

import pandas as pd

from hubnet.analyses.checks import findings, soundness
from hubnet.analyses.checks.contaminants import (
    about_contaminants,
    about_split_genera,
    contaminant_table,
)
from hubnet.analyses.checks.controls import Control
from hubnet.analyses.checks.findings import Finding
from hubnet.analyses.checks.group_checks import GroupChecks
from hubnet.analyses.checks.scale import about_scale_choice
from hubnet.analyses.environment.hint import hint
from hubnet.config.defaults import has_first_defaults
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit
from hubnet.tables.frames import Frames, frame, records


def check_tables(
    study: Study,
    fits: Sequence[GroupFit],
    controls: Sequence[Iterable[Control]],
    tables: Mapping[str, pd.DataFrame],
    settings: Settings,
) -> Frames:
    """`controls` has each group's; `tables` are those of the stages before."""
    groups = []
    for group, folder in enumerate(tables["networks/summary"]["folder"]):
        nodes, edges = (tables[f"networks/{folder}/{name}"] for name in ("nodes", "edges"))
        groups.append(
            GroupChecks(study, group, fits[group], nodes, edges, list(controls[group]), settings)
        )
    first = list(_first_findings(study, groups, tables, settings))
    contaminants = contaminant_table(study, tables)
    added = [*_added_findings(study, groups, tables, settings), *about_contaminants(contaminants)]
    if not has_first_defaults(settings):
        first, added = first + added, []
    return {
        "checks/findings": frame(map(asdict, first)),
        "checks/added_findings": frame(map(asdict, added)),
        "checks/shuffled": frame(asdict(copy) for group in groups for copy in group.chance),
        "checks/spliced": frame(asdict(group.splice) for group in groups),
        "checks/hubs": frame(asdict(leader) for group in groups for leader in group.leaders),
        "checks/contaminants": contaminants,
    }


def _first_findings(
    study: Study, groups: list[GroupChecks], tables: Mapping[str, pd.DataFrame], settings: Settings
) -> Iterator[Finding]:
    """Those of the first set of defaults, whose stored studies must keep these rows."""
    for group, summary in zip(groups, records(tables["networks/summary"]), strict=True):
        yield from findings.about_fit(summary)
        yield findings.about_chance(group.name, summary["stable_edges"], group.chance)
        yield from findings.about_decoys(group.name, group.leaders, settings)
        yield from findings.about_scale(group.name, group.leaders, summary["taxa"], group.fit.model)
    yield from findings.about_depths(study)
    if "comparison/summary" in tables:
        comparisons = records(tables["comparison/summary"])
        yield from findings.about_compositions(study, comparisons)
        for comparison in comparisons:
            yield from findings.about_comparison(comparison)


def _added_findings(
    study: Study, groups: list[GroupChecks], tables: Mapping[str, pd.DataFrame], settings: Settings
) -> Iterator[Finding]:
    """A new check goes here."""
    yield from soundness.about_duplicates(study, settings)
    if "environment/drivers" in tables and (text := hint(tables["environment/drivers"])):
        yield Finding("environment", "", "warning", text)
    yield from about_split_genera(study)
    yield from about_scale_choice(study, groups[0].fit.model, settings)
    for group in groups:
        yield from soundness.about_small_group(group)
        yield from soundness.about_near_copies(group)
        yield from soundness.about_splice(group.splice)
        yield from soundness.about_influence(group)
        yield from soundness.about_hubs(group)
