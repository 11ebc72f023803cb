"""Other libraries' seeded methods, at their default settings. They need the `peers` extra.

Each takes a network and a column a node (-1 where it is no seed), and gives a column a node.
"""

import random
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from tsos_core.graph.network import Network, adjacency, derived, own_weights
from tsos_core.graph.random_walk import walk_of
from tsos_core.support.arrays import Ints

Method = Callable[[Network, Ints], Ints]


def poisson(network: Network, seeds: Ints) -> Ints:
    import graphlearning

    # The default solver runs for minutes on a network in several pieces.
    solver = "gradient_descent" if walk_of(network).components.any() else "conjugate_gradient"
    model = graphlearning.ssl.poisson(_matrix(network), solver=solver)
    return model.fit_predict(np.flatnonzero(seeds >= 0), seeds[seeds >= 0])


def laplace(network: Network, seeds: Ints) -> Ints:
    import graphlearning

    model = graphlearning.ssl.laplace(_matrix(network))
    return model.fit_predict(np.flatnonzero(seeds >= 0), seeds[seeds >= 0])


def harmonic(network: Network, seeds: Ints) -> Ints:
    import networkx as nx

    graph = derived(network, "networkx", lambda: nx.from_scipy_sparse_array(_matrix(network)))
    for node, data in graph.nodes(data=True):
        data.clear()
        if seeds[node] >= 0:
            data["label"] = int(seeds[node])
    return np.array(nx.node_classification.harmonic_function(graph))


def heat(network: Network, seeds: Ints) -> Ints:
    from sknetwork.classification import DiffusionClassifier

    return DiffusionClassifier().fit_predict(_matrix(network), labels=seeds)


def pagerank(network: Network, seeds: Ints) -> Ints:
    from sknetwork.classification import PageRankClassifier

    return PageRankClassifier().fit_predict(_matrix(network), labels=seeds)


def propagation(network: Network, seeds: Ints) -> Ints:
    random.seed(0)  # igraph draws from Python's generator
    found = _igraph(network).community_label_propagation(
        weights="weight", initial=seeds.tolist(), fixed=(seeds >= 0).tolist()
    )
    return _named_by_seeds(np.array(found.membership), seeds)


def leiden(network: Network, seeds: Ints) -> Ints:
    import leidenalg

    start = seeds.copy()
    start[seeds < 0] = seeds.max() + 1 + np.arange((seeds < 0).sum())
    found = leidenalg.ModularityVertexPartition(
        _igraph(network), initial_membership=start.tolist(), weights="weight"
    )
    optimiser = leidenalg.Optimiser()
    optimiser.set_rng_seed(0)
    optimiser.optimise_partition(found, is_membership_fixed=(seeds >= 0).tolist())
    return _named_by_seeds(np.array(found.membership), seeds)


PEERS: dict[str, Method] = {
    "Poisson": poisson,
    "Laplace": laplace,
    "Harmonic": harmonic,
    "Heat": heat,
    "PageRank": pagerank,
    "Propagation": propagation,
    "Leiden": leiden,
}


def _matrix(network: Network) -> sparse.csr_matrix:
    return sparse.csr_matrix(adjacency(network, own_weights(network)))


def _igraph(network: Network) -> Any:
    import igraph

    weights = {"weight": own_weights(network).tolist()}
    return igraph.Graph(len(network.nodes), network.edges.tolist(), edge_attrs=weights)


def _named_by_seeds(groups: Ints, seeds: Ints) -> Ints:
    """A group with no seed gets -1, and so counts as wrong."""
    names = np.full(groups.max() + 1, -1)
    names[groups[seeds >= 0]] = seeds[seeds >= 0]
    return names[groups]
