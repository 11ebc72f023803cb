"""Step 4: the minimum of the energy.

The energy of ψ is τ times its cost plus 1 - τ times its cut. Any flow along the edges gives a lower
bound on it. A solver improves both ψ and a flow, until the energy is within `GAP` of the bound.

Read three files first:

1. `problem.py` says what is minimised.
2. `solve`, below, runs a solver, keeps the best that it has seen, and says when to stop.
3. `iteration/pdhg.py` is the default solver.

The rest is grouped by job:

- `iteration/` has both solvers, their shared state and their kernels.
- `shortcuts/` takes out the nodes that need no iteration, and starts long networks from cuts.
- `ordering/` lays the network out in memory for the kernels.
- `islands.py` tidies the answer, and `check.py` shows a solve to a caller who may break it off.
- `recording.py` replays a solve for the lesson.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from tsos_core.method.stage import NONE, History
from tsos_core.method.steps.step4_solvers.check import Check, gap_between
from tsos_core.method.steps.step4_solvers.islands import without_islands
from tsos_core.method.steps.step4_solvers.iteration.alm import Alm
from tsos_core.method.steps.step4_solvers.iteration.iterate import Iterate
from tsos_core.method.steps.step4_solvers.iteration.pdhg import Pdhg
from tsos_core.method.steps.step4_solvers.problem import Problem, Programme
from tsos_core.method.steps.step4_solvers.shortcuts.cuts import (
    by_cuts,
    iterations_before_cuts,
    nearest_choice,
)
from tsos_core.method.steps.step4_solvers.shortcuts.reduction import reduced
from tsos_core.support.arrays import Floats, Ints, read_only
from tsos_core.support.progress import Progress, silent

__all__ = ["GAP", "MOST_ITERATIONS", "SOLVER_OF", "Check", "Problem", "Solution", "solve"]

GAP = 1e-3
MOST_ITERATIONS = 10_000
SOLVER_OF: dict[str, type[Iterate]] = {"pdhg": Pdhg, "alm": Alm}
SMALL = 200  # nodes, up to which iteration alone is as quick as anything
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
    `blend` is None where the best is the rounding, `columns`.
    """

    def __init__(self, settled: float) -> None:
        self.settled = settled
        self.energy, self.bound = math.inf, settled
        self.columns: Ints = np.zeros(0, np.int32)
        self.blend: Floats | None = None
        self.checks: list[tuple[int, float, float, float]] = []

    @property
    def gap(self) -> float:
        return gap_between(self.energy, self.bound)

    def weigh(self, state: Iterate, tell: Callable[[], None]) -> None:
        reading = state.read(tell)
        # A blend that is as good as its rounding stays, for it shows a tie.
        is_blended = reading.energy <= reading.rounded_energy * (1 + 1e-6)
        energy = self.settled + (reading.energy if is_blended else reading.rounded_energy)
        if energy < self.energy:
            self.energy, self.columns = energy, reading.columns
            self.blend = state.by_node(state.psi) if is_blended else None
        bound = max(self.bound, self.settled + reading.bound)
        self.bound = min(bound, self.energy)  # rounding may put it a trifle above

    def note(self, iteration: int) -> None:
        self.checks.append((iteration, self.energy, self.bound, self.gap))


def solve(
    problem: Problem,
    tau: float,
    solver: str,
    progress: Progress = silent,
    enough: Callable[[Check], bool] = lambda _: False,
    plainly: bool = False,
) -> Solution:
    """Works until the duality gap is at most `GAP`, or a check is `enough`.

    The paper's solver, a small network and `plainly` mean iteration alone, on all the nodes.
    """
    plainly = plainly or solver == "alm" or len(problem.seeds) <= SMALL
    progress("Solving", 0)
    reduction = None if plainly else reduced(problem, tau)
    programme = reduction.rest if reduction else problem.at(tau)
    best = _Best(programme.settled)

    def unfold(of_programme: Ints) -> Ints:
        columns = reduction.assignment(of_programme) if reduction else of_programme
        return np.where(problem.reached, columns, NONE)

    def is_enough(iteration: int) -> bool:
        return enough(Check(iteration, best.energy, best.bound, best.columns, programme, unfold))

    count = problem.cost.shape[1]
    if len(programme.fixed):
        cut_at = math.inf if plainly else iterations_before_cuts(problem.network, count)
        _iterate(programme, SOLVER_OF[solver](programme), best, progress, cut_at, is_enough)
    else:  # the reduction has left nothing
        best.energy = best.settled
        best.note(0)

    columns = unfold(best.columns)
    if best.blend is None:
        rows = np.eye(count + 1, count, dtype=np.float32)  # the last, of zeros, is for column -1
        psi = rows[columns]
    else:
        psi = reduction.psi(best.blend) if reduction else best.blend
        psi = psi * problem.reached[:, None]
    history = History(*(read_only(np.array(column)) for column in zip(*best.checks, strict=True)))
    return Solution(psi, columns, history, "gap" if best.gap <= GAP else "limit")


def _iterate(
    programme: Programme,
    state: Iterate,
    best: _Best,
    progress: Progress,
    cut_at: float,
    is_enough: Callable[[int], bool],
) -> None:
    """Improves `best`. After `cut_at` iterations, the state starts again from minimum cuts."""
    done = 0.0

    def tell() -> None:
        progress("Solving", done)

    def advance() -> None:
        state.advance(_CHECK_EVERY, tell)
        if best.gap > _FAR_OFF and state.is_large:
            state.advance(_CHECK_EVERY, tell)

    if cut_at == 0:
        state.restart(*by_cuts(programme, nearest_choice(programme), GAP / 2, tell))
    elif state.is_large:
        advance()
    best.weigh(state, tell)
    while best.gap > GAP and state.iteration < MOST_ITERATIONS and not is_enough(state.iteration):
        if 0 < cut_at <= state.iteration:
            cut_at = math.inf
            state.restart(*by_cuts(programme, best.columns, GAP / 2, tell))
            best.weigh(state, tell)
            continue
        best.note(state.iteration)
        done = math.log(best.gap) / math.log(GAP)
        advance()
        best.weigh(state, tell)

    _join_islands(programme, state, best, tell)
    best.note(state.iteration)


def _join_islands(
    programme: Programme, state: Iterate, best: _Best, tell: Callable[[], None]
) -> None:
    tidied = without_islands(programme, best.columns, tell)
    moved = np.flatnonzero(tidied != best.columns)
    if len(moved):
        rows = np.eye(state.count, dtype=np.float32)
        psi = rows[best.columns] if best.blend is None else best.blend.copy()
        psi[moved] = rows[tidied[moved]]
        state.table(state.psi)[state.graph.rank, : state.count] = psi
        best.weigh(state, tell)
