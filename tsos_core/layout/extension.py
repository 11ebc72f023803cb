"""Positions for the new nodes of a network whose other nodes stay where they are."""

import numpy as np
from scipy.sparse.csgraph import dijkstra

from tsos_core.graph.network import Network, adjacency
from tsos_core.support.arrays import Bools, Floats

_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def extended(network: Network, positions: Floats, is_placed: Bools) -> Floats:
    """A new node goes beside its nearer neighbours. Those with no path stand in rows underneath."""
    positions = np.where(is_placed[:, None], positions, 0.0)
    low, high = positions[is_placed].min(axis=0), positions[is_placed].max(axis=0)
    span = float((high - low).max()) or 1.0
    room = 0.5 * span / np.sqrt(len(positions))
    links = adjacency(network)
    steps = dijkstra(links, indices=np.flatnonzero(is_placed), min_only=True)
    for number, node in enumerate(np.argsort(steps, kind="stable")[is_placed.sum() :]):
        if np.isinf(steps[node]):
            break
        neighbours = links.indices[links.indptr[node] : links.indptr[node + 1]]
        centre = positions[neighbours[steps[neighbours] < steps[node]]].mean(axis=0)
        angle = number * _GOLDEN_ANGLE
        positions[node] = centre + room * np.array([np.cos(angle), np.sin(angle)])
    apart = np.flatnonzero(np.isinf(steps))
    rows, columns = np.divmod(np.arange(len(apart)), int(span / room) + 1)
    positions[apart] = np.column_stack([low[0] + columns * room, high[1] + (rows + 2) * room])
    return positions
