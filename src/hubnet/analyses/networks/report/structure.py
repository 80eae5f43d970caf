"""The stable networks as tables: their taxa, edges, modules and phyla."""

from collections.abc import Iterator

from hubnet.report.results import ResultsView, Row, weight
from hubnet.report.section import Listing, Section


def sections(results: ResultsView) -> Iterator[Section]:
    between = Listing(
        "between_tables",
        "Edges between the tables",
        "The fitted edges that join features of two input tables.",
        results.table("networks/between_tables").rows,
        "group source target source_table target_table partial_correlation correlation support "
        "stable",
        {"source": "Feature", "target": "Other feature"}
        | {"source_table": "Table", "target_table": "Other table"},
    )
    yield Section(
        "", "structure", tables=[_edges(results), between, _nodes(results), _modules(results)]
    )
    phyla = Listing(
        "phyla",
        "Positive edges within a phylum",
        "Positive stable edges between taxa of known phylum. P is one-sided, from shuffling the "
        "phyla, and not adjusted for the number of groups.",
        results.table("networks/phyla").rows,
        "group positive_edges same_phylum expected p_value",
    )
    if any(group.stable for group in results.groups):
        title = "Do edges stay within a phylum?"
        yield Section(title, "structure", figures=["phyla"], tables=[phyla], folded=True)


def _edges(results: ResultsView) -> Listing:
    rows = results.of_all_groups("networks/{}/edges").rows
    return Listing(
        "edges",
        "Edges",
        "Every fitted edge, best supported first."
        + " An edge may be indirect if it could run through a poorly counted taxon."
        * any(row.get("detour") for row in rows),
        sorted(rows, key=lambda row: (-row["support"], -abs(weight(row)))),
        "group source target partial_correlation correlation support stable detour",
        {"detour": "Could run through"},
    )


def _nodes(results: ResultsView) -> Listing:
    nodes = results.of_all_groups("networks/{}/nodes")
    return Listing(
        "nodes",
        "All taxa",
        "Centralities and modules of the stable network."
        + " Reliability is the share of a taxon's variation that is not counting noise."
        * ("reliability" in nodes.columns),
        sorted(nodes.rows, key=lambda row: -row["degree"]),
        "group taxon"
        + " table" * (len(results.table_names) > 1)
        + " phylum prevalence reliability degree negative_degree betweenness closeness eigenvector"
        " module",
        {"negative_degree": "Negative edges"},
        percent="reliability",
        folded=True,
    )


def _modules(results: ResultsView) -> Listing:
    rows: list[Row] = []
    for group in results.groups:
        members: dict[int, list[str]] = {}
        for node in group.ranked:
            members.setdefault(node["module"], []).append(node["taxon"])
        rows += [
            {"group": group.name, "module": module, "taxa": len(taxa), "members": taxa}
            for module, taxa in sorted(members.items())
        ]
    return Listing(
        "modules",
        "Modules",
        "Sets of taxa that are joined more to each other than to the rest of the stable network. "
        "Each group numbers its own, by size.",
        rows,
        "group module taxa members",
        folded=True,
    )
