"""A solver's own iterations and the energy's two terms, for showing how the method works."""

from dataclasses import dataclass

import numpy as np

from tsos_core.graph.network import Network
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.method.steps.step3_cost import cost_of
from tsos_core.method.steps.step4_solvers import SOLVER_OF, Problem, solve
from tsos_core.method.steps.step4_solvers.iteration.iterate import Iterate
from tsos_core.support.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Recording:
    """Frames of one solve. The last holds its answer, which may be a rounding of an iterate.

    Attributes
    ----------
    iterations : (f,) from 0 to the stop.
    psi : (f, n, K).
    flow : (f, m, K), from each edge's first node to its second.
    capacity : (m,), (1 - τ) w.
    energy : (f,) of each frame's ψ.
    bound : (f,) from each frame's flow; in the last frame, the best that the solver saw.
    stopped : "gap" or "limit".
    """

    iterations: Ints
    psi: Floats
    flow: Floats
    capacity: Floats
    energy: Floats
    bound: Floats
    stopped: str


def record_solve(
    network: Network,
    affinity: Affinity,
    p: Floats,
    seeds: Ints,
    tau: float,
    solver: str,
    most_frames: int = 60,
) -> Recording:
    """Solves by iteration alone, as `detect` does on a small network, and then replays it.

    Frames are densest early, where most happens.
    """
    problem = Problem(network, affinity, cost_of(p), seeds)
    solution = solve(problem, tau, solver, plainly=True)
    last = int(solution.history.iterations[-1])
    frames = min(max(most_frames, 2), last + 1)
    skipped = (last + 1 - frames) * np.linspace(0, 1, frames) ** 2
    iterations = np.arange(frames) + np.rint(skipped).astype(int)

    state, reached = SOLVER_OF[solver](problem.at(tau)), problem.reached
    capacity = (1 - tau) * affinity.values
    psi, flow, energy, bound = [], [], [], []
    for iteration in iterations:
        while state.iteration < iteration:
            state.advance(1, lambda: None)
        reading = state.read(lambda: None)
        psi.append(state.by_node(state.psi) * reached[:, None])
        flow.append(np.clip(_flow_by_edge(network, state), -capacity[:, None], capacity[:, None]))
        energy.append(reading.energy)
        bound.append(reading.bound)
    psi[-1] = solution.psi
    energy[-1], bound[-1] = solution.history.energy[-1], solution.history.bound[-1]
    return Recording(
        iterations,
        np.array(psi),
        np.array(flow),
        capacity,
        np.array(energy),
        np.array(bound),
        solution.stopped,
    )


def energy_terms(
    network: Network, affinity: Affinity, p: Floats, seeds: Ints, tau: float, psi: Floats
) -> tuple[float, float]:
    """The cut's term and the prior's, weighed by 1 - τ and τ, so that they add up to the energy."""
    psi = np.asarray(psi, dtype=float)
    first, second = network.edges.T
    cut = affinity.values @ np.abs(psi[first] - psi[second]).sum(axis=1)
    against = (cost_of(p) * psi)[seeds == NONE].sum()
    return float((1 - tau) * cut), float(tau * against)


def _flow_by_edge(network: Network, state: Iterate) -> Floats:
    flow = np.zeros((len(network.edges), state.count))
    flow[state.graph.numbers] = state.table(state.flow)[:, : state.count]
    first, second = state.graph.rank[network.edges.T]
    return np.where((first < second)[:, None], flow, -flow)
