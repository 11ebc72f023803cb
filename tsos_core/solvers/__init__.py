"""Steps 3 and 4: the cost, and the minimum of the energy."""

from dataclasses import dataclass

import numpy as np
from numba import njit

from tsos_core.affinity import Affinity
from tsos_core.arrays import Floats, Ints
from tsos_core.network import Network
from tsos_core.progress import Progress, silent
from tsos_core.result import History

GAP = 1e-3


@dataclass(frozen=True, eq=False)
class Solution:
    psi: Floats
    history: History
    stopped: str


def cost_of(p: Floats) -> Floats:
    """M: the log odds against each community, less the row's least."""
    p = np.clip(p, 0.001, 0.999)
    cost = np.log((1 - p) / p)
    return cost - cost.min(axis=1, keepdims=True)


def solve(
    network: Network,
    affinity: Affinity,
    p: Floats,
    seeds: Ints,
    tau: float,
    solver: str,
    progress: Progress = silent,
) -> Solution:
    """Iterate until the duality gap is at most `GAP`."""
    cost = tau * cost_of(p)
    cost[seeds >= 0] = 0
    psi = np.eye(p.shape[1])[np.where(seeds >= 0, seeds, p.argmax(axis=1))]
    ahead, flow = psi.copy(), np.zeros((len(network.edges), p.shape[1]))
    capacity = (1 - tau) * affinity.values
    steps = 1 / np.maximum(affinity.matrix.sum(axis=1), 1e-12)
    checks = []
    for iteration in range(10, 3001, 10):
        energy, bound = _pdhg(
            network.edges, affinity.values, capacity, steps, cost, seeds, psi, ahead, flow
        )
        checks.append((iteration, energy, bound, max(energy - bound, 0) / max(energy, 1e-12)))
        progress("Solving", iteration / 3000)
        if checks[-1][3] <= GAP:
            break
    history = History(*map(np.array, zip(*checks, strict=True)))
    return Solution(psi, history, "gap" if checks[-1][3] <= GAP else "limit")


@njit(nogil=True, cache=True)
def _pdhg(edges, w, capacity, steps, cost, seeds, psi, ahead, flow):
    n, count = psi.shape
    pull = np.empty_like(cost)
    row = np.empty(count)
    for _ in range(10):
        for i in range(n):
            for k in range(count):
                pull[i, k] = cost[i, k]
        for e in range(len(edges)):
            i, j = edges[e, 0], edges[e, 1]
            for k in range(count):
                q = flow[e, k] + w[e] / 2 * (ahead[i, k] - ahead[j, k])
                q = min(max(q, -capacity[e]), capacity[e])
                flow[e, k] = q
                pull[i, k] += q
                pull[j, k] -= q
        for i in range(n):
            if seeds[i] >= 0:
                continue
            for k in range(count):
                row[k] = psi[i, k] - steps[i] * pull[i, k]
            level, support = (row.sum() - 1) / count, count
            while True:
                total, size = 0.0, 0
                for k in range(count):
                    if row[k] > level:
                        total += row[k]
                        size += 1
                if size >= support or size == 0:
                    break
                level, support = (total - 1) / size, size
            for k in range(count):
                new = max(row[k] - level, 0.0)
                ahead[i, k], psi[i, k] = 2 * new - psi[i, k], new
    energy, bound = 0.0, 0.0
    for e in range(len(edges)):
        for k in range(count):
            energy += capacity[e] * abs(psi[edges[e, 0], k] - psi[edges[e, 1], k])
    for i in range(n):
        for k in range(count):
            energy += cost[i, k] * psi[i, k]
        bound += pull[i, seeds[i]] if seeds[i] >= 0 else pull[i].min()
    return energy, bound
