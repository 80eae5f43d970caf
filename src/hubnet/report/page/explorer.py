"""What the interactive networks need, with taxa and groups as numbers."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from hubnet.report import colours, pairs, words
from hubnet.report.cards import LEAST_PROBABILITY, Addition, Facts, Probabilities, Remark, View
from hubnet.report.page import notes
from hubnet.report.places import places
from hubnet.report.requests import BY_TABLE
from hubnet.report.results import Group, ResultsView, Row, ends, weight
from hubnet.report.samples import adjusted_for
from hubnet.tables.frames import records

_BEST_CONNECTED = 3  # named in a group without hubs
_OF_EDGES = ("support", "probability", "probable")
_OF_NODES = ("degree", "hub", "module", "prevalence", "absent", "reliability", "reads")


def study(results: ResultsView, index: Mapping[str, int], added: Sequence[Addition]) -> Row:
    further = [view for view in added if isinstance(view, View)]
    likely = [row for it in added if isinstance(it, Probabilities) for row in _likely(it)]
    edges = [_with_probabilities(group, likely) for group in results.groups]
    others = [(title, rows) for view in further for title, rows in view.networks.items()]
    every = [edge for rows in (*edges, *(rows for _, rows in others)) for edge in rows]
    return {
        "taxa": _taxa(results, places(results, every)),
        "ranks": [rank.casefold() for rank in results.ranks],
        "tables": results.table_names,
        "groups": [
            _group(results, group) | {"edges": _edges(rows, index)} | _listed(group, index)
            for group, rows in zip(results.groups, edges, strict=True)
        ],
        "others": [{"name": title, "edges": _edges(rows, index)} for title, rows in others],
        "views": [
            *_views(results, index, ["support", *["probability"] * bool(likely)]),
            *_further_views(further, len(results.groups)),
        ],
        "remarks": [notes.remark(it, results, index) for it in added if isinstance(it, Remark)],
        "facts": [notes.facts(it, results, index) for it in added if isinstance(it, Facts)],
        **notes.samples(results, {s for it in added if isinstance(it, Remark) for s in it.samples}),
        "groupedBy": results.settings.group or "group",
        "adjustedFor": adjusted_for(results),
        "weightName": results.weight_name.capitalize(),
        "edgeKinds": {kind: pen._asdict() for kind, pen in pairs.EDGE_KINDS.items()},
        "leastProbability": LEAST_PROBABILITY,
        "threshold": results.settings.bootstrap.threshold,
        "colourings": [_colouring(results, rank) for rank in ranks(results)],
        "palette": {
            "categories": colours.categories(results),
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
    telling = [r for r in results.ranks if r == main or len({row[r] for row in rows}) > 1]
    return telling + [BY_TABLE] * (len(results.table_names) > 1)


def _taxa(results: ResultsView, xy: Mapping[str, tuple[float, float]]) -> Row:
    taxa, tables = results.taxa, results.table_names
    lineages = [[row[rank] for rank in results.ranks] for row in taxa.values()]
    return {
        "id": list(taxa),
        "label": [results.full_name(taxon) for taxon in taxa],
        "short": [results.label(taxon) for taxon in taxa],
        "italic": [words.is_italic(results, taxon) for taxon in taxa],
        "ranks": lineages,
        "lineage": ["; ".join(filter(None, lineage)) for lineage in lineages],
        "table": [tables.index(results.table_of(taxon)) for taxon in taxa],
        "x": [xy[taxon][0] for taxon in taxa],
        "y": [xy[taxon][1] for taxon in taxa],
    }


def _views(results: ResultsView, index: Mapping[str, int], measures: list[str]) -> list[Row]:
    numbers = {group.name: place for place, group in enumerate(results.groups)}
    shown = [("All groups", list(numbers.values()))] * (len(numbers) > 1)
    shown += [(group.title, [numbers[group.name]]) for group in results.groups]
    views: list[Row] = [
        {"name": name, "under": "Networks", "groups": groups, "difference": False}
        for name, groups in shown
    ]
    views += [
        {
            "name": pair.name,
            "under": "Pairs of groups",
            "groups": [numbers[pair.a.name], numbers[pair.b.name]],
            "difference": True,
            "kinds": pairs.kind_names(pair.a.title, pair.b.title),
            "tested": [
                [index[test["source"]], index[test["target"]]]
                for test in pairs.tested_edges(results, pair)
            ],
        }
        for pair in results.pairs
    ]
    return [view | {"measures": measures, "adjusted": True} for view in views]


def _further_views(views: list[View], first: int) -> Iterable[Row]:
    """Their networks are numbered on from the groups'."""
    for view in views:
        edges = [edge for rows in view.networks.values() for edge in rows]
        yield {
            "name": view.name,
            "under": "Further networks",
            "about": view.about,
            "groups": list(range(first, first + len(view.networks))),
            "difference": False,
            "measures": [
                measure
                for measure in ("support", "probability")
                if any(edge.get(measure) is not None for edge in edges)
            ],
            "weightName": view.weight_name.capitalize(),
            "adjusted": view.adjusted,
            "onCards": view.on_cards,
        }
        first += len(view.networks)


def _likely(probabilities: Probabilities) -> list[Row]:
    rows = probabilities.rows
    return records(rows[rows["probability"].notna()])


def _with_probabilities(group: Group, likely: list[Row]) -> list[Row]:
    """The fitted edges, and then the other pairs that may have one, which have no support."""
    own = {ends(row): row for row in likely if row["group"] == group.name}
    fitted = [own.pop(ends(edge), {}) | edge for edge in group.edges]
    return fitted + [
        row | {"support": None}
        for row in own.values()
        if row["probability"] >= LEAST_PROBABILITY or row["probable"]
    ]


def _edges(edges: Iterable[Row], index: Mapping[str, int]) -> list[list[Any]]:
    return [
        [
            index[edge["source"]],
            index[edge["target"]],
            round(weight(edge), 6),
            *map(edge.get, _OF_EDGES),
        ]
        for edge in edges
    ]


def _listed(group: Group, index: Mapping[str, int]) -> Row:
    return {
        "listed": [index[node["taxon"]] for node in group.hubs or group.ranked[:_BEST_CONNECTED]]
    }


def _group(results: ResultsView, group: Group) -> Row:
    nodes = [group.nodes.get(taxon) for taxon in results.taxa]
    return {
        "id": group.name,
        "name": group.title,
        "rare": [pairs.is_rare(results, group, taxon) for taxon in results.taxa],
        "doubts": [node and "; ".join(group.doubts(node)) for node in nodes],
        **{column: [node and node.get(column) for node in nodes] for column in _OF_NODES},
    }


def _colouring(results: ResultsView, rank: str) -> Row:
    colouring = colours.colouring(results, rank)
    fills = list(colouring.of_taxon.values())
    return {"title": colouring.title, "legend": colouring.legend, "fills": fills}
