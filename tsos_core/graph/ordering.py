"""A network's shape, for the kernels: who lies close to whom, and how long it is."""

import numpy as np
from numba import njit

from tsos_core.graph.network import Network, derived, numbered_links
from tsos_core.support.arrays import Ints, neighbour_lists
from tsos_core.support.simd import LOOK_AHEAD, prefetch_item

_IN_CACHE = 1000  # nodes, whose order makes no difference
_LEVELS = 16  # to which a node's share of placed neighbours is rounded


def close_order(network: Network) -> Ints:
    """The nodes in an order that keeps neighbours near in memory. Computed once a network."""

    def compute() -> Ints:
        order = np.arange(len(network.nodes), dtype=np.int32)
        if len(order) > _IN_CACHE:
            starts, neighbours = neighbour_lists(numbered_links(network))
            stacks = np.empty((len(network.edges), 2), np.int32)
            _gather(starts, neighbours, order, np.zeros_like(order), np.full(_LEVELS, -1), stacks)
        return order

    return derived(network, "close order", compute)


def length_of(network: Network) -> int:
    """How many steps a search by breadth takes to cross the middle half of the nodes.

    Unlike the diameter, it is not lengthened by a tail. A social network's is 1 or 2.
    """

    def compute() -> int:
        depths, queue = np.full((2, len(network.nodes)), -1, np.int32)
        _search(*neighbour_lists(numbered_links(network)), depths, queue)
        low, high = np.quantile(depths, [0.25, 0.75])
        return int(high - low)

    return derived(network, "length", compute)


@njit(nogil=True, cache=True)
def _gather(
    starts: Ints, neighbours: Ints, order: Ints, placed: Ints, tops: Ints, stacks: Ints
) -> None:
    """Next comes the node with the largest share of its neighbours placed, so groups stay whole.

    `placed` counts those neighbours, and is -1 once the node itself is. Each level has a stack,
    whose entries are a node and the entry below.
    """
    level = used = first = 0
    for place in range(len(order)):
        node = -1
        while node < 0 or placed[node] < 0:
            if level == 0:
                node, first = first, first + 1
            elif tops[level] < 0:
                level -= 1
            else:
                node, tops[level] = stacks[tops[level], 0], stacks[tops[level], 1]
        order[place], placed[node] = node, -1
        for slot in range(starts[node], starts[node + 1]):
            other = neighbours[slot]
            if placed[other] >= 0:
                placed[other] += 1
                degree = np.uint32(starts[other + 1] - starts[other])
                share = 1 + int(np.uint32(placed[other] * (_LEVELS - 2)) // degree)
                stacks[used, 0], stacks[used, 1], tops[share] = other, tops[share], used
                used, level = used + 1, max(level, share)


@njit(nogil=True, cache=True)
def _search(starts: Ints, neighbours: Ints, depths: Ints, queue: Ints) -> None:
    head = tail = 0
    for first in range(len(depths)):
        if depths[first] < 0:
            depths[first], queue[tail] = 0, first
            tail += 1
        while head < tail:
            prefetch_item(neighbours, starts[queue[min(head + LOOK_AHEAD, tail - 1)]])
            node = queue[head]
            head += 1
            for slot in range(starts[node], starts[node + 1]):
                if depths[neighbours[slot]] < 0:
                    depths[neighbours[slot]], queue[tail] = depths[node] + 1, neighbours[slot]
                    tail += 1
