"""The state that both solvers work on, and how good it is."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from tsos_core.method.stage import NONE
from tsos_core.method.steps.step4_solvers.iteration.kernels import (
    Terms,
    energies,
    lower_bound,
    round_rows,
)
from tsos_core.method.steps.step4_solvers.problem import Programme
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.simd import LANES, aligned_zeros
from tsos_core.support.threads import WORTH_A_THREAD

_BARRED = 1e30  # the cost of a spare lane, and of any community but its own to a seed
_ROWS_A_CALL = 2_000_000  # of flow: a few hundredths of a second, after which progress is told


@dataclass(frozen=True, eq=False)
class Reading:
    """The energy of ψ, ψ rounded with its energy, and the flow's bound on all energies."""

    energy: float
    columns: Ints
    rounded_energy: float
    bound: float


class Iterate(ABC):
    """ψ and the flow, in the order of a `ReorderedGraph` and padded to whole rows of lanes."""

    def __init__(self, programme: Programme) -> None:
        self.graph = graph = programme.graph
        self.room = np.float32(programme.room)
        self.size, self.count = programme.cost.shape
        self.blocks = math.ceil(self.count / LANES)
        self.iteration = 0
        flow_rows = len(graph.weights) * self.blocks
        self.is_large = flow_rows >= WORTH_A_THREAD
        self.flow = aligned_zeros(flow_rows)
        self.psi, self.cost, self.outflow = (self.node_zeros() for _ in range(3))
        self.terms = Terms(
            self.blocks, graph.starts, graph.targets, graph.weights, self.cost, self.room
        )
        self._exact_outflow = aligned_zeros(self.size * self.blocks, np.float64)
        self._is_prepared = self._has_flow = False
        self._start_from_the_cost(programme)

        # Runs of places, each with about as many edges as one call of a kernel should take.
        edges_a_call = max(_ROWS_A_CALL // self.blocks, 1)
        first_edges = np.arange(edges_a_call, len(graph.weights), edges_a_call)
        first_places = np.searchsorted(graph.starts, first_edges).tolist()
        self._spans = list(pairwise([0, *first_places, self.size]))

    def _start_from_the_cost(self, programme: Programme) -> None:
        cost = programme.cost.astype(np.float32)[self.graph.order]
        fixed = programme.fixed[self.graph.order]
        held = np.flatnonzero(fixed != NONE)
        padded = self.table(self.cost)
        padded[:] = _BARRED
        padded[:, : self.count] = np.float32(programme.pull) * cost
        padded[held] = _BARRED
        padded[held, fixed[held]] = 0
        # An even blend where the prior is silent: the least pull then decides the rounding.
        likeliest = (cost == 0).astype(np.float32)
        likeliest[held] = np.eye(self.count, dtype=np.float32)[fixed[held]]
        row_sums = np.einsum("ik->i", likeliest)  # quicker than `sum` on short rows
        self.table(self.psi)[:, : self.count] = likeliest / row_sums[:, None]

    def restart(self, columns: Ints, flow: Floats) -> None:
        """Goes on from this partition and this (m, K) flow."""
        self.psi[:] = 0
        self.table(self.psi)[self.graph.rank, columns] = 1
        self.table(self.flow)[:, : self.count] = flow
        self._is_prepared, self._has_flow = False, True

    def node_zeros(self) -> Floats:
        return aligned_zeros(self.size * self.blocks)

    def table(self, flat: Floats) -> Floats:
        """A view with a row for each place or edge."""
        return flat.reshape(-1, self.blocks * LANES)

    def by_node(self, flat: Floats) -> Floats:
        """A copy in the network's order, without the spare lanes."""
        return self.table(flat)[:, : self.count][self.graph.rank]

    def advance(self, iterations: int, tell: Callable[[], None]) -> None:
        """Iterates, and calls `tell` between pieces of the work."""
        if not self._is_prepared:  # not sooner, as the cuts often leave nothing to do
            self._prepare()
            self._is_prepared = True
        self._advance(iterations, tell)

    def _advance(self, iterations: int, tell: Callable[[], None]) -> None:
        flow_rows = max(len(self.flow) // LANES, 1)
        at_once = max(_ROWS_A_CALL // flow_rows, 1)
        for done in range(0, iterations, at_once):
            for first, last in self._spans:
                self._sweep(first, last, min(at_once, iterations - done))
                tell()
        self.iteration += iterations

    def read(self, tell: Callable[[], None]) -> Reading:
        columns = np.empty(self.size, np.int32)
        round_rows(self.blocks, self.psi, columns)
        energy, rounded_energy = energies(self.terms, self.psi, columns)
        bound = 0.0
        for first, last in self._spans:
            bound += lower_bound(first, last, self.terms, self.flow, self._exact_outflow)
            tell()
        return Reading(energy, columns[self.graph.rank], rounded_energy, bound)

    @abstractmethod
    def _prepare(self) -> None:
        """Sets up the solver's own state."""

    @abstractmethod
    def _sweep(self, first: int, last: int, repeats: int) -> None:
        """One iteration for these places, or several where they are all the places."""
