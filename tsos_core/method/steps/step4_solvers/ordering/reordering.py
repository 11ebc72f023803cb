"""The network as the solvers' kernels walk it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numba import njit
from scipy import sparse

from tsos_core.graph.network import Network, derived
from tsos_core.graph.ordering import close_order
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.method.steps.step4_solvers.ordering.bisection import Bisection, bisection_of
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.simd import LOOK_AHEAD

_LEAST_WEIGHT = 1e-20  # of the mean; keeps the steps within single precision


@dataclass(frozen=True, eq=False)
class ReorderedGraph:
    """Nodes renumbered so that neighbours are near in memory, each edge kept at its lower end.

    Attributes
    ----------
    order, rank : the node at each place, and the place of each node.
    starts, targets, weights : the edges of place i are `starts[i]` up to `starts[i + 1]`.
        `targets` has `LOOK_AHEAD` spare entries.
    numbers : each of those edges' row in `network.edges`. Edges of affinity 0 are left out.
    strength : the sum of each place's weights, or 1 where it has none.
    """

    order: Ints
    rank: Ints
    starts: Ints
    targets: Ints
    weights: Floats
    numbers: Ints
    strength: Floats

    @cached_property
    def bisection(self) -> Bisection | None:
        return bisection_of(self.starts, self.targets)

    @cached_property
    def sources(self) -> Ints:
        """Each edge's lower place."""
        return np.repeat(np.arange(len(self.order), dtype=np.uint32), np.diff(self.starts))

    def ends(self) -> Ints:
        """(2, m): each edge's lower place and its higher one."""
        return np.stack([self.sources, self.targets[:-LOOK_AHEAD]], dtype=int)


def reordered(network: Network, affinity: Affinity) -> ReorderedGraph:
    """Computed once a network and affinity."""

    def compute() -> ReorderedGraph:
        size = len(network.nodes)
        order = close_order(network)
        rank = np.empty_like(order)
        rank[order] = np.arange(size)
        kept = np.flatnonzero(affinity.values).astype(np.int32)
        first, second = rank[network.edges[kept].T]
        ends = np.minimum(first, second), np.maximum(first, second)
        upper = sparse.csr_array((kept, ends), shape=(size, size))
        upper.sort_indices()
        strength = affinity.matrix.sum(axis=1)
        strength = np.where(strength > 0, strength + network.degrees * _LEAST_WEIGHT, 1)
        return ReorderedGraph(
            order,
            rank,
            upper.indptr.astype(np.uint32),
            np.append(upper.indices, [0] * LOOK_AHEAD).astype(np.uint32),
            np.maximum(affinity.values[upper.data], _LEAST_WEIGHT).astype(np.float32),
            upper.data,
            strength[order].astype(np.float32),
        )

    return derived(network, ("graph", affinity.source), compute)


def part_of_graph(graph: ReorderedGraph, is_kept: Bools) -> ReorderedGraph:
    """These places and the edges among them. They keep their order, and are its nodes."""
    places = np.flatnonzero(is_kept).astype(np.int32)
    renumbered = np.full(len(is_kept), NONE, np.int32)
    renumbered[places] = order = np.arange(len(places), dtype=np.int32)
    starts, targets, edges, strength = _edges_among(
        graph.starts, graph.targets, graph.weights, places, renumbered
    )
    strength[strength == 0] = 1
    weights, numbers = graph.weights[edges], graph.numbers[edges]
    return ReorderedGraph(order, order, starts, targets, weights, numbers, strength)


@njit(nogil=True, cache=True)
def _edges_among(
    starts: Ints, targets: Ints, weights: Floats, places: Ints, renumbered: Ints
) -> tuple[Ints, Ints, Ints, Floats]:
    """The part's starts and targets, each of its edges' place in the whole, and its strength."""
    most = 0
    for place in places:
        most += starts[place + 1] - starts[place]
    new_starts = np.zeros(len(places) + 1, np.uint32)
    new_targets = np.zeros(most + LOOK_AHEAD, np.uint32)
    edges, strength = np.empty(most, np.intp), np.zeros(len(places), np.float32)
    count = 0
    for node, place in enumerate(places):
        for edge in range(starts[place], starts[place + 1]):
            other = renumbered[targets[edge]]
            if other != NONE:
                new_targets[count], edges[count] = other, edge
                strength[node] += weights[edge]
                strength[other] += weights[edge]
                count += 1
        new_starts[node + 1] = count
    return new_starts, new_targets[: count + LOOK_AHEAD], edges[:count], strength
