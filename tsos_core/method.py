"""The two-stage method, from seeds to result."""

from collections import deque
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from tsos_core.affinity import affinity_of
from tsos_core.coreness import coreness
from tsos_core.expansion import automatic_delta, confidence, passing
from tsos_core.inputs import as_network, as_seeds
from tsos_core.modularity import modularity
from tsos_core.priors import prior_of
from tsos_core.progress import Progress, silent
from tsos_core.result import NONE, Result, Stage
from tsos_core.settings import AUTO, Settings
from tsos_core.solvers import solve

TAU_CANDIDATES = (0.9, 0.8, 0.65, 0.5, 0.25, 0.1, 0.02)


def detect(
    network: Any,
    seeds: Mapping[Any, Any],
    *,
    tau: float | str = AUTO,
    delta: float | str = AUTO,
    stages: int = 2,
    prior: str = "paper",
    affinity: str = AUTO,
    solver: str = "pdhg",
) -> Result:
    """Split a network into the communities that its seeds name."""
    settings = Settings(tau, delta, stages, prior, affinity, solver)
    return deque(detect_in_stages(network, seeds, settings), maxlen=1)[0]


def detect_in_stages(
    graph: Any, seeds: Mapping[Any, Any], settings: Settings, progress: Progress = silent
) -> Iterator[Result]:
    """Previews as stages become ready, and last the complete result."""
    network, nodes = as_network(graph)
    given = as_seeds(network, nodes, seeds)
    count = len(given.communities)
    if not count:
        from tsos_core.errors import InputError

        raise InputError("There are no seeds. Give at least one node for each community.")
    affinity, cores = affinity_of(network, settings.affinity, progress), coreness(network)
    delta = automatic_delta(network) if settings.delta == AUTO else float(settings.delta)
    reached = np.isin(affinity.components, affinity.components[given.columns != NONE])
    trials: dict[float, float] = {}

    def result(stages: list[Stage], tau: float, complete: bool) -> Result:
        return Result(
            nodes, given.communities, tuple(stages), tau, delta, affinity.values,
            affinity.source, cores, dict(trials), complete,
        )  # fmt: skip

    best: tuple[list[Stage], float] | None = None
    for tau in TAU_CANDIDATES if settings.tau == AUTO else (float(settings.tau),):
        columns, stages = given.columns, []
        for _ in range(settings.stages):
            p = prior_of(settings.prior, network, affinity, columns, count, progress)
            solution = solve(network, affinity, p, columns, tau, settings.solver, progress)
            assignment = np.where(reached, solution.psi.argmax(axis=1), NONE)
            pi = confidence(affinity, cores, columns, count)
            mean, sigma = pi.mean(axis=0), pi.std(axis=0)
            added = passing(pi, mean + delta * sigma, assignment, columns)
            history = solution.history
            stages.append(Stage(
                nodes, given.communities, assignment, columns, p, solution.psi, pi, mean, sigma,
                mean + delta * sigma, added, float((np.ptp(p[reached], axis=1) > 0).mean()),
                modularity(network, assignment), float(history.energy[-1]),
                float(history.gap[-1]), solution.stopped, history,
            ))  # fmt: skip
            columns = np.maximum(columns, added)
            if best is None:
                yield result(stages, tau, False)
        trials[tau] = stages[-1].modularity
        if best is None or trials[tau] > trials[best[1]]:
            best = stages, tau
        elif trials[tau] < trials[best[1]] - 0.05:
            break
    assert best is not None
    yield result(*best, True)
