"""Small random problems, and their answers by other means than the core's."""

import networkx as nx
import numpy as np
from hypothesis import strategies as st
from scipy import sparse
from scipy.optimize import linprog

from tsos_core.graph.network import Network


def network_of(graph, weights=None):
    graph = nx.convert_node_labels_to_integers(graph)
    ids = tuple(map(str, graph))
    return Network(ids, ids, np.array(graph.edges), weights)


@st.composite
def graphs(draw, most=30):
    size = draw(st.integers(2, most))
    return nx.gnm_random_graph(size, draw(st.integers(0, 3 * size)), seed=draw(st.integers(0, 999)))


@st.composite
def seeded_networks(draw, most_communities=20):
    """Any shape, with no weights, or with ones that span up to eight orders and may be 0."""
    graph = draw(graphs())
    random = np.random.default_rng(draw(st.integers(0, 999)))
    weights = None
    if spread := draw(st.sampled_from([0, 0.5, 4])):
        weights = 10 ** random.uniform(-spread, spread, len(graph.edges))
        weights[random.random(len(weights)) < 0.1] = 0
    chosen = random.permutation(len(graph))[: draw(st.integers(1, len(graph)))]
    count = draw(st.integers(1, most_communities))
    return network_of(graph, weights), {str(node): i % count for i, node in enumerate(chosen)}


def plain_cost(p):
    p = np.clip(np.asarray(p, float), 0.001, 0.999)
    cost = np.log((1 - p) / p)
    return cost - cost.min(axis=1, keepdims=True)


def least_energy(network, affinity, p, seeds, tau):
    """The linear programme, with each difference split into its two signs."""
    (size, count), edges = p.shape, len(network.edges)
    incidence = np.zeros((edges, size))
    incidence[np.arange(edges)[:, None], network.edges] = 1, -1
    gradient, slack = sparse.kron(incidence, np.eye(count)), sparse.eye(edges * count)
    simplex = sparse.kron(np.eye(size), np.ones((1, count)))
    capacity = np.repeat((1 - tau) * affinity, count)
    cost = tau * plain_cost(p) * (seeds < 0)[:, None]
    least = np.append(seeds[:, None] == np.arange(count), np.zeros(2 * edges * count))
    found = linprog(
        np.concatenate([cost.ravel(), capacity, capacity]),
        A_eq=sparse.block_array([[gradient, -slack, slack], [simplex, None, None]]),
        b_eq=np.append(np.zeros(edges * count), np.ones(size)),
        bounds=[(low, None) for low in least],
        options={"dual_feasibility_tolerance": 1e-10, "primal_feasibility_tolerance": 1e-10},
    )
    assert found.success
    return found.fun
