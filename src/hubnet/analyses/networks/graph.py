"""igraph's graphs from arrays of edges."""

import igraph

from hubnet._types import Ints


def graph_of(size: int, rows: Ints, columns: Ints) -> igraph.Graph:
    return igraph.Graph(size, list(zip(rows.tolist(), columns.tolist(), strict=True)))
