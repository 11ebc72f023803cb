"""The paper's solver: an augmented Lagrangian on the dual, a maximum flow whose multiplier is ψ."""

import numpy as np
from numba import njit

from tsos_core.method.steps.step4_solvers.iterate import Iterate
from tsos_core.method.steps.step4_solvers.kernels import BATCH, Shared, project, push_flow
from tsos_core.support.arrays import Floats
from tsos_core.support.simd import LANES, lesser, load, single, store, total

_PENALTY = 0.1  # the paper's c, for capacities of mean 1


class Alm(Iterate):
    """The multiplier reaches the simplex only in the limit, so `psi` is its projection."""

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
        _sweep(
            first, last, repeats, self.shared(self.graph.weights), self._rates, self._real,
            self._multiplier, self._source, self._pressure, self._scale,
        )  # fmt: skip


@njit(nogil=True, cache=True, error_model="numpy")
def _sweep(
    first: int,
    last: int,
    repeats: int,
    shared: Shared,
    rates: Floats,
    real: Floats,
    multiplier: Floats,
    source: Floats,
    pressure: Floats,
    scale: np.float32,
) -> None:
    blocks, starts, stops, targets, weights, cost, psi, flow, outflow, scratch, room = shared
    one = np.float32(1)
    for _ in range(repeats):
        for low in range(first, last, BATCH):
            high = min(low + BATCH, last)
            push_flow(
                low, high, blocks, starts, stops, targets, weights, rates, pressure, flow,
                outflow, room, one, one,
            )  # fmt: skip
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
            project(low, high, blocks, psi, scratch)
