"""Turns the caller's own graph, frame, matrix or pairs into a `Network`."""

import math
import os
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from tsos_core.errors import InputError
from tsos_core.graph import frames
from tsos_core.graph.network import Network
from tsos_core.graph.simplify import simplify
from tsos_core.support.arrays import Floats, Ints

_Listing = tuple[Sequence[Hashable], Ints, Floats | None]  # nodes, ends of edges, weights
_MOST_ATTRIBUTES = 100  # more are features, which only slow every call
_WAY_OUT = (
    "Give the result of read_network, a networkx or igraph graph, a data frame, a dense or sparse "
    "matrix, or a list of pairs"
)


def as_network(graph: Any) -> tuple[Network, Sequence[Hashable]]:
    """The network, and the caller's own node objects in its order.

    A graph or a matrix is simplified as a file is: loops go, repeats add up, and two directions
    merge by the stronger weight.
    """
    if isinstance(graph, Network):
        return graph, graph.nodes
    nodes, ends, weights = _listing(graph)
    if weights is not None and len(faulty := np.flatnonzero(~np.isfinite(weights))):
        first, second = (nodes[end] for end in ends[faulty[0]])
        raise InputError(
            f"The weight of the edge between {first!r} and {second!r} is not a finite number. "
            "Correct it, or remove the weights."
        )
    ids = tuple(map(str, nodes))
    is_table = _is_a(graph, "pandas", "DataFrame")  # whose repeated rows count, as a file's do
    edges, weights = simplify(ends, weights, len(ids), counts_repeats=is_table)
    return Network(ids, ids, edges, weights, None, _attributes(graph)), nodes


def _attributes(graph: Any) -> dict[str, tuple[str, ...]]:
    """Those of a graph's node attributes that are texts, numbers or truth values."""
    columns: dict[Any, list[Any]] = {}
    if _is_a(graph, "igraph", "Graph"):
        columns = {name: graph.vs[name] for name in graph.vs.attributes() if name != "_nx_name"}
        columns.pop("name", None)
    elif _is_a(graph, "networkx", "Graph"):
        values = [own for _, own in graph.nodes(data=True)]
        names = list(dict.fromkeys(name for own in values for name in own))[:_MOST_ATTRIBUTES]
        columns = {name: [own.get(name) for own in values] for name in names}
    texts = {str(name): tuple(map(_text, column)) for name, column in columns.items()}
    return {name: column for name, column in texts.items() if any(column)}


def _text(value: Any) -> str:
    is_plain = isinstance(value, str | int | float | np.number | np.bool_) and value == value
    return str(value) if is_plain else ""


def _listing(graph: Any) -> _Listing:
    if sparse.issparse(graph):
        return _of_matrix(graph)
    if isinstance(graph, np.ndarray):
        return _of_array(np.asarray(graph))
    if _is_a(graph, "networkx", "Graph"):
        return _of_networkx(graph)
    if _is_a(graph, "igraph", "Graph"):
        return _of_igraph(graph)
    if _is_a(graph, "pandas", "DataFrame"):
        if frames.is_adjacency(graph):
            return graph.index.tolist(), *_of_dense(frames.adjacency_of(graph))[1:]
        return _by_number(*frames.edges_of(graph))
    if isinstance(graph, str | bytes | os.PathLike):
        raise InputError(
            f"The network is of type {type(graph).__name__}. Open it with read_network."
        )
    if isinstance(graph, Iterable) and not isinstance(graph, dict):
        return _of_rows(list(graph))
    raise InputError(f"The network is of type {type(graph).__name__}. {_WAY_OUT}.")


def _is_a(graph: Any, package: str, kind: str) -> bool:
    """Whoever has such an object has imported its package, so we need not."""
    return isinstance(graph, getattr(sys.modules.get(package), kind, ()))


def _of_array(array: np.ndarray) -> _Listing:
    """A square is a matrix. Anything else has an edge in each row, or in each column of two."""
    if array.ndim == 2 and array.shape[0] == array.shape[1] and array.dtype.kind in "biufc":
        return _of_dense(array)
    rows = array.T if array.ndim == 2 and len(array) == 2 < array.shape[1] else array
    is_narrow = rows.ndim == 2 and rows.shape[1] in (2, 3)
    if is_narrow and rows.dtype.kind in "OU":
        return _of_rows(list(map(tuple, rows.tolist())))
    is_numeric = is_narrow and rows.dtype.kind in "iuf" and (np.abs(rows[:, :2]) < 2**63).all()
    if not is_numeric or (rows[:, :2] % 1).any():
        raise InputError(
            f"The array has the shape {array.shape} and entries of type {array.dtype}. Give a "
            "square one, or the edges as pairs of ids. For features, use nearest_neighbour_network."
        )
    nodes, ends = np.unique(rows[:, :2].astype(np.int64), return_inverse=True)
    weights = rows[:, 2].astype(float) if rows.shape[1] == 3 else None
    return nodes.tolist(), ends.reshape(-1, 2), weights


def _of_dense(matrix: np.ndarray) -> _Listing:
    """A matrix of 0 and 1 is unweighted, as it is in a file."""
    is_plain = matrix.dtype.kind == "c" or not np.isin(matrix, (0, 1)).all()
    wide = matrix.astype(np.result_type(matrix, float) if is_plain else bool)
    return _of_matrix(sparse.coo_array(wide))


def _of_rows(rows: list[Any]) -> _Listing:
    """Pairs, perhaps each with a weight or a dict that holds one; or a matrix as lists."""
    for row in rows:
        if isinstance(row, str | bytes) or not isinstance(row, Sequence | np.ndarray | frozenset):
            raise InputError(f"The network is a list that holds {row!r:.60}. {_WAY_OUT}.")
    if _is_matrix(rows):
        return _of_dense(np.array(rows))
    index: dict[Hashable, int] = {}
    ends, weights = [], []
    for row in rows:
        try:
            first, second, *rest = row.tolist() if isinstance(row, np.ndarray) else row
            [value] = rest or [None]
            ends += [index.setdefault(first, len(index)), index.setdefault(second, len(index))]
        except (TypeError, ValueError):
            raise InputError(
                f"The edge {row!r:.60} is no pair of nodes. Give (a, b), or (a, b, weight)."
            ) from None
        weights.append(value.get("weight") if isinstance(value, Mapping) else value)
    return _by_number(tuple(index), np.array(ends, np.int32).reshape(-1, 2), _numbers(weights))


def _by_number(nodes: Sequence[Any], ends: Ints, weights: Floats | None) -> _Listing:
    """Edges mention their nodes in any order, but a vector of seeds goes by the nodes' numbers."""
    if not all(isinstance(node, int | np.integer) for node in nodes):
        return nodes, ends, weights
    order = sorted(range(len(nodes)), key=nodes.__getitem__)
    return [nodes[at] for at in order], np.argsort(order).astype(np.int32)[ends], weights


def _is_matrix(rows: list[Any]) -> bool:
    """Three weighted edges are a square as well, but hardly one with an empty diagonal."""
    if len(rows) < 3 or any(len(row) != len(rows) or isinstance(row, frozenset) for row in rows):
        return False
    if not all(isinstance(cell, int | float | np.number) for row in rows for cell in row):
        return False
    return len(rows) > 3 or not np.array(rows).diagonal().any()


def _of_igraph(graph: Any) -> _Listing:
    """Its nodes are the vertices' names if all differ, and else their indices."""
    nodes: Sequence[Hashable] = range(graph.vcount())
    for key in ("name", "_nx_name"):
        names = graph.vs[key] if key in graph.vs.attributes() else [None]
        if all(isinstance(name, Hashable) and name is not None for name in names):
            nodes = names if len(set(names)) == len(names) else nodes
            break
    weights = _numbers(graph.es["weight"]) if "weight" in graph.es.attributes() else None
    return nodes, np.array(graph.get_edgelist(), np.int32).reshape(-1, 2), weights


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


def _of_networkx(graph: Any) -> _Listing:
    index = {node: position for position, node in enumerate(graph)}
    edges = list(graph.edges(data="weight"))
    ends = np.array([(index[first], index[second]) for first, second, _ in edges], np.int32)
    return tuple(index), ends.reshape(-1, 2), _numbers([weight for *_, weight in edges])


def _numbers(weights: Sequence[Any]) -> Floats | None:
    is_weighted = any(weight is not None for weight in weights)
    return np.array(list(map(_number, weights))) if is_weighted else None


def _number(weight: Any) -> float:
    try:
        return 1.0 if weight is None else float(weight)
    except (TypeError, ValueError, OverflowError):
        return math.nan
