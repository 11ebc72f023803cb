"""Edge betweenness by Brandes's accumulation, from sixteen sources at a time."""

import os
from collections import deque
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from queue import SimpleQueue
from typing import Any

import numpy as np
from numba import njit
from scipy.sparse.csgraph import reverse_cuthill_mckee

from tsos_core.graph.conversion import as_network
from tsos_core.graph.long_betweenness import MOST_PATHS, long_betweenness
from tsos_core.graph.network import Network, components, derived, numbered_links
from tsos_core.graph.ordering import length_of
from tsos_core.support.arrays import Floats, Ints, neighbour_lists, read_only
from tsos_core.support.progress import Progress, silent
from tsos_core.support.simd import (
    LANES,
    LOOK_AHEAD,
    aligned_zeros,
    double,
    lesser,
    load,
    only,
    prefetch,
    store,
    total,
)

EXACT_UP_TO = 1e9  # nodes times edges, summed over the components
_SAMPLED_WORK = 1e8  # sources times edges
_FEWEST_SOURCES = 64
_WORK_A_CALL = 2e7  # sources times edges
_MOST_THREADS = 4
_PATIENCE = 0.1  # seconds between calls of progress
_TASK = "Computing betweenness"
_LONG, _LONG_FROM = 12, 2000  # by `length_of`, and the edges from which it matters


def edge_betweenness(network: Any) -> Floats:
    """The number of shortest paths through each edge, each unordered pair of nodes counted once.

    Always exact, in time proportional to nodes times edges. Weights and directions are ignored.
    Counts of paths stop at 1e290, as on a square grid of 235,000 nodes, and then split evenly.

    Parameters
    ----------
    network : a `Network`, a networkx graph or a square scipy sparse matrix.

    Returns
    -------
    One read-only float an edge, in the order of `network.edges`. For a graph, that is the order
    in which `graph.edges()` first names each pair of different nodes; for a matrix, the order in
    which each pair is first met, row by row.

    Examples
    --------
    >>> import networkx as nx
    >>> edge_betweenness(nx.path_graph(4)).round(6).tolist()
    [3.0, 4.0, 3.0]
    """
    return exact_betweenness(as_network(network)[0])


def exact_betweenness(network: Network, progress: Progress = silent) -> Floats:
    """From every node, computed once a network."""

    def compute() -> Floats:
        if len(network.edges) >= _LONG_FROM and length_of(network) >= _LONG:
            return read_only(long_betweenness(network, partial(progress, _TASK)))
        return sampled_betweenness(network, len(network.nodes), progress)

    return derived(network, "betweenness", compute)


def affordable_sources(network: Network) -> int | None:
    """How many sources to sample, or None where the exact values are affordable."""
    component = components(network)
    if np.bincount(component)[component[network.edges[:, 0]]].sum() <= EXACT_UP_TO:
        return None
    return max(int(_SAMPLED_WORK / len(network.edges)) // LANES * LANES, _FEWEST_SOURCES)


def sampled_betweenness(network: Network, most: int, progress: Progress = silent) -> Floats:
    """An estimate from at most `most` sources in each component, the same ones every time."""
    if not len(network.edges):
        return read_only(np.zeros(0))
    component = components(network)
    sizes = np.bincount(component)
    shuffled = np.random.RandomState(0).permutation(len(component))
    shuffled = shuffled[np.argsort(component[shuffled], kind="stable")]
    place = np.arange(len(shuffled)) - (sizes.cumsum() - sizes)[component[shuffled]]
    sources = shuffled[(place < most) & (network.degrees[shuffled] > 0)].astype(np.int32)
    stands_for = np.maximum(sizes / most, 1)[component[network.edges[:, 0]]]
    counted = _from_sources(network, sources, progress)
    # Small values are mostly noise, and their reciprocals would rule the affinity. So each edge
    # also gets two paths from every source that a sampled one stands in for.
    return read_only(np.maximum(counted * stands_for + 2 * (stands_for - 1), 1))


def _from_sources(network: Network, sources: Ints, progress: Progress) -> Floats:
    size, count = len(network.nodes), len(network.edges)
    progress(_TASK, 0)
    links = numbered_links(network)
    starts, neighbours = neighbour_lists(links)
    if len(sources) > size // LANES:
        # Sources that lie close together reach most nodes at the same step, and share the work.
        order = reverse_cuthill_mckee(links, symmetric_mode=True)
        sources = order[np.isin(order, sources)].astype(np.int32)
    step = max(int(_WORK_A_CALL / count) // LANES, 1) * LANES
    pieces = [sources[first : first + step] for first in range(0, len(sources), step)]
    threads = min(len(pieces), os.cpu_count() or 1, _MOST_THREADS)
    spare: SimpleQueue[tuple[np.ndarray, ...]] = SimpleQueue()
    for _ in range(threads):
        spare.put(_scratch(size))

    def accumulate(piece: Ints) -> Floats:
        scratch, by_slot = spare.get(), np.zeros(2 * count)
        for first in range(0, len(piece), LANES):
            _brandes(starts, neighbours, piece[first : first + LANES], by_slot, *scratch)
        spare.put(scratch)
        return by_slot

    # The pool is this call's own, so that no caller waits behind another. The pieces are added in
    # one order, so that the sums do not depend on the number of threads.
    pool, summed = ThreadPoolExecutor(threads), np.zeros(2 * count)
    try:
        running = deque(pool.submit(accumulate, piece) for piece in pieces[:threads])
        for done in range(len(pieces)):
            progress(_TASK, done / len(pieces))
            while not wait([running[0]], _PATIENCE).done:
                progress(_TASK, done / len(pieces))
            if done + threads < len(pieces):
                running.append(pool.submit(accumulate, pieces[done + threads]))
            summed += running.popleft().result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    return np.bincount(links.data, summed, count).astype(float)


def _scratch(size: int) -> tuple[np.ndarray, ...]:
    return (
        aligned_zeros(size, np.float64),
        np.zeros(size, np.uint16),
        np.zeros(size, np.uint16),
        np.empty(size * LANES, np.uint32),
        np.empty(size * LANES, np.uint16),
        np.empty(size + 2, np.int64),
    )


@njit(nogil=True, cache=True)
def _brandes(
    starts: Ints,
    neighbours: Ints,
    sources: Ints,
    by_slot: Floats,
    paths: Floats,
    seen: Ints,
    marks: Ints,
    nodes: Ints,
    lanes: Ints,
    levels: Ints,
) -> None:
    """Adds to `by_slot` the paths from these sources, each of which has a lane and a bit.

    A path counts towards an edge by the share of its length that lies behind the edge's middle.
    A pair's two directions so add up to 1, and a sampled source does not inflate its own edges.
    `paths`, `seen` and `marks` are zero before and after.
    """
    for lane in range(len(sources)):
        nodes[lane], lanes[lane], seen[sources[lane]] = sources[lane], 1 << lane, 1 << lane
        paths[sources[lane] * LANES + lane] = 1.0
    depth, end = 0, len(sources)
    levels[0], levels[1] = 0, end
    while levels[depth] < end:
        for entry in range(levels[depth], levels[depth + 1]):
            node, bits = nodes[entry], lanes[entry]
            arriving = lesser(load(paths, node), MOST_PATHS)
            for slot in range(starts[node], starts[node + 1]):
                soon = neighbours[min(slot + LOOK_AHEAD, len(neighbours) - 1)]
                prefetch(paths, soon * (seen[soon] != 0xFFFF))
                other = neighbours[slot]
                fresh = bits & ~seen[other]
                if fresh:
                    if not marks[other]:
                        nodes[end] = other
                        end += 1
                    marks[other] |= fresh
                    store(paths, other, load(paths, other) + only(arriving, fresh))
        depth += 1
        levels[depth + 1] = end
        if end - levels[depth] > len(marks) // 16:  # a wide level is quicker in the nodes' order
            entry = levels[depth]
            for wide in range(len(marks)):
                if marks[wide]:
                    nodes[entry] = wide
                    entry += 1
        for entry in range(levels[depth], end):
            node = nodes[entry]
            lanes[entry] = marks[node]
            seen[node] |= marks[node]
            marks[node] = 0

    # Going back, a node's count gives way to what lies beyond it for each path that reaches it.
    for level in range(depth - 1, -1, -1):
        for entry in range(levels[level + 1], levels[level + 2]):
            marks[nodes[entry]] = lanes[entry]
        for entry in range(levels[level], levels[level + 1]):
            node, bits = nodes[entry], lanes[entry]
            counts, beyond = load(paths, node), double(0.0)
            leaving = lesser(counts, MOST_PATHS)
            for slot in range(starts[node], starts[node + 1]):
                soon = neighbours[min(slot + LOOK_AHEAD, len(neighbours) - 1)]
                prefetch(paths, soon * (marks[soon] != 0))
                onward = bits & marks[neighbours[slot]]
                if onward:
                    part = only(load(paths, neighbours[slot]), onward) * leaving
                    by_slot[slot] += total(part) * (level + 0.5)
                    beyond = beyond + part
            share = only((beyond + 1 / max(level, 1)) / counts, bits)
            store(paths, node, only(counts, ~bits) + share)
        for entry in range(levels[level + 1], levels[level + 2]):
            marks[nodes[entry]] = 0
    for entry in range(end):
        if seen[nodes[entry]]:
            seen[nodes[entry]] = 0
            store(paths, nodes[entry], 0.0)
