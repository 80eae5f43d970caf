"""Edges' weights and signs, whichever kind of correlation the method gives."""

import numpy as np
import pandas as pd

from hubnet.resample.fitting import Network


def edge_weights(edges: pd.DataFrame) -> pd.Series:
    """From a table of edges; a study of an earlier format has no `correlation` column."""
    partial = edges.partial_correlation.astype(float)
    return partial.fillna(edges.correlation.astype(float)) if "correlation" in edges else partial


def agreeing_edges(first: Network, second: Network) -> int:
    """How many edges two networks on the same nodes share, with the same sign."""
    ours, theirs = (2 * network.pairs + (network.weights > 0) for network in (first, second))
    return len(np.intersect1d(ours, theirs))
