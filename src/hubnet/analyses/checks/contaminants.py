"""Hubs and modules that may have come from the laboratory, and genera that are two nodes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import pandas as pd

from hubnet._words import listed
from hubnet.analyses.checks.findings import Finding
from hubnet.analyses.checks.reagents import LISTS, RESIDENTS, listed_genus
from hubnet.prepare.names import lineage_name
from hubnet.prepare.study import Study

COLUMNS = (
    *("group", "taxon", "degree", "hub", "module"),
    *("reported_by", "resident", "commoner_in_controls", "suspect_module"),
)
# No list is complete, so a module may have a few other members.
FEWEST_SUSPECTS, SUSPECT_SHARE = 3, 2 / 3


def contaminant_table(study: Study, tables: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """The nodes, of all groups, that are of a listed genus or commoner in the negative controls."""
    summary = tables["networks/summary"]
    parts = [
        tables[f"networks/{folder}/nodes"].assign(group=group)
        for group, folder in zip(summary.group, summary.folder, strict=True)
    ]
    nodes = pd.concat(parts, ignore_index=True)
    genera = study.taxonomy.get("genus", study.taxa)
    names = nodes.taxon.map(dict(zip(study.taxa, genera, strict=True)))
    genus = names.map(lambda name: listed_genus(name) or "")
    flagged = nodes.taxon.isin(study.commoner_in_controls)
    suspect, resident = (genus != "") | flagged, genus.isin(RESIDENTS)
    modules = pd.DataFrame(
        {"suspect": suspect, "judged": (names != "") | flagged, "foreign": suspect & ~resident}
    )
    modules["foreign"] |= flagged
    sums = modules.groupby([nodes.group, nodes.module.fillna(0)]).transform("sum")
    # Residents alone make up many a real module, as in the mouth; then every member must be listed.
    needed = sums.judged * SUSPECT_SHARE
    needed = needed.where(sums.foreign > 0, sums.judged)
    table = nodes.assign(
        reported_by=genus.map(lambda name: "; ".join(k for k in LISTS if name in LISTS[k])),
        resident=resident,
        commoner_in_controls=flagged,
        suspect_module=nodes.module.notna() & (sums.suspect >= needed.clip(lower=FEWEST_SUSPECTS)),
    )
    return table.loc[suspect, list(COLUMNS)].reset_index(drop=True)


def about_contaminants(table: pd.DataFrame) -> Iterator[Finding]:
    for name, rows in table.groupby("group", sort=False):
        group = str(name)
        if len(flagged := rows[rows.commoner_in_controls & (rows.degree > 0)]):
            text = (
                f"In group {group}, stable edges rest on taxa that are commoner in the negative "
                f"controls than in the samples: {listed(flagged.taxon, 8)}. They were kept; "
                "filter.exclude_taxa removes them."
            )
            yield Finding("contaminants", group, "warning", text)
        if len(hubs := rows[rows.hub & (rows.reported_by != "")]):
            text = (
                f"Among the hubs of group {group} are genera that have been reported from "
                f"laboratory reagents: {listed(hubs.taxon, 8)}. {_caveat(hubs)}"
            )
            yield Finding("contaminants", group, "note", text)
        for module, members in rows[rows.suspect_module].groupby("module"):
            text = (
                f"Module {module:.0f} of group {group} consists mostly or wholly of genera known "
                f"from reagents or blanks: {listed(members.taxon, 8)}. {_caveat(members)}"
            )
            yield Finding("contaminants", group, "note", text)


def _caveat(rows: pd.DataFrame) -> str:
    if rows.resident.all():
        return "These also live in or on the body, so only negative controls can tell."
    return (
        "Contaminants rise and fall together as a sample's biomass varies, which makes edges. "
        "Nothing was removed: check your negative controls."
    )


def about_split_genera(study: Study) -> Iterator[Finding]:
    """Only where the nodes are genera: two OTUs of one genus are no fault."""
    ranks = list(study.taxonomy)
    lineages = list(zip(study.table_of.tolist(), *study.taxonomy.values(), strict=True))
    if ranks[-1:] != ["genus"] or len(set(lineages)) < len(lineages):
        return
    nodes = defaultdict(list)
    for taxon, (table, *lineage) in zip(study.taxa, lineages, strict=True):
        if lineage_name(lineage, ranks) == lineage[-1]:
            nodes[table, lineage[-1]].append((taxon, lineage[-2]) if ranks[1:] else (taxon, ""))
    for (_, genus), twins in nodes.items():
        if len(twins) > 1:
            taxa, parents = zip(*twins, strict=True)
            text = (
                f"The genus {genus} is {len(taxa)} nodes, as its lineages differ: {listed(taxa)}. "
            )
            if len(set(parents)) < len(parents):
                text += (
                    "An edge between them may only join a genus to itself. Give them one lineage "
                    "in the taxonomy."
                )
                yield Finding("split_genus", "", "warning", text)
            else:
                text += (
                    "Some databases use one name in several families; if yours does not, mend it."
                )
                yield Finding("split_genus", "", "note", text)
