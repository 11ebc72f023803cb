"""What steps 1b and 2 share: the shortest routes between all pairs, and an edge's price."""

from functools import cache
from itertools import combinations, pairwise
from typing import NamedTuple

import networkx as nx
import numpy as np

from tsos_app.learn.screen import Screen
from tsos_core.graph.betweenness import edge_betweenness
from tsos_core.graph.network import Network
from tsos_core.method.steps.step1_affinity import affinity_of


class Route(NamedTuple):
    nodes: list[int]
    edges: list[int]
    rivals: int  # how many shortest routes its two ends have, with this one


@cache
def shortest_routes(network: Network) -> list[Route]:
    graph = nx.Graph((a, b, {"number": edge}) for edge, (a, b) in enumerate(network.edges.tolist()))
    found = []
    for pair in combinations(sorted(graph), 2):
        paths = list(nx.all_shortest_paths(graph, *pair))
        for path in paths:
            edges = [graph.edges[ends]["number"] for ends in pairwise(path)]
            found.append(Route(path, edges, len(paths)))
    return found


def show_price_formula(screen: Screen, network: Network, edge: int, name: str) -> None:
    betweenness = edge_betweenness(network)
    screen.tell(
        "The number of messages on an edge is its **betweenness**. Its price is called its "
        "**affinity**, *w*. We take 1 over the betweenness, and divide by the mean of that over "
        "all edges, so that an average edge costs 1."
    )
    screen.formula(
        rf"w_{{{name.replace('-', ',')}}} = "
        rf"\frac{{1 / {round(betweenness[edge], 1):g}}}{{{np.mean(1 / betweenness):.4f}}} "
        rf"= {affinity_of(network).values[edge]:.2f}"
    )
