"""The problem that the solvers are set."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tsos_core.graph.network import Network
from tsos_core.method.result import NONE
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.method.steps.step4_solvers.alm import Alm
from tsos_core.method.steps.step4_solvers.iterate import Iterate
from tsos_core.method.steps.step4_solvers.pdhg import Pdhg
from tsos_core.method.steps.step4_solvers.reordering import reordered
from tsos_core.support.arrays import Bools, Floats, Ints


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

    def start(self, tau: float, solver: str, guess: Ints | None = None) -> Iterate:
        # Held in one community, the unreached nodes add nothing to the energy.
        fixed = np.where(self.reached, self.seeds, 0)
        kind = Alm if solver == "alm" else Pdhg
        return kind(reordered(self.network, self.affinity), self.cost, fixed, tau, guess)
