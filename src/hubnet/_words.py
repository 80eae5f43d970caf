"""Wording that the checks and the report share."""

from collections.abc import Iterable


def listed(items: Iterable[str], most: int | None = None) -> str:
    """`a, b and c`, or beyond `most` items `a, b and 4 more`."""
    names = list(items)
    if most is not None and len(names) > most:
        names[most:] = [f"{len(names) - most:,} more"]
    return " and ".join([", ".join(names[:-1]), names[-1]] if len(names) > 1 else names)
