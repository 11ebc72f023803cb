"""Takes out of the problem the nodes that need no iteration. The minimum stays the same.

A node is *decided* where its cheapest community leads by more than all its edges could repay. Its
edges then become costs of its neighbours, which may decide them in turn. A node with one edge left
is *folded* into its neighbour, who pays for the best reply to each of its own choices. So a sharp
prior leaves only the borders, and a tree leaves nothing.
"""

from dataclasses import dataclass

import numpy as np
from numba import njit

from tsos_core.graph.network import derived
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step4_solvers.ordering.reordering import part_of_graph, reordered
from tsos_core.method.steps.step4_solvers.problem import Problem, Programme
from tsos_core.support.arrays import Floats, Ints, neighbour_lists
from tsos_core.support.simd import prefetch_item

_ROUNDING = 1e-12  # of a node's strength, which may be left over when its edges are subtracted
_TIE = 1 - 1e-9


@dataclass(frozen=True, eq=False)
class Reduction:
    """What is left to solve, and the way back from its answer to that for all nodes.

    Attributes
    ----------
    kept : the network's node for each node of `rest`.
    columns : the cheapest community of each node that was taken out.
    folded, parents : the folded nodes in their order, and each node's neighbour at that time.
    excess : for a folded node, what each community costs beyond the cheapest.
    toll : what it costs a folded node to part from its parent.
    """

    rest: Programme
    kept: Ints
    columns: Ints
    folded: Ints
    parents: Ints
    excess: Floats
    toll: Floats

    def assignment(self, of_rest: Ints) -> Ints:
        columns = self.columns.copy()
        columns[self.kept] = of_rest
        _follow(self.folded, self.parents, self.excess, self.toll, columns)
        return columns

    def psi(self, of_rest: Floats) -> Floats:
        psi = np.eye(self.excess.shape[1], dtype=np.float32)[self.columns]
        psi[self.kept] = of_rest
        _blend(self.folded, self.parents, self.excess, self.toll, self.columns, psi)
        return psi


def reduced(problem: Problem, tau: float) -> Reduction:
    network, affinity, size = problem.network, problem.affinity, len(problem.seeds)
    ties = affinity.matrix
    starts, neighbours, strength = derived(
        network,
        ("ties", affinity.source),
        lambda: (*neighbour_lists(ties), ties.sum(axis=1)),
    )
    price, columns = np.multiply(problem.cost, tau, order="C"), problem.fixed.copy()
    folded, parents, queue = np.empty((3, size), np.int32)
    toll, slack, degrees = np.zeros(size), strength.copy(), np.diff(starts)
    settled, count = _reduce(
        starts, neighbours, ties.data, strength, 2.0 * (1 - tau), price, columns,
        folded, parents, toll, slack, degrees, queue, np.zeros(size, np.bool_),
    )  # fmt: skip
    graph = reordered(network, affinity)
    is_kept = (columns == NONE)[graph.order]
    kept = graph.order[is_kept]
    free = np.full(len(kept), NONE, np.int32)
    rest = Programme(part_of_graph(graph, is_kept), price[kept], free, 1.0, 1 - tau, settled)
    return Reduction(rest, kept, columns, folded[:count], parents, price, toll)


@njit(nogil=True, cache=True)
def _reduce(
    starts: Ints,
    neighbours: Ints,
    weights: Floats,
    strength: Floats,
    rate: float,
    price: Floats,
    columns: Ints,
    folded: Ints,
    parents: Ints,
    toll: Floats,
    slack: Floats,
    degrees: Ints,
    queue: Ints,
    queued: Ints,
) -> tuple[float, int]:
    """Returns the energy that is settled, and the number of folded nodes.

    To cut an edge costs `rate` times its weight. `slack` and `degrees` count a node's edges to
    those that remain. Prices only ever grow by sums, so a tiny energy is not lost in rounding.
    """
    size, count = price.shape
    settled, folds, head, waiting = 0.0, 0, 0, 0
    # Most nodes are decided by their own cost. An edge between two such is no work for either.
    for node in range(size):
        if columns[node] == NONE:
            best, lead = _cheapest(price, node)
            if lead > rate * strength[node]:
                columns[node] = best
                settled += price[node, best]
    for node in range(size):
        own = columns[node]
        if own != NONE:
            cut = 0.0
            for slot in range(starts[node], starts[node + 1]):
                theirs = columns[neighbours[slot]]
                cut += weights[slot] * ((theirs != own) & (theirs != NONE))
            settled += cut * rate / 2
            continue
        for slot in range(starts[node], starts[node + 1]):
            if columns[neighbours[slot]] != NONE:
                _charge(price, node, columns[neighbours[slot]], rate * weights[slot])
                slack[node] -= weights[slot]
                degrees[node] -= 1
        # By the count, since an edge may be too light to show in the slack.
        if degrees[node] <= 1 or degrees[node] < starts[node + 1] - starts[node]:
            queue[waiting], queued[node] = node, True
            waiting += 1

    while waiting:
        soon = starts[queue[(head + min(8, waiting - 1)) % size]]
        prefetch_item(neighbours, soon)
        prefetch_item(weights, soon)
        node = queue[head]
        head, waiting, queued[node] = head + 1 if head + 1 < size else 0, waiting - 1, False
        best, lead = _cheapest(price, node)
        least = price[node, best]
        settled += least
        for column in range(count):
            price[node, column] -= least
        decided = lead > rate * (slack[node] + _ROUNDING * strength[node])
        if degrees[node] > 1 and not decided:
            continue
        columns[node] = best
        for slot in range(starts[node], starts[node + 1]):
            other, parting = neighbours[slot], rate * weights[slot]
            if columns[other] != NONE:
                continue
            if decided:
                _charge(price, other, best, parting)
            else:
                folded[folds], parents[node], toll[node] = node, other, parting
                folds += 1
                for column in range(count):
                    price[other, column] += min(price[node, column], parting)
            slack[other] -= weights[slot]
            degrees[other] -= 1
            if not queued[other]:
                queue[(head + waiting) % size], queued[other] = other, True
                waiting += 1
    return settled, folds


@njit(nogil=True, cache=True, inline="always")
def _cheapest(price: Floats, node: int) -> tuple[int, float]:
    """The first cheapest column, and its lead over the next."""
    best, least, second = 0, price[node, 0], np.inf
    for column in range(1, price.shape[1]):
        value = price[node, column]
        best = column if value < least else best
        least, second = min(least, value), min(second, max(least, value))
    return best, second - least


@njit(nogil=True, cache=True, inline="always")
def _charge(price: Floats, node: int, spared: int, amount: float) -> None:
    for column in range(price.shape[1]):
        price[node, column] += amount * (column != spared)


@njit(nogil=True, cache=True)
def _follow(folded: Ints, parents: Ints, excess: Floats, toll: Floats, columns: Ints) -> None:
    """In a tie a node keeps its own choice, so that an even chain is cut in the middle."""
    for turn in range(len(folded) - 1, -1, -1):
        node = folded[turn]
        if excess[node, columns[parents[node]]] < toll[node] * _TIE:
            columns[node] = columns[parents[node]]


@njit(nogil=True, cache=True)
def _blend(
    folded: Ints, parents: Ints, excess: Floats, toll: Floats, cheapest: Ints, psi: Floats
) -> None:
    """`_follow` for each share of the parent's row."""
    for turn in range(len(folded) - 1, -1, -1):
        node = folded[turn]
        psi[node, cheapest[node]] = 0
        for column in range(psi.shape[1]):
            follows = excess[node, column] < toll[node] * _TIE
            psi[node, column if follows else cheapest[node]] += psi[parents[node], column]
