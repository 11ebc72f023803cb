"""Chooses τ by the modularity of the final partition."""

from collections.abc import Iterator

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
    return (min(round(degree / (degree + _CUT_WEIGHT), 2), 0.99),)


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

    def leaders(self, progress: Progress) -> Iterator[tuple[float, Stages]]:
        """The first τ's stages as they come, and then those of each better τ."""
        most, furthest = len(self.candidates) + 2 * (len(self.candidates) > 1), self.best
        for number, tau in enumerate(self._taus()):
            report = part_of(progress, number / most, (number + 1) / most)
            if number == 1 and not self.large:
                ahead = looked_ahead(self.run, self.candidates, self.best, part_of(report, 0, 0))
                self.out_of_turn |= {trial.tau: trial for trial in ahead}
            is_judged = self.large and self.best
            judge = against(self.run.network, self.best, self._judged) if is_judged else never
            early = self.out_of_turn.pop(tau, None)
            known = early and early.judged_again(judge, self._judged)
            trial = known or Trial(tau)
            for stages in trial.steps if known else trial.solve(self.run, judge, report):
                if len(stages) >= self._judged:
                    break
                if not self.best:
                    yield tau, stages
            self.trials[tau] = stages[-1].modularity
            self._given_up = trial.verdict is Verdict.HOPELESS
            self._given_up |= self._empties_a_community(stages[-1])
            if self.large and not self.best:
                self._judged = stages_to_judge(stages)
            finished = not (self._given_up or trial.verdict)
            if not self.best or (finished and self._lead(tau) > _SAME_MODULARITY):
                self.best, self.best_tau, furthest = stages, tau, trial.steps[-1]
                yield tau, stages
        self.out_of_turn.clear()
        last_part = part_of(progress, 1 - 1 / most, 1)
        *_, self.best = furthest, *self.run.stages(self.best_tau, last_part, earlier=furthest)
        self.trials[self.best_tau] = self.best[-1].modularity

    def _taus(self) -> Iterator[float]:
        """The candidates until one falls far behind, and then one beside the best."""
        put_off = _PUT_OFF if self.large and len(self.candidates) > 1 else ()
        for tau in self.candidates:
            if tau not in put_off:
                yield tau
                if self._given_up or self._lead(tau) < -FAR_BEHIND:
                    break
        for tau in put_off:
            if self.best_tau >= TAU_CANDIDATES[TAU_CANDIDATES.index(tau) + 1]:
                yield tau
        tried = sorted(self.trials, reverse=True)
        place = tried.index(self.best_tau)
        beside = [tried[at] for at in (place - 1, place + 1) if 0 <= at < len(tried)]
        # The best τ often lies just short of a collapse, between two candidates.
        if beside and self._lead(rival := max(beside, key=self._lead)) < -_SAME_MODULARITY:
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
