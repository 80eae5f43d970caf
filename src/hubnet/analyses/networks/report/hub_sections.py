"""The hubs and the best-connected taxa, with their uncertainty."""

from collections.abc import Iterator

from hubnet.analyses.networks.report import hubs
from hubnet.report.results import ResultsView
from hubnet.report.section import Listing, Section

_HEADINGS = {
    "degree_low": "Degree, low",
    "degree_high": "Degree, high",
    "hub_p": "Adjusted P",
    "hub_share": "Hub in replicates",
    "hub_threshold": "A hub needs",
    "places": "Rank in replicates",
}


def sections(results: ResultsView) -> Iterator[Section]:
    reasons = [
        phrase for group in results.groups for phrase in hubs.reasons_for_doubt(results, group)
    ]
    yield Section("", "hubs", reasons, ["hubs"], [_hubs(results)])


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
