"""The problem that the solvers are set."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tsos_core.graph.network import Network
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.method.steps.step4_solvers.ordering.reordering import ReorderedGraph, reordered
from tsos_core.support.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Programme:
    """A linear programme: `settled`, plus `pull` times the cost, plus `room` times the cut.

    For a whole network, `pull` is τ and `room` is 1 - τ. `fixed` has the column that each node
    must keep, or -1.
    """

    graph: ReorderedGraph
    cost: Floats
    fixed: Ints
    pull: float
    room: float
    settled: float = 0.0

    def energy_of(self, columns: Ints) -> float:
        """Of a partition, in which the fixed nodes have their own columns."""
        by_place = columns[self.graph.order]
        first, second = by_place[self.graph.ends()]
        cut = self.graph.weights[first != second].sum(dtype=float)
        costs = self.cost[np.arange(len(columns)), columns]
        cost = costs[self.fixed == NONE].sum()
        return float(self.settled + self.pull * cost + 2 * self.room * cut)


@dataclass(frozen=True, eq=False)
class Problem:
    """The energy to minimise, but for τ. `seeds` has each node's column, or -1."""

    network: Network
    affinity: Affinity
    cost: Floats
    seeds: Ints

    @cached_property
    def reached(self) -> Bools:
        """Whether each node's component has a seed."""
        return self.affinity.reached_from(self.seeds != NONE)

    @cached_property
    def fixed(self) -> Ints:
        """Held in one community, the unreached nodes add nothing to the energy."""
        return np.where(self.reached, self.seeds, 0).astype(np.int32)

    def at(self, tau: float) -> Programme:
        graph = reordered(self.network, self.affinity)
        return Programme(graph, self.cost, self.fixed, tau, 1 - tau)
