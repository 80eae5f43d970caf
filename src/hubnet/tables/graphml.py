"""GraphML with typed attributes and the taxa as node ids.

igraph's writer numbers the nodes, writes whole numbers as doubles and missing values as NaN.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any
from xml.etree import ElementTree

import numpy as np

from hubnet._files import cell

_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_TYPES = {"b": "boolean", "i": "int", "f": "double", "U": "string"}
# The first that an edge has is its weight. One that is probable but not fitted has only the last.
_STRENGTHS = ("partial_correlation", "correlation", "evidence_partial_correlation")
# Gephi reads x and y as pixels.
_CANVAS = 1000

Rows = Sequence[Mapping[str, Any]]


def graphml(name: str, nodes: Rows, edges: Rows, absolute: bool) -> bytes:
    """From rows of nodes.tsv and edges.tsv. Cytoscape shows ids, igraph `name`, Gephi `label`."""
    root = ElementTree.Element("graphml", xmlns=_NAMESPACE)
    graph = ElementTree.Element("graph", id=_text(name), edgedefault="undirected")
    if absolute:
        _attach(root, "graph", [graph], [{"abundances": "absolute"}])
    items = [ElementTree.SubElement(graph, "node", id=_text(node["taxon"])) for node in nodes]
    shown = [
        {**node, "name": node["taxon"], "x": node["x"] * _CANVAS, "y": node["y"] * _CANVAS}
        for node in nodes
    ]
    _attach(root, "node", items, shown)
    items, shown = [], []
    for edge in edges:
        rest = dict(edge)
        ends = {end: _text(rest.pop(end)) for end in ("source", "target")}
        items.append(ElementTree.SubElement(graph, "edge", ends))
        # Layouts and Gephi's statistics need positive weights.
        size = next(rest[name] for name in _STRENGTHS if rest.get(name) is not None)
        shown.append(rest | {"weight": abs(size), "sign": "positive" if size > 0 else "negative"})
    _attach(root, "edge", items, shown)
    root.append(graph)
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, encoding="UTF-8", xml_declaration=True))


def _attach(
    root: ElementTree.Element, kind: str, items: list[ElementTree.Element], rows: Rows
) -> None:
    for number, column in enumerate(rows[0] if rows else ()):
        known = [(item, row[column]) for item, row in zip(items, rows, strict=True)]
        known = [(item, value) for item, value in known if cell(value)]
        if not known:
            continue
        key = f"{kind}{number}"
        declared = {
            "attr.name": _text(column),
            "attr.type": _TYPES[np.array(known[0][1]).dtype.kind],
        }
        ElementTree.SubElement(root, "key", {"id": key, "for": kind, **declared})
        for item, value in known:
            ElementTree.SubElement(item, "data", key=key).text = _text(value)


def _text(value: Any) -> str:
    """XML has no way to hold most control characters, so they are spelt out."""
    return _NOT_XML.sub(lambda found: ascii(found[0])[1:-1], cell(value))
