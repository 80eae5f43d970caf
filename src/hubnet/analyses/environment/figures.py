"""The networks with their variables as nodes, and the heat map of modules and traits."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap, Normalize

from hubnet._level import LEVEL
from hubnet.report.colours import CATEGORIES, INK, NEGATIVE
from hubnet.report.figures import choices
from hubnet.report.figures.charts import lettered, panel_width, panels
from hubnet.report.figures.keys import colour_legend, sign_legend, signed
from hubnet.report.figures.sheet import Dot, Label, Sheet, Stroke, dot_key
from hubnet.report.figures.style import TYPE_SIZE, Drawing
from hubnet.report.figures.support import drawn_groups, edges_called, is_drawn
from hubnet.report.figures.text import fitted, flowed, width, wrapped
from hubnet.report.places import settled
from hubnet.report.results import Group, ResultsView, Row, ends, weight

MOST_MODULES, MOST_TRAITS, ROW_HEIGHT, NAME_ROOM = 12, 10, 16, 80
_SIGNED = ScalarMappable(
    Normalize(-1, 1), LinearSegmentedColormap.from_list("", [NEGATIVE, "white", CATEGORIES[0]])
)
_VARIABLE = Dot("", 5, INK, shape="D")


def variables(results: ResultsView) -> Iterator[Drawing]:
    if not (layout := results.table("environment/layout").rows):
        return
    groups = drawn_groups(results)
    ties = {group.name: _ties(results, group) for group in groups}
    edges = {group.name: [*ties[group.name], *group.stable.values()] for group in groups}
    joined = {edge[end] for own in edges.values() for edge in own for end in ("source", "target")}
    places = {_key(row["kind"], row["name"]): (row["x"], row["y"]) for row in layout}
    if results.least_support is not None:
        held = [edge for group in results.groups for edge in group.stable.values()]
        held += [tie for own in ties.values() for tie in own if tie["stable"]]
        fixed = {taxon for edge in held for taxon in ends(edge)}
        places = settled(places, fixed, (edge for own in edges.values() for edge in own))
    sheet = Sheet(len(groups), {node: place for node, place in places.items() if node in joined})
    sizes, shown = choices.sizes(results, groups), []
    for index, group in enumerate(groups):
        colouring = choices.colouring(results, group)
        tied = list(dict.fromkeys(tie["target"] for tie in ties[group.name]))
        taxa = list(dict.fromkeys([*tied, *(node["taxon"] for node in group.ranked)]))
        dots = [choices.dot(results, sheet, sizes, colouring, group.nodes[t]) for t in taxa]
        shown += dots
        names = {tie["source"]: tie["variable"] for tie in ties[group.name]}
        dots += [_VARIABLE._replace(taxon=key) for key in names]
        labels = [Label(key, name, True, False, True) for key, name in names.items()]
        hubs = [hub["taxon"] for hub in group.hubs]
        named = choices.labels(results, taxa, tied[:4], hubs)
        labels += [label for label in named if label.taxon in taxa]
        strokes = [Stroke(edge, *signed(sheet, weight(edge))) for edge in edges[group.name]]
        counts = (
            f"{edges_called(results, len(group.stable))} between taxa, "
            f"{len(ties[group.name]):,} to variables"
        )
        titles = lettered(index, len(groups), group.title), counts
        sheet.panel(index, titles, dots, strokes, labels)
    if joined:
        colour_legend(sheet, results, colouring, shown)
        marks = {"Variable": _VARIABLE._replace(radius=3), "Hub": Dot("", 3.2, "white", hub=True)}
        sheet.legend("Nodes", [(name, dot_key(dot)) for name, dot in marks.items()])
        sign_legend(sheet, results.weight_name.capitalize())
    caption = (
        "The stable networks with their variables, which are black diamonds. Edges between taxa "
        "allow for the variables. An edge to a variable is a stable tie that the taxon's "
        "neighbours do not account for; its weight is not shrunken, so it is drawn half as wide. "
        "For categories, environment/associations.tsv names the level that the sign refers to. "
        "Nodes with no stable edge are not drawn."
    )
    title = "Stable networks with their variables"
    yield Drawing("variables", title, caption, sheet.figure, follows_support=True)


def _key(kind: str, name: str) -> str:
    """A variable may bear the name of a taxon, but no taxon's has this character."""
    return name if kind == "taxon" else f"\0{name}"


def _ties(results: ResultsView, group: Group) -> list[Row]:
    return [
        row
        | {"source": _key("variable", row["variable"]), "target": row["taxon"]}
        | {"partial_correlation": row["partial_correlation"] / 2}
        for row in results.table("environment/associations").where(group=group.name)
        if is_drawn(results, row)
    ]


def traits(results: ResultsView) -> Iterator[Drawing]:
    table = results.table("environment/module_traits")
    tests = {g.name: own for g in results.groups if (own := table.where(group=g.name))}
    if not tests:
        return
    rows = min(MOST_MODULES, max(len({row["module"] for row in own}) for own in tests.values()))
    below = min(NAME_ROOM, max(width(f"{row['variable']}: {row['level']}") for row in table.rows))
    titles = [results.title(group) for group in tests]
    figure, grid = panels(titles, 2, 30 + below + ROW_HEIGHT * max(rows, 4))
    notes: list[str] = []
    for axes, own in zip(grid, tests.values(), strict=True):
        _heat_map(results, axes, own, notes)
    if notes:
        across = 72 * figure.get_figwidth() - 12
        text = "\n".join(
            flowed(f"[{n}] {note}".split(), across, " ") for n, note in enumerate(notes, 1)
        )
        figure.set_figheight(figure.get_figheight() + 9 * len(text.splitlines()) / 72)
        figure.supxlabel(text, x=0.02, ha="left", size=TYPE_SIZE)
    bar = figure.colorbar(_SIGNED, ax=grid, ticks=[-1, 0, 1], fraction=0.04, aspect=14, pad=0.03)
    bar.set_label("Correlation")
    within = ", within the module's group; the group itself is tested over all samples"
    caption = (
        "Correlations of the modules' scores with the sample sheet's columns"
        f"{within * (len(results.groups) > 1)}. A module is named by its "
        f"number, its size and its weightiest taxon. A dot marks a false discovery rate of "
        f"{LEVEL:.0%} or less. Where a different category stands out for each module, grey shows "
        f"the size alone. At most {MOST_MODULES} modules and {MOST_TRAITS} columns are shown, "
        "those with the smallest P values."
    )
    yield Drawing("traits", "Modules and traits", caption, figure)


def _heat_map(results: ResultsView, axes: Axes, tests: list[Row], notes: list[str]) -> None:
    """A column's name that is too long is numbered, and added to the `notes` in full."""
    modules, columns = _best(tests, "module", MOST_MODULES), _best(tests, "variable", MOST_TRAITS)
    tests = [row for row in tests if row["module"] in modules and row["variable"] in columns]
    levels = {name: {row["level"] for row in tests if row["variable"] == name} for name in columns}
    colours = np.ones((len(modules), len(columns), 4))
    for row in tests:
        y, x, r = modules.index(row["module"]), columns.index(row["variable"]), row["correlation"]
        grey = [1 - 0.6 * abs(r)] * 3 + [1]
        colours[y, x] = grey if len(levels[row["variable"]]) > 1 else _SIGNED.to_rgba(r)
        if row["q_value"] <= LEVEL:
            axes.plot(x, y, "o", ms=2.5, color=INK)
    corners = np.arange(len(columns) + 1) - 0.5, np.arange(len(modules) + 1) - 0.5
    axes.pcolormesh(*corners, colours, edgecolors="#DDDDDD", linewidth=0.4)
    names = [
        ": ".join(filter(None, [n, *(own if len(own) == 1 else [])])) for n, own in levels.items()
    ]
    for place, (column, name) in enumerate(zip(columns, names, strict=True)):
        if width(name) > NAME_ROOM:
            notes += [name] * (name not in notes)
            names[place] = f"{fitted(column, NAME_ROOM - 14)} [{notes.index(name) + 1}]"
    axes.set_xticks(range(len(columns)), names, rotation=90)
    room = 0.45 * panel_width(axes)
    titles = [wrapped(_module_name(results, tests[0]["group"], m), room) for m in modules]
    axes.set_yticks(range(len(modules)), titles)
    axes.set(xlim=(-0.5, max(len(columns), 4) - 0.5), ylim=(len(modules) - 0.5, -0.5))
    axes.tick_params(length=0)
    for label in axes.get_yticklabels():
        label.set_linespacing(1)
    axes.spines[:].set_visible(False)


def _best(tests: list[Row], column: str, most: int) -> list[Any]:
    """The values with the smallest p-values, in the table's order."""
    ranked = dict.fromkeys(row[column] for row in sorted(tests, key=lambda row: row["p_value"]))
    best = list(ranked)[:most]
    return [value for value in dict.fromkeys(row[column] for row in tests) if value in best]


def _module_name(results: ResultsView, group: str, module: int) -> str:
    members = results.table("environment/module_taxa").where(group=group, module=module)
    first = max(members, key=lambda member: abs(member["loading"]))
    return f"{module}: {results.label(first['taxon'])} +{len(members) - 1}"


def users_text(results: ResultsView) -> Iterator[str]:
    for name in ("associations", "module_traits"):
        for row in results.table(f"environment/{name}").rows:
            yield row["variable"] + row.get("level", "")


FIGURES = (variables, traits)
