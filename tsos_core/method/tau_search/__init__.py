"""Chooses τ by the modularity of the final partition."""

from collections.abc import Iterable, Iterator

import numpy as np

from tsos_core.method.settings import AUTO
from tsos_core.method.stage import Stage
from tsos_core.method.steps.step6_refinement import Run
from tsos_core.method.tau_search.look_ahead import looked_ahead
from tsos_core.method.tau_search.trial import (
    FAR_BEHIND,
    Stages,
    Trial,
    Verdict,
    against,
    if_slow,
    never,
    stages_to_judge,
)
from tsos_core.support.progress import Progress, part_of

TAU_CANDIDATES = (0.9, 0.8, 0.65, 0.5, 0.25, 0.1, 0.02)
_LEAST_KEPT = 0.3  # of a community's size at the best τ so far
_SAME_MODULARITY = 1e-12
_CUT_WEIGHT = 0.25  # of all a typical node's ties, against one unit of the prior's cost

# Short cuts, for networks on which each τ takes a noticeable time.
LARGE = 100_000  # edges
_PUT_OFF = (0.65, 0.8)  # tried last, and only if the best τ is next to them


def _candidates(run: Run) -> tuple[float, ...]:
    """Modularity cannot judge a partition with Other, and the automatic prior needs no search.

    Their τ makes the cut weigh the same on a node of the mean degree, whatever that is.
    """
    if run.settings.tau != AUTO:
        return (float(run.settings.tau),)
    if run.settings.is_classic:
        return TAU_CANDIDATES
    degree = max(run.affinity.matrix.nnz / len(run.nodes), 1)
    tau = round(degree / (degree + _CUT_WEIGHT), 2)
    return (min(tau, 0.99),)


class TauSearch:
    """Tries each τ from a cold start, so that choosing the winner by hand gives the same result.

    A τ that the user set is a search with one candidate. `out_of_turn` has trials made beforehand.
    """

    def __init__(self, run: Run) -> None:
        self.run, self.large = run, len(run.network.edges) >= LARGE
        self.candidates = _candidates(run)
        self.trials: dict[float, float] = {}
        self.best: Stages = ()
        self.best_tau = self.candidates[0]
        self.out_of_turn: dict[float, Trial] = {}
        self._given_up = False
        self._judged = run.settings.stages  # how many stages a τ is judged by

    def preview(self, tau: float, progress: Progress) -> Iterator[Stages]:
        """Solves a likely winner before the search. One more seed seldom changes which τ wins.

        The search judges this trial again in its turn, so it ends just as it would have without.
        """
        self.out_of_turn[tau] = Trial(tau, checks=[])
        return self.out_of_turn[tau].solve(self.run, if_slow, progress)

    def leaders(self, progress: Progress) -> Iterator[tuple[float, Stages]]:
        """The first τ's stages as they come, and then those of each better τ."""
        # For the progress: a search may try one more τ beside the best, and then finishes the best.
        parts = len(self.candidates) + 2 if len(self.candidates) > 1 else 1
        furthest: Stages = ()  # all that is known of the best τ, which may be more than was judged
        for number, tau in enumerate(self._taus()):
            report = part_of(progress, number / parts, (number + 1) / parts)
            is_first = number == 0
            if number == 1 and not self.large:
                ahead = looked_ahead(self.run, self.candidates, self.best, part_of(report, 0, 0))
                self.out_of_turn |= {trial.tau: trial for trial in ahead}
            trial, steps = self._begin(tau, report)
            for stages in steps:
                if len(stages) >= self._judged:
                    break
                if is_first:
                    yield tau, stages
            self.trials[tau] = stages[-1].modularity
            is_hopeless = trial.verdict is Verdict.HOPELESS
            self._given_up = is_hopeless or self._empties_a_community(stages[-1])
            if is_first and self.large:
                self._judged = stages_to_judge(stages)
            is_finished = not self._given_up and trial.verdict is None
            if is_first or (is_finished and self._lead(tau) > _SAME_MODULARITY):
                self.best, self.best_tau, furthest = stages, tau, trial.steps[-1]
                yield tau, stages
        self.out_of_turn.clear()

        self.best = furthest
        last_part = part_of(progress, 1 - 1 / parts, 1)
        for stages in self.run.stages(self.best_tau, last_part, earlier=furthest):
            self.best = stages
        self.trials[self.best_tau] = self.best[-1].modularity

    def _begin(self, tau: float, progress: Progress) -> tuple[Trial, Iterable[Stages]]:
        """The trial of a τ and its steps, which are known already or solved as they are read."""
        may_break_off = self.large and self.best
        judge = against(self.run.network, self.best, self._judged) if may_break_off else never
        early = self.out_of_turn.pop(tau, None)
        if early and (known := early.judged_again(judge, self._judged)):
            return known, known.steps
        trial = Trial(tau)
        return trial, trial.solve(self.run, judge, progress)

    def _taus(self) -> Iterator[float]:
        """The candidates until one falls far behind, and then one beside the best."""
        put_off = _PUT_OFF if self.large and len(self.candidates) > 1 else ()
        for tau in self.candidates:
            if tau not in put_off:
                yield tau
                if self._given_up or self._lead(tau) < -FAR_BEHIND:
                    break
        for tau in put_off:
            next_lower = TAU_CANDIDATES[TAU_CANDIDATES.index(tau) + 1]
            if self.best_tau >= next_lower:
                yield tau
        # The best τ often lies just short of a collapse, between two candidates.
        tried = sorted(self.trials, reverse=True)
        place = tried.index(self.best_tau)
        beside = [tried[at] for at in (place - 1, place + 1) if 0 <= at < len(tried)]
        rival = max(beside, key=self._lead, default=self.best_tau)
        if self._lead(rival) < -_SAME_MODULARITY:
            yield round((rival + self.best_tau) / 2, 2)

    def _lead(self, tau: float) -> float:
        return self.trials[tau] - self.trials[self.best_tau]

    def _empties_a_community(self, stage: Stage) -> bool:
        """Modularity often gains by merging two small communities that the user keeps apart.

        Only the diffusion prior is sure enough of the sizes to be held against it.
        """
        if not self.best or self.run.settings.prior != "diffusion":
            return False
        count = len(stage.communities) + 1
        now, before = (
            np.bincount(one.assignment + 1, minlength=count) for one in (stage, self.best[-1])
        )
        return bool((now < _LEAST_KEPT * before).any())
