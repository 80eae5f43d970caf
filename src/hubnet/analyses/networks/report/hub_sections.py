"""The hubs, and the checks that they went through."""

from collections.abc import Iterator

from hubnet.analyses.networks.report import hubs
from hubnet.report.results import ResultsView
from hubnet.report.section import Listing, Section, Sentence

_HEADINGS = {
    "degree_low": "Degree, low",
    "degree_high": "Degree, high",
    "hub_p": "Corrected P",
    "hub_share": "Hub in replicates",
    "hub_threshold": "A hub needs",
    "places": "Rank in replicates",
}


def sections(results: ResultsView) -> Iterator[Section]:
    reasons = [
        Sentence(reason, [group.name])
        for group in results.groups
        for reason in hubs.reasons_for_doubt(results, group)
    ]
    yield Section("", "hubs", reasons, ["hubs"], [_hubs(results)])
    yield Section("", "checks", tables=list(_checks(results)))


def _hubs(results: ResultsView) -> Listing:
    rows = [
        node | {"group": group.name, "doubts": "; ".join(group.doubts(node))}
        for group in results.groups
        for node in hubs.best_connected(group, 5)
    ]
    for row in (row for row in rows if "hub_rank" in row):
        row["places"] = f"{row['hub_rank_low']}\N{EN DASH}{row['hub_rank_high']}"
    if results.settings.hubs.rule == "test":
        note = (
            "The degree counts stable edges. The test and the rank are of all fitted edges, and "
            "the rank's range holds in 95% of the bootstrap replicates."
        )
        columns = "degree fitted_degree hub_threshold hub_p"
    else:
        note = (
            "The share and the low degree (2.5%) are over bootstrap replicates cut to the stable "
            "network's number of edges; the high degree (97.5%) is over whole ones."
        )
        columns = "degree degree_low degree_high fitted_degree"
    return Listing(
        "hubs",
        "Hubs and the best-connected taxa",
        note,
        sorted(rows, key=lambda row: not row["hub"]),
        f"group taxon hub {columns} hub_share places reads doubts",
        _HEADINGS,
    )


def _checks(results: ResultsView) -> Iterator[Listing]:
    checked = results.table("checks/hubs").rows
    note = "A hub should have more edges than decoys, which are real taxa with shuffled counts."
    columns = "group taxon hub degree degree_beside_decoys decoy_degree beats_decoys fragile_edges"
    if any(row["hub_on_other_scale"] is not None for row in checked):
        note += (
            " It should stay a hub when the other scale (covariance or correlation) is fitted. A "
            "hub near rank 1 by variance may only be the most variable taxon."
        )
        columns += " degree_on_other_scale hub_on_other_scale variance_rank"
    yield Listing(
        "hub_checks",
        "Do the hubs and best-connected taxa hold up?",
        note,
        sorted(checked, key=lambda row: not row["hub"]),
        f"{columns} doubts",
        {"decoy_degree": "Best decoy", "variance_rank": "Rank by variance"}
        | {"fragile_edges": "Edges on a few samples"},
        folded=True,
    )
    yield Listing(
        "fragile_edges",
        "Edges that rest on a few samples",
        "Without the samples named, the edge leaves the fitted network, or loses two thirds of its "
        "taxa's correlation.",
        [e | {"group": g.name} for g in results.groups for e in g.edges if e.get("rests_on")],
        "group source target partial_correlation correlation support rests_on",
        folded=True,
    )
    yield Listing(
        "shuffled",
        "What chance alone yields",
        "Fit and bootstrap on copies of the data in which each taxon was shuffled on its own.",
        results.table("checks/shuffled").rows,
        "group copy fitted_edges stable_edges hubs",
        folded=True,
    )
    yield Listing(
        "spliced",
        "False edges in spliced samples",
        "Fit and bootstrap after half of the taxa were taken from other samples of like depth. An "
        "edge that crosses between the halves is false.",
        results.table("checks/spliced").rows,
        "group fitted_edges stable_edges crossing_edges least_false_share",
        {"least_false_share": "False, at least"},
        folded=True,
    )
