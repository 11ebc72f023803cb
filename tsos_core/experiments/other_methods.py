"""Four well-known methods from networkx, to hold ours against."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import scipy
from scipy.sparse.csgraph import dijkstra

from tsos_core.analysis.truth import Truth, overlap
from tsos_core.graph.network import Network, adjacency, derived, own_weights
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Ints, read_only
from tsos_core.support.progress import Progress, silent

if TYPE_CHECKING:
    import networkx as nx

MOST_EDGES = 200_000
_MOST_REMOVAL_WORK = 10**8  # edges² × nodes; the football network is under half of it


@dataclass(frozen=True)
class OtherMethod:
    title: str
    told: str  # what it knows besides the network
    idea: str


OTHER_METHODS = {
    "harmonic": OtherMethod(
        "Harmonic function",
        "the seeds",
        "Each node takes the mean of its neighbours, while the seeds stay fixed.",
    ),
    "propagation": OtherMethod(
        "Label propagation",
        "nothing",
        "Each node starts with a label of its own, and takes its neighbours' commonest.",
    ),
    "louvain": OtherMethod(
        "Louvain", "nothing", "It moves nodes and merges groups while the modularity rises."
    ),
    "girvan-newman": OtherMethod(
        "Girvan–Newman",
        "how many groups",
        "It removes the edge of highest betweenness, again and again, and ignores weights.",
    ),
}


def can_manage(method: str, network: Network) -> bool:
    """networkx is plain Python, and past these sizes it takes minutes."""
    nodes, edges = len(network.nodes), len(network.edges)
    if method == "girvan-newman":
        return edges**2 * nodes <= _MOST_REMOVAL_WORK
    return max(nodes, edges) <= MOST_EDGES


def partition_by(
    method: str, network: Network, seeds: Mapping[int, int], progress: Progress = silent
) -> Ints:
    """Each node's group, the same every time.

    `seeds` maps a node's position to its community's number. The harmonic function answers in
    those numbers, with -1 for a node that it does not reach. The others number their own groups.
    """

    def report(done: float = 0.0) -> None:
        progress(f"Running {OTHER_METHODS[method].title}", done)

    report()
    if method == "harmonic":
        return _harmonic(network, seeds)
    count = len(set(seeds.values())) if method == "girvan-newman" else 0

    def compute() -> Ints:
        columns = np.empty(len(network.nodes), dtype=np.int32)
        groups = _groups(method, _graph(network), count, report)
        for column, group in enumerate(sorted(groups, key=lambda group: (-len(group), min(group)))):
            columns[list(group)] = column
        return read_only(columns)

    return derived(network, ("other method", method, count), compute)


def _graph(network: Network) -> "nx.Graph":
    import networkx as nx

    weights = own_weights(network)
    weights = weights / weights.max(initial=0) if len(weights) else weights
    graph = nx.empty_graph(len(network.nodes))
    graph.add_weighted_edges_from(
        (a, b, w) for (a, b), w in zip(network.edges.tolist(), weights.tolist(), strict=True) if w
    )
    return graph


def _groups(
    method: str, graph: "nx.Graph", count: int, report: Callable[[float], None]
) -> Iterable[set[int]]:
    import networkx as nx

    if method == "propagation":
        return nx.community.fast_label_propagation_communities(graph, weight="weight", seed=0)
    groups = list(nx.connected_components(graph))
    if method == "louvain":
        for level in nx.community.louvain_partitions(graph, seed=0):
            groups = level
            report(0.5)
        return groups

    def busiest(remaining: "nx.Graph") -> tuple[int, int]:
        report(len(groups) / count)
        betweenness = nx.edge_betweenness_centrality(remaining)
        return max(betweenness, key=betweenness.__getitem__)

    splits = nx.community.girvan_newman(graph, busiest)
    while len(groups) < count:
        groups = next(splits)
    return groups


def _harmonic(network: Network, seeds: Mapping[int, int]) -> Ints:
    import networkx as nx

    graph = _graph(network)
    nx.set_node_attributes(graph, dict(seeds), "label")
    # networkx stops after 30 rounds, long before the values settle on a sparse network.
    rounds = int(np.clip(4e7 / max(len(network.edges), 1), 200, 1000))
    columns = np.array(nx.node_classification.harmonic_function(graph, max_iter=rounds))
    # It also puts a node that no value has reached into the first community.
    ties = adjacency(network, own_weights(network))
    ties.eliminate_zeros()
    hops = dijkstra(ties, indices=list(seeds), unweighted=True, min_only=True)
    return np.where(hops < rounds, columns, NONE)


def best_match(columns: Ints, reference: Ints) -> Ints:
    """By group, the reference's group that it stands for, or -1.

    The matching is one to one, and leaves as many nodes as it can in agreement.
    """
    size = max(int(reference.max()) + 1, 0)
    names = ("",) * size
    shared = overlap(columns, int(columns.max()) + 1, Truth(np.maximum(reference, NONE), names))
    return partners(shared)


def partners(worth: Ints) -> Ints:
    """Each row's column in the one-to-one matching of most worth, or -1 where it is worth 0."""
    rows, columns = scipy.optimize.linear_sum_assignment(worth, maximize=True)
    matched = np.full(len(worth), NONE)
    matched[rows] = np.where(worth[rows, columns] > 0, columns, NONE)
    return matched
