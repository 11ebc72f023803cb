"""Step 1: how costly each edge is to cut."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from tsos_core.arrays import Floats, Ints, read_only
from tsos_core.betweenness import edge_betweenness
from tsos_core.errors import InputError
from tsos_core.network import Network, adjacency, derived
from tsos_core.progress import Progress, silent
from tsos_core.settings import AUTO


@dataclass(frozen=True, eq=False)
class Affinity:
    """w with mean 1, by edge and as a matrix, and the components that its positive edges join."""

    values: Floats
    matrix: sparse.csr_array
    components: Ints
    source: str


def affinity_of(network: Network, choice: str = AUTO, progress: Progress = silent) -> Affinity:
    """The affinity for a value of `Settings.affinity`, computed once a network."""
    weights = network.weights
    if choice == AUTO:
        differ = weights is not None and len(weights) > 0 and weights.min() < weights.max()
        choice = "weights" if differ else "betweenness"

    def compute() -> Affinity:
        if choice == "weights":
            if weights is None or (weights < 0).any():
                raise InputError("The network has no weights that can be strengths.")
            values = weights
        elif choice == "betweenness":
            values = 1 / edge_betweenness(network)
        else:
            values = np.ones(len(network.edges))
        values = values / values.mean() if values.any() else values
        matrix = adjacency(network, values)
        matrix.eliminate_zeros()
        return Affinity(read_only(values), matrix, connected_components(matrix)[1], choice)

    return derived(network, ("affinity", choice), compute)
