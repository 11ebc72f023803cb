"""Positions for a network that has none."""

import numpy as np

from tsos_core.graph.network import Network, components, own_weights
from tsos_core.layout.embedding import embed
from tsos_core.layout.spacing import CANVAS, pack, spread
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress, part_of, silent

_WEAKEST = 0.05  # of the mean weight: every edge is drawn, so every edge pulls a little


def layout(network: Network, progress: Progress = silent) -> Floats:
    """(n, 2) positions, the same every time, in which communities lie apart.

    They are centred on 0 and fit a box of 900 by 520. No two nodes are closer than a fifth to a
    half of the distance that they would have on an even grid over that box.
    """
    size = len(network.nodes)
    if size < 2:
        return np.zeros((size, 2))
    component = components(network)
    members = _grouped(component, component.max() + 1)
    links = _grouped(component[network.edges[:, 0]], len(members))
    strengths = _strengths(network)
    local = np.empty(size, np.int32)
    drawn: dict[tuple[bytes, bytes], Floats] = {}  # small components often have the same shape
    pictures, done = [], 0
    for nodes, own in zip(members, links, strict=True):
        local[nodes] = np.arange(len(nodes))
        edges, pulls = local[network.edges[own]], strengths[own]
        shape = edges.tobytes(), pulls.tobytes()
        if shape not in drawn:
            report = part_of(progress, done / size, (done + len(nodes)) / size)
            drawn[shape] = _draw(len(nodes), edges, pulls, report)
        pictures.append(drawn[shape])
        done += len(nodes)
    positions = np.empty((size, 2))
    positions[np.concatenate(members)] = pack(pictures)
    positions -= (positions.min(axis=0) + positions.max(axis=0)) / 2
    return positions / (np.ptp(positions, axis=0) / CANVAS).max()


def _grouped(groups: Ints, count: int) -> list[Ints]:
    ends = np.bincount(groups, minlength=count).cumsum()
    return np.split(np.argsort(groups, kind="stable"), ends[:-1])


def _strengths(network: Network) -> Floats:
    weights = own_weights(network)
    if not len(weights):
        return weights
    weights = weights / weights.max()
    return np.maximum(weights / weights.mean(), _WEAKEST)


def _draw(size: int, edges: Ints, strengths: Floats, progress: Progress) -> Floats:
    if size <= 2:
        return np.array([[0.0, 0.0], [1.5, 0.0]])[:size]
    points = embed(size, edges, strengths, part_of(progress, 0, 0.8))
    return spread(points, part_of(progress, 0.8, 1))
