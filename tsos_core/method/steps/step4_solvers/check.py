"""A solve as it stood at one of its checks, for a caller who may break it off."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from tsos_core.method.steps.step4_solvers.islands import without_islands
from tsos_core.method.steps.step4_solvers.problem import Programme
from tsos_core.support.arrays import Ints


@dataclass(frozen=True, eq=False)
class Check:
    """`columns` are the programme's, and `unfold` makes them an assignment of all the nodes."""

    iteration: int
    energy: float
    bound: float
    columns: Ints
    programme: Programme
    unfold: Callable[[Ints], Ints]

    @property
    def gap(self) -> float:
        return gap_between(self.energy, self.bound)

    def assignment(self) -> Ints:
        return self.unfold(self.columns)

    @cached_property
    def tidied(self) -> "Check":
        """Without islands. A collapse shows in this long before it shows in the iterate."""
        programme, graph = self.programme, self.programme.graph
        columns = without_islands(programme, self.columns, lambda: None)
        first, second = columns[graph.order][graph.ends()]
        cut = graph.weights[first != second].sum(dtype=float)
        cost = programme.cost[np.arange(len(columns)), columns][programme.fixed < 0].sum()
        energy = programme.settled + programme.pull * cost + 2 * programme.room * cut
        return replace(self, energy=float(energy), columns=columns)


def gap_between(energy: float, bound: float) -> float:
    return 1 - bound / energy if energy > 0 else 0.0
