"""A maximum flow by Boykov and Kolmogorov's method: two search trees that are kept and repaired.

Edge e has the arcs 2e and 2e + 1, so an arc's reverse is `arc ^ 1`. There is no source or sink
node: each node has an `excess` to send, or a negative one to fill.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numba import njit

from tsos_core.support.arrays import Floats, Ints

SENDING, FREE, FILLING = 1, 0, -1  # the tree that a node is in
_ROOT, _ORPHAN = -1, -2  # in place of the arc to a parent
_PLAIN_WORK = 15  # steps an arc, after which paths are taken by their width
_NARROWER, _WIDTHS = 1 / 64, 4
_LONG_WALK = 32  # steps toward a root, from which a failure is worth remembering
_WORK_A_CALL = 5_000_000  # steps: a few hundredths of a second, after which progress is told


class Arcs(NamedTuple):
    """Node i's arcs are `leaving[starts[i] : starts[i + 1]]`, and `heads` has each arc's end."""

    starts: Ints
    leaving: Ints
    heads: Ints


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
    plainly = min(_PLAIN_WORK * len(spare), most_work)
    tree, work = _above(0.0, arcs, spare, excess, plainly, tell)
    if work <= plainly:
        return tree, work
    # Where capacities change gradually, each path adds a trifle. So the wide ones go first.
    widest = max(min(spare.max(initial=0), excess.max(), -excess.min()), 0)
    for least in [*(widest * _NARROWER ** np.arange(1, _WIDTHS + 1)).tolist(), 0.0]:
        if work <= most_work:
            tree, more = _above(least, arcs, spare, excess, most_work - work, tell)
            work += more
    return tree, work


def _above(
    least: float,
    arcs: Arcs,
    spare: Floats,
    excess: Floats,
    most_work: int,
    tell: Callable[[], None],
) -> tuple[Ints, int]:
    """`send`, as if capacities and excesses of up to `least` were 0."""
    tree = (excess > least).astype(np.int8) - (excess < -least)
    parent, depth, checked, stranded, queue, queued, orphans = np.zeros((7, len(excess)), np.int32)
    roots = np.flatnonzero(tree)
    parent[:], queue[: len(roots)], queued[roots] = _ROOT, roots, 1
    head, waiting, time, work = 0, len(roots), 0, 0
    while waiting and work <= most_work:
        head, waiting, time, work = _send(
            *arcs, spare, excess, tree, parent, depth, checked, stranded, queue, queued, orphans,
            least, head, waiting, time, work, min(work + _WORK_A_CALL, most_work),
        )  # fmt: skip
        tell()
    return tree, work


@njit(nogil=True, cache=True)
def _send(
    starts: Ints,
    leaving: Ints,
    heads: Ints,
    spare: Floats,
    excess: Floats,
    tree: Ints,
    parent: Ints,
    depth: Ints,
    checked: Ints,
    stranded: Ints,
    queue: Ints,
    queued: Ints,
    orphans: Ints,
    least: float,
    head: int,
    waiting: int,
    time: int,
    work: int,
    most_work: int,
) -> tuple[int, int, int, int]:
    """`depth` was a node's distance from its root at the time `checked`.

    At the time `stranded`, its way there led to an orphan. It adopts none then, or a long chain
    would be walked once for each of its nodes. Any that it might have saved are reached again.

    Flow runs away from a sending root and toward a filling one. So where `arc` leads away from
    the root, the capacity that counts is that of `arc ^ (side == FILLING)`.
    """
    size = len(excess)
    while waiting and work <= most_work:
        # Grow a tree from one node, until it meets the other.
        node, bridge = queue[head], -1
        side = tree[node]
        if side != FREE:
            work += starts[node + 1] - starts[node]
            for slot in range(starts[node], starts[node + 1]):
                arc = leaving[slot]
                if spare[arc ^ (side == FILLING)] > least:
                    other = heads[arc]
                    if tree[other] == -side:
                        bridge = arc ^ (side == FILLING)
                        break
                    if tree[other] == FREE or (
                        checked[other] <= checked[node] and depth[other] > depth[node] + 1
                    ):
                        if tree[other] == FREE and not queued[other]:
                            queue[(head + waiting) % size], queued[other] = other, 1
                            waiting += 1
                        tree[other], parent[other] = side, arc ^ 1
                        checked[other], depth[other] = checked[node], depth[node] + 1
        if bridge < 0:
            head, waiting, queued[node] = head + 1 if head + 1 < size else 0, waiting - 1, 0
            continue

        # Send what the path between the two roots can take.
        amount, first, lost = spare[bridge], 0, 0
        for sending in range(2):
            node = heads[bridge ^ sending]
            while parent[node] != _ROOT:
                amount = min(amount, spare[parent[node] ^ sending])
                node = heads[parent[node]]
                work += 2
            amount = min(amount, abs(excess[node]))
        spare[bridge] -= amount
        spare[bridge ^ 1] += amount
        for sending in range(2):
            node = heads[bridge ^ sending]
            while parent[node] != _ROOT:
                arc, above = parent[node] ^ sending, heads[parent[node]]
                spare[arc] -= amount
                spare[arc ^ 1] += amount
                if spare[arc] <= least:
                    parent[node], orphans[lost] = _ORPHAN, node
                    lost += 1
                node = above
            excess[node] -= amount * tree[node]
            if abs(excess[node]) <= least:
                parent[node], orphans[lost] = _ORPHAN, node
                lost += 1

        # Find a new parent for each node that lost its own, or set it free.
        time += 1
        while lost:
            node = orphans[first]
            first, lost = first + 1 if first + 1 < size else 0, lost - 1
            side, nearest = tree[node], size
            work += 2 * (starts[node + 1] - starts[node])
            for slot in range(starts[node], starts[node + 1]):
                arc = leaving[slot]
                if tree[heads[arc]] != side or spare[arc ^ (side == SENDING)] <= least:
                    continue
                other, steps = heads[arc], 0
                while checked[other] != time and stranded[other] != time and parent[other] >= 0:
                    other, steps = heads[parent[other]], steps + 1
                work += steps
                if parent[other] == _ORPHAN or (checked[other] != time and parent[other] >= 0):
                    other = heads[arc]
                    for _ in range(steps * (steps > _LONG_WALK)):
                        stranded[other], other = time, heads[parent[other]]
                    continue
                if checked[other] != time:
                    checked[other], depth[other] = time, 0
                steps += depth[other]
                if steps < nearest:
                    nearest, adopter = steps, arc
                other = heads[arc]
                while checked[other] != time:
                    checked[other], depth[other] = time, steps
                    other, steps = heads[parent[other]], steps - 1
            if nearest < size:
                parent[node], checked[node], depth[node] = adopter, time, nearest + 1
                continue
            tree[node] = FREE
            for slot in range(starts[node], starts[node + 1]):
                arc = leaving[slot]
                other = heads[arc]
                if tree[other] == side:
                    if spare[arc ^ (side == SENDING)] > least and not queued[other]:
                        queue[(head + waiting) % size], queued[other] = other, 1
                        waiting += 1
                    if parent[other] == arc ^ 1:
                        parent[other], orphans[(first + lost) % size] = _ORPHAN, other
                        lost += 1
    return head, waiting, time, work
