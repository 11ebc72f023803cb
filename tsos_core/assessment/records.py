"""The records behind a projection, such as the papers behind a network of co-authors.

Each record is a clique. Hide a fifth of its ties and the rest give them away, so a projection of
records that were dealt out at random would seem full of communities.
"""

import math
from itertools import combinations

import numpy as np
from scipy import sparse

from tsos_core.graph.network import Network, adjacency

_SAMPLE = 300  # edges
_LEAST_CLEAN = 0.6  # of the edges, for the network to look like a projection
_LEAST_CLIQUES_A_NODE = 1.25
_MOST_CLIQUES_AN_EDGE = 1.08
_LEAST_NEW = 0.8  # of a clique's pairs, for it to be a record
_MOST_EDGES = 500_000


def inferred_records(network: Network) -> sparse.csr_array | None:
    """(records, nodes), if the network is made of cliques that overlap in single nodes.

    Cliques that do not overlap are left alone, as those are the plainest of communities.
    """
    if not 0 < len(network.edges) <= _MOST_EDGES:
        return None
    links = adjacency(network)
    if _share_in_one_clique(network, links) < _LEAST_CLEAN:
        return None
    cliques = _cover(network, links)
    large = [node for clique in cliques if len(clique) > 2 for node in clique]
    pairs = sum(math.comb(len(clique), 2) for clique in cliques)
    do_overlap = len(large) >= _LEAST_CLIQUES_A_NODE * len(set(large))
    if not do_overlap or pairs > _MOST_CLIQUES_AN_EDGE * len(network.edges):
        return None
    cliques = _without_accidents(cliques)
    starts = np.cumsum([0, *map(len, cliques)])
    cells = np.ones(starts[-1]), np.concatenate(cliques), starts
    return sparse.csr_array(cells, shape=(len(cliques), len(network.nodes)))


def _share_in_one_clique(network: Network, links: sparse.csr_array) -> float:
    """Of the edges whose ends have neighbours in common, nearly all tied to each other."""
    sample = network.edges[:: len(network.edges) // _SAMPLE + 1]
    common = sparse.csr_array(links[sample[:, 0]] * links[sample[:, 1]])
    sizes, ties = common.sum(axis=1), ((common @ links) * common).sum(axis=1)
    return float(np.mean((sizes > 0) & (ties >= 0.9 * sizes * (sizes - 1))))


def _cover(network: Network, links: sparse.csr_array) -> list[list[int]]:
    """Cliques that hold every edge. Each grows from the first edge that none holds yet."""
    neighbours = [set(row.tolist()) for row in np.split(links.indices, links.indptr[1:-1])]
    uncovered = [set(own) for own in neighbours]
    cliques = []
    for first, second in network.edges.tolist():
        if second not in uncovered[first]:
            continue
        clique, candidates = [first, second], neighbours[first] & neighbours[second]
        for node in sorted(candidates, key=lambda node: -len(neighbours[node] & candidates)):
            if node in candidates:
                clique.append(node)
                candidates = candidates & neighbours[node]
        for node in clique:
            uncovered[node].difference_update(clique)
        cliques.append(clique)
    return cliques


def _without_accidents(cliques: list[list[int]]) -> list[list[int]]:
    """Three records can close a triangle that is none. It would be given away by the others."""
    records: list[list[int]] = []
    held: set[tuple[int, int]] = set()
    for clique in sorted(cliques, key=len, reverse=True):
        new = [pair for pair in combinations(sorted(clique), 2) if pair not in held]
        held.update(new)
        is_its_own = len(new) >= _LEAST_NEW * math.comb(len(clique), 2)
        records += [clique] if is_its_own else map(list, new)
    return records
