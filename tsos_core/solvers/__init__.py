"""Steps 3 and 4: the cost, and the minimum of the energy."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from tsos_core.affinity import Affinity
from tsos_core.arrays import Bools, Floats, Ints
from tsos_core.network import Network
from tsos_core.progress import Progress, silent
from tsos_core.result import NONE, History
from tsos_core.solvers.alm import Alm
from tsos_core.solvers.iterate import Iterate
from tsos_core.solvers.pdhg import Pdhg
from tsos_core.solvers.wiring import wiring_of

GAP = 1e-3
MOST_ITERATIONS = 10_000
_CHECK_EVERY = 10
_CLIP = 0.001
_SAME_COST = 1e-9


@dataclass(frozen=True, eq=False)
class Solution:
    """The best ψ that was seen, its rounding, and "gap" or "limit" for why the solver stopped."""

    psi: Floats
    assignment: Ints
    history: History
    stopped: str


@dataclass(frozen=True, eq=False)
class Problem:
    """The energy to minimise, but for τ. `seeds` has each node's column, or -1."""

    network: Network
    affinity: Affinity
    cost: Floats
    seeds: Ints

    @property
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


def solve(
    problem: Problem,
    tau: float,
    solver: str,
    progress: Progress = silent,
    guess: Ints | None = None,
    enough: Callable[[int, float, Ints], bool] | None = None,
) -> Solution:
    """Iterates until the duality gap is at most `GAP`.

    A rounded ψ is as feasible as ψ, and is often near the minimum long before it. So each check
    weighs both, and the gap is between the least energy and the greatest bound so far.
    `enough` is asked at each check, with the iteration, gap and assignment, whether to stop short.
    """
    state, reached = problem.start(tau, solver, guess), problem.reached
    energy, bound, done = math.inf, 0.0, 0.0
    checks = []

    def tell() -> None:
        progress("Solving", done)

    while True:
        reading = state.read(tell)
        if min(reading.energy, reading.rounded_energy) < energy:
            # A blend that is as good as its rounding stays, for it shows a tie.
            blended = reading.energy <= reading.rounded_energy * (1 + 1e-6)
            energy = reading.energy if blended else reading.rounded_energy
            psi = state.psi.copy() if blended else None
            assignment = np.where(reached, reading.columns, NONE)
        bound = min(max(bound, reading.bound), energy)
        gap = 1 - bound / energy if energy > 0 else 0.0
        checks.append((state.iteration, energy, bound, gap))
        if gap <= GAP or state.iteration >= MOST_ITERATIONS:
            break
        if enough and enough(state.iteration, gap, assignment):
            break
        done = math.log(gap) / math.log(GAP)
        state.advance(_CHECK_EVERY, tell)

    rows = np.eye(state.count, dtype=np.float32)[assignment] if psi is None else state.by_node(psi)
    rows[~reached] = 0
    history = History(*map(np.array, zip(*checks, strict=True)))
    return Solution(rows, assignment, history, "gap" if gap <= GAP else "limit")
