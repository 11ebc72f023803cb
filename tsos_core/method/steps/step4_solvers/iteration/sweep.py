"""One iteration of the default solver, which passes over whatever has come to rest.

A node *rests* in a community once its row of ψ is that community's alone, and has not changed. An
edge between two that rest in the same one has no pressure across it, so its flow would stay as it
is. After a few iterations that is true of most edges. Indices are unsigned, for numba checks a
signed one for wrapping round.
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


@njit(nogil=True, cache=True)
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
    sources, targets, resting, listed = edges.sources, edges.targets, nodes.resting, scratch.listed
    end, beyond = _signed(nodes.starts[last]), np.uint32(limit)
    for _ in range(repeats):
        low, done = _signed(nodes.starts[first]), first
        while done < last:
            high, count = min(low + _STRETCH, end), np.uint64(0)
            for edge in range(np.uint64(low), np.uint64(high)):
                listed[count], other = edge, targets[edge]
                count += np.uint64((resting[sources[edge]] != resting[other]) & (other < beyond))
            for spare in range(LOOK_AHEAD):  # what is left there may be the number of a node
                listed[_signed(count) + spare] = 0
            move_flow(listed, _signed(count), edges)
            low, whole = high, _signed(sources[high]) if high < end else last
            for begin in range(done, whole, _STRETCH):
                _move_psi(begin, min(begin + _STRETCH, whole), edges, nodes, scratch)
            done = whole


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


@njit(nogil=True, cache=True, error_model="numpy")
def _move_psi(first: int, last: int, edges: Edges, nodes: Nodes, scratch: Scratch) -> None:
    ahead, outflow, stirred = edges.ahead, edges.outflow, edges.stirred
    blocks = _blocks_or_one(edges.blocks)
    count, _, strength, cost, psi, relaxed, resting = nodes
    listed, rows, turned = scratch

    # List the nodes that could move, and keep those that are awake or have a cheaper community.
    could = moving = np.uint64(0)
    for node in range(np.uint64(first), np.uint64(last)):
        listed[could] = node
        could += np.uint64(stirred[node] | (resting[node] < 0))
        stirred[node] = False
    for node in listed[:could]:
        cheapest = single(np.inf)
        for row in range(node * blocks, node * blocks + blocks):
            cheapest = lesser(cheapest, load(cost, row) + load(outflow, row))
        own = node * blocks * np.uint64(LANES) + np.uint64(resting[node] * (resting[node] > 0))
        listed[moving] = node
        moving += np.uint64((resting[node] < 0) | (cost[own] + outflow[own] > least(cheapest)))

    for low in range(0, _signed(moving), BATCH):
        size = min(BATCH, _signed(moving) - low)
        for slot in range(np.uint64(size)):
            node = listed[np.uint64(low) + slot]
            step = min(1.0 / edges.balance / strength[node], 1e30)
            for block in range(blocks):
                row = node * blocks + block
                slope = load(cost, row) + load(outflow, row)
                store(rows, slot * blocks + block, load(relaxed, row) - slope * step)
                prefetch(psi, row)
        project(_signed(0), size, count, rows, turned)
        for slot in range(np.uint64(size)):
            node, corner, changed = listed[np.uint64(low) + slot], -1, 0
            for block in range(blocks):
                ones = _ALL_LANES ^ differing(load(rows, slot * blocks + block), 1.0)
                corner = _signed(block) * LANES + lowest_bit(ones) if ones else corner
            for block in range(blocks):
                row = node * blocks + block
                new, old = load(rows, slot * blocks + block), load(relaxed, row)
                store(psi, row, new)
                store(ahead, row, new + new - old)
                # Past a corner it would swing about it for ever, and never rest. The trifle keeps
                # entries that decay to 0 from becoming subnormal, and slow.
                store(relaxed, row, new if corner >= 0 else old + (new - old) * _RELAXATION + 1e-20)
                changed |= differing(new, old)
            resting[node] = corner if corner >= 0 and not changed else -1 - _signed(node)
