"""The k-shell of each node."""

import numpy as np
from numba import njit

from tsos_core.graph.network import Network, derived, numbered_links
from tsos_core.support.arrays import Ints, neighbour_lists, read_only
from tsos_core.support.simd import LOOK_AHEAD, prefetch_item


def coreness(network: Network) -> Ints:
    """The largest k for which the node survives the peeling of all nodes of degree under k."""

    def compute() -> Ints:
        links, degrees = numbered_links(network), network.degrees.astype(np.int32)
        starts, neighbours = neighbour_lists(links)
        _peel(starts, neighbours, degrees, np.empty_like(degrees))
        return read_only(degrees)

    return derived(network, "coreness", compute)


@njit(nogil=True, cache=True)
def _peel(starts: Ints, neighbours: Ints, degrees: Ints, queue: Ints) -> None:
    """Lowers each degree to the node's coreness."""
    head = tail = shell = 0
    while tail < len(degrees):
        for node in range(len(degrees)):
            if degrees[node] == shell:
                queue[tail] = node
                tail += 1
        while head < tail:
            prefetch_item(neighbours, starts[queue[min(head + LOOK_AHEAD, tail - 1)]])
            for slot in range(starts[queue[head]], starts[queue[head] + 1]):
                other = neighbours[slot]
                if degrees[other] > shell:
                    degrees[other] -= 1
                    if degrees[other] == shell:
                        queue[tail] = other
                        tail += 1
            head += 1
        shell += 1
