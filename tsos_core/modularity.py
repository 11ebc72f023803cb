"""Newman's modularity, by which τ is chosen."""

import numpy as np

from tsos_core.arrays import Ints
from tsos_core.network import Network, own_weights


def modularity(network: Network, assignment: Ints) -> float:
    """On the network's own weights. Nodes marked -1 are in no community, and add nothing."""
    weights = own_weights(network)
    total = weights.sum()
    if total == 0:
        return 0.0
    first, second = (assignment + 1)[network.edges.T]
    inside = weights[(first == second) & (first > 0)].sum()
    size = assignment.max() + 2
    volume = np.bincount(first, weights, size) + np.bincount(second, weights, size)
    return float(inside / total - ((volume[1:] / (2 * total)) ** 2).sum())
