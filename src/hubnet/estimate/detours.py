"""Edges that cannot be told from a detour through a poorly counted taxon.

Counting noise weakens a taxon's correlations, so it no longer explains that of two neighbours.
"""

import numpy as np

from hubnet._types import Ints
from hubnet.estimate.scored import LEAST_RELIABILITY, Scored

NO_DETOUR = -1
WELL_COUNTED = 0.85
# In standard errors: both legs of a detour are clear, and what it leaves of the edge is not.
CLEAR_LEG, CLEAR_REST = 2.5, 2
# A hub's own leaves seem to explain its edges, so a detour must be about as central as both ends.
LEAST_CENTRALITY = 0.6


def detours(dataset: Scored, rows: Ints, columns: Ints) -> Ints:
    """Per edge, the poorly counted column that explains it best, or NO_DETOUR."""
    error, reliability = dataset.n**-0.5, np.maximum(dataset.reliability, LEAST_RELIABILITY)
    correlation = dataset.correlation - np.eye(dataset.p)
    centrality = (np.maximum(np.abs(correlation) - error, 0) ** 2).sum(axis=1) / reliability
    # Row i holds the correlations that taxon i would have with the others, were they counted well.
    legs = np.clip(correlation / np.sqrt(reliability), -1, 1)
    legs *= (np.abs(correlation) > CLEAR_LEG * error) & (reliability < WELL_COUNTED)
    place = {column: at for at, column in enumerate(dataset.varying)}
    found = np.full(len(rows), NO_DETOUR)
    for edge, (row, column) in enumerate(zip(rows, columns, strict=True)):
        if row in place and column in place:
            one, other = place[row], place[column]
            r = correlation[one, other]
            central = centrality > LEAST_CENTRALITY * max(centrality[one], centrality[other])
            explained = np.sign(r) * legs[one] * legs[other] * central
            if explained.max() > max(abs(r) - CLEAR_REST * error, abs(r) / 2):
                found[edge] = dataset.varying[explained.argmax()]
    return found
