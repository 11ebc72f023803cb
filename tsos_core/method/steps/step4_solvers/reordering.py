"""The network as the solvers' kernels walk it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from tsos_core.graph.network import Network, derived
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.method.steps.step4_solvers.bisection import Bisection, bisection_of
from tsos_core.support.arrays import Floats, Ints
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

    def ends(self) -> Ints:
        """(2, m): each edge's lower place and its higher one."""
        lower = np.repeat(np.arange(len(self.order)), np.diff(self.starts))
        return np.stack([lower, self.targets[:-LOOK_AHEAD]])


def reordered(network: Network, affinity: Affinity) -> ReorderedGraph:
    """Computed once a network and affinity."""

    def compute() -> ReorderedGraph:
        size = len(network.nodes)
        order = reverse_cuthill_mckee(affinity.matrix, symmetric_mode=True).astype(np.int32)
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
