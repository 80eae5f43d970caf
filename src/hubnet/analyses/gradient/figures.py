"""Each group's networks along the gradient, and the degrees of its hubs there."""

from collections import defaultdict
from collections.abc import Iterator

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from hubnet.report import words
from hubnet.report.colours import OTHER, POSITIVE, for_lines
from hubnet.report.figures import choices
from hubnet.report.figures.charts import lettered, panel_width, panels, say_empty
from hubnet.report.figures.keys import IDLE, colour_legend, sign_legend, signed, size_legend
from hubnet.report.figures.sheet import Dot, Sheet, Stroke, dot_key, line_key
from hubnet.report.figures.style import Drawing, Style
from hubnet.report.figures.support import is_drawn
from hubnet.report.figures.text import fitted, width, wrapped
from hubnet.report.places import settled
from hubnet.report.results import Group, ResultsView, Row, ends, weight

MOST_LINES = 6
MOST_NAMED_EDGES = 10  # of a panel; both ends of the strongest stable ones are named
_FAINT = "#B4BAC0", 0.45
_MARKERS = "os^Dvp"
_BESIDE: Style = {"loc": "upper left", "bbox_to_anchor": (1, 1), "handlelength": 1.2}


def gradient(results: ResultsView) -> Iterator[Drawing]:
    return (_small_multiples(results, group) for group in _followed(results))


def degrees(results: ResultsView) -> Iterator[Drawing]:
    if not (groups := _followed(results)):
        return
    figure, grid = panels([group.title for group in groups], 2, 175)
    for axes, group in zip(grid, groups, strict=True):
        _degree_lines(results, axes, group)
    caption = (
        "Fitted edges, each counted by its bootstrap support, of any hubs and then of the other "
        f"best-connected taxa along {_name(results)}. The points are evenly spaced in the samples' "
        "order. A filled marker means a hub at that point, and a bold name one of the whole group. "
        "Neighbouring networks share samples, so a smooth line is no evidence of change."
    )
    title = f"Degrees along {_name(results)}"
    yield Drawing("degrees-along", title, caption, figure)


FIGURES = (gradient, degrees)


def _name(results: ResultsView) -> str:
    return str(results.table("gradient/summary").rows[0]["gradient"])


def _followed(results: ResultsView) -> list[Group]:
    return [g for g in results.groups if results.table("gradient/points").where(group=g.name)]


def _small_multiples(results: ResultsView, group: Group) -> Drawing:
    points = results.table("gradient/points").where(group=group.name)
    fitted = results.table("gradient/edges").where(group=group.name)
    usual = results.least_support is None
    drawn = [edge for edge in fitted if (edge["drawn"] if usual else is_drawn(results, edge))]
    joined = {(edge["point"], taxon) for edge in drawn for taxon in ends(edge)}
    every = results.table("gradient/nodes").where(group=group.name)
    every = [node for node in every if (node["point"], node["taxon"]) in joined]
    positions = {node["taxon"]: (node["x"], node["y"]) for node in every}
    if positions and not usual:
        positions = settled(positions, {t for e in fitted if e["drawn"] for t in ends(e)}, drawn)
    sheet = Sheet(len(points), positions)
    counted = (max(1, round(node["supported_degree"])) for node in every)
    sizes = choices.by_count("Supported degree", "supported_degree", counted)
    colouring, shown = choices.colouring(results, group), []
    for index, point in enumerate(points):
        nodes = [node for node in every if node["point"] == point["point"]]
        nodes.sort(key=lambda node: -node["supported_degree"])
        taxa, hubs = [n["taxon"] for n in nodes], [n["taxon"] for n in nodes if n["hub"]]
        dots = [IDLE._replace(taxon=taxon) for taxon in positions if taxon not in taxa]
        dots += [choices.dot(results, sheet, sizes, colouring, node) for node in nodes]
        shown += dots
        own = [edge for edge in drawn if edge["point"] == point["point"]]
        strokes = [_stroke(sheet, edge) for edge in own]
        stable = sorted((e for e in own if e["stable"]), key=lambda e: -abs(weight(e)))
        told = [edge[end] for edge in stable[:MOST_NAMED_EDGES] for end in ("source", "target")]
        labels = [
            label._replace(bold=label.taxon in hubs)
            for label in choices.labels(results, taxa[:6], hubs + told, hubs)
            if label.taxon in positions
        ]
        counts = (
            f"Mostly {' to '.join(dict.fromkeys((point['low'], point['high'])))}; worth "
            f"{point['effective_samples']:.0f} samples; "
            f"{words.counted(point['stable_edges'], 'stable edge')}"
        )
        title = lettered(index, len(points), f"{_name(results)} {point['label']}")
        sheet.panel(index, (title, counts), dots, strokes, labels)
    if positions:
        colour_legend(sheet, results, colouring, shown)
        size_legend(sheet, sizes)
        marks = {"Hub here": Dot("", 3.2, OTHER, hub=True), "No edge here": IDLE}
        sheet.legend("Taxa", [(name, dot_key(dot)) for name, dot in marks.items()])
        sign_legend(sheet, "Partial correlation")
        sheet.legend("Edges", [("Stable", line_key(POSITIVE)), ("Not stable", line_key(*_FAINT))])
    of_group = f" of {group.title}" * (len(results.groups) > 1)
    caption = (
        f"Networks{of_group} at {len(points)} points along {_name(results)}, once each "
        "taxon's trend is taken out. Samples count the more the nearer they lie to a point, so "
        "neighbouring panels share many. Faint edges are not stable, but half or more of the "
        "bootstrap replicates have them. Each taxon has the same place in every panel. This is "
        "description, not a test."
    )
    title = f"The network{of_group} along {_name(results)}"
    return Drawing(f"gradient-{group.folder}", title, caption, sheet.figure, follows_support=True)


def _stroke(sheet: Sheet, edge: Row) -> Stroke:
    colour, thickness, dashed = signed(sheet, edge["partial_correlation"])
    return (
        Stroke(edge, colour, thickness, dashed) if edge["stable"] else Stroke(edge, *_FAINT, dashed)
    )


def _degree_lines(results: ResultsView, axes: Axes, group: Group) -> None:
    colours = for_lines(results)
    lines: dict[str, list[Row]] = defaultdict(list)
    for node in results.table("gradient/nodes").where(group=group.name):
        lines[node["taxon"]].append(node)

    def standing(taxon: str) -> tuple[bool, bool, float, float]:
        own, counts = lines[taxon], [node["supported_degree"] for node in lines[taxon]]
        return group.nodes[taxon]["hub"], any(n["hub"] for n in own), max(counts), sum(counts)

    if not any(standing(taxon)[-1] for taxon in lines):
        say_empty(axes, "No edges")
        return
    best = sorted(lines, key=standing, reverse=True)[:MOST_LINES]
    best = [taxon for taxon in best if any(standing(taxon))]
    handles: list[Line2D] = []
    names = [
        wrapped(results.label(taxon), 0.36 * panel_width(axes), weight="bold") for taxon in best
    ]
    for index, taxon in enumerate(best):
        x = [node["point"] for node in lines[taxon]]
        y, colour = (
            [node["supported_degree"] for node in lines[taxon]],
            colours[index % len(colours)],
        )
        handles += axes.plot(x, y, color=colour, marker=_MARKERS[index], ms=4, mfc="white")
        hub = [node["hub"] for node in lines[taxon]]
        axes.plot(x, y, ls="", color=colour, marker=_MARKERS[index], ms=4, markevery=hub)
    key = axes.legend(handles, names, **_BESIDE)
    for taxon, text in zip(best, key.get_texts(), strict=True):
        text.set_fontweight("bold" if group.nodes[taxon]["hub"] else "normal")
        text.set_fontstyle("italic" if words.is_italic(results, taxon) else "normal")
    marks = [point["label"] for point in results.table("gradient/points").where(group=group.name)]
    crowded = len(marks) * (max(map(width, marks)) + 6) > 0.4 * panel_width(axes)
    axes.set_xticks(range(1, len(marks) + 1), marks, rotation=90 * crowded)
    axes.set(xlabel=fitted(_name(results), 0.45 * panel_width(axes)), ylabel="Supported degree")
    axes.set_ylim(bottom=-0.04 * axes.get_ylim()[1])
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5], integer=True))
