"""The random walk on a network's own weights, which our priors and the guidance share."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from numba import njit
from scipy import sparse
from scipy.sparse.csgraph import connected_components, dijkstra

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
    padded = _padded(values)
    means = np.zeros_like(padded)
    _step(walk, padded, padded, means)
    return means[:, : values.shape[1]].copy()


def _padded(values: Floats) -> Floats:
    """A copy whose rows are whole vectors."""
    size, count = values.shape
    blocks = -(-count // LANES)
    padded = aligned_zeros(size * blocks).reshape(size, blocks * LANES)
    padded[:, :count] = values
    return padded


def _step(
    walk: Walk,
    values: Floats,
    source: Floats,
    out: Floats,
    factors: tuple[float, float, float] = (1, 0, 1),
) -> None:
    """With factors a, b and c, `out` becomes c (a averaged(values) + b source) + (1 - c) out."""
    (starts, neighbours), steps = walk.links, walk.steps
    size, blocks = len(values), values.shape[1] // LANES
    numbers = np.array([*factors, 1 - factors[2]], np.float32)
    arrays = steps.data, values.ravel(), source.ravel(), out.ravel(), numbers
    multiply = partial(_multiply, blocks, starts, neighbours, *arrays)
    if steps.nnz * blocks < 2 * WORTH_A_THREAD:
        multiply(0, size)
    else:
        middle = int(np.searchsorted(starts, steps.nnz // 2))
        together(lambda: multiply(0, middle), lambda: multiply(middle, size))


@njit(nogil=True, cache=True)
def _multiply(
    blocks: int,
    starts: Ints,
    neighbours: Ints,
    chances: Floats,
    values: Floats,
    source: Floats,
    out: Floats,
    factors: Floats,
    first: int,
    last: int,
) -> None:
    """Twice as fast as scipy's sparse product, where the priors would spend most of their time."""
    survival, added, new, old = factors[0], factors[1], factors[2], factors[3]
    for node in range(first, last):
        for block in range(blocks):
            mean, row = single(0.0), node * blocks + block
            for slot in range(starts[node], starts[node + 1]):
                prefetch(values, neighbours[slot + _AHEAD] * blocks + block)
                mean = mean + load(values, neighbours[slot] * blocks + block) * chances[slot]
            mean = mean * survival + load(source, row) * added
            store(out, row, mean * new + load(out, row) * old)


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
    padded = _padded(source)
    heat, before, momentum = _padded(source), _padded(0 * source), 2.0
    for done in range(rounds):
        report(done / rounds)
        momentum = 1 / (1 - survival**2 * momentum / 4)
        _step(walk, heat, padded, before, (survival, 1, momentum))
        heat, before = before, heat
    return heat[:, : source.shape[1]].copy()


def first_met(walk: Walk, seeds: Ints, count: int, steps: int) -> Floats:
    """The chance that a short walk meets a seed, by the column of the first that it meets."""
    chosen = np.flatnonzero(seeds >= 0)
    chance = _padded(one_hot(seeds, count))
    fixed, spare = chance[chosen], _padded(chance)
    for _ in range(steps):
        _step(walk, chance, chance, spare)
        spare[chosen] = fixed
        chance, spare = spare, chance
    return chance[:, :count].copy()


def nearest_of(walk: Walk, nodes: Ints) -> Ints:
    """For each node, the one of `nodes` that is the fewest steps away."""
    return dijkstra(
        walk.weights, indices=nodes, unweighted=True, min_only=True, return_predecessors=True
    )[2]


def one_hot(columns: Ints, count: int) -> Floats:
    """1 in each node's column, and a row of zeros where that is -1."""
    return (columns[:, None] == np.arange(count)).astype(np.float32)


def ratio(top: Floats | Ints | float, bottom: Floats | Ints) -> Floats:
    """top / bottom, and 0 where the bottom is 0."""
    return top / np.where(bottom > 0, bottom, np.inf)
