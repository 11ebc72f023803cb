"""The loops that both solvers share.

Arrays are flat. A node or an edge has `blocks` rows of `LANES` numbers, one for each community.
Flow runs from an edge's lower place to its higher one, and a node's `outflow` is its divergence.
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.simd import (
    LANES,
    LOOK_AHEAD,
    double,
    exceeds,
    greater,
    least,
    lesser,
    load,
    lowest_bit,
    most,
    prefetch,
    single,
    store,
    total,
)

BATCH = 32  # nodes that are projected together
TIE = 1e-6  # entries of ψ that are closer than this count as equal


class Shared(NamedTuple):
    """What a sweep of either solver works on. `room` is 1 - τ."""

    blocks: int
    starts: Ints
    stops: Ints
    targets: Ints
    weights: Floats
    cost: Floats
    psi: Floats
    flow: Floats
    outflow: Floats
    scratch: Floats
    room: np.float32


@njit(nogil=True, cache=True)
def push_flow(
    first: int,
    last: int,
    blocks: int,
    starts: Ints,
    stops: Ints,
    targets: Ints,
    weights: Floats,
    rates: Floats,
    pressure: Floats,
    flow: Floats,
    outflow: Floats,
    room: np.float32,
    pace: np.float32,
    relaxation: np.float32,
) -> None:
    """Moves the flow on these nodes' edges down the pressure, and adds it to `outflow`.

    After it the nodes' outflow is whole and their pressure is not read again, provided that all
    earlier nodes have had their turn. So one pass over memory does for edges and nodes alike.
    """
    for node in range(first, last):
        if starts[node] == stops[node]:
            continue
        for block in range(blocks):
            row = node * blocks + block
            here, out = load(pressure, row), load(outflow, row)
            prefetch(pressure, row + LOOK_AHEAD)
            prefetch(outflow, row + LOOK_AHEAD)
            for edge in range(starts[node], stops[node]):
                soon = targets[edge + LOOK_AHEAD] * blocks + block
                prefetch(pressure, soon)
                prefetch(outflow, soon)
                prefetch(flow, (edge + 4 * LOOK_AHEAD) * blocks + block)
                other, capacity = targets[edge] * blocks + block, weights[edge] * room
                old = load(flow, edge * blocks + block)
                new = old + (here - load(pressure, other)) * (rates[edge] * pace)
                new = old + (lesser(greater(new, -capacity), capacity) - old) * relaxation
                store(flow, edge * blocks + block, new)
                store(outflow, other, load(outflow, other) - new)
                out = out + new
            store(outflow, row, out)


@njit(nogil=True, cache=True, error_model="numpy")
def project(first: int, last: int, blocks: int, psi: Floats, scratch: Floats) -> None:
    """Puts up to `BATCH` nodes' rows on the simplex, by shrinking each one's support.

    The nodes take each step together, which lets the processor overlap their work.
    """
    for node in range(first, last):
        top = load(psi, node * blocks)
        for row in range(node * blocks + 1, (node + 1) * blocks):
            top = greater(top, load(psi, row))
        highest = most(top)
        for row in range(node * blocks, (node + 1) * blocks):
            store(psi, row, greater(load(psi, row) - highest, -2.0))
        scratch[node - first], scratch[BATCH + node - first] = -1.0, np.inf
    shrinking = (1 << (last - first)) - 1  # a bit for each node
    while shrinking:
        waiting, shrinking = shrinking, 0
        while waiting:
            slot = lowest_bit(waiting)
            waiting &= waiting - 1
            mass = support = single(0.0)
            for row in range((first + slot) * blocks, (first + slot + 1) * blocks):
                inside = exceeds(load(psi, row), scratch[slot])
                mass, support = mass + inside * load(psi, row), support + inside
            size = total(support)
            # Under rounding a support can grow again, so waiting for no change might never end.
            shrinking |= ((size < scratch[BATCH + slot]) & (size > 1)) << slot
            scratch[slot] = (total(mass) - np.float32(1)) / size
            scratch[BATCH + slot] = size
    for node in range(first, last):
        for row in range(node * blocks, (node + 1) * blocks):
            store(psi, row, greater(load(psi, row) - scratch[node - first], 0.0))


@njit(nogil=True, cache=True)
def round_rows(blocks: int, psi: Floats, columns: Ints) -> None:
    """Each node's largest entry; of tied ones, the first."""
    for node in range(len(columns)):
        top = load(psi, node * blocks)
        for row in range(node * blocks + 1, (node + 1) * blocks):
            top = greater(top, load(psi, row))
        enough, column = most(top) - TIE, 0
        while psi[node * blocks * LANES + column] < enough:
            column += 1
        columns[node] = column


@njit(nogil=True, cache=True)
def measure(
    first: int,
    last: int,
    blocks: int,
    starts: Ints,
    targets: Ints,
    weights: Floats,
    cost: Floats,
    psi: Floats,
    columns: Ints,
    flow: Floats,
    outflow: Floats,
    room: np.float32,
) -> tuple[float, float, float]:
    """These nodes' share of the energy of ψ, of that of its rounding, and of the flow's bound.

    The flow is cut back to the capacities and summed in double precision, so the bound holds
    whatever the solver did. `outflow` is scratch, and is zero before and after a whole pass.
    """
    energy = rounded = bound = 0.0
    for node in range(first, last):
        terms, cheapest = single(0.0), double(np.inf)
        for block in range(blocks):
            row = node * blocks + block
            here, out = load(psi, row), load(outflow, row) + load(cost, row)
            terms = terms + here * load(cost, row)
            for edge in range(starts[node], starts[node + 1]):
                soon = targets[edge + LOOK_AHEAD] * blocks + block
                prefetch(psi, soon)
                prefetch(outflow, soon)
                prefetch(flow, (edge + 4 * LOOK_AHEAD) * blocks + block)
                other, capacity = targets[edge] * blocks + block, weights[edge] * room
                there = load(psi, other)
                terms = terms + greater(here - there, there - here) * capacity
                allowed = lesser(greater(load(flow, edge * blocks + block), -capacity), capacity)
                store(outflow, other, load(outflow, other) - allowed)
                out = out + allowed
            cheapest = lesser(cheapest, out)
            store(outflow, row, 0.0)
        for edge in range(starts[node], starts[node + 1]):
            rounded += 2.0 * room * weights[edge] * (columns[node] != columns[targets[edge]])
        rounded += cost[node * blocks * LANES + columns[node]]
        energy += total(double(terms))
        bound += least(cheapest)
    return energy, rounded, bound
