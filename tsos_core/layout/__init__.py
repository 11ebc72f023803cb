"""Positions for a network that has none."""

from collections.abc import Iterator

import numpy as np

from tsos_core.graph.backbone import automatically_thinned
from tsos_core.graph.canonical import canonical
from tsos_core.graph.network import Network, components, own_weights
from tsos_core.layout.embedding import EVENED_UP_TO, embed
from tsos_core.layout.spacing import CANVAS, pack, spread
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress, part_of, silent

_PAIRS_A_BATCH = 100_000  # of nodes in one component
_WEAKEST = 0.05  # of the mean weight: every edge is drawn, so every edge pulls a little


def layout(network: Network, progress: Progress = silent) -> Floats:
    """(n, 2) positions, the same every time, in which communities lie apart.

    They are centred on 0 and fit a box of 900 by 520. No two nodes are closer than a fifth to a
    half of the distance that they would have on an even grid over that box. Negative ties do
    not pull, nor do the weak ones of a dense network.
    """
    ties = automatically_thinned(network)
    if ties is network:
        return _layout(network, progress)
    ordered = canonical(ties)  # or the order of a matrix's rows would show in the picture
    return _layout(ordered.network, progress)[ordered.rank]


def _layout(network: Network, progress: Progress) -> Floats:
    size = len(network.nodes)
    if size < 2:
        return np.zeros((size, 2))
    component = components(network)
    sizes = np.bincount(component)
    # With the components in order of size, those of one size are drawn together.
    by_size = np.argsort(sizes, kind="stable")
    turn = np.argsort(by_size)[component]
    nodes = np.argsort(turn, kind="stable")
    rank = np.argsort(nodes).astype(np.int32)
    links = np.argsort(turn[network.edges[:, 0]], kind="stable")
    edges, strengths = rank[network.edges[links]], _strengths(network)[links]
    edges_before = np.append(0, np.bincount(rank[network.edges[:, 0]], minlength=size).cumsum())
    pictures: list[Floats] = []
    first = 0
    for count, each in _batches(sizes):
        last = first + count * each
        own = slice(edges_before[first], edges_before[last])
        report = part_of(progress, first / size, last / size)
        pictures += list(_draw(count, each, edges[own] - np.int32(first), strengths[own], report))
        first = last
    positions = np.empty((size, 2))
    positions[np.argsort(component, kind="stable")] = pack(
        [pictures[place] for place in np.argsort(by_size)]
    )
    positions -= (positions.min(axis=0) + positions.max(axis=0)) / 2
    return positions / (np.ptp(positions, axis=0) / CANVAS).max()


def _batches(sizes: Ints) -> Iterator[tuple[int, int]]:
    """How many components to draw at once, and their size, from the smallest up."""
    for size, count in np.transpose(np.unique(sizes, return_counts=True)).tolist():
        most = max(_PAIRS_A_BATCH // size**2, 1) if size <= EVENED_UP_TO else 1
        for done in range(0, count, most):
            yield min(most, count - done), size


def _strengths(network: Network) -> Floats:
    weights = own_weights(network)
    if not len(weights):
        return weights
    weights = weights / weights.max()
    return np.maximum(weights / weights.mean(), _WEAKEST)


def _draw(count: int, size: int, edges: Ints, strengths: Floats, progress: Progress) -> Floats:
    if size <= 2:
        return np.tile([[0.0, 0.0], [1.5, 0.0]][:size], (count, 1, 1))
    points = embed(count, size, edges, strengths, part_of(progress, 0, 0.8))
    return spread(points, part_of(progress, 0.8, 1))
