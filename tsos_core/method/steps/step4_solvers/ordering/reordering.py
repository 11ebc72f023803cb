"""The network as the solvers' kernels walk it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numba import njit
from scipy import sparse

from tsos_core.graph.network import Network, derived
from tsos_core.graph.ordering import close_order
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
    order, renumbered = np.arange(len(places), dtype=np.int32), np.full(len(is_kept), -1, np.int32)
    renumbered[places] = order
    most = int((graph.starts[places + 1] - graph.starts[places]).sum())
    starts, targets = np.zeros(len(places) + 1, np.uint32), np.zeros(most + LOOK_AHEAD, np.uint32)
    weights, numbers = np.empty(most, np.float32), np.empty(most, np.int32)
    strength = np.zeros(len(places), np.float32)
    _copy_edges(
        graph.starts, graph.targets, graph.weights, graph.numbers, places, renumbered,
        starts, targets, weights, numbers, strength,
    )  # fmt: skip
    strength[strength == 0] = 1
    count = int(starts[-1])
    edges = targets[: count + LOOK_AHEAD], weights[:count], numbers[:count]
    return ReorderedGraph(order, order, starts, *edges, strength)


@njit(nogil=True, cache=True)
def _copy_edges(
    old_starts: Ints,
    old_targets: Ints,
    old_weights: Floats,
    old_numbers: Ints,
    places: Ints,
    renumbered: Ints,
    starts: Ints,
    targets: Ints,
    weights: Floats,
    numbers: Ints,
    strength: Floats,
) -> None:
    count = 0
    for node in range(len(places)):
        for edge in range(old_starts[places[node]], old_starts[places[node] + 1]):
            other, weight = renumbered[old_targets[edge]], old_weights[edge]
            if other >= 0:
                targets[count], weights[count], numbers[count] = other, weight, old_numbers[edge]
                strength[node] += weight
                strength[other] += weight
                count += 1
        starts[node + 1] = count
