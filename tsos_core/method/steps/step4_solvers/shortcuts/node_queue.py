"""A first-in, first-out queue of nodes for the kernels. It holds each node at most once."""

from typing import NamedTuple

import numpy as np
from numba import njit

from tsos_core.support.arrays import Bools, Ints
from tsos_core.support.inner_kernel import inner_kernel

_FRONT, _LENGTH = 0, 1


class NodeQueue(NamedTuple):
    """The nodes lie in a `ring`. `span` has the place of the first, and their number."""

    ring: Ints
    span: Ints
    holds: Bools


@njit(nogil=True, cache=True)
def node_queue(size: int) -> NodeQueue:
    """An empty one, for nodes below `size`."""
    return NodeQueue(np.zeros(size, np.int32), np.zeros(2, np.int64), np.zeros(size, np.bool_))


@inner_kernel
def length(queue: NodeQueue) -> int:
    return queue.span[_LENGTH]


@inner_kernel
def _place(queue: NodeQueue, behind: int) -> int:
    place = queue.span[_FRONT] + behind
    return place if place < len(queue.ring) else place - len(queue.ring)


@inner_kernel
def peek(queue: NodeQueue, behind: int) -> int:
    """The node that is so many places behind the first."""
    return queue.ring[_place(queue, behind)]


@inner_kernel
def push(queue: NodeQueue, node: int) -> None:
    if not queue.holds[node]:
        queue.holds[node] = True
        queue.ring[_place(queue, length(queue))] = node
        queue.span[_LENGTH] += 1


@inner_kernel
def pop(queue: NodeQueue) -> int:
    node = peek(queue, 0)
    queue.holds[node] = False
    queue.span[_FRONT] = _place(queue, 1)
    queue.span[_LENGTH] -= 1
    return node
