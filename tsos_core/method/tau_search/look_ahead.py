"""Proves that several τ have one answer, so that the search need not solve them."""

from collections import deque
from functools import partial

import numpy as np

from tsos_core.method.memory import has_room
from tsos_core.method.stage import NONE, Stage
from tsos_core.method.steps.step4_solvers import GAP, SMALL
from tsos_core.method.steps.step6_refinement import Run
from tsos_core.method.tau_search.trial import Stages, Trial, never
from tsos_core.support.progress import Progress
from tsos_core.support.threads import two_at_a_time

_FAR_AHEAD = (0.25, 0.1)  # if the first agrees, the second is needed next, so they go at once
_SPARSE_EVIDENCE = 0.5  # of the nodes


def looked_ahead(
    run: Run, taus: tuple[float, ...], first: Stages, progress: Progress
) -> list[Trial]:
    """Where the prior is mostly flat and nowhere overruled, a lighter one often changes nothing.

    So a far lower τ is solved out of turn. If it agrees, those between have the `first` answer.
    They tie with it, and so can never win.
    """
    is_likely = first[0].evidence < _SPARSE_EVIDENCE and all(map(_follows_the_prior, first))
    if len(run.nodes) <= SMALL or not is_likely:
        return []
    # To hold every trial, and to solve two at once.
    if not has_room(run.network, len(run.seeds.communities), run.settings.stages, runs=4):
        return []
    ahead = [Trial(tau) for tau in _FAR_AHEAD]

    def solve(trial: Trial, report: Progress) -> None:
        deque(trial.solve(run, never, report), maxlen=0)

    two_at_a_time([partial(solve, trial) for trial in ahead], progress)
    low_tau, low_stages = ahead[0].tau, ahead[0].steps[-1]
    pairs = zip(first, low_stages, strict=True)
    if all(_holds_between(high, taus[0], low, low_tau) for high, low in pairs):
        ahead += [Trial(between, [first]) for between in taus[1:] if between > low_tau]
    return ahead


def _follows_the_prior(stage: Stage) -> bool:
    free = np.flatnonzero((stage.seed_assignment == NONE) & (stage.assignment != NONE))
    return bool((stage.p[free, stage.assignment[free]] == stage.p.max(axis=1)[free]).all())


def _holds_between(high: Stage, high_tau: float, low: Stage, low_tau: float) -> bool:
    """Whether `high`'s answer is within the gap at every τ down to `low_tau`.

    Divided by 1 - τ, no energy falls as τ rises. So the bound at the lower τ holds for all above
    it, and the answer's energy at the higher τ is the most that it has at any below.
    """
    most = high.energy / (1 - high_tau)
    least = low.history.bound[-1] / (1 - low_tau)
    return np.array_equal(high.seed_assignment, low.seed_assignment) and most * (1 - GAP) <= least
