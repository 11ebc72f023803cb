"""Groups found with no seeds, by the Louvain method, at many resolutions at once.

Each run starts at the finest resolution, and lowers it step by step on the groups that it has. That
costs little more than one resolution does. networkx takes a minute for one on MNIST.
"""

from collections.abc import Callable, Sequence

import numpy as np
from numba import njit
from scipy import sparse

from tsos_core.support.arrays import Floats, Ints

_MOST_VISITS = 20  # of each node, on average


def louvain(
    weights: sparse.csr_array,
    resolutions: Sequence[float],
    random_seed: int = 0,
    report: Callable[[float], None] = lambda done: None,
) -> Ints:
    """(resolutions, n): each node's group at each resolution, which must come finest first."""
    size = weights.shape[0]
    random = np.random.RandomState(random_seed)
    graph = weights.indptr.astype(np.uint32), weights.indices.astype(np.uint32), weights.data
    strength = weights.sum(axis=1)
    order = random.permutation(size).astype(np.uint32)
    groups, found = np.arange(size, dtype=np.uint32), np.empty((len(resolutions), size), np.int32)
    for level, resolution in enumerate(resolutions):
        report(level / len(resolutions))
        penalty = resolution / (strength.sum() or 1)
        if not level:
            _move_nodes(*graph, strength, order, penalty, groups)
        coarse, volume, moved = graph, strength, groups
        while True:
            volume = np.bincount(moved, volume).astype(float)
            coarse = _contracted(*coarse, moved, len(volume))
            moved = np.arange(len(volume), dtype=np.uint32)
            turns = random.permutation(len(volume)).astype(np.uint32)
            if _move_nodes(*coarse, volume, turns, penalty, moved) == len(volume):
                break
            groups = moved[groups]
        # Single nodes get another say, or the first groups' mistakes would stay for good.
        _move_nodes(*graph, strength, order, penalty, groups)
        found[level] = groups
    return found


@njit(nogil=True, cache=True)
def _move_nodes(
    starts: Ints,
    neighbours: Ints,
    weights: Floats,
    strength: Floats,
    order: Ints,
    penalty: float,
    groups: Ints,
) -> int:
    """Moves nodes while modularity gains, numbers the groups from 0, and returns their count.

    A node is looked at again only when a neighbour has moved.
    """
    size = len(order)
    volume, tie = np.zeros(size), np.zeros(size)
    for node in range(size):
        volume[groups[node]] += strength[node]
    queue, queued, met = order.copy(), np.ones(size, np.bool_), np.empty(size + 1, np.uint32)
    head, tail = 0, size
    while head < min(tail, _MOST_VISITS * size):
        node, count = queue[head % size], 0
        head += 1
        queued[node] = False
        for slot in range(starts[node], starts[node + 1]):
            group = groups[neighbours[slot]]
            met[count] = group
            count += tie[group] == 0
            tie[group] += weights[slot]
        best = own = groups[node]
        volume[own] -= strength[node]
        most = tie[own] - penalty * strength[node] * volume[own]
        for group in met[:count]:
            gain = tie[group] - penalty * strength[node] * volume[group]
            if gain > most + 1e-12:
                best, most = group, gain
            tie[group] = 0
        groups[node] = best
        volume[best] += strength[node]
        if best != own:
            for other in neighbours[starts[node] : starts[node + 1]]:
                if not queued[other] and groups[other] != best:
                    queue[tail % size], queued[other] = other, True
                    tail += 1
    numbers, count = np.full(size, -1), 0
    for node in range(size):
        if numbers[groups[node]] < 0:
            numbers[groups[node]] = count
            count += 1
        groups[node] = numbers[groups[node]]
    return count


@njit(nogil=True, cache=True)
def _contracted(
    starts: Ints, neighbours: Ints, weights: Floats, groups: Ints, count: int
) -> tuple[Ints, Ints, Floats]:
    """The graph with one node a group, and no self-loops."""
    first, following = np.full(count, -1), np.empty(len(groups), np.int64)
    for node in range(len(groups)):
        following[node], first[groups[node]] = first[groups[node]], node
    new_starts, slots = np.zeros(count + 1, np.uint32), np.full(count, -1)
    ends, totals, used = np.empty_like(neighbours), np.empty_like(weights), 0
    for group in range(count):
        node, begun = first[group], used
        while node >= 0:
            for slot in range(starts[node], starts[node + 1]):
                other = groups[neighbours[slot]]
                if other != group:
                    if slots[other] < begun:
                        slots[other], ends[used], totals[used] = used, other, 0.0
                        used += 1
                    totals[slots[other]] += weights[slot]
            node = following[node]
        new_starts[group + 1] = used
    return new_starts, ends[:used], totals[:used]
