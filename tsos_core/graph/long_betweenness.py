"""Exact edge betweenness where the network is long, so that sources cannot share their work.

The trees that hang on the network are counted outright. Brandes's accumulation does the rest, with
each node standing for itself and its trees.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from numba import njit

from tsos_core.graph.network import Network, components, numbered_links
from tsos_core.support.arrays import Floats, Ints, neighbour_lists
from tsos_core.support.threads import together

MOST_PATHS = 1e290  # counts stop here, short of overflow
_WORK_A_CALL = 5e6  # sources times edges


def long_betweenness(network: Network, report: Callable[[float], None]) -> Floats:
    links, component = numbered_links(network), components(network)
    values, mass = np.zeros(len(network.edges)), np.ones(len(component))
    degrees, whole = network.degrees.copy(), np.bincount(component)[component].astype(float)
    _peel(links.indptr, links.indices, links.data, whole, degrees, mass, values)

    core = np.flatnonzero(degrees)
    links = links[core][:, core]
    starts, neighbours = neighbour_lists(links)
    step = max(int(_WORK_A_CALL / (links.nnz + 1)), 1)
    sums = np.zeros((2, links.nnz))  # one for each thread
    accumulate = partial(_accumulate, starts, neighbours, mass[core])
    for first in range(0, len(core), 2 * step):
        report(first / len(core))
        together(
            partial(accumulate, first, min(first + step, len(core)), sums[0]),
            partial(accumulate, first + step, min(first + 2 * step, len(core)), sums[1]),
        )
    return values + np.bincount(links.data, sums.sum(axis=0) / 2, len(values))


@njit(nogil=True, cache=True)
def _peel(
    starts: Ints,
    neighbours: Ints,
    numbers: Ints,
    whole: Floats,
    degrees: Ints,
    mass: Floats,
    values: Floats,
) -> None:
    """A leaf's edge carries every path between its `mass` and the rest of the `whole` component."""
    for leaf in range(len(degrees)):
        while degrees[leaf] == 1:
            slot = starts[leaf]
            while degrees[neighbours[slot]] == 0:
                slot += 1
            values[numbers[slot]] = mass[leaf] * (whole[leaf] - mass[leaf])
            mass[neighbours[slot]] += mass[leaf]
            degrees[leaf], leaf = 0, neighbours[slot]
            degrees[leaf] -= 1


@njit(nogil=True, cache=True, error_model="numpy")
def _accumulate(
    starts: Ints, neighbours: Ints, mass: Floats, first: int, last: int, by_slot: Floats
) -> None:
    """Adds the paths from these sources."""
    size = len(mass)
    depths, queue, paths = np.zeros(size, np.uint32), np.empty(size, np.uint32), np.empty(size)
    for source in range(first, last):
        depths[source], paths[source], queue[0], head, tail = 1, 1.0, source, 0, 1
        while head < tail:
            node, head = queue[head], head + 1
            arriving, deeper = min(paths[node], MOST_PATHS), depths[node] + 1
            for slot in range(starts[node], starts[node + 1]):
                other = neighbours[slot]
                if depths[other] == 0:
                    depths[other], paths[other], queue[tail] = deeper, arriving, other
                    tail += 1
                elif depths[other] == deeper:
                    paths[other] += arriving
        # Going back, a node's count gives way to what lies beyond it for each path that reaches it.
        for place in range(tail - 1, -1, -1):
            node = queue[place]
            leaving, deeper, beyond = min(paths[node], MOST_PATHS), depths[node] + 1, 0.0
            for slot in range(starts[node], starts[node + 1]):
                if depths[neighbours[slot]] == deeper:
                    part = leaving * paths[neighbours[slot]]
                    by_slot[slot] += part * mass[source]
                    beyond += part
            paths[node] = (beyond + mass[node]) / paths[node]
        for place in range(tail):
            depths[queue[place]] = 0
