"""The paper's solver: an augmented Lagrangian on the dual, a maximum flow whose multiplier is ψ."""

import numpy as np
from numba import njit

from tsos_core.method.steps.step4_solvers.iteration.iterate import Iterate
from tsos_core.method.steps.step4_solvers.iteration.kernels import (
    BATCH,
    project,
    scratch_to_project,
)
from tsos_core.support.arrays import Floats, Ints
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


class Alm(Iterate):
    """The paper's Algorithm 1. Its multiplier reaches the simplex only in the limit, so `psi` is
    its projection."""

    def _prepare(self) -> None:
        ends = self.graph.ends()
        self._rates = (1 / np.bincount(ends.ravel())[ends].sum(axis=0)).astype(np.float32)
        self._real = (np.arange(self.blocks * LANES) < self.count).astype(np.float32)
        self._source = np.zeros(self.size, np.float32)
        # Kept as ψ / c, in the units of the flows.
        self._scale = np.float32(self.room / _PENALTY)
        self._multiplier, self._pressure = self.node_zeros(), self.node_zeros()
        self._multiplier[:] = self._pressure[:] = self.psi * self._scale

    def _sweep(self, first: int, last: int, repeats: int) -> None:
        graph, scratch = self.graph, scratch_to_project(self.blocks)
        _sweep(
            first, last, repeats, self.blocks, graph.starts, graph.targets, graph.weights,
            self._rates, self._real, self.cost, self.psi, self.flow, self.outflow, self._multiplier,
            self._source, self._pressure, scratch, self.room, self._scale,
        )  # fmt: skip


@njit(nogil=True, cache=True, error_model="numpy")
def _sweep(
    first: int,
    last: int,
    repeats: int,
    blocks: int,
    starts: Ints,
    targets: Ints,
    weights: Floats,
    rates: Floats,
    real: Floats,
    cost: Floats,
    psi: Floats,
    flow: Floats,
    outflow: Floats,
    multiplier: Floats,
    source: Floats,
    pressure: Floats,
    scratch: Floats,
    room: np.float32,
    scale: np.float32,
) -> None:
    """A node's outflow is whole, and its pressure is not read again, once its edges are done."""
    for _ in range(repeats):
        for low in range(first, last, BATCH):
            high = min(low + BATCH, last)
            for node in range(low, high):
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
            for node in range(low, high):
                excess = lanes = single(0.0)
                for block in range(blocks):
                    row = node * blocks + block
                    spare = load(multiplier, row) - load(outflow, row)
                    sink = lesser(spare + source[node], load(cost, row))
                    store(pressure, row, spare - sink)
                    excess = excess + (sink - spare) * load(real, block)
                    lanes = lanes + load(real, block)
                source[node] = (scale + total(excess)) / total(lanes)
                for block in range(blocks):
                    row = node * blocks + block
                    # The new multiplier is minus the paper's residue at the old one.
                    new = (load(pressure, row) + source[node]) * load(real, block)
                    store(pressure, row, new + new - load(multiplier, row))
                    store(multiplier, row, new)
                    store(outflow, row, 0.0)
                    barred = load(cost, row) - lesser(load(cost, row), 1e20)
                    store(psi, row, new / scale - barred)
            project(low, high, blocks * LANES, psi, scratch)
