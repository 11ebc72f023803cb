"""The default solver: preconditioned primal-dual iteration, over-relaxed and self-balancing."""

from collections.abc import Callable

import numpy as np
from numba import njit

from tsos_core.method.steps.step4_solvers.bisection import Bisection
from tsos_core.method.steps.step4_solvers.iterate import Iterate
from tsos_core.method.steps.step4_solvers.kernels import BATCH, Shared, project, push_flow
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.simd import LANES, aligned_zeros, double, load, prefetch, store, total
from tsos_core.support.threads import WORTH_A_THREAD, together

_RELAXATION = np.float32(1.7)
_FIRST_BALANCE, _LEAST_BALANCE, _MOST_BALANCE = 0.7, 1e-4, 1e2
_EDGES_WATCHED = 100_000  # enough to tell how far the flow has moved
_SLOW, _DWARFED = 100, 0.01  # iterations; a share of the heaviest edge
_BALANCE_EVERY = 10  # iterations at least, and at least a fifth of those so far


class Pdhg(Iterate):
    """The flow's step is b w / 2 and ψ's is 1 / (b Σw), which converges for any balance b.

    No one b is quick: a small τ needs long steps for ψ, and a near tie long steps for the flow.
    So b follows the ratio of the distances that the two have lately moved.
    """

    def _prepare(self) -> None:
        self._relaxed, self._ahead, self._psi_then = (self.node_zeros() for _ in range(3))
        self._stride = len(self.graph.weights) // _EDGES_WATCHED + 1
        self._begin(self.graph.weights, self.graph.strength)

    def _begin(self, weights: Floats, strength: Floats) -> None:
        self._weights, self._strength = weights, strength
        self._relaxed[:] = self._ahead[:] = self._psi_then[:] = self.psi
        self._resistance = 2 * self._stride / weights[:: self._stride]
        self._flow_then = aligned_zeros(len(self._resistance) * self.blocks)
        self._balance, self._began, self._balanced = _FIRST_BALANCE, self.iteration, self.iteration

    def advance(self, iterations: int, tell: Callable[[], None]) -> None:
        age, since = self.iteration - self._began, self.iteration - self._balanced
        if self.iteration % _BALANCE_EVERY == 0 and since >= max(age / 5, 1):
            self._rebalance()
            if age >= _SLOW:
                self._narrow(tell)
        if len(self.flow) // LANES >= WORTH_A_THREAD and (halves := self.graph.bisection):
            for _ in range(iterations):
                self._sweep_in_halves(halves, tell)
            self.iteration += iterations
        else:
            super().advance(iterations, tell)

    def _sweep_in_halves(self, halves: Bisection, tell: Callable[[], None]) -> None:
        graph, cut, stops = self.graph, halves.cut, halves.stops
        push_flow(
            0, cut, self.blocks, stops, graph.starts[1:], graph.targets,
            self._weights, self._weights, self._ahead, self.flow, self.outflow, self.room,
            np.float32(self._balance * self.room) / np.float32(2), _RELAXATION,
        )  # fmt: skip

        def low_half() -> None:
            for first, last in self._spans:
                if first < cut:
                    self._sweep(first, min(last, cut), 1, stops)
                    tell()

        together(low_half, lambda: self._sweep(cut, self.size, 1, stops))

    def _narrow(self, tell: Callable[[], None]) -> None:
        """Begins again with the heavy edges capped, where they dwarf the whole energy.

        Single precision cannot resolve so small an energy beside their flows. No such edge is
        worth cutting even when capped, and a flow within the caps still gives a true bound.
        """
        reading, graph = self.read(tell), self.graph
        cap = 2 * reading.rounded_energy / float(self.room)
        if 0 < cap < _DWARFED * float(self._weights.max()):
            weights = np.minimum(graph.weights, np.float32(cap))
            strength = np.bincount(graph.ends().ravel(), np.tile(weights, 2), self.size)
            self.flow[:] = self.psi[:] = 0
            self.table(self.psi)[graph.rank, reading.columns] = 1
            self._begin(weights, np.where(strength > 0, strength, 1).astype(np.float32))

    def _rebalance(self) -> None:
        psi_moved = _moved(self.blocks, 1, self.psi, self._psi_then, self._strength)
        flow_moved = _moved(self.blocks, self._stride, self.flow, self._flow_then, self._resistance)
        if psi_moved > 0 and flow_moved > 0:
            halfway = (self._balance * flow_moved / float(self.room) / psi_moved) ** 0.5
            self._balance = min(max(halfway, _LEAST_BALANCE), _MOST_BALANCE)
        self._balanced = self.iteration

    def _sweep(self, first: int, last: int, repeats: int, stops: Ints | None = None) -> None:
        shared, balance = self.shared(self._weights, stops), np.float32(self._balance * self.room)
        _sweep(first, last, repeats, shared, self._strength, self._relaxed, self._ahead, balance)


@njit(nogil=True, cache=True, error_model="numpy")
def _sweep(
    first: int,
    last: int,
    repeats: int,
    shared: Shared,
    strength: Floats,
    relaxed: Floats,
    ahead: Floats,
    balance: np.float32,
) -> None:
    blocks, starts, stops, targets, weights, cost, psi, flow, outflow, scratch, room = shared
    for _ in range(repeats):
        for low in range(first, last, BATCH):
            high = min(low + BATCH, last)
            push_flow(
                low, high, blocks, starts, stops, targets, weights, weights, ahead, flow, outflow,
                room, balance / np.float32(2), _RELAXATION,
            )  # fmt: skip
            for node in range(low, high):
                step = min(1.0 / balance / strength[node], 1e30)
                for row in range(node * blocks, (node + 1) * blocks):
                    slope = load(cost, row) + load(outflow, row)
                    store(psi, row, load(relaxed, row) - slope * step)
                    store(outflow, row, 0.0)
                    prefetch(cost, row + BATCH * blocks)
                    prefetch(relaxed, row + BATCH * blocks)
                    prefetch(psi, row + BATCH * blocks)
            project(low, high, blocks, psi, scratch)
            for row in range(low * blocks, high * blocks):
                new, old = load(psi, row), load(relaxed, row)
                store(ahead, row, new + new - old)
                # Adding a trifle keeps entries that decay to 0 from becoming subnormal, and slow.
                store(relaxed, row, old + (new - old) * _RELAXATION + 1e-20)


@njit(nogil=True, cache=True)
def _moved(blocks: int, stride: int, now: Floats, then: Floats, weights: Floats) -> float:
    """The weighted distance from `then` to every `stride`-th item of `now`, which replaces it."""
    squares = double(0.0)
    for item in range(len(weights)):
        for block in range(blocks):
            row, new = item * blocks + block, load(now, item * stride * blocks + block)
            change = double(new - load(then, row))
            squares = squares + change * change * weights[item]
            store(then, row, new)
    return total(squares) ** 0.5
