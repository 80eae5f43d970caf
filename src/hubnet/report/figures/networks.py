"""Each group's stable network, the groups side by side, and the difference between two."""

from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np

from hubnet.report import colours, words
from hubnet.report.colours import EDGE_CLASSES, INK, NEGATIVE, OTHER, POSITIVE
from hubnet.report.figures.sheet import Dot, Label, Sheet, Stroke, dot_key, line_key
from hubnet.report.figures.style import Drawing, panel_title, shortened
from hubnet.report.results import Group, Pair, Results

DAGGER = "\N{DAGGER}"
UNCONNECTED = Dot("", 1.1, "white", "#999999")


def networks(results: Results) -> Iterator[Drawing]:
    groups = results.groups
    if len(groups) > 1:
        yield _networks(results, groups, "networks", "Stable networks of the groups")
    for group in groups:
        title = f"Stable network of {group.title}"
        yield _networks(results, [group], f"network-{group.folder}", title)


def differences(results: Results) -> Iterator[Drawing]:
    return (_difference(results, pair) for pair in results.pairs)


def _networks(results: Results, groups: list[Group], name: str, title: str) -> Drawing:
    positions = _positions(groups)
    sheet = Sheet(len(groups), positions)
    degrees = [node["degree"] for group in groups for node in group.ranked]
    radius = _radius_scale(sheet, max(degrees, default=1))
    rank = colours.main_rank(results)
    colouring = colours.colouring(results, rank) if rank else None
    fills = colouring.of_taxon if colouring else dict.fromkeys(positions, colours.CATEGORIES[0])
    thickness = min(1, sheet.spacing / 28) ** 0.5
    most_labels = 24 if len(groups) == 1 else 10 if len(groups) <= 4 else 6
    unlabelled = 0
    for index, group in enumerate(groups):
        dots = [
            Dot(n["taxon"], radius(n["degree"]), fills[n["taxon"]], *((INK, 0.9) * n["hub"]))
            for n in group.ranked
        ]
        idle = [t for t in positions if t in group.nodes and not group.nodes[t]["degree"]]
        dots += [UNCONNECTED._replace(taxon=taxon) for taxon in idle]
        strokes = [
            Stroke(edge, POSITIVE if r > 0 else NEGATIVE, thickness * _width(r))
            for edge in group.stable.values()
            for r in [edge["partial_correlation"]]
        ]
        labels = [
            _label(results, node["taxon"], node["hub"], DAGGER * bool(group.doubts(node)))
            for node in group.leaders(most_labels // 2)[:most_labels]
        ]
        counts = (
            f"{words.counted(group.summary['samples'], 'sample')}, "
            f"{words.counted(len(group.stable), 'stable edge')}, "
            f"{words.counted(len(group.hubs), 'hub')}"
        )
        titles = panel_title(index, len(groups), group.title), counts
        unlabelled += sheet.panel(index, titles, dots, strokes, labels)
        unlabelled += max(0, len(group.hubs) - most_labels)

    doubtful = any(group.doubts(hub) for group in groups for hub in group.hubs)
    if positions:
        if colouring:
            used = {fills[taxon] for taxon in positions}
            keys = [
                (shortened(n, 24), dot_key(Dot("", 3.2, c)))
                for n, c in colouring.legend
                if c in used
            ]
            sheet.legend(words.sentence_case(colouring.title), keys)
        _degree_legend(sheet, "Degree", radius, max(degrees))
        marks = {}
        if any(group.hubs for group in groups):
            marks["Hub (bold name)"] = dot_key(Dot("", 3.2, "white", INK, 0.9))
        if doubtful:
            marks[f"{DAGGER} Doubtful hub"] = dot_key(Dot("", 3.2, "white", INK, 0.9))
        if len(groups) > 1:
            marks["No stable edge here"] = dot_key(UNCONNECTED)
        sheet.legend("Taxa", marks.items())
        sheet.legend(
            "Partial correlation",
            [
                (f"{r:+}".replace("-", "\N{MINUS SIGN}"), line_key(c, thickness * _width(r), r < 0))
                for r, c in ((0.4, POSITIVE), (0.1, POSITIVE), (-0.1, NEGATIVE), (-0.4, NEGATIVE))
            ],
        )

    caption = [
        f"Edges are {words.stable_rule(results.settings)}: solid grey if positive, dashed red if "
        "negative, and wider with the size of the partial correlation. Nodes grow with degree.",
        f"Hubs, taxa {words.hub_rule(results.settings)}, are outlined and named in bold; "
        "the next best-connected taxa are named in plain type.",
        f"{DAGGER} marks a hub that failed a check." * doubtful,
        "Each taxon has the same place in every panel." * (len(groups) > 1),
        _within_subject(groups),
        _left_out(groups, positions),
        f"For lack of room, {words.counted(unlabelled, 'name')} could not be shown."
        * bool(unlabelled),
    ]
    return Drawing(name, title, " ".join(filter(None, caption)), sheet.figure)


def _difference(results: Results, pair: Pair) -> Drawing:
    groups = [pair.a, pair.b]
    positions = _positions(groups)
    sheet = Sheet(1, positions)
    classes = pair.edge_classes()
    changed = Counter(
        taxon
        for kind in ("a", "b", "opposite")
        for edge in classes[kind]
        for taxon in (edge["source"], edge["target"])
    )
    largest = max(changed.values(), default=1)
    radius = _radius_scale(sheet, largest)
    width = 0.9 * min(1, sheet.spacing / 28) ** 0.5
    strokes = [
        Stroke(edge, EDGE_CLASSES[kind], width * (2 if kind in ("shared", "opposite") else 1))
        for kind, edges in classes.items()
        for edge in edges
    ]
    dots = [Dot(taxon, radius(changed[taxon]), OTHER, "#555555") for taxon in positions]
    most_changed = sorted(changed, key=lambda taxon: (-changed[taxon], taxon))[:12]
    titles = (
        f"{shortened(pair.a.title)} vs {shortened(pair.b.title)}",
        "Shared and group-specific edges of the stable networks",
    )
    sheet.panel(0, titles, dots, strokes, [_label(results, taxon) for taxon in most_changed])
    if positions:
        names = {
            "a": f"{shortened(pair.a.title, 30)} only",
            "b": f"{shortened(pair.b.title, 30)} only",
            "shared": "Both, same sign",
            "opposite": "Both, opposite signs",
        }
        sheet.legend(
            "Stable in",
            [
                (f"{names[kind]} ({len(edges):,})", line_key(EDGE_CLASSES[kind], thick * width))
                for (kind, edges), thick in zip(classes.items(), (1, 1, 2, 2), strict=True)
            ],
        )
        sheet.legend(
            "Sign", [("Positive", line_key(INK)), ("Negative", line_key(INK, dashed=True))]
        )
        _degree_legend(sheet, "Edges that are not shared", radius, largest)
    caption = [
        f"Edges that are stable in {pair.a.title} only, in {pair.b.title} only, or in both. "
        "Negative edges are dashed; where the signs are opposite, the first group's is drawn. "
        "Nodes grow with their number of edges that are not shared, and the largest are named.",
        "This is a description, not a test: an edge may just miss the threshold in one group.",
        _left_out(groups, positions),
    ]
    title = f"Difference between the stable networks of {pair.a.title} and {pair.b.title}"
    return Drawing(f"difference-{pair.slug}", title, " ".join(filter(None, caption)), sheet.figure)


def _positions(groups: list[Group]) -> dict[str, tuple[float, float]]:
    return {n["taxon"]: (n["x"], n["y"]) for group in groups for n in group.ranked}


def _radius_scale(sheet: Sheet, largest: int) -> Callable[[float], float]:
    most = float(np.clip(0.24 * sheet.spacing, 3.5, 7.5))
    least = float(np.clip(0.07 * sheet.spacing, 0.9, 2))
    return lambda degree: least + (most - least) * (degree / max(largest, 8)) ** 0.75


def _width(partial_correlation: float) -> float:
    return 0.3 + 3 * abs(partial_correlation)


def _degree_legend(
    sheet: Sheet, title: str, radius: Callable[[float], float], largest: int
) -> None:
    steps = sorted({1, max(1, round(largest / 3)), largest})
    keys = [(f"{degree:,}", dot_key(Dot("", radius(degree), OTHER))) for degree in steps]
    sheet.legend(title, keys, spacing=1.1)


def _label(results: Results, taxon: str, bold: bool = False, mark: str = "") -> Label:
    # Two short lines cover less of a network than a long one.
    first, space, rest = shortened(results.label(taxon)).partition(" ")
    text = first + ("\n" if len(first) > 6 and len(rest) > 10 else space) + rest + mark
    return Label(taxon, text, bold, words.is_italic(results, taxon))


def _within_subject(groups: list[Group]) -> str:
    names = [group.title for group in groups if group.summary["within_subject"]]
    return f"Associations are within subjects in {words.listed(names)}." * bool(names)


def _left_out(groups: list[Group], positions: dict[str, tuple[float, float]]) -> str:
    count = len({taxon for group in groups for taxon in group.nodes}) - len(positions)
    return f"Not drawn: {words.counted(count, 'taxon', 'taxa')} with no stable edge." * bool(count)
