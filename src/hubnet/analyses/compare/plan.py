"""Which groups are compared. The Snakefile imports this, so it imports nothing heavy."""

from collections.abc import Sequence
from itertools import combinations

from hubnet._errors import InputError
from hubnet.config.sections import Settings


def tested_comparisons(groups: Sequence[str], settings: Settings) -> list[tuple[int, ...]]:
    permutation = settings.permutation
    return comparisons(groups, permutation.reference) if permutation.replicates else []


def comparisons(groups: Sequence[str], reference: str | None) -> list[tuple[int, ...]]:
    """Indices into `groups`: the pairs, then all groups at once if there are more than two."""
    everyone = tuple(range(len(groups)))
    pairs: list[tuple[int, ...]] = list(combinations(everyone, 2))
    if reference is not None:
        if reference not in groups:
            raise InputError(
                f"permutation.reference is {reference!r}, which is not a group of this study. "
                f"Use one of: {', '.join(groups)}."
            )
        first = groups.index(reference)
        pairs = [(first, other) for other in everyone if other != first]
    return [*pairs, everyone] if len(groups) > 2 else pairs
