"""The random walk on a network's own weights, which the diffusion prior and the guidance share."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from tsos_core.arrays import Floats, Ints
from tsos_core.network import Network, adjacency, derived, own_weights


@dataclass(frozen=True, eq=False)
class Walk:
    """The positive weights with mean 1, their row sums, and the chance of each step."""

    weights: sparse.csr_array
    strength: Floats
    steps: sparse.csr_array
    components: Ints


def walk_of(network: Network) -> Walk:
    """Computed once a network. A node with no tie has strength 0 and takes no step."""

    def compute() -> Walk:
        weights = adjacency(network, own_weights(network))
        weights.eliminate_zeros()
        if weights.nnz:
            weights.data /= weights.data.max()
            weights.data /= weights.data.mean()
        strength = weights.sum(axis=1)
        steps = weights.copy()
        steps.data /= np.repeat(strength, np.diff(weights.indptr))
        return Walk(weights, strength, steps, connected_components(weights, directed=False)[1])

    return derived(network, "walk", compute)
