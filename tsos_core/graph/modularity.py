"""Newman's modularity, by which τ is chosen."""

import numpy as np
from numba import njit

from tsos_core.graph.network import Network, derived, own_weights
from tsos_core.support.arrays import Floats, Ints


def modularity(network: Network, assignment: Ints) -> float:
    """On the network's own weights. Nodes marked -1 are in no community, and add nothing."""
    if not len(network.edges):
        return 0.0
    shares, volumes = derived(network, "shares", lambda: _shares(network))
    inside = _inside(network.edges, shares, assignment.astype(np.int32))
    return float(inside - (np.bincount(assignment + 1, volumes)[1:] ** 2).sum())


def _shares(network: Network) -> tuple[Floats, Floats]:
    """Each edge's share of all the weight, and each node's."""
    weights = own_weights(network)
    shares = weights / weights.max()
    shares /= shares.sum()
    volumes = np.zeros(len(network.nodes))
    _share_out(network.edges, shares, volumes)
    return shares, volumes


@njit(nogil=True, cache=True)
def _share_out(edges: Ints, shares: Floats, volumes: Floats) -> None:
    """`np.bincount` would first make several large copies."""
    for edge in range(len(edges)):
        for end in range(2):
            volumes[np.uint32(edges[edge, end])] += shares[edge] / 2


@njit(nogil=True, cache=True)
def _inside(edges: Ints, shares: Floats, assignment: Ints) -> float:
    inside = 0.0
    for edge in range(len(edges)):
        own = assignment[np.uint32(edges[edge, 0])]
        inside += shares[edge] * ((own == assignment[np.uint32(edges[edge, 1])]) & (own >= 0))
    return inside
