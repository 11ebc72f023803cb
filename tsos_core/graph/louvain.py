"""Communities with no seeds, by the Louvain method. networkx's takes a minute on MNIST."""

import numpy as np
from numba import njit
from scipy import sparse

from tsos_core.support.arrays import Floats, Ints

MOST_SWEEPS = 20


def louvain(weights: sparse.csr_array, resolution: float = 1.0) -> Ints:
    """Each node's group, numbered from 0. The same matrix always gives the same groups."""
    groups = np.arange(weights.shape[0])
    random = np.random.RandomState(0)
    while weights.nnz:
        moved = _move_nodes(
            weights.indptr.astype(np.int64),
            weights.indices.astype(np.int64),
            weights.data,
            weights.sum(axis=1),
            random.permutation(weights.shape[0]).astype(np.int64),
            resolution / weights.sum(),
        )
        kept, moved = np.unique(moved, return_inverse=True)
        if len(kept) == len(moved):
            break
        groups, weights = moved[groups], between_groups(weights, moved)
    return groups


def between_groups(weights: sparse.csr_array, groups: Ints) -> sparse.csr_array:
    """The total weight from each group to each group."""
    members = sparse.csr_array((np.ones(len(groups)), (groups, np.arange(len(groups)))))
    totals = sparse.csr_array(members @ weights @ members.T)
    totals.sort_indices()  # or scipy does it later, in place
    return totals


@njit(nogil=True, cache=True)
def _move_nodes(
    starts: Ints, neighbours: Ints, weights: Floats, strength: Floats, order: Ints, penalty: float
) -> Ints:
    groups, volume, tie = np.arange(len(order)), strength.copy(), np.zeros(len(order))
    for _ in range(MOST_SWEEPS):
        moves = 0
        for i in order:
            for slot in range(starts[i], starts[i + 1]):
                if neighbours[slot] != i:
                    tie[groups[neighbours[slot]]] += weights[slot]
            best = groups[i]
            volume[best] -= strength[i]
            most = tie[best] - penalty * strength[i] * volume[best]
            for slot in range(starts[i], starts[i + 1]):
                group = groups[neighbours[slot]]
                gain = tie[group] - penalty * strength[i] * volume[group]
                if tie[group] > 0 and gain > most + 1e-12:
                    best, most = group, gain
                tie[group] = 0
            moves += best != groups[i]
            groups[i] = best
            volume[best] += strength[i]
        if moves == 0:
            break
    return groups
