"""Edge betweenness by Brandes's accumulation."""

from typing import Any

import numpy as np
from numba import njit

from tsos_core.arrays import Floats, Ints, read_only
from tsos_core.inputs import as_network
from tsos_core.network import adjacency, derived


def edge_betweenness(network: Any) -> Floats:
    """The shortest paths through each edge, each unordered pair of nodes counted once."""
    network, _ = as_network(network)

    def compute() -> Floats:
        size = len(network.edges)
        links = adjacency(network, np.arange(1.0, size + 1))
        numbers = links.data.astype(np.int32) - 1
        return read_only(_brandes(links.indptr, links.indices, numbers, size) / 2)

    return derived(network, "betweenness", compute)


@njit(nogil=True, cache=True)
def _brandes(starts: Ints, neighbours: Ints, numbers: Ints, size: int) -> Floats:
    n = len(starts) - 1
    total = np.zeros(size)
    order = np.empty(n, np.int32)
    for source in range(n):
        distance = np.full(n, -1, np.int32)
        paths, share = np.zeros(n), np.zeros(n)
        distance[source], paths[source], order[0] = 0, 1.0, source
        head, tail = 0, 1
        while head < tail:
            i = order[head]
            head += 1
            for slot in range(starts[i], starts[i + 1]):
                j = neighbours[slot]
                if distance[j] < 0:
                    distance[j], order[tail] = distance[i] + 1, j
                    tail += 1
                if distance[j] == distance[i] + 1:
                    paths[j] += paths[i]
        for place in range(tail - 1, -1, -1):
            i = order[place]
            for slot in range(starts[i], starts[i + 1]):
                j = neighbours[slot]
                if distance[j] == distance[i] + 1:
                    part = paths[i] / paths[j] * (1 + share[j])
                    total[numbers[slot]] += part
                    share[i] += part
    return total
