"""Mistakes in the model's settings that the schema cannot see."""

from collections.abc import Iterable
from difflib import get_close_matches

from hubnet._errors import InputError
from hubnet._types import Settings


def check_model(model: Settings, taxa: Iterable[object]) -> None:
    """`taxa` are the names of all the study's nodes, or the numbers of unnamed columns."""
    if not model["hubs"]:
        return
    known = [str(taxon) for taxon in taxa]
    for hub in map(str, model["hubs"]):
        if hub not in known:
            near = [name for name in known if hub.casefold() in name.casefold()][:3]
            near = near or get_close_matches(hub, known)
            hint = f" Did you mean {' or '.join(map(repr, near))}?" if near else ""
            raise InputError(
                f"model.hubs names {hub!r}, which is not a node.{hint} Use the names in the taxon "
                "column of preparation/taxa.tsv; preparation/dropped.tsv lists the taxa left out."
            )
