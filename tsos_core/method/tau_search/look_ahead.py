"""Proves that several τ have one answer, so that the search need not solve them."""

import numpy as np

from tsos_core.method.result import NONE, Stage
from tsos_core.method.steps.step4_solvers import GAP, SMALL
from tsos_core.method.steps.step6_refinement import Run
from tsos_core.method.tau_search.trial import Stages, Trial, never
from tsos_core.support.progress import Progress

_FAR_AHEAD = 0.25


def looked_ahead(
    run: Run, taus: tuple[float, ...], first: Stages, progress: Progress
) -> list[Trial]:
    """Where the first τ overrules the prior nowhere, a lighter prior often changes nothing.

    So a far lower τ is solved out of turn. If it agrees, those between have the `first` answer.
    They tie with it, and so can never win.
    """
    if len(run.nodes) <= SMALL or not all(map(_follows_the_prior, first)):
        return []
    ahead = Trial(_FAR_AHEAD)
    *_, stages = ahead.solve(run, never, progress)
    pairs = zip(first, stages, strict=True)
    if not all(_holds_between(high, taus[0], low, _FAR_AHEAD) for high, low in pairs):
        return [ahead]
    return [ahead, *(Trial(tau, [first]) for tau in taus[1:] if tau > _FAR_AHEAD)]


def _follows_the_prior(stage: Stage) -> bool:
    free = np.flatnonzero((stage.seed_assignment == NONE) & (stage.assignment != NONE))
    return bool((stage.p[free, stage.assignment[free]] == stage.p.max(axis=1)[free]).all())


def _holds_between(high: Stage, high_tau: float, low: Stage, low_tau: float) -> bool:
    """Whether `high`'s answer is within the gap at every τ down to `low_tau`.

    Divided by 1 - τ, no energy falls as τ rises. So the bound at the lower τ holds for all above
    it, and the answer's energy at the higher τ is the most that it has at any below.
    """
    most, least = high.energy / (1 - high_tau), low.history.bound[-1] / (1 - low_tau)
    return np.array_equal(high.seed_assignment, low.seed_assignment) and most * (1 - GAP) <= least
