"""A maximum flow by Boykov and Kolmogorov's method: two search trees that are kept and repaired.

Edge e has the arcs 2e and 2e + 1, so an arc's reverse is `arc ^ 1`. There is no source or sink
node: each node has an `excess` to send, or a negative one to fill.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numba import njit

from tsos_core.method.steps.step4_solvers.shortcuts.node_queue import (
    NodeQueue,
    length,
    node_queue,
    peek,
    pop,
    push,
)
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.inner_kernel import inner_kernel

SENDING, FREE, FILLING = 1, 0, -1  # the tree that a node is in
_ROOT, _ORPHAN = -1, -2  # in place of the arc to a parent
_NO_ARC = -1
_PLAIN_WORK = 15  # steps an arc, after which paths are taken by their width
_NARROWER, _WIDTHS = 1 / 64, 4
_LONG_WALK = 32  # steps toward a root, from which a failure is worth remembering
_WORK_A_CALL = 5_000_000  # steps: a few hundredths of a second, after which progress is told


class Arcs(NamedTuple):
    """Node i's arcs are `leaving[starts[i] : starts[i + 1]]`, and `heads` has each arc's end."""

    starts: Ints
    leaving: Ints
    heads: Ints


class _Residual(NamedTuple):
    """What each arc can still carry, and each node must still send. Up to `least` counts as 0."""

    spare: Floats
    excess: Floats
    least: float


class _Forest(NamedTuple):
    """The search trees. Time is counted in paths that have been sent.

    Attributes
    ----------
    tree : SENDING, FILLING or FREE.
    parent : the arc that leads to a node's parent, or `_ROOT` or `_ORPHAN`.
    depth, checked : a node's distance from its root, and the time at which that was so.
    stranded : the last time at which its way to the root led to an orphan.
    active, orphans : the nodes from which a tree may grow, and those that need a new parent.
    """

    tree: Ints
    parent: Ints
    depth: Ints
    checked: Ints
    stranded: Ints
    active: NodeQueue
    orphans: NodeQueue


def arcs_of(ends: Ints, size: int) -> Arcs:
    """`ends` is (2, m). Arc 2e runs from `ends[0, e]` to `ends[1, e]`."""
    tails = ends.T.ravel()
    starts = np.append(0, np.bincount(tails, minlength=size).cumsum())
    arrays = starts, np.argsort(tails, kind="stable"), ends[::-1].T.ravel()
    return Arcs(*(array.astype(np.int32) for array in arrays))


def send(
    arcs: Arcs, spare: Floats, excess: Floats, most_work: int, tell: Callable[[], None]
) -> tuple[Ints, int]:
    """Sends all the excess that the arcs' `spare` capacity allows, and changes both.

    Returns each node's tree, and the steps taken. The FILLING nodes are the smallest side of a
    minimum cut, unless the steps passed `most_work`. The flow is then feasible, but not maximal.
    """
    plain_work = min(_PLAIN_WORK * len(spare), most_work)
    tree, work = _send_all(arcs, _Residual(spare, excess, 0.0), plain_work, tell)
    if work <= plain_work:
        return tree, work
    # Where capacities change gradually, each path adds a trifle. So the wide ones go first.
    widest = max(min(spare.max(initial=0), excess.max(), -excess.min()), 0)
    widths = widest * _NARROWER ** np.arange(1, _WIDTHS + 1)
    for least in [*widths.tolist(), 0.0]:
        if work <= most_work:
            tree, more = _send_all(arcs, _Residual(spare, excess, least), most_work - work, tell)
            work += more
    return tree, work


def _send_all(
    arcs: Arcs, residual: _Residual, most_work: int, tell: Callable[[], None]
) -> tuple[Ints, int]:
    forest = _roots_of(residual)
    time = work = 0
    while length(forest.active) and work <= most_work:
        time, more = _send_some(arcs, residual, forest, time, min(_WORK_A_CALL, most_work - work))
        work += more
        tell()
    return forest.tree, work


@njit(nogil=True, cache=True)
def _roots_of(residual: _Residual) -> _Forest:
    """Each node with something to send or to fill is a tree by itself."""
    size = len(residual.excess)
    tree, active = np.full(size, FREE, np.int8), node_queue(size)
    for node, excess in enumerate(residual.excess):
        if abs(excess) > residual.least:
            tree[node] = SENDING if excess > 0 else FILLING
            push(active, node)
    parent = np.full(size, _ROOT, np.int32)
    depth, checked, stranded = np.zeros((3, size), np.int32)
    return _Forest(tree, parent, depth, checked, stranded, active, node_queue(size))


@njit(nogil=True, cache=True)
def _send_some(
    arcs: Arcs, residual: _Residual, forest: _Forest, time: int, most_work: int
) -> tuple[int, int]:
    """Returns the new time, and the steps taken."""
    work = 0
    while length(forest.active) and work <= most_work:
        node, bridge = peek(forest.active, 0), _NO_ARC
        if forest.tree[node] != FREE:
            work += _degree(arcs, node)
            bridge = _grow(arcs, residual, forest, node)
        if bridge == _NO_ARC:
            pop(forest.active)
            continue
        work += _augment(arcs, residual, forest, bridge)
        time += 1
        while length(forest.orphans):
            orphan = pop(forest.orphans)
            work += 2 * _degree(arcs, orphan)
            work += _adopt(arcs, residual, forest, orphan, time)
    return time, work


@inner_kernel
def _degree(arcs: Arcs, node: int) -> int:
    return arcs.starts[node + 1] - arcs.starts[node]


@inner_kernel
def _carrying(arc: int, side: int) -> int:
    """The arc that carries the flow, where `arc` leads from a parent to its child.

    Flow runs away from a sending root, and toward a filling one.
    """
    return arc ^ 1 if side == FILLING else arc


@inner_kernel
def _grow(arcs: Arcs, residual: _Residual, forest: _Forest, node: int) -> int:
    """Takes the node's neighbours into its tree. Returns any arc found to the other tree."""
    tree, depth, checked = forest.tree, forest.depth, forest.checked
    side = tree[node]
    for slot in range(arcs.starts[node], arcs.starts[node + 1]):
        arc = arcs.leaving[slot]
        if residual.spare[_carrying(arc, side)] <= residual.least:
            continue
        other = arcs.heads[arc]
        if tree[other] == -side:
            return _carrying(arc, side)
        if tree[other] == FREE:
            push(forest.active, other)
        elif checked[other] > checked[node] or depth[other] <= depth[node] + 1:
            continue  # it is in this tree, and no nearer to a root by way of this node
        tree[other], forest.parent[other] = side, arc ^ 1
        checked[other], depth[other] = checked[node], depth[node] + 1
    return _NO_ARC


@inner_kernel
def _augment(arcs: Arcs, residual: _Residual, forest: _Forest, bridge: int) -> int:
    """Sends what the path from root to root over `bridge` can take. Returns the steps taken."""
    spare, excess, least = residual
    heads, parent = arcs.heads, forest.parent
    ends = heads[bridge], heads[bridge ^ 1]
    amount, work = spare[bridge], 0
    for node in ends:
        side = forest.tree[node]
        while parent[node] != _ROOT:
            amount = min(amount, spare[_carrying(parent[node] ^ 1, side)])
            node = heads[parent[node]]
            work += 2
        amount = min(amount, abs(excess[node]))

    spare[bridge] -= amount
    spare[bridge ^ 1] += amount
    for node in ends:
        side = forest.tree[node]
        while parent[node] != _ROOT:
            arc, above = _carrying(parent[node] ^ 1, side), heads[parent[node]]
            spare[arc] -= amount
            spare[arc ^ 1] += amount
            if spare[arc] <= least:
                _make_orphan(forest, node)
            node = above
        excess[node] -= amount if side == SENDING else -amount
        if abs(excess[node]) <= least:
            _make_orphan(forest, node)
    return work


@inner_kernel
def _make_orphan(forest: _Forest, node: int) -> None:
    forest.parent[node] = _ORPHAN
    push(forest.orphans, node)


@inner_kernel
def _adopt(arcs: Arcs, residual: _Residual, forest: _Forest, orphan: int, time: int) -> int:
    """Gives it the parent that is nearest to a root, or sets it free. Returns the steps taken."""
    spare, least, tree, parent = residual.spare, residual.least, forest.tree, forest.parent
    side, slots = tree[orphan], range(arcs.starts[orphan], arcs.starts[orphan + 1])
    adopter, nearest, work = _NO_ARC, len(tree), 0
    for slot in slots:
        arc = arcs.leaving[slot]
        other = arcs.heads[arc]
        if tree[other] == side and spare[_carrying(arc ^ 1, side)] > least:
            depth, steps = _depth_now(arcs.heads, forest, other, time)
            work += steps
            if depth < nearest:
                adopter, nearest = arc, depth
    if adopter != _NO_ARC:
        parent[orphan], forest.checked[orphan], forest.depth[orphan] = adopter, time, nearest + 1
        return work

    tree[orphan] = FREE
    for slot in slots:
        arc = arcs.leaving[slot]
        other = arcs.heads[arc]
        if tree[other] == side:
            if spare[_carrying(arc ^ 1, side)] > least:
                push(forest.active, other)
            if parent[other] == arc ^ 1:
                _make_orphan(forest, other)
    return work


@inner_kernel
def _depth_now(heads: Ints, forest: _Forest, start: int, time: int) -> tuple[int, int]:
    """Its distance from its root, or the number of nodes if it has lost that; and the steps taken.

    A long way that ends at an orphan is marked as stranded, or a chain would be walked once for
    each of its nodes. A node that this keeps from a parent is reached again when the tree grows.
    """
    parent, depth, checked, stranded = forest.parent, forest.depth, forest.checked, forest.stranded
    node, steps = start, 0
    while checked[node] != time and stranded[node] != time and parent[node] >= 0:
        node = heads[parent[node]]
        steps += 1
    is_rooted = parent[node] == _ROOT or (parent[node] != _ORPHAN and checked[node] == time)
    if not is_rooted:
        node = start
        for _ in range(steps if steps > _LONG_WALK else 0):
            stranded[node] = time
            node = heads[parent[node]]
        return len(parent), steps

    if checked[node] != time:
        checked[node], depth[node] = time, 0
    distance = steps + depth[node]
    node = start
    for step in range(steps):
        checked[node], depth[node] = time, distance - step
        node = heads[parent[node]]
    return distance, steps
