"""One order for a network's nodes and edges, whatever the order of the file's rows.

Louvain's method and the solver's ties depend on the order in which nodes come. So the automatic
prior works on a copy in which that order follows from the ties alone. Nodes are told apart by
colour refinement (Weisfeiler and Leman): a node's colour is a hash of its neighbours' colours.
Ids decide only between nodes that the ties cannot tell apart.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numba import njit
from numpy.typing import NDArray

from tsos_core.graph.network import Network, components, derived
from tsos_core.support.arrays import Ints, read_only

Colours = NDArray[np.uint64]

_MOST_ROUNDS = 40  # of one refinement; only long chains and grids need more
_WORK = 2_000_000  # nodes and edges gone over in singling out like nodes; ids decide the rest
_MOST_CHOICES = 100


@dataclass(frozen=True, eq=False)
class Canonical:
    """The copy, with no attributes, and where its nodes and edges stand in the original."""

    network: Network
    order: Ints
    edge_order: Ints

    @cached_property
    def rank(self) -> Ints:
        """Where each node of the original stands in the copy."""
        return _inverse(self.order)

    @cached_property
    def edge_rank(self) -> Ints:
        return _inverse(self.edge_order)


def canonical(network: Network) -> Canonical:
    """Computed once a network."""

    def compute() -> Canonical:
        order = _order(network)
        ends = np.sort(_inverse(order)[network.edges], axis=1)
        edge_order = np.argsort(ends[:, 0].astype(np.int64) * len(order) + ends[:, 1])
        ids = tuple(network.nodes[node] for node in order.tolist())
        weights = None if network.weights is None else network.weights[edge_order]
        copy = Network(ids, ids, ends[edge_order], weights)
        return Canonical(copy, read_only(order), read_only(edge_order.astype(np.int32)))

    return derived(network, "canonical", compute)


def _inverse(order: Ints) -> Ints:
    rank = np.empty(len(order), np.int32)
    rank[order] = np.arange(len(order))
    return read_only(rank)


def _order(network: Network) -> Ints:
    size = len(network.nodes)
    weights = np.ones(len(network.edges)) if network.weights is None else network.weights
    # In single precision, since repeated edges add up a little differently in another order.
    with np.errstate(over="ignore"):
        edge_colours = weights.astype(np.float32).view(np.uint32).astype(np.uint64)
    colours = _refined(network.edges, edge_colours, np.zeros(size, np.uint64))
    _, classes, class_sizes = np.unique(colours, return_inverse=True, return_counts=True)
    has_double = class_sizes[classes] > 1

    # What is left are symmetries, such as two like chains on one hub. Each piece stays together.
    alike = sorted(np.flatnonzero(has_double).tolist(), key=network.nodes.__getitem__)
    places = np.full(size, -1)
    places[alike] = np.arange(len(alike))
    among = has_double[network.edges].all(axis=1)
    ids = tuple(network.nodes[node] for node in alike)
    symmetric = Network(ids, ids, places[network.edges[among]])
    pieces = components(symmetric)
    colours_within = _told_apart(symmetric.edges, edge_colours[among], colours[alike], pieces)
    piece_colours = np.zeros(len(alike), np.uint64)
    np.add.at(piece_colours, pieces, colours_within)
    within = np.lexsort((colours_within, pieces, piece_colours[pieces]))

    single = np.flatnonzero(~has_double)
    return np.concatenate([single[np.argsort(colours[single])], np.array(alike, int)[within]])


def _told_apart(edges: Ints, edge_colours: Colours, colours: Colours, pieces: Ints) -> Colours:
    """In each piece, gives one of some like nodes a new colour, and lets that spread."""
    for choice in range(min(_WORK // (len(edges) + len(colours) + 1) // 4 + 1, _MOST_CHOICES)):
        order = np.lexsort((colours, pieces))
        this, following = order[:-1], order[1:]
        doubles = this[(pieces[this] == pieces[following]) & (colours[this] == colours[following])]
        if not len(doubles):
            break
        first_of_each_piece = doubles[np.unique(pieces[doubles], return_index=True)[1]]
        colours[first_of_each_piece] += np.uint64(choice + 1)
        colours = _refined(edges, edge_colours, colours)
    return colours


def _refined(edges: Ints, edge_colours: Colours, colours: Colours) -> Colours:
    """Recolours until no class of like nodes splits."""
    count = 0
    for _ in range(_MOST_ROUNDS):
        colours = _recoloured(edges, edge_colours, colours)
        ranked = np.sort(colours)
        before, count = count, 1 + int(np.count_nonzero(ranked[1:] != ranked[:-1]))
        if count in (before, len(colours)):
            break
    return colours


@njit(nogil=True, cache=True)
def _recoloured(edges: Ints, edge_colours: Colours, colours: Colours) -> Colours:
    """Whole numbers that wrap round have the same sum in any order."""
    sums = colours.copy()
    for edge in range(len(edges)):
        first, second = edges[edge, 0], edges[edge, 1]
        sums[first] += _scrambled(colours[second] ^ edge_colours[edge])
        sums[second] += _scrambled(colours[first] ^ edge_colours[edge])
    for node in range(len(sums)):
        sums[node] = _scrambled(sums[node])
    return sums


@njit(nogil=True, cache=True, inline="always")
def _scrambled(number: np.uint64) -> np.uint64:
    """Multiplying by a large odd number carries low bits up, and the shift brings them down."""
    for _ in range(2):
        number = (number + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
        number ^= number >> np.uint64(31)
    return number
