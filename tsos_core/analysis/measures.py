"""Measures of each node, by itself or within a partition. Weights are the network's own."""

import numpy as np
from scipy import sparse

from tsos_core.graph.betweenness import affordable_sources, exact_betweenness, sampled_betweenness
from tsos_core.graph.network import Network, adjacency, components, derived, own_weights
from tsos_core.graph.random_walk import ratio
from tsos_core.support.arrays import Floats, Ints, read_only
from tsos_core.support.progress import Progress, silent


def weight_matrix(network: Network) -> sparse.csr_array:
    """Shared: do not change it."""
    return derived(network, "weights", lambda: adjacency(network, own_weights(network)))


def strength(network: Network) -> Floats:
    return derived(network, "strength", lambda: read_only(weight_matrix(network).sum(axis=1)))


def node_betweenness(network: Network, progress: Progress = silent) -> Floats:
    """The shortest paths through each node, by hops. An estimate where the edges' is one.

    Such a path uses two of the node's edges, and one that ends at the node uses one.
    """

    def compute() -> Floats:
        sources = affordable_sources(network)
        edges = (
            sampled_betweenness(network, sources, progress)
            if sources
            else exact_betweenness(network, progress)
        )
        around = np.bincount(network.edges.ravel(), edges.repeat(2), len(network.nodes))
        others = np.bincount(components(network))[components(network)] - 1
        return read_only(np.maximum(around - others, 0).round(6) / 2)

    return derived(network, "node betweenness", compute)


def ties_by_column(network: Network, assignment: Ints, count: int) -> sparse.csr_array:
    """(n, count): the weight of each node's ties into each column. Those to -1 are left out."""
    placed = np.flatnonzero(assignment >= 0)
    members = sparse.csr_array(
        (np.ones(len(placed)), (placed, assignment[placed])), shape=(len(assignment), count)
    )
    return sparse.csr_array(weight_matrix(network) @ members)


def participation(ties: sparse.csr_array) -> Floats:
    """Guimerà and Amaral's coefficient: 0 if a node's ties go to one column, near 1 if to many."""
    total = ties.sum(axis=1)
    return np.maximum((total > 0) - ratio(ties.power(2).sum(axis=1), total**2), 0)


def brokerage(ties: sparse.csr_array) -> Floats:
    """Participation times the root of strength, so that two stray ties make no broker."""
    return participation(ties) * np.sqrt(ties.sum(axis=1))


def ties_between(network: Network, assignment: Ints, count: int) -> Floats:
    """(count, count): the weight between columns. An edge inside a column counts once."""
    ends = assignment[network.edges]
    placed = (ends >= 0).all(axis=1)
    cells = ends[placed, 0].astype(np.int64) * count + ends[placed, 1]
    found = np.bincount(cells, own_weights(network)[placed], count**2).reshape(count, count)
    return (found + found.T) * (1 - np.eye(count) / 2)
