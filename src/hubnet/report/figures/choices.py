"""The names, colours and sizes of a network's nodes, as the `figures` settings choose them."""

from collections.abc import Iterable
from typing import NamedTuple

from hubnet.report import colours, words
from hubnet.report.figures.sheet import Dot, Label, Sheet
from hubnet.report.requests import requested_rank, requested_taxa
from hubnet.report.results import Group, ResultsView, Row

SHAPE_OF_FURTHER = "s"  # the marker of a feature from `extra_tables`


class Sizes(NamedTuple):
    title: str
    column: str
    full: float  # the value that gets the largest node
    power: float
    steps: dict[str, float]  # for the legend

    def share(self, node: Row) -> float:
        return float(((node[self.column] or 0) / self.full) ** self.power)


def sizes(results: ResultsView, groups: list[Group]) -> Sizes:
    nodes = [node for group in groups for node in group.ranked]
    # Transformed input has no abundances.
    shares = [node["mean_share"] for node in nodes if node.get("mean_share")]
    if results.settings.figures.size == "degree" or not shares:
        return by_count("Degree", "degree", (node["degree"] for node in nodes))
    top = float(f"{max(shares):.1g}")
    steps = {words.exact_percent(share): share for share in (top / 100, top / 10, top)}
    return Sizes("Mean abundance", "mean_share", max(shares), 0.5, steps)


def by_count(title: str, column: str, counts: Iterable[int]) -> Sizes:
    largest = max(counts, default=1)
    steps = sorted({1, max(1, round(largest / 3)), largest})
    return Sizes(title, column, max(largest, 8), 0.75, {f"{step:,}": step for step in steps})


def colouring(results: ResultsView, group: Group) -> colours.Colouring:
    rank = requested_rank(results.settings.figures, results.ranks)
    if rank == "module":
        return colours.by_module(results, group)
    return colours.colouring(results, rank or colours.main_rank(results))


def shape(results: ResultsView, taxon: str) -> str:
    return "o" if results.table_of(taxon) == results.table_names[0] else SHAPE_OF_FURTHER


def dot(
    results: ResultsView, sheet: Sheet, sizes: Sizes, colouring: colours.Colouring, node: Row
) -> Dot:
    taxon, radius = node["taxon"], sheet.radius(sizes.share(node))
    return Dot(taxon, radius, colouring.of_taxon[taxon], node["hub"], shape(results, taxon))


def listed_taxa(results: ResultsView) -> list[str]:
    """Those that `figures.labels` asks for by name."""
    labels = {taxon: row["label"] for taxon, row in results.taxa.items()}
    return requested_taxa(results.settings.figures, labels)


def labels(results: ResultsView, drawn: list[str], told: list[str], hubs: list[str]) -> list[Label]:
    """In the order of placing. `drawn` are best first, and the summary names those in `told`."""
    wish = results.settings.figures.labels
    by_word = {"auto": told, "all": told + drawn, "hubs": hubs, "none": []}
    needed = dict.fromkeys(by_word[wish] if wish in by_word else listed_taxa(results), True)
    others = {taxon: False for taxon in drawn if wish == "auto" and taxon not in needed}
    return [
        Label(taxon, results.full_name(taxon), False, words.is_italic(results, taxon), is_needed)
        for taxon, is_needed in (needed | others).items()
    ]
