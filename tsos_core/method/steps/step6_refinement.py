"""Step 6: solve again with the added seeds. This runs steps 2 to 5 for each stage, at one τ."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from tsos_core.attributes.table import AttributeTable
from tsos_core.graph.coreness import coreness
from tsos_core.graph.modularity import modularity
from tsos_core.graph.network import Network
from tsos_core.method.seeds import Seeds
from tsos_core.method.settings import AUTO, Settings
from tsos_core.method.stage import NONE, Stage
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.method.steps.step2_priors import StagePriors
from tsos_core.method.steps.step2_priors.ties import tied_prior
from tsos_core.method.steps.step3_cost import cost_of
from tsos_core.method.steps.step4_solvers import Check, Problem, Solution, solve
from tsos_core.method.steps.step5_expansion import (
    confidence,
    delta_by_confidence,
    delta_by_degree,
    graded_confidence,
    passing,
    spread_of,
    surest,
    threshold_of,
)
from tsos_core.support.arrays import Bools, Floats, Ints, read_only
from tsos_core.support.progress import Progress, part_of

_MOST_ATTEMPTS = 8
# Asked with the stage's number: stop short?
Enough = Callable[[int, Check], bool]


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
    table: AttributeTable | None = None
    _first: _StageInput | None = None
    _latest: _StageInput | None = None  # neighbouring τ often add the same seeds

    def stages(
        self,
        tau: float,
        progress: Progress,
        enough: Enough = lambda *_: False,
        earlier: tuple[Stage, ...] = (),
    ) -> Iterator[tuple[Stage, ...]]:
        """The stages so far, each time that there are more than the `earlier` ones."""
        wanted, seeds, stages = self.settings.stages, self.seeds.columns, earlier
        while (number := len(stages)) < wanted:
            if stages:
                seeds = np.maximum(stages[-1].seed_assignment, stages[-1].added_assignment)
            report = part_of(progress, number / wanted, (number + 1) / wanted)
            report("Computing the prior", 0)
            before = stages[-1] if stages else None
            given = self._input_for(seeds, before, part_of(report, 0, 0.3))
            solved = partial(
                solve,
                tau=tau,
                solver=self.settings.solver,
                progress=part_of(report, 0.3, 1),
                enough=partial(enough, number),
            )
            solution = solved(given.problem)
            if self._priors.needs_ties:
                given, solution = self._with_every_node_tied(given, solution, solved)
            stage = self._stage(given, solution)
            stages += (stage,) * (wanted - number if self._has_settled(stage, before) else 1)
            yield stages

    @cached_property
    def delta(self) -> float:
        """With the automatic prior, an automatic δ is known once the first stage's π is."""
        if self.settings.delta != AUTO:
            return float(self.settings.delta)
        if self.settings.prior != AUTO:
            return delta_by_degree(self.network)
        assert self._first
        return delta_by_confidence(self._first.pi)

    @cached_property
    def _priors(self) -> StagePriors:
        count = len(self.seeds.communities) - (not self.settings.exhaustive)
        return StagePriors(self.network, self.affinity, self.settings, count, self.table)

    def _has_settled(self, stage: Stage, before: Stage | None) -> bool:
        """Whether every further stage would be this one again."""
        if (stage.added_assignment != NONE).any():
            return False
        learns = self.settings.prior == AUTO  # from the partition too, and not only from the seeds
        return not learns or bool(before and np.array_equal(before.assignment, stage.assignment))

    def _input_for(self, seeds: Ints, before: Stage | None, progress: Progress) -> _StageInput:
        for known in (self._first, self._latest) if self.settings.is_classic else ():
            if known and np.array_equal(known.problem.seeds, seeds):
                return known
        reached, count = self.affinity.reached_from(seeds != NONE), self._priors.count
        choose = partial(surest, reached=reached, count=count, delta=self.delta) if before else None
        p = self._priors.p(seeds, choose, progress)
        if automatic := self._priors.automatic:
            # An added seed that the new prior doubts is set free again.
            is_kept = (self.seeds.columns != NONE) | (p.argmax(axis=1) == seeds)
            seeds = np.where(is_kept, seeds, NONE).astype(np.int32)
        progress("Computing the cost", 1)
        problem = Problem(self.network, self.affinity, cost_of(p), read_only(seeds))
        progress("Computing the confidence", 1)
        if automatic:
            pi = graded_confidence(automatic.odds, reached, count)
        else:
            pi = confidence(self.affinity, coreness(self.network), seeds, p.shape[1])
        progress("Computing the confidence", 1)
        evidence = float((p != p[:, :1]).any(axis=1)[reached].mean())
        given = _StageInput(problem, p, pi, *spread_of(pi), evidence)
        self._first, self._latest = self._first or given, given
        return given

    def _with_every_node_tied(
        self, given: _StageInput, solution: Solution, solved: Callable[[Problem], Solution]
    ) -> tuple[_StageInput, Solution]:
        """Solves again while the cut strands a node, so that the gap is true of the answer.

        Such a node's prior gives way. With a nearly flat one it can only follow a neighbour.
        """
        seeds, ties = given.problem.seeds, self.affinity.matrix
        for attempt in range(_MOST_ATTEMPTS):
            lean = max(0.01 ** (attempt + 1), 1e-7)
            if (p := tied_prior(given.p, solution.assignment, seeds, ties, lean)) is given.p:
                break
            given = replace(given, p=p, problem=replace(given.problem, cost=cost_of(p)))
            solution = solved(given.problem)
        return given, solution

    def _stage(self, given: _StageInput, solution: Solution) -> Stage:
        learnt = self._priors.automatic.learnt if self._priors.automatic else None
        if learnt:
            solution = self._with_the_unreached_placed(given.p, solution)
        seeds, assignment = given.problem.seeds, solution.assignment
        threshold = threshold_of(given.mean, given.sigma, self.delta)
        is_other = assignment == self._priors.count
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
            modularity=modularity(self.network, np.where(is_other, NONE, assignment)),
            energy=float(solution.history.energy[-1]),
            gap=float(solution.history.gap[-1]),
            stopped=solution.stopped,
            history=solution.history,
            placed=read_only(self._cut_off(assignment)) if learnt else None,
            learnt=learnt,
        )

    def _with_the_unreached_placed(self, p: Floats, solution: Solution) -> Solution:
        """The solver leaves out what no seed reaches. There the prior decides, if it can."""
        likeliest, is_flat = p.argmax(axis=1), (p == p[:, :1]).all(axis=1)
        is_placed = (solution.assignment == NONE) & ~is_flat & (likeliest < self._priors.count)
        psi = solution.psi.copy()
        psi[is_placed, likeliest[is_placed]] = 1
        assignment = np.where(is_placed, likeliest, solution.assignment).astype(np.int32)
        return replace(solution, psi=psi, assignment=assignment)

    def _cut_off(self, assignment: Ints) -> Bools:
        """Whether each node is in a community whose own seeds have no path to it."""
        count, seeds = self._priors.count, self.seeds.columns
        pieces = self.affinity.components.astype(np.int64) * (count + 1)
        is_seeded = np.isin(pieces + assignment, (pieces + seeds)[seeds != NONE])
        return (assignment != NONE) & (assignment < count) & ~is_seeded
