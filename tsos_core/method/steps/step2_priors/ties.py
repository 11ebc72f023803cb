"""Keeps a node out of a community to which it has no tie."""

import numpy as np
from numba import njit
from scipy import sparse

from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Bools, Floats, Ints


def tied_prior(
    p: Floats, assignment: Ints, seeds: Ints, ties: sparse.csr_array, lean: float = 0.5
) -> Floats:
    """`p` itself if every node that is no seed has a neighbour in its community.

    Otherwise each such node's row is made flat but for a `lean` toward its neighbours.
    """
    moved, stranded = assignment.astype(np.int32), np.zeros(len(seeds), bool)
    _rejoin(ties.indptr, ties.indices, ties.data, seeds == NONE, p.shape[1], moved, stranded)
    if not stranded.any():
        return p
    p = p.copy(order="K")
    p[stranded] = (1 - lean) / p.shape[1]
    p[stranded, moved[stranded]] += lean
    return p


@njit(nogil=True, cache=True)
def _rejoin(
    starts: Ints,
    neighbours: Ints,
    weights: Floats,
    free: Bools,
    count: int,
    assignment: Ints,
    stranded: Bools,
) -> None:
    """One pass is enough: a node that had no tie to its community breaks none by leaving it."""
    for node in range(len(free)):
        slots = range(starts[node], starts[node + 1])
        if not free[node] or assignment[node] == NONE or not len(slots):
            continue
        for slot in slots:
            if assignment[neighbours[slot]] == assignment[node]:
                break
        else:
            pull = np.zeros(count)
            for slot in slots:
                pull[assignment[neighbours[slot]]] += weights[slot]
            assignment[node], stranded[node] = pull.argmax(), True
