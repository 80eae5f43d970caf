"""The metrics that igraph and LAPACK take too long over, in networks of many nodes."""

import math

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import eigsh
from scipy.special import ive

from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.networks.large.kernels import chebyshev_traces, shortest_paths


class LargeGraph:
    def __init__(self, size: int, rows: Ints, columns: Ints) -> None:
        ends = np.concatenate([rows, columns]), np.concatenate([columns, rows])
        self._adjacency = adjacency = csr_array((np.ones(2 * len(rows)), ends), (size, size))
        self._lists = adjacency.indptr.astype(np.uint32), adjacency.indices.astype(np.uint32)
        self._size = size

    def centralities(self) -> tuple[Floats, Floats]:
        """Betweenness and harmonic centrality, neither normalised."""
        betweenness, harmonic = np.zeros((2, self._size))
        shortest_paths(*self._lists, betweenness, harmonic)
        return betweenness, harmonic

    def spectrum(self, component: Bools) -> tuple[float, float, Floats]:
        """The largest eigenvalue r, the trace of exp(A - r), and a component's leading vector.

        exp(r x) is the sum of (2 - [k = 0]) I_k(r) T_k(x), with Bessel's I and Chebyshev's T.
        """
        radius, leading = _leading(self._adjacency[component][:, component])
        # No eigenvalue of the other components exceeds their largest degree.
        if np.diff(self._adjacency.indptr)[~component].max(initial=0) > radius:
            radius = _leading(self._adjacency)[0]
        # I_k(r) exp(-r) is below 1e-15 from about this k on.
        traces = np.zeros(2 * math.ceil(4 * math.sqrt(radius) + 4))
        chebyshev_traces(*self._lists, radius, traces)
        weights = ive(np.arange(len(traces)), radius)
        return radius, float(2 * weights @ traces - weights[0] * traces[0]), leading


def _leading(adjacency: csr_array) -> tuple[float, Floats]:
    # A given start keeps ARPACK from drawing one, and a positive one cannot miss this vector.
    values, vectors = eigsh(adjacency, 1, which="LA", v0=np.ones(adjacency.shape[0]))
    return float(values[0]), np.abs(vectors[:, 0])
