"""Turns the caller's own graph or matrix into a `Network`."""

import math
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from tsos_core.errors import InputError
from tsos_core.graph.network import Network
from tsos_core.graph.simplify import simplify
from tsos_core.support.arrays import Floats, Ints

_Listing = tuple[Sequence[Hashable], Ints, Floats | None]  # nodes, ends of edges, weights


def as_network(graph: Any) -> tuple[Network, Sequence[Hashable]]:
    """The network, and the caller's own node objects in its order.

    A graph or a matrix is simplified as a file is: loops go, repeats add up, and two directions
    merge by the larger weight.
    """
    if isinstance(graph, Network):
        return graph, graph.nodes
    nodes, ends, weights = _of_matrix(graph) if sparse.issparse(graph) else _of_graph(graph)
    if weights is not None and len(faulty := np.flatnonzero(~np.isfinite(weights))):
        first, second = (nodes[end] for end in ends[faulty[0]])
        raise InputError(
            f"The weight of the edge between {first!r} and {second!r} is not a finite number. "
            "Correct it, or remove the weights."
        )
    ids = tuple(map(str, nodes))
    return Network(ids, ids, *simplify(ends, weights, len(ids))), nodes


def _of_matrix(matrix: Any) -> _Listing:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or matrix.dtype.kind == "c":
        raise InputError(
            f"The matrix has the shape {matrix.shape} and entries of type {matrix.dtype}. "
            "Give a square one of real numbers, with a row and a column for each node."
        )
    rows = sparse.csr_array(matrix.astype(float), copy=True)
    rows.sum_duplicates()
    rows.eliminate_zeros()
    entries = rows.tocoo()
    weights = None if matrix.dtype == bool else entries.data
    return range(matrix.shape[0]), np.column_stack(entries.coords), weights


def _of_graph(graph: Any) -> _Listing:
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise InputError(
            f"The network is of type {type(graph).__name__}. Give the result of read_network, "
            "a networkx graph or a scipy sparse matrix."
        )
    index = {node: position for position, node in enumerate(graph)}
    edges = list(graph.edges(data="weight"))
    ends = np.array([(index[first], index[second]) for first, second, _ in edges], np.int32)
    weighted = any(weight is not None for *_, weight in edges)
    weights = np.array([_number(weight) for *_, weight in edges]) if weighted else None
    return tuple(index), ends.reshape(-1, 2), weights


def _number(weight: Any) -> float:
    try:
        return 1.0 if weight is None else float(weight)
    except (TypeError, ValueError, OverflowError):
        return math.nan
