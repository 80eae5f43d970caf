"""Each group's stable network, the groups side by side, and the difference between two."""

from collections import Counter
from collections.abc import Collection, Iterator

from hubnet.analyses.networks.report import hubs
from hubnet.report import pairs, words
from hubnet.report.colours import INK, OTHER
from hubnet.report.figures import choices
from hubnet.report.figures.charts import lettered
from hubnet.report.figures.keys import (
    IDLE,
    colour_legend,
    sign_legend,
    signed,
    size_legend,
    table_legend,
)
from hubnet.report.figures.sheet import Dot, Label, Sheet, Stroke, dot_key, line_key
from hubnet.report.figures.style import Drawing
from hubnet.report.figures.support import drawn_groups, edges_called
from hubnet.report.pairs import EDGE_KINDS
from hubnet.report.results import Group, Pair, ResultsView, ends, weight

DAGGER = "\N{DAGGER}"
_LEADERS = "A dotted line leads from a framed name to its taxon; it is no edge."


def networks(results: ResultsView) -> Iterator[Drawing]:
    groups = drawn_groups(results)
    if len(groups) > 1:
        yield _networks(results, groups, "networks", "Stable networks of the groups")
    for group in groups:
        title = f"Stable network of {group.title}"
        yield _networks(results, [group], f"network-{group.folder}", title)


def differences(results: ResultsView) -> Iterator[Drawing]:
    named = {group.name: group for group in drawn_groups(results)}
    return (
        _difference(results, Pair(named[pair.a.name], named[pair.b.name], pair.joint))
        for pair in results.drawn_pairs
    )


FIGURES = (networks, differences)


def _networks(results: ResultsView, groups: list[Group], name: str, title: str) -> Drawing:
    positions = _positions(groups, choices.listed_taxa(results))
    sheet = Sheet(len(groups), positions)
    sizes = choices.sizes(results, groups)
    # In a crowded panel, the places of other groups' taxa would only hide the edges.
    show_idle = sheet.spacing > 12
    unnamed, drawn = 0, []
    for index, group in enumerate(groups):
        colouring = choices.colouring(results, group)
        labels = _group_labels(results, group)
        shown = positions.keys() if show_idle else {label.taxon for label in labels}
        dots = [
            choices.dot(results, sheet, sizes, colouring, node)
            if node["degree"]
            else IDLE._replace(taxon=taxon)
            for taxon, node in group.nodes.items()
            if node["degree"] or taxon in shown
        ]
        strokes = [Stroke(e, *signed(sheet, weight(e))) for e in group.stable.values()]
        counts = (
            f"{words.counted(group.summary['samples'], 'sample')}, "
            f"{edges_called(results, len(group.stable))}, "
            f"{words.counted(len(group.hubs), 'hub')}"
        )
        titles = lettered(index, len(groups), group.title), counts
        named = sheet.panel(index, titles, dots, strokes, labels, f"No {edges_called(results)}")
        unnamed += sum(label.needed and label.taxon not in named for label in labels)
        drawn += dots
    if positions:
        colour_legend(sheet, results, colouring, drawn)
        size_legend(sheet, sizes)
        _mark_legend(sheet, results, groups, any(dot.fill == IDLE.fill for dot in drawn))
        sign_legend(sheet, results.weight_name.capitalize())
    caption = [*_caption(results, groups, sizes), *_left_out(groups, positions, unnamed)]
    return Drawing(name, title, " ".join(caption), sheet.figure, follows_support=True)


def _group_labels(results: ResultsView, group: Group) -> list[Label]:
    told = [node["taxon"] for node in group.hubs or hubs.best_connected(group)]
    joined, hub_taxa = ([node["taxon"] for node in nodes] for nodes in (group.ranked, group.hubs))
    return [
        label._replace(bold=node["hub"], mark=DAGGER * bool(group.doubts(node)))
        for label in choices.labels(results, joined, told, hub_taxa)
        if (node := group.nodes.get(label.taxon))
    ]


def _mark_legend(sheet: Sheet, results: ResultsView, groups: list[Group], show_idle: bool) -> None:
    marks = {}
    if any(group.hubs for group in groups):
        marks["Hub (bold name)"] = dot_key(Dot("", 3.2, "white", hub=True))
    if any(group.doubtful(group.hubs) for group in groups):
        marks[f"{DAGGER} Doubtful hub"] = line_key("none")
    if show_idle:
        marks["No stable edge here" if results.least_support is None else "No edge here"] = dot_key(
            IDLE
        )
    sheet.legend("Taxa", marks.items())


def _caption(results: ResultsView, groups: list[Group], sizes: choices.Sizes) -> Iterator[str]:
    yield (
        f"Edges are {words.stable_rule(results.settings)}: solid grey if positive, dashed orange "
        f"if negative, and wider with the size of the {results.weight_name}. Nodes grow with "
        f"{sizes.title.lower()}. Hubs, taxa {words.hub_rule(results.settings)}, are outlined and "
        f"named in bold. {_LEADERS}"
    )
    if any(group.doubtful(group.hubs) for group in groups):
        yield f"{DAGGER} marks a hub that failed a check."
    if len(groups) > 1:
        yield "Each taxon has the same place in every panel."
    if results.preparation["within_subject"]:
        yield "Associations are within subjects."


def _difference(results: ResultsView, pair: Pair) -> Drawing:
    groups, edges = [pair.a, pair.b], pairs.edges_by_kind(results, pair)
    tested = sorted({taxon for edge in edges["tested"] for taxon in ends(edge)})
    positions = _positions(groups, tested + choices.listed_taxa(results))
    sheet = Sheet(1, positions)
    differing = (edge for kind in edges if EDGE_KINDS[kind].differs for edge in edges[kind])
    changed = Counter(taxon for edge in differing for taxon in ends(edge))
    sizes = choices.by_count("Edges that the groups do not share", "count", changed.values())
    pens = {kind: (pen.colour, sheet.thickness * pen.width) for kind, pen in EDGE_KINDS.items()}
    strokes = [
        Stroke(edge, *pens[kind], kind != "tested" and weight(edge) < 0)
        for kind in edges
        for edge in edges[kind]
    ]
    radii = {taxon: sheet.radius(sizes.share({"count": changed[taxon]})) for taxon in positions}
    dots = [Dot(t, radius, OTHER, shape=choices.shape(results, t)) for t, radius in radii.items()]
    ranked = sorted(positions, key=lambda taxon: (-changed[taxon], taxon))
    hub_taxa = [hub["taxon"] for group in groups for hub in group.hubs]
    labels = choices.labels(results, ranked, tested[:12] + ranked[:4], hub_taxa)
    labels = [label for label in labels if label.taxon in positions]
    titles = pair.name, words.sentence_case(f"{edges_called(results)} in either group")
    named = sheet.panel(0, titles, dots, strokes, labels, f"No {edges_called(results)}")
    if positions:
        names = pairs.kind_names(pair.a.title, pair.b.title)
        keys = [
            (f"{name} ({len(edges[kind]):,})", line_key(*pens[kind]))
            for kind, name in names.items()
            if edges[kind] or kind in ("a", "b")
        ]
        sheet.legend("Edges", [*keys, ("Negative", line_key(INK, dashed=True))], rows=8)
        size_legend(sheet, sizes)
        table_legend(sheet, results, dots)
    unnamed = sum(label.needed and label.taxon not in named for label in labels)
    caption = [
        f"Edges that are stable in {pair.a.title}, in {pair.b.title} or in both. A near miss is "
        "stable in one group and fitted with the same sign in the other. Where a taxon is too rare "
        "in one group, its edges cannot be seen there. Only a yellow band marks a tested "
        f"difference (adjusted P of {pairs.LEVEL} or less); the rest is description. Negative "
        f"edges are dashed; where the signs are opposite, the first group's is drawn. {_LEADERS}",
        *_left_out(groups, positions, unnamed),
    ]
    title = f"Difference between the stable networks of {pair.a.title} and {pair.b.title}"
    return Drawing(
        f"difference-{pair.slug}", title, " ".join(caption), sheet.figure, follows_support=True
    )


def _positions(groups: list[Group], further: list[str]) -> dict[str, tuple[float, float]]:
    """Of the taxa that have a stable edge in any of these groups, and of the `further` ones."""
    nodes = [node for group in groups for node in group.ranked]
    nodes += [group.nodes[taxon] for group in groups for taxon in further if taxon in group.nodes]
    return {node["taxon"]: (node["x"], node["y"]) for node in nodes}


def _left_out(groups: list[Group], drawn: Collection[str], unnamed: int) -> Iterator[str]:
    if unnamed:
        yield f"There was no room for {words.counted(unnamed, 'name')} that should be here."
    if count := len({taxon for group in groups for taxon in group.nodes}.difference(drawn)):
        yield f"Not drawn: {words.counted(count, 'taxon', 'taxa')} with no stable edge."
