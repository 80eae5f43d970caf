"""The figures of the tests between groups."""

from hubnet.analyses.compare.figures import permutations, rewiring

FIGURES = (*rewiring.FIGURES, *permutations.FIGURES)
