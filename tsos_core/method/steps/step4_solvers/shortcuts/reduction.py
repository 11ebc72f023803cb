"""Takes out of the problem the nodes that need no iteration. The minimum stays the same.

A node is *decided* where its cheapest community leads by more than all its edges could repay. Its
edges then become costs of its neighbours, which may decide them in turn. A node with one edge left
is *folded* into its neighbour, who pays for the best reply to each of its own choices. So a sharp
prior leaves only the borders, and a tree leaves nothing.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numba import njit

from tsos_core.graph.network import derived
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step4_solvers.ordering.reordering import part_of_graph, reordered
from tsos_core.method.steps.step4_solvers.problem import Problem, Programme
from tsos_core.method.steps.step4_solvers.shortcuts.node_queue import (
    NodeQueue,
    length,
    node_queue,
    peek,
    pop,
    push,
)
from tsos_core.support.arrays import Floats, Ints, neighbour_lists
from tsos_core.support.inner_kernel import inner_kernel
from tsos_core.support.simd import prefetch_item

_ROUNDING = 1e-12  # of a node's strength, which may be left over when its edges are subtracted
_TIE = 1 - 1e-9
_FETCH_AHEAD = 8  # nodes in the queue


class _Ties(NamedTuple):
    """Neighbour lists. To cut an edge costs `rate` times its weight."""

    starts: Ints
    neighbours: Ints
    weights: Floats
    strength: Floats
    rate: float


class _Nodes(NamedTuple):
    """A node remains while its column is -1. `slack` and `degrees` count its edges to such nodes.

    `price` is what each community costs it, with the edges to those that were taken out.
    """

    price: Floats
    columns: Ints
    slack: Floats
    degrees: Ints


class _Folds(NamedTuple):
    """The folded nodes in their `order`. `toll` is what it costs one to part from its parent."""

    order: Ints
    parents: Ints
    toll: Floats


@dataclass(frozen=True, eq=False)
class Reduction:
    """What is left to solve, and the way back from its answer to that for all nodes.

    Attributes
    ----------
    kept : the network's node for each node of `rest`.
    columns : the cheapest community of each node that was taken out.
    folds : the folded nodes, and how each hangs on its parent.
    excess : for a folded node, what each community costs beyond the cheapest.
    """

    rest: Programme
    kept: Ints
    columns: Ints
    folds: _Folds
    excess: Floats

    def assignment(self, of_rest: Ints) -> Ints:
        columns = self.columns.copy()
        columns[self.kept] = of_rest
        _follow(self.folds, self.excess, columns)
        return columns

    def psi(self, of_rest: Floats) -> Floats:
        psi = np.eye(self.excess.shape[1], dtype=np.float32)[self.columns]
        psi[self.kept] = of_rest
        _blend(self.folds, self.excess, self.columns, psi)
        return psi


def reduced(problem: Problem, tau: float) -> Reduction:
    network, affinity, size = problem.network, problem.affinity, len(problem.seeds)
    matrix = affinity.matrix
    starts, neighbours, strength = derived(
        network,
        ("ties", affinity.source),
        lambda: (*neighbour_lists(matrix), matrix.sum(axis=1)),
    )
    ties = _Ties(starts, neighbours, matrix.data, strength, rate=2.0 * (1 - tau))
    price = np.multiply(problem.cost, tau, order="C")
    nodes = _Nodes(price, problem.fixed.copy(), strength.copy(), np.diff(starts))
    folds = _Folds(np.empty(size, np.int32), np.empty(size, np.int32), np.zeros(size))
    queue = node_queue(size)
    settled = _decide_alone(ties, nodes, queue)
    settled, fold_count = _decide_in_turn(ties, nodes, queue, folds, settled)

    graph = reordered(network, affinity)
    is_kept = (nodes.columns == NONE)[graph.order]
    kept = graph.order[is_kept]
    free = np.full(len(kept), NONE, np.int32)
    rest = Programme(part_of_graph(graph, is_kept), price[kept], free, 1.0, 1 - tau, settled)
    folds = folds._replace(order=folds.order[:fold_count])
    return Reduction(rest, kept, nodes.columns, folds, price)


@njit(nogil=True, cache=True)
def _decide_alone(ties: _Ties, nodes: _Nodes, queue: NodeQueue) -> float:
    """Takes out the many nodes that their own cost decides, and returns their energy.

    Of those that remain, it queues the ones whose price has changed or that could be folded.
    """
    starts, neighbours, weights, strength, rate = ties
    price, columns, slack, degrees = nodes
    settled = 0.0
    for node in range(len(columns)):
        if columns[node] == NONE:
            best, lead = _cheapest(price, node)
            if lead > rate * strength[node]:
                columns[node] = best
                settled += price[node, best]
    for node in range(len(columns)):
        own = columns[node]
        if own != NONE:
            cut = 0.0
            for slot in range(starts[node], starts[node + 1]):
                theirs = columns[neighbours[slot]]
                is_cut = (theirs != own) & (theirs != NONE)
                cut += weights[slot] if is_cut else 0.0
            settled += cut * rate / 2  # the other end counts it too
            continue
        is_charged = False  # the slack cannot tell, as an edge may be too light to show in it
        for slot in range(starts[node], starts[node + 1]):
            theirs = columns[neighbours[slot]]
            if theirs != NONE:
                _charge(price, node, theirs, rate * weights[slot])
                slack[node] -= weights[slot]
                degrees[node] -= 1
                is_charged = True
        if is_charged or degrees[node] <= 1:
            push(queue, node)
    return settled


@njit(nogil=True, cache=True)
def _decide_in_turn(
    ties: _Ties, nodes: _Nodes, queue: NodeQueue, folds: _Folds, settled: float
) -> tuple[float, int]:
    """Decides or folds queued nodes, and queues their neighbours, until none is left.

    Returns the energy that is settled, and the number of folded nodes. Prices only ever grow by
    sums, so a tiny energy is not lost in rounding. Each node is left with a least price of 0.
    """
    starts, neighbours, weights, strength, rate = ties
    price, columns, slack, degrees = nodes
    count, fold_count = price.shape[1], 0
    while length(queue):
        soon = starts[peek(queue, min(_FETCH_AHEAD, length(queue) - 1))]
        prefetch_item(neighbours, soon)
        prefetch_item(weights, soon)
        node = pop(queue)
        best, lead = _cheapest(price, node)
        least = price[node, best]
        settled += least
        for column in range(count):
            price[node, column] -= least
        is_decided = lead > rate * (slack[node] + _ROUNDING * strength[node])
        if degrees[node] > 1 and not is_decided:
            continue
        columns[node] = best
        for slot in range(starts[node], starts[node + 1]):
            other, toll = neighbours[slot], rate * weights[slot]
            if columns[other] != NONE:
                continue
            if is_decided:
                _charge(price, other, best, toll)
            else:
                folds.order[fold_count], folds.parents[node], folds.toll[node] = node, other, toll
                fold_count += 1
                for column in range(count):
                    price[other, column] += min(price[node, column], toll)
            slack[other] -= weights[slot]
            degrees[other] -= 1
            push(queue, other)
    return settled, fold_count


@inner_kernel
def _cheapest(price: Floats, node: int) -> tuple[int, float]:
    """The first cheapest column, and its lead over the next."""
    best, least, second = 0, price[node, 0], np.inf
    for column in range(1, price.shape[1]):
        value = price[node, column]
        best = column if value < least else best
        least, second = min(least, value), min(second, max(least, value))
    return best, second - least


@inner_kernel
def _charge(price: Floats, node: int, spared: int, amount: float) -> None:
    for column in range(price.shape[1]):
        price[node, column] += 0.0 if column == spared else amount


@njit(nogil=True, cache=True)
def _follow(folds: _Folds, excess: Floats, columns: Ints) -> None:
    """In a tie a node keeps its own choice, so that an even chain is cut in the middle."""
    for node in folds.order[::-1]:
        parents_column = columns[folds.parents[node]]
        if excess[node, parents_column] < folds.toll[node] * _TIE:
            columns[node] = parents_column


@njit(nogil=True, cache=True)
def _blend(folds: _Folds, excess: Floats, cheapest: Ints, psi: Floats) -> None:
    """`_follow` for each share of the parent's row."""
    for node in folds.order[::-1]:
        psi[node, cheapest[node]] = 0
        for column in range(psi.shape[1]):
            follows = excess[node, column] < folds.toll[node] * _TIE
            psi[node, column if follows else cheapest[node]] += psi[folds.parents[node], column]
