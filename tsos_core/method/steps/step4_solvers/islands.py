"""Joins stray islands of one community to their surroundings.

The gap is a share of the whole energy, so it cannot see a far corner that hangs on light edges.
The solver may stop before that corner has heard from the rest.
"""

from collections.abc import Callable

import numpy as np
from numba import njit
from scipy import sparse

from tsos_core.graph.network import root_of
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step4_solvers.problem import Programme
from tsos_core.support.arrays import Ints

_MOST_ROUNDS = 10
_NO_GAIN = 1e-9  # of a piece's price


def without_islands(programme: Programme, assignment: Ints, tell: Callable[[], None]) -> Ints:
    """Moves whole connected pieces that have no seed, wherever that lowers the energy."""
    for _ in range(_MOST_ROUNDS):
        moved = _one_round(programme, assignment)
        tell()
        if moved is assignment:
            break
        assignment = moved
    return assignment


def _one_round(programme: Programme, assignment: Ints) -> Ints:
    graph, (size, count) = programme.graph, programme.cost.shape
    columns, roots = assignment[graph.order], np.arange(size, dtype=np.int32)
    cut = np.empty((len(graph.weights), 2), np.int32)
    cut = cut[: _join(graph.starts, graph.targets, columns, roots, cut)]
    adrift = roots == np.arange(size)
    adrift[roots[(programme.fixed != NONE)[graph.order]]] = False
    if not len(now := columns[adrift]):
        return assignment
    # The pieces that have a seed share a last row, which never moves.
    pieces = np.where(adrift, adrift.cumsum() - 1, len(now))[roots]
    by_node, rows = pieces[graph.rank], len(now) + 1
    members = sparse.csc_array((np.ones(size), by_node, np.arange(size + 1)), (rows, size))
    price = programme.pull * (members @ programme.cost)
    shores = np.stack([cut[:, 0], graph.targets[cut[:, 1]]])
    sides, tolls = pieces[shores], 2 * programme.room * graph.weights[cut[:, 1]].astype(float)
    cells = (sides * count + columns[shores[::-1]]).ravel()
    price -= np.bincount(cells, np.append(tolls, tolls), price.size).reshape(price.shape)
    staying = price[np.arange(len(now)), now]
    gain = staying - price[:-1].min(axis=1)
    gain = np.append(np.where(gain > _NO_GAIN * np.abs(staying), gain, 0), 0)
    if not gain.any():
        return assignment
    # Two neighbours might swap communities and gain nothing, so only the one with more moves.
    rank = np.argsort(np.argsort(gain, kind="stable"))
    gain[np.where(rank[sides[0]] < rank[sides[1]], *sides)] = 0
    return np.where(gain[by_node] > 0, price.argmin(axis=1)[by_node], assignment).astype(np.int32)


@njit(nogil=True, cache=True)
def _join(starts: Ints, targets: Ints, columns: Ints, roots: Ints, cut: Ints) -> int:
    """Gives each place the first of its piece. Lists and counts the edges between pieces."""
    count = 0
    for place in range(len(roots)):
        first = place
        for edge in range(starts[place], starts[place + 1]):
            second = int(targets[edge])
            if columns[place] != columns[second]:
                cut[count, 0], cut[count, 1] = place, edge
                count += 1
            elif roots[second] != first:
                first, second = root_of(roots, first), root_of(roots, second)
                roots[max(first, second)] = first = min(first, second)
    for place in range(len(roots)):
        roots[place] = roots[roots[place]]
    return count
