"""The groups that a network shows with no seeds, and their centres."""

import math
from collections.abc import Iterator

import numpy as np
from scipy import sparse

from tsos_core.graph.louvain import between_groups, louvain
from tsos_core.graph.network import Network, derived
from tsos_core.graph.random_walk import Walk, ratio, walk_of
from tsos_core.support.arrays import Floats, Ints, read_only

MOST_MERGED = 512  # groups; the table of their ties is dense


def natural_groups(network: Network) -> Ints:
    """Each node's Louvain group, computed once a network."""
    return derived(network, "groups", lambda: read_only(louvain(walk_of(network).weights, [1])[0]))


def sizeable(groups: Ints) -> Ints:
    """The groups, largest first, without those under a tenth of the size of an average node's."""
    sizes = np.bincount(groups)
    kept = np.argsort(-sizes, kind="stable")[:MOST_MERGED]
    return kept[10 * sizes[kept] * len(groups) >= sizes @ sizes]


def mergers(walk: Walk, groups: Ints, kept: Ints) -> Iterator[tuple[Ints, Floats]]:
    """Joins the two groups that are closest for their volumes, for as long as any two are tied.

    Yields, before each join and after the last, where each of `kept` now belongs, and the weight
    between those larger groups.
    """
    ties = between_groups(walk.weights, groups)[kept][:, kept].toarray()
    owner = np.arange(len(kept))
    while True:
        yield owner, ties
        volume = ties.sum(axis=1)
        closeness = np.triu(ratio(ties, np.outer(volume, volume)), 1)
        if not closeness.any():
            return
        first, second = divmod(int(closeness.argmax()), len(ties))
        ties = ties.copy()
        ties[first] += ties[second]
        ties[:, first] += ties[:, second]
        ties = np.delete(np.delete(ties, second, axis=0), second, axis=1)
        owner = np.where(owner == second, first, owner - (owner > second))


def saving(ties: Floats, sizes: Floats | Ints, edges: int) -> float:
    """The nats that the groups save in describing the edges, less those spent on the nodes."""
    shares = ties / ties.sum()
    inside, by_chance = float(shares.trace()), float((shares.sum(axis=1) ** 2).sum())
    pairs = (inside, by_chance), (1 - inside, 1 - by_chance)
    gain = sum(seen * math.log(seen / due) for seen, due in pairs if min(seen, due) > 0)
    return edges * gain + float(sizes @ np.log(sizes / sizes.sum()))


def centres(walk: Walk, groups: Ints) -> Ints:
    """For each group, the largest first, the member with the most short walks inside it."""
    links = walk.weights.tocoo()
    inside = sparse.csr_array(
        (links.data * (groups[links.row] == groups[links.col]), links.coords), links.shape
    )
    walks = ratio(inside.sum(axis=1), walk.strength)
    loyalty = walks**2  # a hub with many ties to other groups is a poor example of its own
    for _ in range(3):
        walks += inside @ walks
    order = np.lexsort((-walks * loyalty, -np.bincount(groups)[groups]))
    return order[np.sort(np.unique(groups[order], return_index=True)[1])]
