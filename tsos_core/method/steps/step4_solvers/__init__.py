"""Step 4: the minimum of the energy."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from tsos_core.method.result import NONE, History
from tsos_core.method.steps.step4_solvers.islands import without_islands
from tsos_core.method.steps.step4_solvers.iterate import Iterate
from tsos_core.method.steps.step4_solvers.problem import Problem
from tsos_core.support.arrays import Floats, Ints, read_only
from tsos_core.support.progress import Progress, silent
from tsos_core.support.threads import WORTH_A_THREAD

__all__ = ["GAP", "MOST_ITERATIONS", "Problem", "Solution", "solve"]

GAP = 1e-3
MOST_ITERATIONS = 10_000
_CHECK_EVERY = 10
_FAR_OFF = 0.05  # a gap from which a large network skips a check, as it would fail


@dataclass(frozen=True, eq=False)
class Solution:
    """The best ψ that was seen, its rounding, and "gap" or "limit" for why the solver stopped."""

    psi: Floats
    assignment: Ints
    history: History
    stopped: str


class _Best:
    """The least energy so far, with its ψ, and the greatest bound.

    A rounded ψ is as feasible as ψ, and is often near the minimum long before it, so both count.
    """

    def __init__(self, problem: Problem) -> None:
        self.reached = problem.reached
        self.energy, self.bound = math.inf, 0.0

    @property
    def gap(self) -> float:
        return 1 - self.bound / self.energy if self.energy > 0 else 0.0

    def weigh(self, state: Iterate, tell: Callable[[], None]) -> None:
        reading = state.read(tell)
        # A blend that is as good as its rounding stays, for it shows a tie.
        blended = reading.energy <= reading.rounded_energy * (1 + 1e-6)
        energy = reading.energy if blended else reading.rounded_energy
        if energy < self.energy:
            self.energy, self.blend = energy, state.psi.copy() if blended else None
            self.assignment = np.where(self.reached, reading.columns, NONE)
        self.bound = min(max(self.bound, reading.bound), self.energy)

    def psi(self, state: Iterate) -> Floats:
        if self.blend is None:
            return (self.assignment[:, None] == np.arange(state.count)).astype(np.float32)
        return state.by_node(self.blend) * self.reached[:, None]


def solve(
    problem: Problem,
    tau: float,
    solver: str,
    progress: Progress = silent,
    guess: Ints | None = None,
    enough: Callable[[int, float, Ints], bool] | None = None,
) -> Solution:
    """Iterates until the duality gap is at most `GAP`.

    `enough` is asked at each check, with the iteration, gap and assignment, whether to stop short.
    """
    state, best = problem.start(tau, solver, guess), _Best(problem)
    checks, done = [], 0.0

    def tell() -> None:
        progress("Solving", done)

    tell()
    best.weigh(state, tell)
    while best.gap > GAP and state.iteration < MOST_ITERATIONS:
        if enough and enough(state.iteration, best.gap, best.assignment):
            break
        checks.append((state.iteration, best.energy, best.bound, best.gap))
        done = math.log(best.gap) / math.log(GAP)
        state.advance(_CHECK_EVERY, tell)
        if best.gap > _FAR_OFF and len(state.graph.weights) >= WORTH_A_THREAD:
            state.advance(_CHECK_EVERY, tell)
        best.weigh(state, tell)

    tidied = without_islands(problem, tau, best.assignment, tell)
    if len(moved := np.flatnonzero(tidied != best.assignment)):
        psi = best.psi(state)
        psi[moved] = tidied[moved, None] == np.arange(state.count)
        psi[~problem.reached, 0] = 1
        state.table(state.psi)[state.graph.rank, : state.count] = psi
        best.weigh(state, tell)
    checks.append((state.iteration, best.energy, best.bound, best.gap))
    history = History(*(read_only(np.array(column)) for column in zip(*checks, strict=True)))
    return Solution(
        best.psi(state), best.assignment, history, "gap" if best.gap <= GAP else "limit"
    )
