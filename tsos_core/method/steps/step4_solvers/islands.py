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
from tsos_core.support.arrays import Bools, Ints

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
    graph = programme.graph
    size, count = programme.cost.shape
    columns = assignment[graph.order]
    roots = np.arange(size, dtype=np.int32)
    is_cut = np.zeros(len(graph.weights), bool)
    _join(graph.starts, graph.targets, columns, roots, is_cut)
    leads_island = roots == np.arange(size)
    is_fixed = programme.fixed[graph.order] != NONE
    leads_island[roots[is_fixed]] = False
    present = columns[leads_island]
    if not len(present):
        return assignment

    # Each island is a piece. All that have a seed are one more, the mainland, which never moves.
    mainland = len(present)
    piece_at = np.where(leads_island, leads_island.cumsum() - 1, mainland)[roots]
    piece_of_node = piece_at[graph.rank]
    membership = (np.ones(size), piece_of_node, np.arange(size + 1))
    price = programme.pull * (sparse.csc_array(membership, (mainland + 1, size)) @ programme.cost)

    # A piece that takes the column across a cut edge saves that edge's toll.
    cut = np.flatnonzero(is_cut)
    shores = np.stack([graph.sources[cut], graph.targets[cut]])
    sides, columns_across = piece_at[shores], columns[shores[::-1]]
    tolls = 2 * programme.room * graph.weights[cut].astype(float)
    cells = (sides * count + columns_across).ravel()
    price -= np.bincount(cells, np.tile(tolls, 2), price.size).reshape(price.shape)

    staying = price[np.arange(mainland), present]
    saving = staying - price[:mainland].min(axis=1)
    gain = np.zeros(mainland + 1)
    gain[:mainland] = np.where(saving > _NO_GAIN * np.abs(staying), saving, 0)
    if not gain.any():
        return assignment
    # Two neighbours might swap communities and gain nothing, so only the one with more moves.
    rank = np.argsort(np.argsort(gain, kind="stable"))
    lesser_sides = np.where(rank[sides[0]] < rank[sides[1]], sides[0], sides[1])
    gain[lesser_sides] = 0
    cheapest = price.argmin(axis=1)
    return np.where(gain[piece_of_node] > 0, cheapest[piece_of_node], assignment).astype(np.int32)


@njit(nogil=True, cache=True)
def _join(starts: Ints, targets: Ints, columns: Ints, roots: Ints, is_cut: Bools) -> None:
    """Gives each place the first of its piece, and marks the edges between pieces."""
    for place in range(len(roots)):
        first = place
        for edge in range(starts[place], starts[place + 1]):
            second = int(targets[edge])
            if columns[place] != columns[second]:
                is_cut[edge] = True
            elif roots[second] != first:
                first, second = root_of(roots, first), root_of(roots, second)
                roots[max(first, second)] = min(first, second)
                first = min(first, second)
    for place in range(len(roots)):
        roots[place] = roots[roots[place]]
