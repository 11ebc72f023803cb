"""Turns whatever the caller gave into a `Network` and an array of seeds."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from tsos_core.arrays import Ints
from tsos_core.errors import InputError
from tsos_core.network import Network
from tsos_core.result import NONE
from tsos_core.settings import MOST_COMMUNITIES


@dataclass(frozen=True, eq=False)
class Seeds:
    """Each node's column in `communities`, or -1 where it is no seed."""

    columns: Ints
    communities: tuple[Hashable, ...]


def as_network(graph: Any) -> tuple[Network, Sequence[Hashable]]:
    """The network, and the caller's own node objects in its order."""
    if isinstance(graph, Network):
        return graph, graph.nodes
    nodes: Sequence[Hashable]
    if sparse.issparse(graph):
        nodes, matrix, weighted = range(graph.shape[0]), sparse.csr_array(graph, dtype=float), True
    else:
        import networkx as nx

        nodes = tuple(graph)
        matrix = nx.to_scipy_sparse_array(graph, dtype=float)
        weighted = any("weight" in data for *_, data in graph.edges(data=True))
    upper = sparse.triu(matrix.maximum(matrix.T), k=1).tocoo()
    ids = tuple(map(str, nodes))
    edges = np.column_stack([upper.row, upper.col])
    return Network(ids, ids, edges, upper.data if weighted else None), nodes


def as_seeds(network: Network, nodes: Sequence[Hashable], seeds: Mapping[Any, Any]) -> Seeds:
    """Columns go by each community's first node, so names and the order of clicks do not matter."""
    index: Mapping[Any, int]
    index = network.index if nodes is network.nodes else {node: i for i, node in enumerate(nodes)}
    if unknown := [node for node in seeds if node not in index]:
        raise InputError(f"The seed {unknown[0]!r} is not a node of the network.")
    columns = np.full(len(nodes), NONE, dtype=np.int32)
    communities: dict[Hashable, int] = {}
    for node in sorted(seeds, key=index.__getitem__):
        columns[index[node]] = communities.setdefault(seeds[node], len(communities))
    if len(communities) > MOST_COMMUNITIES:
        raise InputError(
            f"The seeds name {len(communities):,} communities; the limit is {MOST_COMMUNITIES}."
        )
    return Seeds(columns, tuple(communities))
