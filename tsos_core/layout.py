"""Positions for a network that has none."""

import networkx as nx
import numpy as np

from tsos_core.arrays import Floats
from tsos_core.network import Network, adjacency
from tsos_core.progress import Progress, silent


def layout(network: Network, progress: Progress = silent) -> Floats:
    """(n, 2) positions, the same every time, in which communities lie apart."""
    graph = nx.from_scipy_sparse_array(adjacency(network))
    return np.array(list(nx.spring_layout(graph, seed=1).values()))
