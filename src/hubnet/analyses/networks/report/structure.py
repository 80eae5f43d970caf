"""The stable networks as tables: their taxa, edges, modules and phyla."""

from collections.abc import Iterator

from hubnet.report.results import ResultsView, Row, weight
from hubnet.report.section import HEADLINE, Line, Listing, Section, SideBySide
from hubnet.report.sentences import say

UNEQUAL_SIZES = 1.25
TERMS = {
    "degree_centrality": "degree centrality",
    "closeness": "harmonic centrality",
    "eigenvector": "eigenvector centrality",
}
_METRICS = {
    "stable_edges": "Edges",
    "positive_share": "Positive edges",
    "hubs": "Hubs",
    "density": "Density",
    "clustering": "Global clustering",
    "mean_betweenness": "Mean betweenness",
    "mean_path_length": "Mean path length",
    "connected_share": "Pairs of taxa joined by a path",
    "components": "Components, lone taxa included",
    "modules": "Modules",
    "modularity": "Modularity",
    "natural_connectivity": "Natural connectivity",
}
_FIT = {
    "samples": "Samples",
    "effective_samples": "Effective samples",
    "taxa": "Taxa",
    "method": "Method",
    "scale": "Scale",
    "within_subject": "Within subjects",
    "lambda": "Penalty \N{GREEK SMALL LETTER LAMDA}",
    "tuning": "Other tuning values",
    "bic": "BIC",
    "at_cap": "Search stopped at the cap on edges",
    "converged": "Converged",
    "fitted_edges": "Fitted edges",
    "stable_edges": "Stable edges",
    "stability": "Stability (mean support)",
    "replicates": "Bootstrap replicates",
    "degenerate_replicates": "Replicates that could not be fitted",
    "unconverged_replicates": "Replicates that did not converge",
}


def answers(results: ResultsView) -> Iterator[Line]:
    yield Line("trust", "No checks against chance were run.", HEADLINE)
    if results.preparation["within_subject"]:
        phrase = "Edges reflect changes within subjects only."
        yield Line("trust", phrase, "within subjects", "essential")
    rows = [group.summary for group in results.groups]
    if any(row["fitted_edges"] for row in rows):
        template = (
            "Of {rows.fitted_edges:fitted edge|fitted edges}{each}, {rows.stable_edges:is|are} "
            "stable: found again in {settings.bootstrap.threshold:percent} or more of "
            "{settings.bootstrap.replicates} resamples."
        )
        each = " per group" * (len(rows) > 1)
        yield Line("trust", say(results, template, rows=rows, each=each), "stable edges")
    yield Line("trust", "", "false edges")  # Later stages fill this place.
    sizes = [row["effective_samples"] for row in rows]
    if max(sizes) > UNEQUAL_SIZES * min(sizes):
        phrase = "The groups differ in size, and larger ones get more edges; tests allow for that."
        yield Line("trust", phrase)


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
    rows = [group.summary for group in results.groups]
    caution = "These numbers describe, and depend on the number of samples."
    yield Section(
        "",
        "structure",
        [caution + " A gap between two of them is not a test." * (len(rows) > 1)],
        tables=[_edges(results), between, _nodes(results), _modules(results)],
        side_by_side=SideBySide(rows, _METRICS, "positive_share connected_share"),
    )
    yield Section(
        "The fit, its penalty and the support of its edges",
        "checks",
        figures=["tuning", "support"],
        folded=True,
        side_by_side=SideBySide(rows, _FIT, "stability"),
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
        {"negative_degree": "Negative edges", "closeness": "Harmonic centrality"},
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
