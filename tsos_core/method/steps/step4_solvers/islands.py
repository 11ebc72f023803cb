"""Joins stray islands of one community to their surroundings.

The gap is a share of the whole energy, so it cannot see a far corner that hangs on light edges.
The solver may stop before that corner has heard from the rest.
"""

from collections.abc import Callable

import numpy as np
from numba import njit

from tsos_core.method.result import NONE
from tsos_core.method.steps.step4_solvers.problem import Problem
from tsos_core.support.arrays import Bools, Floats, Ints

_MOST_ROUNDS = 10


def without_islands(
    problem: Problem, tau: float, assignment: Ints, tell: Callable[[], None]
) -> Ints:
    """Moves whole connected pieces that have no seed, wherever that lowers the energy."""
    for _ in range(_MOST_ROUNDS):
        moved = _one_round(problem, tau, assignment)
        tell()
        if moved is assignment:
            break
        assignment = moved
    return assignment


def _one_round(problem: Problem, tau: float, assignment: Ints) -> Ints:
    edges, weights = problem.network.edges, problem.affinity.values
    roots, cut = np.arange(len(assignment), dtype=np.int32), np.empty(len(edges), bool)
    _join(edges, weights, assignment, roots, cut)
    anchored = assignment == NONE
    anchored[roots[problem.seeds != NONE]] = True
    adrift = np.flatnonzero(~anchored[roots])
    if not len(adrift):
        return assignment
    firsts, pieces = np.unique(roots[adrift], return_inverse=True)
    piece_of = np.full(len(assignment), NONE)  # as an index, the spare last row
    piece_of[adrift] = pieces

    price = np.zeros((len(firsts) + 1, problem.cost.shape[1]))
    np.add.at(price, pieces, tau * problem.cost[adrift])
    shores = edges[cut]
    sides = piece_of[shores]
    np.subtract.at(price, (sides, assignment[shores[:, ::-1]]), 2 * (1 - tau) * weights[cut, None])
    now = price[np.arange(len(firsts)), assignment[firsts]]
    gain = now - price[:-1].min(axis=1)
    gain = np.append(np.where(gain > 1e-9 * np.abs(now), gain, 0), 0)
    # Two neighbours might swap communities and gain nothing, so only the one with more moves.
    rank = np.argsort(np.argsort(gain, kind="stable"))
    gain[np.where(rank[sides[:, 0]] < rank[sides[:, 1]], sides[:, 0], sides[:, 1])] = 0
    if not gain.any():
        return assignment
    return np.where(gain[piece_of] > 0, price.argmin(axis=1)[piece_of], assignment).astype(np.int32)


@njit(nogil=True, cache=True)
def _join(edges: Ints, weights: Floats, assignment: Ints, roots: Ints, cut: Bools) -> None:
    """Gives each node the first node of its piece, and marks the edges between pieces."""
    for edge in range(len(edges)):
        first, second = edges[edge, 0], edges[edge, 1]
        cut[edge] = weights[edge] > 0 and assignment[first] != assignment[second]
        if weights[edge] > 0 and not cut[edge]:
            while roots[first] != first:
                roots[first] = roots[roots[first]]
                first = roots[first]
            while roots[second] != second:
                roots[second] = roots[roots[second]]
                second = roots[second]
            roots[max(first, second)] = min(first, second)
    for node in range(len(roots)):
        roots[node] = roots[roots[node]]
