"""Step 3: the cost, and with it the problem that the solvers are set."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tsos_core.affinity import Affinity
from tsos_core.arrays import Bools, Floats, Ints
from tsos_core.network import Network
from tsos_core.result import NONE
from tsos_core.solvers.alm import Alm
from tsos_core.solvers.iterate import Iterate
from tsos_core.solvers.pdhg import Pdhg
from tsos_core.solvers.wiring import wiring_of

_CLIP = 0.001
_SAME_COST = 1e-9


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
        seeded = np.zeros(len(self.seeds), bool)
        seeded[self.affinity.components[self.seeds != NONE]] = True
        return seeded[self.affinity.components]

    def start(self, tau: float, solver: str, guess: Ints | None = None) -> Iterate:
        # Held in one community, the unreached nodes add nothing to the energy.
        fixed = np.where(self.reached, self.seeds, 0)
        kind = Alm if solver == "alm" else Pdhg
        return kind(wiring_of(self.network, self.affinity), self.cost, fixed, tau, guess)


def cost_of(p: Floats) -> Floats:
    """M: the log odds against each community, less the row's least."""
    cost = np.log(1 / np.clip(p, _CLIP, 1 - _CLIP, dtype=float) - 1)
    cost -= cost.min(axis=1, keepdims=True)
    cost[cost < _SAME_COST] = 0
    return cost
