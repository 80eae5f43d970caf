"""The reasons to doubt a hub."""

from collections.abc import Mapping
from typing import Any

SEPARATOR = "; "


def doubts_about(node: Mapping[str, Any], checked: Mapping[str, Any], scale: str) -> list[str]:
    """From its rows of nodes.tsv and checks/hubs.tsv. What those do not hold is no reason."""
    if not node["hub"]:
        return []
    other = "correlation" if scale == "covariance" else "covariance"
    failed = {
        "no better connected than decoys of pure noise": checked.get("beats_decoys") is False,
        f"not a hub when refitted on the {other} scale": checked.get("hub_on_other_scale") is False,
        "not a hub without the edges that rest on a few samples": (
            checked.get("hub_without_fragile_edges") is False
        ),
        "joined to fewer than three taxa": node["degree"] < 3,
        "a hub in under half of the bootstrap replicates": node["hub_share"] < 0.5,
        "so close a call that another seed may reverse it": node.get("borderline") is True,
    }
    return [reason for reason in failed if failed[reason]]
