"""A group's nodes and edges with their evidence beside them."""

from collections.abc import Mapping

import pandas as pd

_ENDS = ["source", "target"]
# The two analyses estimate these in different ways.
_RENAMED = {name: f"evidence_{name}" for name in ("correlation", "partial_correlation")}


def nodes_with_evidence(
    tables: Mapping[str, pd.DataFrame], group: str, folder: str
) -> pd.DataFrame:
    nodes = tables[f"networks/{folder}/nodes"]
    return _joined(nodes, tables.get("evidence/taxa"), group, ["taxon"])


def edges_with_evidence(
    tables: Mapping[str, pd.DataFrame], group: str, folder: str
) -> pd.DataFrame:
    edges = tables[f"networks/{folder}/edges"]
    return _joined(edges, tables.get("evidence/pairs"), group, _ENDS)


def _joined(
    own: pd.DataFrame, evidence: pd.DataFrame | None, group: str, keys: list[str]
) -> pd.DataFrame:
    """A study of an earlier release has no evidence."""
    if evidence is None:
        return own
    evidence = evidence[evidence["group"] == group].drop(columns="group").rename(columns=_RENAMED)
    added = [column for column in evidence if column not in own]
    return own.merge(evidence[[*keys, *added]], "left", on=keys)
