"""The state that both solvers work on, and how good it is."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from tsos_core.method.stage import NONE
from tsos_core.method.steps.step4_solvers.iteration.kernels import energies, lower_bound, round_rows
from tsos_core.method.steps.step4_solvers.problem import Programme
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.simd import LANES, aligned_zeros
from tsos_core.support.threads import WORTH_A_THREAD, together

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
        graph, cost, fixed = programme.graph, programme.cost, programme.fixed
        self.graph, self.room, self.iteration = graph, np.float32(programme.room), 0
        self.size, self.count = cost.shape
        self.blocks = -(-self.count // LANES)
        self.is_large = len(graph.weights) * self.blocks >= WORTH_A_THREAD
        self.flow = aligned_zeros(len(graph.weights) * self.blocks)
        self.psi, self.cost, self.outflow = (self.node_zeros() for _ in range(3))
        self._exact_outflow = aligned_zeros(self.size * self.blocks, np.float64)

        cost, fixed = cost.astype(np.float32)[graph.order], fixed[graph.order]
        held = np.flatnonzero(fixed != NONE)
        self.table(self.cost)[:] = _BARRED
        self.table(self.cost)[:, : self.count] = np.float32(programme.pull) * cost
        self.table(self.cost)[held] = _BARRED
        self.table(self.cost)[held, fixed[held]] = 0
        # An even blend where the prior is silent: the least pull then decides the rounding.
        likeliest = (cost == 0).astype(np.float32)
        likeliest[held] = np.eye(self.count, dtype=np.float32)[fixed[held]]
        self.table(self.psi)[:, : self.count] = likeliest / np.einsum("ik->i", likeliest)[:, None]

        marks = np.arange(0, len(graph.weights), max(_ROWS_A_CALL // self.blocks, 1))[1:]
        self._spans = list(pairwise([0, *np.searchsorted(graph.starts, marks).tolist(), self.size]))
        self._is_prepared = self._has_flow = False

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
        whole = max(_ROWS_A_CALL // max(len(self.flow) // LANES, 1), 1)
        for done in range(0, iterations, whole):
            for first, last in self._spans:
                self._sweep(first, last, min(whole, iterations - done))
                tell()
        self.iteration += iterations

    def read(self, tell: Callable[[], None]) -> Reading:
        graph, columns = self.graph, np.empty(self.size, np.int32)
        given = self.blocks, graph.starts, graph.targets, graph.weights, self.cost

        def of_psi() -> tuple[float, float]:
            round_rows(self.blocks, self.psi, columns)
            return energies(*given, self.psi, columns, self.room)

        def of_flow() -> float:
            bound = 0.0
            for first, last in self._spans:
                bound += lower_bound(first, last, *given, self.flow, self._exact_outflow, self.room)
                tell()
            return bound

        bound, both = together(of_flow, of_psi, self.is_large)
        energy, rounded_energy = both
        return Reading(energy, columns[graph.rank], rounded_energy, bound)

    @abstractmethod
    def _prepare(self) -> None:
        """Sets up the solver's own state."""

    @abstractmethod
    def _sweep(self, first: int, last: int, repeats: int) -> None:
        """One iteration for these places, or several where they are all the places."""
