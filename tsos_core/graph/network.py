"""The undirected, simple network that everything else works on."""

import hashlib
import json
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numba import njit
from scipy import sparse

from tsos_core.errors import InputError
from tsos_core.support.arrays import Floats, Ints, read_only
from tsos_core.support.wording import counted, listed

Value = TypeVar("Value")


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """An undirected network with no self-loops and no repeated edges. It never changes.

    Attributes
    ----------
    nodes : ids, as text, exactly as typed.
    labels : display names in the same order; the id where there is none.
    edges : (m, 2) positions in `nodes`, each edge once.
    weights : m floats as in the file, or None.
    positions : (n, 2) drawing positions, or None.
    attributes : attribute name → one text a node, "" where the node has no value.
    images : (n, height, width) greys from 0 to 255, where the nodes are pictures, or None.
    records : where nodes are tied by what they share, a sparse matrix with a row for each shared
        record or partner and a 1 in the column of each of its nodes. Otherwise None.
    """

    nodes: tuple[str, ...]
    labels: tuple[str, ...]
    edges: Ints
    weights: Floats | None = None
    positions: Floats | None = None
    attributes: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    images: Ints | None = field(default=None, kw_only=True)
    records: sparse.csr_array | None = field(default=None, kw_only=True)
    _derived: dict[Hashable, Any] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        edges = np.ascontiguousarray(self.edges, dtype=np.int32).reshape(-1, 2)
        object.__setattr__(self, "edges", read_only(edges))
        for name in ("weights", "positions"):
            if (values := getattr(self, name)) is not None:
                object.__setattr__(self, name, read_only(np.ascontiguousarray(values, float)))
        if len(edges) and not 0 <= edges.min() <= edges.max() < len(self.nodes):
            raise InputError("An edge names no node. Give positions in `nodes`, counted from 0.")
        if self.weights is not None and self.weights.shape != (len(edges),):
            raise InputError("The weights do not match the edges. Give one for each edge, or None.")

    def __repr__(self) -> str:
        parts = [f"{counted(len(self.nodes), 'node')} and {counted(len(self.edges), 'edge')}"]
        if self.weights is not None:
            parts.append("weighted")
        if self.attributes:
            parts.append(f"with the attributes {listed(list(self.attributes), 5)}")
        return f"<Network of {', '.join(parts)}>"

    @cached_property
    def index(self) -> Mapping[str, int]:
        """Node id → position in `nodes`."""
        return {node: position for position, node in enumerate(self.nodes)}

    @cached_property
    def degrees(self) -> Ints:
        """The number of neighbours of each node."""
        return read_only(np.bincount(self.edges.ravel(), minlength=len(self.nodes)))


def derived(network: Network, key: Hashable, compute: Callable[[], Value]) -> Value:
    """What depends on the network alone is computed once, and lives as long as it does."""
    if key not in network._derived:
        # No lock: a caller who is cancelled halfway must not hold up the others.
        network._derived.setdefault(key, compute())
    return network._derived[key]


def if_derived(network: Network, key: Hashable) -> Any:
    """What `derived` has under this key already, or None."""
    return network._derived.get(key)


def cut_from(network: Network, part: Network) -> Network:
    """Gives `part` back, which then knows the network that it is a part of."""
    part._derived["whole"] = whole_of(network)
    return part


def whole_of(network: Network) -> Network:
    return network._derived.get("whole", network)


def numbered_links(network: Network) -> sparse.csr_array:
    """The symmetric matrix of each edge's row in `edges`. It is shared: do not change it."""

    def compute() -> sparse.csr_array:
        size, numbers = len(network.nodes), np.arange(len(network.edges), dtype=np.int32)
        ends = network.edges.T.ravel(), network.edges.T[::-1].ravel()
        links = sparse.csr_array((np.tile(numbers, 2), ends), shape=(size, size))
        if links.nnz != 2 * len(numbers):
            raise InputError(
                "The network has a self-loop or a repeated edge. List each edge once, or give a "
                "networkx graph, in which they are merged."
            )
        return links

    return derived(network, "links", compute)


def adjacency(network: Network, values: Floats | None = None) -> sparse.csr_array:
    """A new symmetric matrix with one value an edge, or 1 where none are given."""
    links = numbered_links(network)
    entries = np.ones(links.nnz) if values is None else values[links.data]
    return sparse.csr_array((entries, links.indices.copy(), links.indptr.copy()), links.shape)


def components(network: Network) -> Ints:
    """Each node's component, whatever the weights. They are numbered by their first nodes."""

    def compute() -> Ints:
        roots = np.arange(len(network.nodes), dtype=np.int32)
        _join(network.edges, roots)
        return read_only((roots == np.arange(len(roots))).cumsum(dtype=np.int32)[roots] - 1)

    return derived(network, "components", compute)


@njit(nogil=True, cache=True)
def _join(edges: Ints, roots: Ints) -> None:
    """Gives each node its component's first. A search would wait on memory at every node."""
    for edge in range(len(edges)):
        first, second = root_of(roots, edges[edge, 0]), root_of(roots, edges[edge, 1])
        roots[max(first, second)] = min(first, second)
    for node in range(len(roots)):
        roots[node] = roots[roots[node]]


@njit(nogil=True, cache=True, inline="always")
def root_of(roots: Ints, node: int) -> int:
    """In a forest of disjoint sets, whose paths it halves on the way."""
    while roots[node] != node:
        roots[node] = roots[roots[node]]
        node = roots[node]
    return node


def own_weights(network: Network) -> Floats:
    """The file's weights, or 1 an edge where it has none that can be strengths."""
    weights = network.weights
    if weights is not None and len(weights) and weights.min() >= 0 and 0 < weights.max() < np.inf:
        return weights
    return np.ones(len(network.edges))


def fingerprint(network: Network) -> str:
    """The same text for any two networks with the same nodes, edges and weights."""

    def compute() -> str:
        digest = hashlib.blake2b(digest_size=12)
        digest.update(json.dumps([network.nodes, len(network.edges)]).encode())
        digest.update(network.edges.tobytes())
        digest.update(b"" if network.weights is None else network.weights.tobytes())
        return digest.hexdigest()

    return derived(network, "fingerprint", compute)
