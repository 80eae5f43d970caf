"""A group's nodes and edges with their evidence beside them."""

from collections.abc import Mapping
from typing import TypeAlias

import pandas as pd

Tables: TypeAlias = Mapping[str, pd.DataFrame]

_ENDS = ["source", "target"]
# The two analyses estimate these in different ways.
_RENAMED = {name: f"evidence_{name}" for name in ("correlation", "partial_correlation")}


def nodes_with_evidence(tables: Tables, group: str, folder: str) -> pd.DataFrame:
    nodes = tables[f"networks/{folder}/nodes"]
    if "evidence/taxa" not in tables:  # An earlier release made the study.
        return nodes
    return _beside(nodes, _of_group(tables["evidence/taxa"], group), ["taxon"])


def edges_with_evidence(
    tables: Tables, group: str, folder: str, probable: bool = False
) -> pd.DataFrame:
    """The fitted edges; with `probable`, followed by the probable ones that were not fitted."""
    edges = tables[f"networks/{folder}/edges"]
    if "evidence/pairs" not in tables:
        return edges
    pairs = _of_group(tables["evidence/pairs"], group)
    if probable:
        likely = pairs.loc[pairs["probable"].fillna(False), [*_ENDS, "stable"]]
        if len(likely):
            edges = pd.concat([edges, likely]).drop_duplicates(_ENDS)
    return _beside(edges, pairs, _ENDS)


def _of_group(evidence: pd.DataFrame, group: str) -> pd.DataFrame:
    return evidence[evidence["group"] == group].drop(columns="group").rename(columns=_RENAMED)


def _beside(own: pd.DataFrame, evidence: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    added = [column for column in evidence if column not in own]
    return own.merge(evidence[[*keys, *added]], "left", on=keys)
