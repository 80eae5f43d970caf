"""The networks at another support than the study's own, for one call of `Results.figure`."""

from collections import Counter
from dataclasses import replace

from hubnet.report import words
from hubnet.report.places import places
from hubnet.report.results import Group, ResultsView, Row, ends


def is_drawn(results: ResultsView, edge: Row) -> bool:
    least = results.least_support
    return bool(edge["stable"] if least is None else edge["support"] >= least)


def drawn_groups(results: ResultsView) -> list[Group]:
    """The groups, with the edges to be drawn marked as stable and counted in the degrees."""
    if results.least_support is None:
        return results.groups
    drawn = (edge for group in results.groups for edge in group.edges if is_drawn(results, edge))
    xy = places(results, drawn)

    def redrawn(group: Group) -> Group:
        edges = [edge | {"stable": is_drawn(results, edge)} for edge in group.edges]
        degrees = Counter(taxon for edge in edges if edge["stable"] for taxon in ends(edge))
        nodes = {
            taxon: node | {"degree": degrees[taxon], "x": xy[taxon][0], "y": xy[taxon][1]}
            for taxon, node in group.nodes.items()
        }
        return replace(group, nodes=nodes, edges=edges)

    return [redrawn(group) for group in results.groups]


def edges_called(results: ResultsView, count: int | None = None) -> str:
    """`stable edges`, or with a count `1 edge of support ≥50%`."""
    least = results.least_support
    kind = "stable edge" if least is None else "edge" if least else "fitted edge"
    named = f"{kind}s" if count is None else words.counted(count, kind)
    return (
        f"{named} of support \N{GREATER-THAN OR EQUAL TO}{words.exact_percent(least)}"
        if least
        else named
    )
