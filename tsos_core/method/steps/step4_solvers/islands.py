"""Joins stray islands of one community to their surroundings.

The gap is a share of the whole energy, so it cannot see a far corner that hangs on light edges.
The solver may stop before that corner has heard from the rest.
"""

from collections.abc import Callable

import numpy as np
from numba import njit
from scipy import sparse

from tsos_core.method.result import NONE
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
    cut = np.empty(len(graph.weights), np.int32)
    cut = cut[: _join(graph.starts, graph.targets, columns, roots, cut)]
    is_first = roots == np.arange(size)
    pieces, now = (is_first.cumsum() - 1)[roots], columns[is_first]
    by_node = pieces[graph.rank]

    members = sparse.csc_array((np.ones(size), by_node, np.arange(size + 1)), (len(now), size))
    price = programme.pull * (members @ programme.cost)
    sides = pieces[np.stack([np.searchsorted(graph.starts, cut, "right") - 1, graph.targets[cut]])]
    tolls = np.tile(2 * programme.room * graph.weights[cut].astype(float), 2)
    cells = (sides * count + now[sides[::-1]]).ravel()
    price -= np.bincount(cells, tolls, price.size).reshape(price.shape)
    staying = price[np.arange(len(now)), now]
    gain = staying - price.min(axis=1)
    gain[gain <= _NO_GAIN * np.abs(staying)] = 0
    gain[by_node[programme.fixed != NONE]] = 0
    # Two neighbours might swap communities and gain nothing, so only the one with more moves.
    rank = np.argsort(np.argsort(gain, kind="stable"))
    gain[np.where(rank[sides[0]] < rank[sides[1]], *sides)] = 0
    if not gain.any():
        return assignment
    return np.where(gain > 0, price.argmin(axis=1), now)[by_node].astype(np.int32)


@njit(nogil=True, cache=True)
def _join(starts: Ints, targets: Ints, columns: Ints, roots: Ints, cut: Ints) -> int:
    """Gives each place the first of its piece, and lists and counts the edges between pieces."""
    count = 0
    for place in range(len(roots)):
        first = place
        for edge in range(starts[place], starts[place + 1]):
            second = np.int64(targets[edge])
            if columns[place] != columns[second]:
                cut[count] = edge
                count += 1
            elif roots[second] != first:
                while roots[first] != first:
                    roots[first] = roots[roots[first]]
                    first = roots[first]
                while roots[second] != second:
                    roots[second] = roots[roots[second]]
                    second = roots[second]
                roots[max(first, second)] = first = min(first, second)
    for place in range(len(roots)):
        roots[place] = roots[roots[place]]
    return count
