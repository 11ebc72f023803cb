"""Step 6: solve again with the added seeds. This runs steps 2 to 5 for each stage, at one τ."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from tsos_core.graph.coreness import coreness
from tsos_core.graph.modularity import modularity
from tsos_core.graph.network import Network
from tsos_core.method.result import NONE, Stage
from tsos_core.method.seeds import Seeds
from tsos_core.method.settings import Settings
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.method.steps.step2_priors import prior_of
from tsos_core.method.steps.step3_cost import cost_of
from tsos_core.method.steps.step4_solvers import Problem, Solution, solve
from tsos_core.method.steps.step5_expansion import confidence, passing, threshold_of
from tsos_core.support.arrays import Floats, Ints, read_only
from tsos_core.support.progress import Progress, part_of

# Asked with the stage's number, the iteration, the gap and the assignment: stop this solve short?
Enough = Callable[[int, int, float, Ints], bool]


@dataclass(frozen=True, eq=False)
class _StageInput:
    """What follows from a set of seeds, whatever τ is."""

    problem: Problem
    p: Floats
    pi: Floats
    mean: Floats
    sigma: Floats
    evidence: float


@dataclass(eq=False)
class Run:
    """A network, seeds and settings, which can be solved at any τ."""

    network: Network
    nodes: Sequence[Hashable]
    seeds: Seeds
    settings: Settings
    affinity: Affinity
    delta: float
    _first: _StageInput | None = None
    _latest: _StageInput | None = None  # neighbouring τ often add the same seeds

    def stages(
        self,
        tau: float,
        progress: Progress,
        enough: Enough | None = None,
        guesses: Sequence[Ints] = (),
        earlier: tuple[Stage, ...] = (),
    ) -> Iterator[tuple[Stage, ...]]:
        """The stages so far, each time that there are more than the `earlier` ones.

        `guesses` are assignments to start the solves from.
        """
        wanted, seeds, stages = self.settings.stages, self.seeds.columns, earlier
        while (number := len(stages)) < wanted:
            if stages:
                seeds = np.maximum(stages[-1].seed_assignment, stages[-1].added_assignment)
            report = part_of(progress, number / wanted, (number + 1) / wanted)
            report("Computing the prior", 0)
            given = self._input_for(seeds, part_of(report, 0, 0.3))
            solution = solve(
                given.problem,
                tau,
                self.settings.solver,
                part_of(report, 0.3, 1),
                guesses[min(number, len(guesses) - 1)] if guesses else None,
                partial(enough, number) if enough else None,
            )
            stage = self._stage(given, solution)
            # With no new seed, every further stage would be this one again.
            settled = (stage.added_assignment == NONE).all()
            stages += (stage,) * (wanted - number if settled else 1)
            yield stages

    def _input_for(self, seeds: Ints, progress: Progress) -> _StageInput:
        for known in (self._first, self._latest):
            if known and np.array_equal(known.problem.seeds, seeds):
                return known
        count = len(self.seeds.communities)
        p = prior_of(self.settings.prior, self.network, self.affinity, seeds, count, progress)
        progress("Computing the cost", 1)
        problem = Problem(self.network, self.affinity, cost_of(p), read_only(seeds))
        progress("Computing the confidence", 1)
        pi = confidence(self.affinity, coreness(self.network), seeds, count)
        progress("Computing the confidence", 1)
        evidence = float((p != p[:, :1]).any(axis=1)[problem.reached].mean())
        self._latest = _StageInput(problem, p, pi, pi.mean(axis=0), pi.std(axis=0), evidence)
        self._first = self._first or self._latest
        return self._latest

    def _stage(self, given: _StageInput, solution: Solution) -> Stage:
        seeds, assignment = given.problem.seeds, solution.assignment
        threshold = threshold_of(given.mean, given.sigma, self.delta)
        return Stage(
            nodes=self.nodes,
            communities=self.seeds.communities,
            assignment=read_only(assignment),
            seed_assignment=seeds,
            p=read_only(given.p),
            psi=read_only(solution.psi),
            pi=read_only(given.pi),
            mean=read_only(given.mean),
            sigma=read_only(given.sigma),
            threshold=read_only(threshold),
            added_assignment=read_only(passing(given.pi, threshold, assignment, seeds)),
            evidence=given.evidence,
            modularity=modularity(self.network, assignment),
            energy=float(solution.history.energy[-1]),
            gap=float(solution.history.gap[-1]),
            stopped=solution.stopped,
            history=solution.history,
        )
