"""Newman's modularity, by which τ is chosen."""

import numpy as np

from tsos_core.graph.network import Network, derived, own_weights
from tsos_core.support.arrays import Floats, Ints


def modularity(network: Network, assignment: Ints) -> float:
    """On the network's own weights. Nodes marked -1 are in no community, and add nothing."""
    if not len(network.edges):
        return 0.0
    shares, volumes = derived(network, "shares", lambda: _shares(network))
    first, second = assignment.take(network.edges).T
    inside = (shares * ((first == second) & (first >= 0))).sum()
    return float(inside - (np.bincount(assignment + 1, volumes)[1:] ** 2).sum())


def _shares(network: Network) -> tuple[Floats, Floats]:
    """Each edge's share of all the weight, and each node's."""
    weights = own_weights(network)
    shares = weights / weights.max()
    shares /= shares.sum()
    volumes = np.bincount(network.edges.ravel(), np.repeat(shares / 2, 2), len(network.nodes))
    return shares, volumes.astype(float)
