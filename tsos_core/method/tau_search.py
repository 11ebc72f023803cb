"""Chooses τ by the modularity of the final partition."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from tsos_core.graph.modularity import modularity
from tsos_core.method.result import NONE, Stage
from tsos_core.method.settings import AUTO
from tsos_core.method.steps.step4_solvers import GAP, SMALL, Check
from tsos_core.method.steps.step6_refinement import Run
from tsos_core.support.progress import Progress, part_of

TAU_CANDIDATES = (0.9, 0.8, 0.65, 0.5, 0.25, 0.1, 0.02)
_FAR_BEHIND = 0.05
_LEAST_KEPT = 0.3  # of a community's size at the best τ so far
_SAME_MODULARITY = 1e-12
_FAR_AHEAD = 0.25  # the τ that is tried out of turn, for it may speak for those above it
_CUT_WEIGHT = 0.25  # of all a typical node's ties, against one unit of the prior's cost

# Short cuts, for networks on which each τ takes a noticeable time.
LARGE = 100_000  # edges
_PUT_OFF = (0.65, 0.8)  # tried last, and only if the best τ is next to them
_LITTLE_CHANGE = 0.002  # in modularity, from the first stage to the last
_FAIR_ITERATIONS, _FAIR_GAP = 60, 0.35  # from which a solve's rounding shows where it is going
_TIDY_ITERATIONS = 40  # from which its rounding does so once that is tidied
_NEAR_GAP = 0.01  # from which its modularity moves by less than `_LITTLE_CHANGE`
_MOST_OUT_OF_TURN = 200  # iterations a solve, for a τ that may not be needed

_Stages = tuple[Stage, ...]


@dataclass(frozen=True, eq=False)
class _Trial:
    """A τ's stages as they came, and its solves' checks with the number of their stage."""

    steps: list[_Stages]
    checks: list[tuple[int, Check]] = field(default_factory=list)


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


class TauSearch:
    """Tries each τ from a cold start, so that choosing the winner by hand gives the same result.

    A τ that the user set is a search with one candidate.
    """

    def __init__(self, run: Run) -> None:
        self.run, self.large = run, len(run.network.edges) >= LARGE
        self.candidates = _candidates(run)
        self.trials: dict[float, float] = {}
        self.best: _Stages = ()
        self.best_tau = self.candidates[0]
        self._known: dict[float, _Trial] = {}
        self._given_up = self._beaten = False
        self._judged = run.settings.stages  # how many stages a τ is judged by

    def out_of_turn(self, tau: float, progress: Progress) -> Iterator[_Stages]:
        """The stages of a likely winner, ahead of the search, which is not changed by it."""
        trial = _Trial([])

        def note(number: int, check: Check) -> bool:
            trial.checks.append((number, check))
            return check.iteration >= _MOST_OUT_OF_TURN

        for stages in self.run.stages(tau, progress, note):
            trial.steps.append(stages)
            yield stages
        if all(stage.stopped == "gap" for stage in stages):
            self._known[tau] = trial

    def leaders(self, progress: Progress) -> Iterator[tuple[float, _Stages]]:
        """The first τ's stages as they come, and then those of each better τ."""
        most = len(self.candidates) + 2 * (len(self.candidates) > 1)
        for number, tau in enumerate(self._taus()):
            self._given_up = self._beaten = False
            report = part_of(progress, number / most, (number + 1) / most)
            if number == 1:
                self._look_ahead(report)
            for stages in self._stages_at(tau, report):
                if self._given_up or len(stages) >= self._judged:
                    break
                if not self.best:
                    yield tau, stages
            self.trials[tau] = stages[-1].modularity
            self._given_up |= self._empties_a_community(stages[-1])
            if not self.best and self.large:
                # The prior weighs most at the first τ. If new seeds hardly matter there, the
                # first stage can speak for the other τ, and their priors are saved.
                change = abs(stages[-1].modularity - stages[0].modularity)
                self._judged = 1 if change < _LITTLE_CHANGE else self._judged
            finished = not (self._given_up or self._beaten)
            if not self.best or (finished and self._lead(tau) > _SAME_MODULARITY):
                self.best, self.best_tau = stages, tau
                yield tau, stages
        if known := self._known.get(self.best_tau):
            self.best = known.steps[-1]
            self.trials[self.best_tau] = self.best[-1].modularity
        last_part = part_of(progress, 1 - 1 / most, 1)
        for stages in self.run.stages(self.best_tau, last_part, earlier=self.best):
            self.best, self.trials[self.best_tau] = stages, stages[-1].modularity

    def _stages_at(self, tau: float, progress: Progress) -> Iterable[_Stages]:
        """Those that are known, unless the search would have broken their solve off."""
        if (known := self._known.get(tau)) and not any(
            self._hopeless(number, check) for number, check in known.checks if number < self._judged
        ):
            return known.steps
        self._given_up = self._beaten = False
        return self.run.stages(tau, progress, self._hopeless)

    def _look_ahead(self, progress: Progress) -> None:
        """Where the first answer overrules the prior nowhere, a lighter one often changes nothing.

        A τ for which that is proved has the first one's answer. It ties, and so can never win.
        """
        if (
            self.large
            or len(self.run.nodes) <= SMALL
            or not all(map(_follows_the_prior, self.best))
        ):
            return
        *_, ahead = self.run.stages(_FAR_AHEAD, part_of(progress, 0, 0))
        self._known[_FAR_AHEAD] = _Trial([ahead])
        pairs = zip(self.best, ahead, strict=True)
        if all(_holds_between(high, self.best_tau, low, _FAR_AHEAD) for high, low in pairs):
            between = (tau for tau in self.candidates[1:] if tau > _FAR_AHEAD)
            self._known |= dict.fromkeys(between, _Trial([self.best]))

    def _taus(self) -> Iterator[float]:
        """The candidates until one falls far behind, and then one beside the best."""
        put_off = _PUT_OFF if self.large and len(self.candidates) > 1 else ()
        for tau in self.candidates:
            if tau not in put_off:
                yield tau
                if self._given_up or self._lead(tau) < -_FAR_BEHIND:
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

    def _hopeless(self, number: int, check: Check) -> bool:
        """Whether to break off a solve that would lose anyway. A collapsing τ is the slowest."""
        if not (self.large and self.best):
            return False
        is_fair = check.iteration >= _FAIR_ITERATIONS and check.gap <= _FAIR_GAP
        is_near = check.gap <= _NEAR_GAP and number == self._judged - 1
        if is_fair or is_near or check.iteration >= _TIDY_ITERATIONS:
            now, best = modularity(self.run.network, check.assignment()), self.best[-1].modularity
            bar = min(self.best[number].modularity, best) - _FAR_BEHIND
            self._beaten = is_near and now < best - _LITTLE_CHANGE
            if now < bar and not is_fair and check.iteration >= _TIDY_ITERATIONS:
                # Tidying may merge communities that the solve would keep, so it only confirms.
                tidied = check.tidied()
                now = modularity(self.run.network, tidied.assignment())
                is_fair = tidied.gap <= _FAIR_GAP
            self._given_up = is_fair and now < bar
        return self._given_up or self._beaten
