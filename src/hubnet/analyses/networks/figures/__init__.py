"""The figures of the networks, their hubs and their fits."""

from hubnet.analyses.networks.figures import diagnostics, hubs, networks, structure

FIGURES = (*networks.FIGURES, *hubs.FIGURES, *structure.FIGURES, *diagnostics.FIGURES)
