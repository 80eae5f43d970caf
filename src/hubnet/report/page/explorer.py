"""What the interactive networks need, with taxa as numbers."""

from collections.abc import Mapping
from typing import Any

from hubnet.analyses.networks.report import hubs
from hubnet.report import colours, pairs, words
from hubnet.report.results import Group, ResultsView, weight


def study(results: ResultsView, index: Mapping[str, int]) -> dict[str, Any]:
    taxa = results.taxa
    nodes = {taxon: node for group in results.groups for taxon, node in group.nodes.items()}
    return {
        "taxa": {
            "id": list(taxa),
            "label": [results.full_name(taxon) for taxon in taxa],
            "short": [results.label(taxon) for taxon in taxa],
            "italic": [words.is_italic(results, taxon) for taxon in taxa],
            "lineage": [
                "; ".join(filter(None, (row[rank] for rank in results.ranks)))
                for row in taxa.values()
            ],
            "x": [nodes[taxon]["x"] for taxon in taxa],
            "y": [nodes[taxon]["y"] for taxon in taxa],
        },
        "groups": [_group(results, group, index) for group in results.groups],
        "views": _views(results, index),
        "weightName": results.weight_name.capitalize(),
        "edgeKinds": {kind: pen._asdict() for kind, pen in pairs.EDGE_KINDS.items()},
        "threshold": results.settings.bootstrap.threshold,
        "colourings": [_colouring(results, rank) for rank in ranks(results)],
        "palette": {
            "categories": colours.CATEGORIES,
            "other": colours.OTHER,
            "ink": colours.INK,
            "positive": colours.POSITIVE,
            "negative": colours.NEGATIVE,
        },
    }


def ranks(results: ResultsView) -> list[str]:
    """Those that tell taxa apart, and the one that the figures use."""
    main = colours.main_rank(results)
    rows = results.taxa.values()
    return [r for r in results.ranks if r == main or len({row[r] for row in rows}) > 1]


def _views(results: ResultsView, index: Mapping[str, int]) -> list[dict[str, Any]]:
    places = {group.name: place for place, group in enumerate(results.groups)}
    shown = [("All groups", list(places.values()))] * (len(places) > 1)
    shown += [(group.title, [places[group.name]]) for group in results.groups]
    return [{"name": name, "groups": groups, "difference": False} for name, groups in shown] + [
        {
            "name": pair.name,
            "groups": [places[pair.a.name], places[pair.b.name]],
            "difference": True,
            "kinds": pairs.kind_names(pair.a.title, pair.b.title),
            "tested": [
                [index[test["source"]], index[test["target"]]]
                for test in pairs.tested_edges(results, pair)
            ],
        }
        for pair in results.pairs
    ]


def _group(results: ResultsView, group: Group, index: Mapping[str, int]) -> dict[str, Any]:
    nodes = [group.nodes.get(taxon) for taxon in index]
    return {
        "id": group.name,
        "name": group.title,
        "edges": [
            [index[e["source"]], index[e["target"]], weight(e), e["support"]] for e in group.edges
        ],
        "listed": [index[node["taxon"]] for node in group.hubs or hubs.best_connected(group)],
        "rare": [pairs.is_rare(results, group, taxon) for taxon in index],
        "doubts": [node and "; ".join(group.doubts(node)) for node in nodes],
        **{
            column: [node and node.get(column) for node in nodes]
            for column in ("degree", "hub", "module", "prevalence", "absent", "reliability")
        },
    }


def _colouring(results: ResultsView, rank: str) -> dict[str, Any]:
    colouring = colours.colouring(results, rank)
    fills = list(colouring.of_taxon.values())
    return {"title": colouring.title, "legend": colouring.legend, "fills": fills}
