"""A first set of seeds for a network of which nothing is known."""

import numpy as np

from tsos_core.graph.louvain import louvain
from tsos_core.graph.network import Network, derived
from tsos_core.graph.random_walk import walk_of
from tsos_core.guidance.groups import centres, mergers, natural_groups, saving, sizeable
from tsos_core.method.settings import MOST_COMMUNITIES
from tsos_core.support.arrays import Ints
from tsos_core.support.checks import check_number

FINEST_RESOLUTION = 1e4


def propose_count(network: Network) -> int:
    """How many communities the network seems to have: the number that describes it most briefly.

    It is 1 only where Louvain's method finds no two groups of any size.
    """

    def compute() -> int:
        walk, groups = walk_of(network), natural_groups(network)
        if not walk.weights.nnz:
            return 1
        kept = sizeable(groups)
        sizes = np.bincount(groups)[kept]
        savings = {
            len(ties): saving(ties, np.bincount(owner, sizes), walk.weights.nnz // 2)
            for owner, ties in mergers(walk, groups, kept)
            if len(ties) > 1
        }
        return min(max(savings, key=savings.__getitem__, default=1), MOST_COMMUNITIES)

    return derived(network, "proposed count", compute)


def central_seeds(network: Network, count: int) -> list[int]:
    """A central node for each of `count` communities, the largest first.

    There are fewer only where the network has fewer nodes.
    """
    check_number("count", count, 1, MOST_COMMUNITIES, whole=True)
    if not network.nodes:
        return []
    walk, groups = walk_of(network), _at_least(network, count)
    kept = sizeable(groups)
    merged = np.arange(groups.max() + 1) + len(kept)
    for owner, ties in mergers(walk, groups, kept):
        merged[kept] = owner
        if len(ties) <= count:
            break
    return centres(walk, merged[groups])[:count].tolist()


def _at_least(network: Network, count: int) -> Ints:
    """Groups at a resolution that is fine enough to give `count` sizeable ones, if any is."""
    groups, resolution = natural_groups(network), 1.0
    while (found := len(sizeable(groups))) < count:
        resolution *= max(1.3, count / found)
        if resolution > FINEST_RESOLUTION:
            return np.arange(len(groups))
        groups = louvain(walk_of(network).weights, [resolution])[0]
    return groups
