"""A solve as it stood at one of its checks, for a caller who may break it off."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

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
        columns = without_islands(self.programme, self.columns, lambda: None)
        return replace(self, energy=self.programme.energy_of(columns), columns=columns)


def gap_between(energy: float, bound: float) -> float:
    return 1 - bound / energy if energy > 0 else 0.0
