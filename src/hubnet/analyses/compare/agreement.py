"""How far two networks on the same nodes agree."""

import numpy as np

from hubnet._types import Bools, Ints
from hubnet.analyses.networks.metrics import NO_MODULE


def jaccard(first: Bools, second: Bools) -> float:
    either = np.count_nonzero(first | second)
    return np.count_nonzero(first & second) / either if either else np.nan


def adjusted_rand(first: Ints, second: Ints) -> float:
    """Hubert and Arabie's index of two sets of modules. An isolated node is a module of its own."""
    in_first, in_second = first != NO_MODULE, second != NO_MODULE
    a, b = _pairs_together(first[in_first]), _pairs_together(second[in_second])
    both = _pairs_together((first * (second.max(initial=0) + 1) + second)[in_first & in_second])
    pairs = len(first) * (len(first) - 1) // 2
    room = pairs * (a + b) - 2 * a * b
    return 2 * (pairs * both - a * b) / room if room else np.nan


def _pairs_together(labels: Ints) -> int:
    sizes = np.bincount(labels)
    return int(sizes @ (sizes - 1)) // 2
