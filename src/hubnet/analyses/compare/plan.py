"""Which groups are compared. The Snakefile imports this, so it imports nothing heavy."""

from collections.abc import Sequence
from itertools import combinations

from hubnet._errors import InputError
from hubnet.config.sections import Settings

# Every labelling's statistics are averaged over this many thinnings, so none hangs on one draw.
THINNINGS = 4


def tested_comparisons(groups: Sequence[str], settings: Settings) -> list[tuple[int, ...]]:
    return planned_comparisons(groups, settings) if settings.permutation.replicates else []


def compared_pairs(groups: Sequence[str], settings: Settings) -> list[tuple[int, ...]]:
    """The pairs of groups that the study compares, with permutations or without."""
    return [own for own in planned_comparisons(groups, settings) if len(own) == 2]


def planned_comparisons(groups: Sequence[str], settings: Settings) -> list[tuple[int, ...]]:
    if settings.permutation.pairs:
        return _named_pairs(groups, settings)
    return comparisons(groups, settings.permutation.reference)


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


def _named_pairs(groups: Sequence[str], settings: Settings) -> list[tuple[int, ...]]:
    if settings.permutation.reference is not None:
        raise InputError(
            "permutation.pairs and permutation.reference both choose the comparisons. Keep one."
        )
    pairs: list[tuple[int, ...]] = []
    for pair in settings.permutation.pairs:
        typed = f"permutation.pairs has [{', '.join(pair)}]"
        if len(pair) != 2 or pair[0] == pair[1]:
            raise InputError(f"{typed}. Write two different groups in each, as [[a, b], [a, c]].")
        if unknown := [name for name in pair if name not in groups]:
            raise InputError(
                f"{typed}, but {unknown[0]!r} is not a group of this study. "
                f"Use two of: {', '.join(groups)}."
            )
        indices = tuple(map(groups.index, pair))
        if indices in pairs or indices[::-1] in pairs:
            raise InputError(f"{typed} twice, in either order. Keep one.")
        pairs.append(indices)
    return pairs
