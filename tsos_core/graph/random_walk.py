"""The random walk on a network's own weights, which the diffusion prior and the guidance share."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numba import njit
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from tsos_core.graph.network import Network, adjacency, derived, own_weights
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.simd import LANES, LOOK_AHEAD, aligned_zeros, load, prefetch, single, store
from tsos_core.support.threads import WORTH_A_THREAD, together

LEAST_WEIGHT = 1e-12  # of the largest; keeps every quotient within single precision
_AHEAD = 2 * LOOK_AHEAD


@dataclass(frozen=True, eq=False)
class Walk:
    """A network's positive weights, scaled to mean 1, and what follows from them.

    Attributes
    ----------
    strength : the row sums of `weights`; 0 for a node with no tie.
    steps : the chance of each step, in single precision. A node with no tie takes none.
    ties : how many equal ties a node's are worth, (Σw)² / Σw².
    """

    weights: sparse.csr_array
    strength: Floats
    steps: sparse.csr_array
    ties: Floats
    components: Ints

    @cached_property
    def links(self) -> tuple[Ints, Ints]:
        """Row starts and padded neighbours, unsigned so that the kernel checks no sign."""
        neighbours = np.append(self.steps.indices, [0] * _AHEAD)
        return self.steps.indptr.astype(np.uint32), neighbours.astype(np.uint32)


def walk_of(network: Network) -> Walk:
    """Computed once a network."""

    def compute() -> Walk:
        weights = adjacency(network, own_weights(network))
        weights.eliminate_zeros()
        if weights.nnz:
            weights.data = np.maximum(weights.data / weights.data.max(), LEAST_WEIGHT)
            weights.data /= weights.data.mean()
        strength = weights.sum(axis=1)
        steps = weights.copy()
        steps.data = (steps.data / np.repeat(strength, np.diff(steps.indptr))).astype(np.float32)
        ties = ratio(1, steps.power(2).sum(axis=1))
        return Walk(weights, strength, steps, ties, connected_components(weights)[1])

    return derived(network, "walk", compute)


def averaged(walk: Walk, values: Floats) -> Floats:
    """Each node's mean of its neighbours' rows, by weight and in single precision."""
    size, count = values.shape
    blocks = -(-count // LANES)
    padded = aligned_zeros(size * blocks)
    padded.reshape(size, blocks * LANES)[:, :count] = values
    means, result = np.empty_like(padded), np.empty((size, count), np.float32)
    (starts, neighbours), steps = walk.links, walk.steps

    def average(first: int, last: int) -> None:
        rows = means[first * blocks * LANES : last * blocks * LANES]
        _multiply(starts[first : last + 1], neighbours, steps.data, blocks, padded, rows)
        result[first:last] = rows.reshape(last - first, blocks * LANES)[:, :count]

    if steps.nnz * blocks < 2 * WORTH_A_THREAD:
        average(0, size)
    else:
        middle = int(np.searchsorted(starts, steps.nnz // 2))
        together(lambda: average(0, middle), lambda: average(middle, size))
    return result


@njit(nogil=True, cache=True)
def _multiply(
    starts: Ints, neighbours: Ints, chances: Floats, blocks: int, values: Floats, means: Floats
) -> None:
    """Twice as fast as scipy's sparse product, in which the prior would spend most of its time."""
    for node in range(len(starts) - 1):
        for block in range(blocks):
            mean = single(0.0)
            for slot in range(starts[node], starts[node + 1]):
                prefetch(values, neighbours[slot + _AHEAD] * blocks + block)
                mean = mean + load(values, neighbours[slot] * blocks + block) * chances[slot]
            store(means, node * blocks + block, mean)


def diffused(
    walk: Walk,
    source: Floats,
    survival: float,
    rounds: int,
    report: Callable[[float], None] = lambda done: None,
) -> Floats:
    """Approaches the solution of X = survival · averaged(X) + source.

    Chebyshev's acceleration needs the square root of the plain iteration's rounds.
    """
    heat, before, momentum = source, np.zeros_like(source), 2.0
    for done in range(rounds):
        report(done / rounds)
        momentum = 1 / (1 - survival**2 * momentum / 4)
        after = averaged(walk, heat)
        after *= survival
        after += source
        after *= momentum
        after += (1 - momentum) * before
        heat, before = after, heat
    return heat


def one_hot(columns: Ints, count: int) -> Floats:
    """1 in each node's column, and a row of zeros where that is -1."""
    return (columns[:, None] == np.arange(count)).astype(np.float32)


def ratio(top: Floats | float, bottom: Floats | Ints) -> Floats:
    """top / bottom, and 0 where the bottom is 0."""
    return top / np.where(bottom > 0, bottom, np.inf)
