"""Colours that readers with a colour-vision deficiency can tell apart.

They are Okabe and Ito's, with the pink made lighter: protanopes see theirs as close to the blue.
"""

from collections import Counter
from dataclasses import dataclass

from hubnet.report.requests import BY_TABLE, requested_palette
from hubnet.report.results import Group, ResultsView
from hubnet.report.words import sentence_case

CATEGORIES = ("#0072B2", "#E69F00", "#009E73", "#DB8AB8", "#56B4E9", "#F0E442", "#D55E00")
OTHER = "#CFCFCF"
INK = "#1A1A1A"
MUTED = "#555555"
POSITIVE = "#707880"
NEGATIVE = "#D55E00"


@dataclass(frozen=True)
class Colouring:
    title: str
    legend: list[tuple[str, str]]  # name, colour
    of_taxon: dict[str, str]


def categories(results: ResultsView) -> list[str]:
    return requested_palette(results.settings.figures)[0] or list(CATEGORIES)


def for_lines(results: ResultsView) -> list[str]:
    """The palette without its yellow, which is too pale for a line."""
    return [colour for colour in categories(results) if colour != "#F0E442"] or [INK]


def colouring(results: ResultsView, rank: str | None) -> Colouring:
    """Colours go to further tables, to hubs' names, then to those with most taxa and edges."""
    pool, fixed = categories(results), requested_palette(results.settings.figures)[1]
    tables = results.table_names
    if rank is None and len(tables) == 1:
        return Colouring("", [], dict.fromkeys(results.taxa, pool[0]))
    rank = rank or BY_TABLE
    names = {taxon: _name_at(results, taxon, rank) for taxon in results.taxa}
    nodes = [node for group in results.groups for node in group.ranked]
    drawn = Counter(names[taxon] for taxon in {node["taxon"] for node in nodes})
    edges = Counter(names[node["taxon"]] for node in nodes for _ in range(node["degree"]))
    order = sorted(set(names.values()) - {""}, key=lambda n: (-drawn[n], -edges[n], n))
    of_hubs = {names[hub["taxon"]] for group in results.groups for hub in group.hubs}
    fixed = {name: fixed[name] for name in order if name in fixed}
    pool = [colour for colour in pool if colour not in fixed.values()]
    rest = [name for name in order if name not in fixed]
    chosen = sorted(rest, key=lambda name: (name not in tables, name not in of_hubs))[: len(pool)]
    colours = fixed | dict(zip(sorted(chosen, key=order.index), pool, strict=False))
    of_taxon = {taxon: colours.get(name, OTHER) for taxon, name in names.items()}
    legend = list(colours.items())
    if OTHER in of_taxon.values():
        legend.append(("Other or unknown", OTHER))
    by_table = rank != BY_TABLE and set(tables) & set(order)
    return Colouring(sentence_case(rank) + ", or table" * bool(by_table), legend, of_taxon)


def _name_at(results: ResultsView, taxon: str, rank: str) -> str:
    """A feature of a further table that has no such rank, as a metabolite, goes by its table."""
    table = results.table_of(taxon)
    if rank not in results.ranks:
        return table
    return str(results.taxa[taxon][rank] or table * (table != results.table_names[0]))


def by_module(results: ResultsView, group: Group) -> Colouring:
    """Modules are numbered from the largest down, so the largest get the colours."""
    colours = dict(enumerate(categories(results), 1))
    legend = [*((str(module), fill) for module, fill in colours.items()), ("Smaller", OTHER)]
    fills = {taxon: colours.get(node["module"], OTHER) for taxon, node in group.nodes.items()}
    return Colouring("Module, within each group", legend, fills)


def main_rank(results: ResultsView) -> str | None:
    """Phylum, or failing that the highest rank that tells taxa apart."""
    telling = (r for r in results.ranks if len({row[r] for row in results.taxa.values()}) > 1)
    return "phylum" if "phylum" in results.ranks else next(telling, None)
