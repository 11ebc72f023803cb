"""One iteration of the default solver, which passes over whatever has come to rest.

A node *rests* in a community once its row of ψ is that community's alone, and has not changed. An
edge between two that rest in the same one has no pressure across it, so its flow would stay as it
is. After a few iterations that is true of most edges. Indices are unsigned, for numba checks a
signed one for wrapping round.

The lists of what moves are made without a branch, which the processor could not predict: each item
is written at the list's end, and the end moves on only if the item belongs there.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba import njit

from tsos_core.method.steps.step4_solvers.iteration.kernels import (
    BATCH,
    project,
    scratch_to_project,
)
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.inner_kernel import inner_kernel
from tsos_core.support.simd import (
    LANES,
    LOOK_AHEAD,
    aligned_zeros,
    differing,
    greater,
    least,
    lesser,
    load,
    lowest_bit,
    prefetch,
    single,
    store,
)

_STRETCH = 2048  # edges or nodes that are listed together
_RELAXATION = np.float32(1.7)
_LONGEST_STEP = 1e30  # finite in single precision
_TRIFLE = 1e-20  # keeps entries that decay to 0 from becoming subnormal, and slow
_ALL_LANES = (1 << LANES) - 1
# In a kernel, int() leaves an unsigned number unsigned.
_signed: Callable[[Any], int] = np.int64  # type: ignore[assignment]


class Edges(NamedTuple):
    """`outflow` is kept up to date by adding each change of flow, which leaves its nodes `stirred`.

    `ahead` is ψ carried on by its last step, and is the pressure that moves the flow. `blocks` is
    None for one, so that the usual case is compiled with no loop over them.
    """

    blocks: int | None
    sources: Ints
    targets: Ints
    weights: Floats
    flow: Floats
    ahead: Floats
    outflow: Floats
    stirred: Bools
    room: np.float32
    balance: np.float32


class Nodes(NamedTuple):
    """`resting` has a node's column if it rests, and otherwise a negative number of its own."""

    communities: int
    starts: Ints
    strength: Floats
    cost: Floats
    psi: Floats
    relaxed: Floats
    resting: Ints


class Scratch(NamedTuple):
    """Each thread has its own."""

    listed: Ints
    rows: Floats
    turned: Floats


def scratch_for(blocks: int) -> Scratch:
    rows, turned = aligned_zeros(BATCH * blocks), scratch_to_project(blocks)
    return Scratch(np.zeros(_STRETCH + LOOK_AHEAD, np.uint32), rows, turned)


@inner_kernel
def _blocks_or_one(blocks: int | None) -> np.uint64:
    return np.uint64(1) if blocks is None else np.uint64(blocks)


@njit(nogil=True, cache=True)
def sweep(
    first: int, last: int, limit: int, repeats: int, edges: Edges, nodes: Nodes, scratch: Scratch
) -> None:
    """For these places, and those of their edges that end before the place `limit`.

    A node's outflow is whole once it and all earlier nodes have had their edges done, and its
    pressure is not read again. So one pass over memory does for edges and nodes alike.
    """
    end = _signed(nodes.starts[last])
    for _ in range(repeats):
        low, done = _signed(nodes.starts[first]), first
        while done < last:
            high = min(low + _STRETCH, end)
            count = _list_moving_edges(low, high, limit, edges, nodes.resting, scratch.listed)
            move_flow(scratch.listed, count, edges)
            whole = _signed(edges.sources[high]) if high < end else last
            for begin in range(done, whole, _STRETCH):
                stop = min(begin + _STRETCH, whole)
                count = _list_moving_nodes(begin, stop, edges, nodes, scratch.listed)
                _move_psi(count, edges, nodes, scratch)
            low, done = high, whole


@inner_kernel
def _list_moving_edges(
    first: int, last: int, limit: int, edges: Edges, resting: Ints, listed: Ints
) -> int:
    sources, targets = edges.sources, edges.targets
    count, beyond = np.uint64(0), np.uint32(limit)
    for edge in range(np.uint64(first), np.uint64(last)):
        has_pressure = resting[sources[edge]] != resting[targets[edge]]
        listed[count] = edge
        count += np.uint64(has_pressure & (targets[edge] < beyond))
    for spare in range(LOOK_AHEAD):  # what is left there may be the number of a node
        listed[_signed(count) + spare] = 0
    return _signed(count)


@njit(nogil=True, cache=True)
def move_flow(listed: Ints, count: int, edges: Edges) -> None:
    """Moves the flow down the pressure on `count` edges. `LOOK_AHEAD` spare ones follow them."""
    _, sources, targets, weights, flow, ahead, outflow, stirred, room, balance = edges
    blocks, pace = _blocks_or_one(edges.blocks), balance * _RELAXATION / np.float32(2)
    for turn in range(np.uint64(count)):
        edge, soon = listed[turn], listed[turn + np.uint64(LOOK_AHEAD)]
        node, other, weight = sources[edge], targets[edge], weights[edge]
        stirred[node] = stirred[other] = True
        for block in range(blocks):
            prefetch(ahead, targets[soon] * blocks + block)
            prefetch(outflow, targets[soon] * blocks + block)
            prefetch(flow, soon * blocks + block)
            here, there = node * blocks + block, other * blocks + block
            old = load(flow, edge * blocks + block)
            new = old + (load(ahead, here) - load(ahead, there)) * (weight * pace)
            new = lesser(greater(new, -weight * room), weight * room)
            store(flow, edge * blocks + block, new)
            store(outflow, here, load(outflow, here) + (new - old))
            store(outflow, there, load(outflow, there) - (new - old))


@inner_kernel
def _list_moving_nodes(first: int, last: int, edges: Edges, nodes: Nodes, listed: Ints) -> int:
    """Those that are awake, or were stirred and now have a cheaper community than their own."""
    outflow, stirred, cost, resting = edges.outflow, edges.stirred, nodes.cost, nodes.resting
    blocks = _blocks_or_one(edges.blocks)
    candidates = count = np.uint64(0)
    for node in range(np.uint64(first), np.uint64(last)):
        listed[candidates] = node
        candidates += np.uint64(stirred[node] | (resting[node] < 0))
        stirred[node] = False
    for node in listed[:candidates]:
        cheapest = single(np.inf)
        for row in range(node * blocks, node * blocks + blocks):
            cheapest = lesser(cheapest, load(cost, row) + load(outflow, row))
        is_awake = resting[node] < 0
        own = node * blocks * np.uint64(LANES) + np.uint64(max(resting[node], 0))
        has_cheaper = cost[own] + outflow[own] > least(cheapest)
        listed[count] = node
        count += np.uint64(is_awake | has_cheaper)
    return _signed(count)


@inner_kernel
def _move_psi(count: int, edges: Edges, nodes: Nodes, scratch: Scratch) -> None:
    """Moves the first `count` listed nodes down their slope, and back onto the simplex."""
    ahead, outflow, blocks = edges.ahead, edges.outflow, _blocks_or_one(edges.blocks)
    communities, _, strength, cost, psi, relaxed, resting = nodes
    listed, rows, turned = scratch
    for low in range(0, count, BATCH):
        size = min(BATCH, count - low)
        for slot in range(np.uint64(size)):
            node = listed[np.uint64(low) + slot]
            step = min(1.0 / edges.balance / strength[node], _LONGEST_STEP)
            for block in range(blocks):
                row = node * blocks + block
                slope = load(cost, row) + load(outflow, row)
                store(rows, slot * blocks + block, load(relaxed, row) - slope * step)
                prefetch(psi, row)
        project(_signed(0), size, communities, rows, turned)
        for slot in range(np.uint64(size)):
            node = listed[np.uint64(low) + slot]
            corner, changed = -1, 0  # the column that has all of its ψ, and the lanes that moved
            for block in range(blocks):
                ones = _ALL_LANES ^ differing(load(rows, slot * blocks + block), 1.0)
                corner = _signed(block) * LANES + lowest_bit(ones) if ones else corner
            for block in range(blocks):
                row = node * blocks + block
                new, old = load(rows, slot * blocks + block), load(relaxed, row)
                store(psi, row, new)
                store(ahead, row, new + new - old)
                # Past a corner it would swing about it for ever, and never rest.
                overshot = old + (new - old) * _RELAXATION + _TRIFLE
                store(relaxed, row, new if corner >= 0 else overshot)
                changed |= differing(new, old)
            is_at_rest = corner >= 0 and not changed
            resting[node] = corner if is_at_rest else -1 - _signed(node)
