"""The paper's prior: similarity to the seeds within two hops."""

from dataclasses import dataclass

import numpy as np
from numba import njit

from tsos_core.graph.network import Network, derived
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.support.arrays import Floats, Ints, neighbour_lists
from tsos_core.support.progress import Progress, silent
from tsos_core.support.simd import prefetch_item

_WORK_A_CALL = 5e6  # paths of two hops


@dataclass(frozen=True, eq=False)
class _Normalised:
    """H off its diagonal and on it, the diagonal of G = H², and each node's paths of two hops."""

    starts: Ints
    neighbours: Ints
    values: Floats
    loops: Floats
    diagonal: Floats
    work: Floats


def paper_prior(
    network: Network, affinity: Affinity, seeds: Ints, count: int, progress: Progress = silent
) -> Floats:
    """`paper_evidence` scaled to sum to 1 in each row, and flat where there is none."""
    p = paper_evidence(network, affinity, seeds, count, progress)
    total = np.einsum("ik->i", p)
    p /= np.where(total > 0, total, 1)[:, None]
    p[total == 0] = 1 / count
    return p


def paper_evidence(
    network: Network, affinity: Affinity, seeds: Ints, count: int, progress: Progress = silent
) -> Floats:
    """The mean over a community's seeds j of G_ij² / (G_ii G_jj), where G = H²."""
    h = derived(network, ("two hops", affinity.source), lambda: _normalised(affinity))
    chosen = np.flatnonzero(seeds != NONE).astype(np.int32)
    chosen = chosen[np.argsort(seeds[chosen], kind="stable")]  # a column stays in the cache
    columns = seeds[chosen].astype(np.int32)
    shares = 1 / (h.diagonal[chosen] * np.bincount(columns)[columns])
    evidence, column = np.zeros((count, len(seeds))), np.zeros(len(seeds))
    touched = np.empty(len(seeds), np.uint32)
    ends = np.flatnonzero(np.diff(h.work[chosen].cumsum() // _WORK_A_CALL, append=np.inf)) + 1
    for first, last in zip([0, *ends], ends, strict=False):
        progress("Computing the prior", first / len(chosen))
        _add_squares(
            h.starts, h.neighbours, h.values, h.loops, chosen[first:last], columns[first:last],
            shares[first:last], evidence, column, touched,
        )  # fmt: skip
    evidence /= h.diagonal
    return evidence.T


def _normalised(affinity: Affinity) -> _Normalised:
    matrix = affinity.matrix
    starts, neighbours = neighbour_lists(matrix)
    values, (loops, diagonal, work, scale) = np.empty(matrix.nnz), np.empty((4, matrix.shape[0]))
    _normalise(starts, neighbours, matrix.data, values, loops, diagonal, work, scale)
    return _Normalised(starts, neighbours, values, loops, diagonal, work)


@njit(nogil=True, cache=True)
def _normalise(
    starts: Ints,
    neighbours: Ints,
    weights: Floats,
    values: Floats,
    loops: Floats,
    diagonal: Floats,
    work: Floats,
    scale: Floats,
) -> None:
    for node in range(len(loops)):
        strength = loop = 0.0
        for slot in range(starts[node], starts[node + 1]):
            strength, loop = strength + weights[slot], max(loop, weights[slot])
        loop = loop or 1.0
        loops[node], scale[node] = loop / (strength + loop), (strength + loop) ** -0.5
    for node in range(len(loops)):
        squares, paths = loops[node] ** 2, 0.0
        for slot in range(starts[node], starts[node + 1]):
            other = neighbours[slot]
            values[slot] = weights[slot] * scale[node] * scale[other]
            squares, paths = squares + values[slot] ** 2, paths + starts[other + 1] - starts[other]
        diagonal[node], work[node] = squares, paths


@njit(nogil=True, cache=True)
def _add_squares(
    starts: Ints,
    neighbours: Ints,
    values: Floats,
    loops: Floats,
    seeds: Ints,
    communities: Ints,
    shares: Floats,
    evidence: Floats,
    column: Floats,
    touched: Ints,
) -> None:
    """Builds each seed's column of G in turn, so that a hub's many seeds take no more memory."""
    for number in range(len(seeds)):
        seed, found = seeds[number], 0
        coming = seeds[min(number + 1, len(seeds) - 1)]
        for middle in neighbours[starts[coming] : starts[coming + 1]]:
            prefetch_item(neighbours, starts[middle])
            prefetch_item(values, starts[middle])
            prefetch_item(values, starts[middle] + 8)
        # In both loops, the slot one past a row's end stands for the node's self-loop.
        for slot in range(starts[seed], starts[seed + 1] + 1):
            on_edge = slot < starts[seed + 1]
            middle = neighbours[slot] if on_edge else seed
            first_hop = values[slot] if on_edge else loops[seed]
            for onward in range(starts[middle], starts[middle + 1] + 1):
                on_edge = onward < starts[middle + 1]
                node = neighbours[onward] if on_edge else middle
                both_hops = first_hop * (values[onward] if on_edge else loops[middle])
                if column[node] == 0 and both_hops > 0:
                    touched[found] = node
                    found += 1
                column[node] += both_hops
        for place in range(found):
            node = touched[place]
            evidence[communities[number], node] += column[node] * column[node] * shares[number]
            column[node] = 0
