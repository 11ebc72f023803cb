"""The k-shell of each node."""

import networkx as nx
import numpy as np

from tsos_core.arrays import Ints, read_only
from tsos_core.network import Network, derived


def coreness(network: Network) -> Ints:
    """The largest k for which the node survives the peeling of all nodes of degree under k."""

    def compute() -> Ints:
        graph = nx.empty_graph(len(network.nodes))
        graph.add_edges_from(network.edges.tolist())
        return read_only(np.array(list(nx.core_number(graph).values()), dtype=np.int32))

    return derived(network, "coreness", compute)
