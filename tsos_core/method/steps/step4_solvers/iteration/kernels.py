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
    aligned_zeros,
    differing,
    double,
    exceeds,
    greater,
    least,
    lesser,
    load,
    most,
    prefetch,
    single,
    store,
    total,
    transpose,
)

BATCH = LANES  # nodes that are projected together
TIE = 1e-6  # entries of ψ that are closer than this count as equal


class Terms(NamedTuple):
    """The energy: each node's `cost`, and `room` times the weights of a `ReorderedGraph`."""

    blocks: int
    starts: Ints
    targets: Ints
    weights: Floats
    cost: Floats
    room: np.float32


def scratch_to_project(blocks: int) -> Floats:
    return aligned_zeros(blocks * LANES)


@njit(nogil=True, cache=True, error_model="numpy")
def project(first: int, last: int, count: int, psi: Floats, scratch: Floats) -> None:
    """Puts up to `BATCH` nodes' rows of `count` entries on the simplex, by shrinking their support.

    The rows are turned on their side first, so that each node has a lane and all go at once.
    Any lanes beyond `count` must be far below the rest, and come out as 0.
    """
    blocks = (count + LANES - 1) // LANES
    for block in range(blocks):
        lowest, highest = first * blocks + block, (last - 1) * blocks + block
        transpose(psi, lowest, highest, blocks, scratch, block * LANES)
    top = load(scratch, 0)
    for column in range(1, count):
        top = greater(top, load(scratch, column))
    # With the top at 0, the level is at least -1, and what lies far below it cannot matter.
    for column in range(count):
        store(scratch, column, greater(load(scratch, column) - top, -2.0))
    level, size = single(-1.0), single(np.inf)
    shrinking = True
    while shrinking:
        mass = support = single(0.0)
        for column in range(count):
            inside = exceeds(load(scratch, column), level)
            mass, support = mass + inside * load(scratch, column), support + inside
        # Under rounding a support can grow again, so waiting for no change might never end.
        has_shrunk, can_shrink = exceeds(size, support), exceeds(support, 1.0)
        shrinking = differing(has_shrunk * can_shrink, 0.0) != 0  # in any lane
        level, size = (mass - 1.0) / support, lesser(size, support)
    store(scratch, 0, top)
    store(scratch, 1, level)
    for node in range(first, last):
        own_top, own_level = scratch[node - first], scratch[LANES + node - first]
        for row in range(node * blocks, (node + 1) * blocks):
            store(psi, row, greater(load(psi, row) - own_top - own_level, 0.0))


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
def energies(terms: Terms, psi: Floats, columns: Ints) -> tuple[float, float]:
    """The energy of ψ, and that of its rounding."""
    blocks, starts, targets, weights, cost, room = terms
    energy = rounded = 0.0
    for node in range(len(columns)):
        own, cut = single(0.0), 0.0
        for block in range(blocks):
            here = load(psi, node * blocks + block)
            own = own + here * load(cost, node * blocks + block)
            for edge in range(starts[node], starts[node + 1]):
                prefetch(psi, targets[edge + LOOK_AHEAD] * blocks + block)
                there = load(psi, targets[edge] * blocks + block)
                difference = greater(here - there, there - here)
                own = own + difference * (weights[edge] * room)
                is_cut = columns[node] != columns[targets[edge]]
                cut += weights[edge] if is_cut else 0.0
        cut_term = 2.0 * room * cut / blocks  # each block has counted the same edges
        rounded += cut_term + cost[node * blocks * LANES + columns[node]]
        energy += total(double(own))
    return energy, rounded


@njit(nogil=True, cache=True)
def lower_bound(first: int, last: int, terms: Terms, flow: Floats, outflow: Floats) -> float:
    """These nodes' share of the flow's bound on all energies.

    That is each node's least of cost plus outflow. The flow is cut back to the capacities and
    summed in double precision, so the bound holds whatever the solver did, for weights and costs
    rounded to seven digits. `outflow` is scratch, and is zero before and after a whole pass.
    """
    blocks, starts, targets, weights, cost, room = terms
    bound = 0.0
    for node in range(first, last):
        cheapest = double(np.inf)
        for block in range(blocks):
            row = node * blocks + block
            out = load(outflow, row) + load(cost, row)
            for edge in range(starts[node], starts[node + 1]):
                prefetch(outflow, targets[edge + LOOK_AHEAD] * blocks + block)
                prefetch(flow, (edge + 4 * LOOK_AHEAD) * blocks + block)
                other, capacity = targets[edge] * blocks + block, weights[edge] * room
                allowed = lesser(greater(load(flow, edge * blocks + block), -capacity), capacity)
                store(outflow, other, load(outflow, other) - allowed)
                out = out + allowed
            cheapest = lesser(cheapest, out)
            store(outflow, row, 0.0)
        bound += least(cheapest)
    return bound
