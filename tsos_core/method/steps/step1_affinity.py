"""Step 1: how costly each edge is to cut."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from tsos_core.errors import InputError
from tsos_core.graph.betweenness import affordable_sources, exact_betweenness, sampled_betweenness
from tsos_core.graph.network import Network, adjacency, components, derived
from tsos_core.method.settings import AUTO
from tsos_core.support.arrays import Bools, Floats, Ints, read_only
from tsos_core.support.progress import Progress, silent


@dataclass(frozen=True, eq=False)
class Affinity:
    """w with mean 1, by edge and as a matrix, and the components that its positive edges join."""

    values: Floats
    matrix: sparse.csr_array
    components: Ints
    source: str

    def reached_from(self, nodes: Bools) -> Bools:
        """Whether each node's component has one of these."""
        seeded = np.zeros(len(nodes), bool)
        seeded[self.components[nodes]] = True
        return seeded[self.components]


def affinity_of(network: Network, choice: str = AUTO, progress: Progress = silent) -> Affinity:
    """The affinity for a value of `Settings.affinity`, computed once a network."""
    if choice == AUTO:
        differ = network.weights is not None and (_strengths(network) != network.weights[:1]).any()
        choice = "weights" if differ else "betweenness"

    def compute() -> Affinity:
        source = choice
        if choice == "weights":
            values = _strengths(network)
        elif choice == "uniform":
            values = np.ones(len(network.edges))
        elif sources := affordable_sources(network):
            values = 1 / sampled_betweenness(network, sources, progress)
            source = "sampled betweenness"
        else:
            values = 1 / exact_betweenness(network, progress)
        if values.any():
            values = values / values.max()  # first, so that the sum cannot overflow
            values /= values.mean()
        progress("Computing the affinity", 1)
        matrix = adjacency(network, values)
        matrix.eliminate_zeros()
        progress("Computing the affinity", 1)
        joined = components(network) if values.all() else connected_components(matrix)[1]
        return Affinity(read_only(values), matrix, joined, source)

    return derived(network, ("affinity", choice), compute)


def _strengths(network: Network) -> Floats:
    weights = network.weights
    way_out = "set the affinity to betweenness or uniform, which do not use weights."
    if weights is None:
        raise InputError(f"The network has no weights. Give it some, or {way_out}")
    if len(faulty := np.flatnonzero(~np.isfinite(weights) | (weights < 0))):
        first, second = (network.nodes[end] for end in network.edges[faulty[0]])
        raise InputError(
            f"The edge between {first!r} and {second!r} has the weight {weights[faulty[0]]:g}, "
            f"but a tie's strength is a number from 0 up. Choose the prior “auto”, which leaves "
            f"negative ties out; correct the weights; or {way_out}"
        )
    return weights
