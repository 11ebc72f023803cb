"""A first set of seeds for a network of which nothing is known."""

import numpy as np

from tsos_core.guidance.louvain import louvain
from tsos_core.network import Network, derived
from tsos_core.priors.walk import walk_of


def propose_count(network: Network) -> int:
    """How many communities the network seems to have."""
    sizes = np.bincount(derived(network, "groups", lambda: louvain(walk_of(network).weights)))
    return int(np.clip((sizes >= 0.01 * sizes.sum()).sum(), 1, 256))


def central_seeds(network: Network, count: int) -> list[int]:
    """One central node for each of `count` communities, the largest first."""
    walk = walk_of(network)
    groups = derived(network, "groups", lambda: louvain(walk.weights))
    order = np.lexsort((-walk.strength, -np.bincount(groups)[groups]))
    firsts = np.sort(np.unique(groups[order], return_index=True)[1])
    return [*order[firsts].tolist(), *np.delete(order, firsts).tolist()][:count]
