"""One taxon amid its neighbours, in every group."""

import math

from hubnet.report.figures import choices
from hubnet.report.figures.charts import lettered
from hubnet.report.figures.keys import IDLE, colour_legend, sign_legend, signed, size_legend
from hubnet.report.figures.sheet import Dot, Sheet, Stroke, dot_key, line_key
from hubnet.report.figures.style import Drawing
from hubnet.report.figures.support import drawn_groups, edges_called
from hubnet.report.results import Group, ResultsView, weight

_AMONG = "#D3D7DB", 0.5
# The ring leaves this much of the panel's width to the names around it.
_MARGIN = 2.1


def neighbours(results: ResultsView, taxon: str) -> Drawing:
    every = drawn_groups(results)
    groups = [group for group in every if _neighbours(group, taxon)] or every
    near = [_neighbours(group, taxon) for group in groups]
    positions = _ring(groups, taxon, near)
    frame = {"\0left": (-_MARGIN, -1.25), "\0right": (_MARGIN, 1.25)}
    height = 130 + 3.5 * min(len(positions), 60)
    sheet = Sheet(len(groups), positions | frame if any(near) else {}, height)
    sizes, shown, any_among = choices.sizes(results, groups), [], False
    for index, (group, own) in enumerate(zip(groups, near, strict=True)):
        colouring, joined = choices.colouring(results, group), [taxon, *own] * bool(own)
        dots = [
            choices.dot(results, sheet, sizes, colouring, group.nodes[other])
            if other in joined
            else IDLE._replace(taxon=other)
            for other in positions
        ]
        among = [edge for pair, edge in group.stable.items() if pair <= set(own)]
        any_among |= bool(among)
        strokes = [Stroke(edge, *_AMONG, weight(edge) < 0) for edge in among]
        spokes = (group.stable[frozenset((taxon, other))] for other in own)
        strokes += [Stroke(edge, *signed(sheet, weight(edge))) for edge in spokes]
        hubs = [other for other in joined if group.nodes[other]["hub"]]
        labels = [
            label._replace(bold=label.taxon in hubs)
            for label in choices.labels(results, joined, joined, hubs)
            if label.taxon in positions
        ]
        counts = f"{results.label(taxon)}: {edges_called(results, len(own))}"
        titles = lettered(index, len(groups), group.title), counts
        sheet.panel(index, titles, dots, strokes, labels, f"No {edges_called(results)}")
        shown += dots * bool(own)
    if shown:
        colour_legend(sheet, results, colouring, shown)
        size_legend(sheet, sizes)
        sign_legend(sheet, results.weight_name.capitalize())
        keys = [("Edge between neighbours", line_key(*_AMONG))] * any_among
        if any(dot.hub for dot in shown):
            keys.append(("Hub (bold name)", dot_key(Dot("", 3.2, "white", hub=True))))
        if any(dot.fill == IDLE.fill for dot in shown):
            keys.append(("Neighbour in another group", dot_key(IDLE)))
        sheet.legend("Marks", keys)
        without = [(group.title, line_key("none")) for group in every if group not in groups]
        sheet.legend(f"No {edges_called(results)} in", without)
    title = f"The neighbours of {results.label(taxon)}"
    caption = f"{title}, by {edges_called(results)}. Each has the same place in every panel."
    return Drawing("neighbours", title, caption, sheet.figure, follows_support=True)


def _neighbours(group: Group, taxon: str) -> list[str]:
    """The strongest edge's first."""
    touching = {pair: edge for pair, edge in group.stable.items() if taxon in pair}
    own = {other: edge for pair, edge in touching.items() for other in pair - {taxon}}
    return sorted(own, key=lambda other: -abs(weight(own[other])))


def _ring(groups: list[Group], taxon: str, near: list[list[str]]) -> dict[str, tuple[float, float]]:
    """In the order in which they lie around it in the networks, where joined taxa are close."""
    nodes = {name: node for group in groups for name, node in group.nodes.items()}
    x, y = nodes[taxon]["x"], nodes[taxon]["y"]
    others = sorted(
        {other for own in near for other in own},
        key=lambda other: (math.atan2(nodes[other]["y"] - y, nodes[other]["x"] - x), other),
    )
    angles = {other: math.tau * (turn + 0.3) / len(others) for turn, other in enumerate(others)}
    return {taxon: (0, 0)} | {other: (math.cos(a), math.sin(a)) for other, a in angles.items()}
