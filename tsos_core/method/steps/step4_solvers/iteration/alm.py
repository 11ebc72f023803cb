"""The paper's solver: an augmented Lagrangian on the dual, a maximum flow whose multiplier is ψ."""

from typing import NamedTuple

import numpy as np
from numba import njit

from tsos_core.method.steps.step4_solvers.iteration.iterate import Iterate
from tsos_core.method.steps.step4_solvers.iteration.kernels import (
    BATCH,
    Terms,
    project,
    scratch_to_project,
)
from tsos_core.support.arrays import Floats
from tsos_core.support.inner_kernel import inner_kernel
from tsos_core.support.simd import (
    LANES,
    LOOK_AHEAD,
    greater,
    lesser,
    load,
    prefetch,
    single,
    store,
    total,
)

_PENALTY = 0.1  # the paper's c, for capacities of mean 1
_MOST_COST = 1e20  # above any real cost, and far below that of a barred community


class _Nodes(NamedTuple):
    """The `multiplier` is kept as ψ times `scale`, in the units of the flows.

    `source` is each node's flow from the source, and `is_real` is 0 in the spare lanes.
    """

    psi: Floats
    multiplier: Floats
    pressure: Floats
    outflow: Floats
    source: Floats
    is_real: Floats
    scale: np.float32


class Alm(Iterate):
    """The paper's Algorithm 1. Its multiplier reaches the simplex only in the limit, so `psi` is
    its projection."""

    def _prepare(self) -> None:
        ends = self.graph.ends()
        degrees = np.bincount(ends.ravel())
        self._rates = (1 / degrees[ends].sum(axis=0)).astype(np.float32)
        scale = np.float32(self.room / _PENALTY)
        self._nodes = _Nodes(
            psi=self.psi,
            multiplier=self.node_zeros(),
            pressure=self.node_zeros(),
            outflow=self.outflow,
            source=np.zeros(self.size, np.float32),
            is_real=(np.arange(self.blocks * LANES) < self.count).astype(np.float32),
            scale=scale,
        )
        self._nodes.multiplier[:] = self._nodes.pressure[:] = self.psi * scale

    def _sweep(self, first: int, last: int, repeats: int) -> None:
        scratch = scratch_to_project(self.blocks)
        _sweep(first, last, repeats, self.terms, self._rates, self.flow, self._nodes, scratch)


@njit(nogil=True, cache=True)
def _sweep(
    first: int,
    last: int,
    repeats: int,
    terms: Terms,
    rates: Floats,
    flow: Floats,
    nodes: _Nodes,
    scratch: Floats,
) -> None:
    """A node's outflow is whole, and its pressure is not read again, once its edges are done."""
    for _ in range(repeats):
        for low in range(first, last, BATCH):
            high = min(low + BATCH, last)
            _move_flow(low, high, terms, rates, flow, nodes)
            _move_multiplier(low, high, terms, nodes)
            project(low, high, terms.blocks * LANES, nodes.psi, scratch)


@inner_kernel
def _move_flow(
    first: int, last: int, terms: Terms, rates: Floats, flow: Floats, nodes: _Nodes
) -> None:
    """Moves the flow on these nodes' edges down the pressure, within the capacities."""
    blocks, starts, targets, weights, _, room = terms
    pressure, outflow = nodes.pressure, nodes.outflow
    for node in range(first, last):
        for block in range(blocks):
            row = node * blocks + block
            here, out = load(pressure, row), load(outflow, row)
            for edge in range(starts[node], starts[node + 1]):
                soon = targets[edge + LOOK_AHEAD] * blocks + block
                prefetch(pressure, soon)
                prefetch(outflow, soon)
                prefetch(flow, (edge + 4 * LOOK_AHEAD) * blocks + block)
                other, capacity = targets[edge] * blocks + block, weights[edge] * room
                new = load(flow, edge * blocks + block)
                new = new + (here - load(pressure, other)) * rates[edge]
                new = lesser(greater(new, -capacity), capacity)
                store(flow, edge * blocks + block, new)
                store(outflow, other, load(outflow, other) - new)
                out = out + new
            store(outflow, row, out)


@inner_kernel
def _move_multiplier(first: int, last: int, terms: Terms, nodes: _Nodes) -> None:
    """The flows to the sinks, then the one from the source, and then the multiplier."""
    blocks, cost = terms.blocks, terms.cost
    psi, multiplier, pressure, outflow, source, is_real, scale = nodes
    for node in range(first, last):
        excess = lanes = single(0.0)
        for block in range(blocks):
            row = node * blocks + block
            spare = load(multiplier, row) - load(outflow, row)
            sink = lesser(spare + source[node], load(cost, row))
            store(pressure, row, spare - sink)
            excess = excess + (sink - spare) * load(is_real, block)
            lanes = lanes + load(is_real, block)
        source[node] = (scale + total(excess)) / total(lanes)
        for block in range(blocks):
            row = node * blocks + block
            # The new multiplier is minus the paper's residue at the old one.
            new = (load(pressure, row) + source[node]) * load(is_real, block)
            store(pressure, row, new + new - load(multiplier, row))
            store(multiplier, row, new)
            store(outflow, row, 0.0)
            barred = load(cost, row) - lesser(load(cost, row), _MOST_COST)
            store(psi, row, new / scale - barred)
