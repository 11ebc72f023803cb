"""Chooses τ by the modularity of the final partition."""

from collections.abc import Iterator

from tsos_core.arrays import Ints
from tsos_core.modularity import modularity
from tsos_core.progress import Progress, part_of
from tsos_core.result import Stage
from tsos_core.settings import AUTO
from tsos_core.stages import Run

TAU_CANDIDATES = (0.9, 0.8, 0.65, 0.5, 0.25, 0.1, 0.02)
LARGE = 100_000  # edges, from which a run is slow enough for short cuts to pay
_FAR_BEHIND = 0.05
_SAME_MODULARITY = 1e-12
_FAIR_ITERATIONS, _FAIR_GAP = 60, 0.15  # from which a solve's rounding shows where it is going


class TauSearch:
    """Tries each τ from a cold start, so that choosing the winner by hand gives the same result.

    A τ that the user set is a search with one candidate.
    """

    def __init__(self, run: Run) -> None:
        self.run, self.large = run, len(run.network.edges) >= LARGE
        self.candidates = TAU_CANDIDATES if run.settings.tau == AUTO else (float(run.settings.tau),)
        self.trials: dict[float, float] = {}
        self.best: tuple[Stage, ...] = ()
        self.best_tau = self.candidates[0]
        self._given_up = False

    def leaders(self, progress: Progress) -> Iterator[tuple[float, tuple[Stage, ...]]]:
        """The first τ's stages as they come, and then all those of each better τ."""
        most = len(self.candidates) + (len(self.candidates) > 1)
        for number, tau in enumerate(self._taus()):
            self._given_up = False
            report = part_of(progress, number / most, (number + 1) / most)
            for stages in self.run.stages(tau, report, self._hopeless):
                if self._given_up:
                    break
                if not self.best and len(stages) < self.run.settings.stages:
                    yield tau, stages
            self.trials[tau] = stages[-1].modularity
            if not self.best or (not self._given_up and self._lead(tau) > _SAME_MODULARITY):
                self.best, self.best_tau = stages, tau
                yield tau, stages

    def _taus(self) -> Iterator[float]:
        """The candidates until one falls far behind, and then one beside the best."""
        for tau in self.candidates:
            yield tau
            if self._given_up or self._lead(tau) < -_FAR_BEHIND:
                break
        tried = list(self.trials)
        place = tried.index(self.best_tau)
        beside = [tried[at] for at in (place - 1, place + 1) if 0 <= at < len(tried)]
        # The best τ often lies just short of a collapse, between two candidates.
        if beside and self._lead(rival := max(beside, key=self._lead)) < -_SAME_MODULARITY:
            yield round((rival + self.best_tau) / 2, 2)

    def _lead(self, tau: float) -> float:
        return self.trials[tau] - self.trials[self.best_tau]

    def _hopeless(self, number: int, iteration: int, gap: float, assignment: Ints) -> bool:
        """A collapsing τ is the slowest to solve, and would lose anyway."""
        if self.large and self.best and iteration >= _FAIR_ITERATIONS and gap <= _FAIR_GAP:
            bar = min(self.best[number].modularity, self.best[-1].modularity) - _FAR_BEHIND
            self._given_up = modularity(self.run.network, assignment) < bar
        return self._given_up
