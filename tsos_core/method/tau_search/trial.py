"""One τ in the search, and when to break it off. A collapsing τ is the slowest to solve."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum

from tsos_core.graph.modularity import modularity
from tsos_core.graph.network import Network
from tsos_core.method.stage import Stage
from tsos_core.method.steps.step4_solvers import Check
from tsos_core.method.steps.step6_refinement import Run
from tsos_core.support.progress import Progress

FAR_BEHIND, LITTLE_CHANGE = 0.05, 0.002  # in modularity
_FAIR_ITERATIONS, _FAIR_GAP = 60, 0.35  # from which a solve's rounding shows where it is going
_TIDY_ITERATIONS = 40  # from which it does so once it is tidied
_SLOW_ITERATIONS = 500
_NEAR_GAP = 0.01  # from which its modularity moves by less than `LITTLE_CHANGE`

Stages = tuple[Stage, ...]


class Verdict(Enum):
    HOPELESS = "so far behind that no lower τ need be tried"
    BEATEN = "sure to lose"


# Asked with the stage's number, at each check of its solve.
Judge = Callable[[int, Check], Verdict | None]


def never(number: int, check: Check) -> None:
    """The `Judge` who lets every solve end."""


def if_slow(number: int, check: Check) -> Verdict | None:
    """The `Judge` of a τ that may not be needed."""
    return Verdict.BEATEN if check.iteration >= _SLOW_ITERATIONS else None


def stages_to_judge(first: Stages) -> int:
    """How many stages a τ is judged by, given those of the first τ.

    The prior weighs most there. If new seeds hardly matter even so, the first stage can speak for
    the other τ, and their later priors are saved.
    """
    return 1 if abs(first[-1].modularity - first[0].modularity) < LITTLE_CHANGE else len(first)


def against(network: Network, best: Stages, judged: int) -> Judge:
    """Judges a τ by its first `judged` stages, beside the `best` so far."""

    def judge(number: int, check: Check) -> Verdict | None:
        is_fair = check.iteration >= _FAIR_ITERATIONS and check.gap <= _FAIR_GAP
        is_near = check.gap <= _NEAR_GAP and number == judged - 1
        if not (is_fair or is_near or check.iteration >= _TIDY_ITERATIONS):
            return None
        now = modularity(network, check.assignment())
        bar = min(best[number].modularity, best[-1].modularity) - FAR_BEHIND
        if now < bar and not is_fair and check.iteration >= _TIDY_ITERATIONS:
            # Tidying may merge communities that the solve would keep, so it only confirms.
            tidied = check.tidied
            is_fair = tidied.gap <= _FAIR_GAP and modularity(network, tidied.assignment()) < bar
        if is_fair and now < bar:
            return Verdict.HOPELESS
        if is_near and now < best[-1].modularity - LITTLE_CHANGE:
            return Verdict.BEATEN
        return None

    return judge


@dataclass(eq=False)
class Trial:
    """`steps` are the stages so far, each time that there were more.

    A trial that is made out of turn keeps its `checks`, so that it can be judged again in turn.
    """

    tau: float
    steps: list[Stages] = field(default_factory=list)
    verdict: Verdict | None = None
    checks: list[tuple[int, Check]] | None = None

    def solve(self, run: Run, judge: Judge, progress: Progress) -> Iterator[Stages]:
        """Each step, up to the one that is broken off."""

        def is_enough(number: int, check: Check) -> bool:
            if self.checks is not None:
                self.checks.append((number, check))
            self.verdict = judge(number, check)
            return self.verdict is not None

        for stages in run.stages(self.tau, progress, is_enough):
            self.steps.append(stages)
            yield stages
            if self.verdict:
                return

    def judged_again(self, judge: Judge, judged: int) -> "Trial | None":
        """Just what this judge would have made of `judged` stages, or None if that is unknown."""
        checks = self.checks or []
        for place, (number, check) in enumerate(checks):
            if number < judged and (verdict := judge(number, check)):
                broke_off_there = self.verdict is not None and place == len(checks) - 1
                return Trial(self.tau, self.steps, verdict) if broke_off_there else None
        whole = self.steps[:-1] if self.verdict else self.steps
        return Trial(self.tau, whole) if whole and len(whole[-1]) >= judged else None
