"""Solves, ahead of a search, the τ that a similar search tried.

One more seed seldom changes which τ are tried, or which wins. To know them beforehand gives a
preview that is likely to be the answer, and lets two τ be solved at once. The search judges each
trial again in its turn, so it ends exactly as it would have without.
"""

from collections.abc import Iterator, Sequence
from functools import partial

from tsos_core.method.steps.step4_solvers import Check
from tsos_core.method.steps.step6_refinement import Run
from tsos_core.method.tau_search.trial import (
    Stages,
    Trial,
    Verdict,
    against,
    has_room_out_of_turn,
    stages_to_judge,
)
from tsos_core.support.progress import Progress, part_of
from tsos_core.support.threads import two_at_a_time

_MOST_ITERATIONS = 500  # of a solve, for a τ that may not be needed


def rehearse(
    run: Run, winner: float, tried: Sequence[float], trials: dict[float, Trial], progress: Progress
) -> Iterator[Stages]:
    """Fills `trials`, and gives the stages of the `winner` as they come."""
    likely = trials[winner] = Trial(winner, checks=[])
    yield from likely.solve(run, _if_slow, part_of(progress, 0, 0.3))
    if likely.verdict or winner not in tried or not has_room_out_of_turn(run):
        return
    best = likely.steps[-1]
    judged = stages_to_judge(best) if winner == tried[0] else len(best)

    def solve(tau: float, report: Progress) -> None:
        nonlocal judged

        def judge(number: int, check: Check) -> Verdict | None:
            count, verdict = judged, None  # read once, as the other thread may lower it
            if tried.index(tau) > tried.index(winner) and number < count:
                verdict = against(run.network, best[:count], count)(number, check)
            return verdict or _if_slow(number, check)

        trials[tau] = Trial(tau, checks=[])
        for stages in trials[tau].solve(run, judge, report):
            if len(stages) >= judged:
                break
        if tau == tried[0] and not trials[tau].verdict:
            judged = stages_to_judge(stages)

    # The first says how many stages matter. Of the rest, the last are the slowest.
    if order := [tau for tau in (tried[0], *tried[:0:-1]) if tau != winner]:
        two_at_a_time([partial(solve, tau) for tau in order], part_of(progress, 0.3, 1))


def _if_slow(number: int, check: Check) -> Verdict | None:
    return Verdict.BEATEN if check.iteration >= _MOST_ITERATIONS else None
