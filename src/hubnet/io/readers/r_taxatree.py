"""MicrobiotaProcess's lineages, which it keeps as a tree with the features at its tips."""

import re

from hubnet.io import lineage
from hubnet.io.readers.r_objects import RObject
from hubnet.io.table import Taxonomy
from hubnet.io.taxonomy import taxonomy_in

_MOST_LEVELS = 50
# It makes a name unique by adding its parent's: `g__uncultured_f__Lachnospiraceae`.
_PARENT = re.compile(r"(?<=[^_])_([a-z]|st|d\d+)__.*")
_PREFIX = re.compile(r"^(st|d\d+)__")
_FILLED_IN = re.compile(r"\w+?__un_\w+?__.*")  # an unknown name: `g__un_f__Lachnospiraceae`


def tree_taxonomy(tree: RObject) -> Taxonomy | None:
    phylo = tree.attributes["phylo"].named_items()
    tips, edges = phylo["tip.label"].texts(), phylo["edge"].texts()
    label_of = {str(n): name for n, name in enumerate(tips + phylo["node.label"].texts(), 1)}
    parent_of = dict(zip(edges[len(edges) // 2 :], edges, strict=False))
    paths = [_ancestors(str(number + 1), parent_of) for number in range(len(tips))]
    names = [[_name(label_of[node]) for node in path] for path in paths]
    data = tree.attributes["data"].named_items()
    rank_of = {}
    if {"node", "nodeClass"} <= data.keys():
        rank_of = dict(zip(data["node"].texts(), data["nodeClass"].texts(), strict=True))
    columns: dict[str, list[str]] = {}
    for tip, path in enumerate(paths):
        for node, name in zip(path, names[tip], strict=True):
            if (rank := rank_of.get(node, "")) not in columns:
                columns[rank] = [""] * len(tips)
            columns[rank][tip] = name
    if all(map(lineage.rank_named, columns)):
        return taxonomy_in(tips, list(columns.items()))
    return lineage.from_parts(dict(zip(tips, names, strict=True)))


def _ancestors(node: str, parent_of: dict[str, str]) -> list[str]:
    """From the highest down, without the root."""
    path = []
    while (node := parent_of[node]) in parent_of:
        path.append(node)
        if len(path) > _MOST_LEVELS:
            raise ValueError("its taxatree is no tree")
    return path[::-1]


def _name(label: str) -> str:
    return "" if _FILLED_IN.fullmatch(label) else _PREFIX.sub("", _PARENT.sub("", label))
