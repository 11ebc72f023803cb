"""Turns whatever the caller gave into a `Network` and an array of seeds."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from tsos_core.arrays import Floats, Ints
from tsos_core.errors import InputError
from tsos_core.formats.builder import simplify
from tsos_core.formats.options import Account
from tsos_core.network import Network
from tsos_core.result import NONE
from tsos_core.settings import MOST_COMMUNITIES

_Listing = tuple[Sequence[Hashable], Ints, Floats | None]  # nodes, ends of edges, weights


@dataclass(frozen=True, eq=False)
class Seeds:
    """Each node's column in `communities`, or -1 where it is no seed."""

    columns: Ints
    communities: tuple[Hashable, ...]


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
    return Network(ids, ids, *simplify(ends, weights, len(ids), Account())), nodes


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


def as_seeds(nodes: Sequence[Hashable], seeds: Mapping[Any, Any]) -> Seeds:
    """Columns go by each community's first node, so names and the order of clicks do not matter."""
    if not hasattr(seeds, "items"):
        raise InputError(
            f"The seeds are of type {type(seeds).__name__}. "
            'Give a dict from node to community, such as {"17": "left", "27": "right"}.'
        )
    wanted = {node for node, _ in seeds.items()}
    index = {node: position for position, node in enumerate(nodes) if node in wanted}
    names = {}
    for node, name in seeds.items():
        if node not in index:
            raise InputError(_unknown(node, nodes))
        if not _is_name(name):
            raise InputError(
                f"The seed {node!r} has the community {name!r}. "
                "Name it with a text or a number, or leave that seed out."
            )
        names[index[node]] = name
    columns = np.full(len(nodes), NONE, dtype=np.int32)
    communities: dict[Hashable, int] = {}
    for position in sorted(names):
        columns[position] = communities.setdefault(names[position], len(communities))
    if len(communities) > MOST_COMMUNITIES:
        raise InputError(
            f"The seeds name {len(communities):,} communities, and the limit is "
            f"{MOST_COMMUNITIES}. Merge some, or check that the names are not the nodes' own."
        )
    return Seeds(columns, tuple(communities))


def _is_name(name: Any) -> bool:
    """None stands for unreached in a result, and a missing value is not equal to itself."""
    try:
        hash(name)
        return name is not None and bool(name == name)
    except TypeError:
        return False


def _unknown(seed: Hashable, nodes: Sequence[Hashable]) -> str:
    fault = f"The seed {seed!r} is not a node of the network."
    for node in nodes:
        if str(node) == str(seed):
            kind = "text" if isinstance(node, str) else f"of type {type(node).__name__}"
            return f"{fault} That node's id is {kind}: write {node!r}."
    if not nodes:
        return f"{fault} The network has no nodes: give one that has."
    return f"{fault} Give a node's id, such as {nodes[0]!r}."
