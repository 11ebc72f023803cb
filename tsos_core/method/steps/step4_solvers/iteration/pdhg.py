"""The default solver: preconditioned primal-dual iteration, over-relaxed and self-balancing.

An iteration moves the flow on each edge by the difference of ψ across it, up to the capacity. It
then moves each node's ψ toward the communities whose cost plus outflow is least, and puts it back
on the simplex. `sweep.py` does that, and this file chooses the length of the steps.
"""

from collections.abc import Callable

import numpy as np
from numba import njit

from tsos_core.method.steps.step4_solvers.iteration.iterate import Iterate
from tsos_core.method.steps.step4_solvers.iteration.sweep import (
    Edges,
    Nodes,
    move_flow,
    scratch_for,
    sweep,
)
from tsos_core.method.steps.step4_solvers.ordering.bisection import Bisection
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.simd import (
    LOOK_AHEAD,
    aligned_zeros,
    double,
    load,
    store,
    total,
)
from tsos_core.support.threads import together

_FIRST_BALANCE, _LEAST_BALANCE, _MOST_BALANCE = 0.7, 1e-4, 1e2
_EDGES_WATCHED = 100_000  # enough to tell how far the flow has moved
_SLOW, _DWARFED = 100, 0.01  # iterations; a share of the heaviest edge
_SUM_EVERY = 80  # iterations, after which the outflow is rid of the rounding that its changes left
_BALANCE_EVERY = 10  # iterations at least, and at least a fifth of those so far


class Pdhg(Iterate):
    """The flow's step is b w / 2 and ψ's is 1 / (b Σw), which converges for any balance b.

    No one b is quick: a small τ needs long steps for ψ, and a near tie long steps for the flow.
    So b follows the ratio of the distances that the two have lately moved. Both steps are
    over-relaxed, but the flow never past its capacity, and ψ not where it has reached a corner.
    """

    def _prepare(self) -> None:
        self._relaxed, self._ahead, self._psi_then = (self.node_zeros() for _ in range(3))
        self._stride = len(self.graph.weights) // _EDGES_WATCHED + 1
        self._scratch = scratch_for(self.blocks), scratch_for(self.blocks)
        self._begin(self.graph.weights, self.graph.strength)

    def _begin(self, weights: Floats, strength: Floats) -> None:
        self._weights, self._stirred = weights, np.zeros(self.size, bool)
        awake = -1 - np.arange(self.size, dtype=np.int32)  # see `Nodes.resting`
        self._nodes = Nodes(
            self.count, self.graph.starts, strength, self.cost, self.psi, self._relaxed, awake
        )
        self._relaxed[:] = self._ahead[:] = self._psi_then[:] = self.psi
        # Each watched edge stands for `_stride` of them.
        self._resistance = 2 * self._stride / weights[:: self._stride]
        self._flow_then = aligned_zeros(len(self._resistance) * self.blocks)
        self._balance = _FIRST_BALANCE
        self._began = self._balanced = self.iteration

    def _advance(self, iterations: int, tell: Callable[[], None]) -> None:
        age = self.iteration - self._began
        has_flow = age > 0 or self._has_flow
        if has_flow and age % _SUM_EVERY == 0:
            self.outflow[:] = 0
            self._stirred[:] = True
            _add_up(self.blocks, self.graph.sources, self.graph.targets, self.flow, self.outflow)
        is_due = self.iteration - self._balanced >= max(age / 5, 1)
        if is_due and self.iteration % _BALANCE_EVERY == 0:
            self._rebalance()
            if age >= _SLOW:
                self._narrow(tell)
        if self.is_large and (halves := self.graph.bisection):
            for _ in range(iterations):
                self._sweep_in_halves(halves, tell)
            self.iteration += iterations
        else:
            super()._advance(iterations, tell)

    def _sweep_in_halves(self, halves: Bisection, tell: Callable[[], None]) -> None:
        cut, edges, nodes = halves.cut, self._edges(), self._nodes
        low_scratch, high_scratch = self._scratch
        move_flow(halves.across, len(halves.across) - LOOK_AHEAD, edges)

        def low_half() -> None:
            for first, last in self._spans:
                if first < cut:
                    sweep(first, min(last, cut), cut, 1, edges, nodes, low_scratch)
                    tell()

        def high_half() -> None:
            sweep(cut, self.size, self.size, 1, edges, nodes, high_scratch)

        together(low_half, high_half)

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
            self.flow[:] = self.outflow[:] = self.psi[:] = 0
            self.table(self.psi)[graph.rank, reading.columns] = 1
            self._begin(weights, np.where(strength > 0, strength, 1).astype(np.float32))

    def _rebalance(self) -> None:
        psi_moved = _moved(self.blocks, 1, self.psi, self._psi_then, self._nodes.strength)
        flow_moved = _moved(self.blocks, self._stride, self.flow, self._flow_then, self._resistance)
        if psi_moved > 0 and flow_moved > 0:
            # The geometric mean of the old balance and the ratio, so that it does not swing.
            halfway = (self._balance * flow_moved / float(self.room) / psi_moved) ** 0.5
            self._balance = min(max(halfway, _LEAST_BALANCE), _MOST_BALANCE)
        self._balanced = self.iteration

    def _sweep(self, first: int, last: int, repeats: int) -> None:
        sweep(first, last, self.size, repeats, self._edges(), self._nodes, self._scratch[0])

    def _edges(self) -> Edges:
        return Edges(
            blocks=self.blocks if self.blocks > 1 else None,
            sources=self.graph.sources,
            targets=self.graph.targets,
            weights=self._weights,
            flow=self.flow,
            ahead=self._ahead,
            outflow=self.outflow,
            stirred=self._stirred,
            room=self.room,
            balance=np.float32(self._balance * self.room),
        )


@njit(nogil=True, cache=True)
def _add_up(blocks: int, sources: Ints, targets: Ints, flow: Floats, outflow: Floats) -> None:
    for edge in range(len(sources)):
        for block in range(blocks):
            here, there = sources[edge] * blocks + block, targets[edge] * blocks + block
            store(outflow, here, load(outflow, here) + load(flow, edge * blocks + block))
            store(outflow, there, load(outflow, there) - load(flow, edge * blocks + block))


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
