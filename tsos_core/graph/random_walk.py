"""The random walk on a network's own weights, which our priors and the guidance share."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from numba import njit
from scipy import sparse
from scipy.sparse.csgraph import connected_components, dijkstra

from tsos_core.graph.network import Network, adjacency, derived, own_weights
from tsos_core.graph.ordering import close_order
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.simd import LANES, LOOK_AHEAD, aligned_zeros, load_as, prefetch, store
from tsos_core.support.threads import WORTH_A_THREAD, together

LEAST_WEIGHT = 1e-12  # of the largest; keeps every quotient within single precision
_AHEAD = 2 * LOOK_AHEAD
_WIDTHS = (4, 8, 16, 32)  # of a row in the kernel; more columns take several of the widest
_ZEROS = np.zeros(_WIDTHS[-1], np.float32)
_WINDOW = 2048  # nodes that are sorted together


class _Rows(NamedTuple):
    """The steps as the kernel takes them. Each node has the place `rank`.

    Rows of like length come together, so that the processor foresees where each one ends.
    """

    rank: Ints
    starts: Ints
    neighbours: Ints
    chances: Floats


@dataclass(frozen=True, eq=False)
class Walk:
    """A network's positive weights, scaled to mean 1, and what follows from them.

    Attributes
    ----------
    strength : the row sums of `weights`; 0 for a node with no tie.
    steps : the chance of each step, in single precision. A node with no tie takes none.
    ties : how many equal ties a node's are worth, (Σw)² / Σw².
    order : the nodes, with neighbours near each other.
    """

    weights: sparse.csr_array
    strength: Floats
    steps: sparse.csr_array
    ties: Floats
    components: Ints
    order: Ints

    def reached_from(self, nodes: Bools) -> Bools:
        """Whether each node's component has one of these."""
        return np.isin(self.components, self.components[nodes])

    @cached_property
    def rows(self) -> _Rows:
        degrees = np.diff(self.steps.indptr)
        order = self.order[np.lexsort((degrees[self.order], np.arange(len(degrees)) // _WINDOW))]
        rank, steps = np.argsort(order), self.steps[order]
        neighbours = np.append(rank[steps.indices], [0] * _AHEAD).astype(np.uint32)
        return _Rows(rank, steps.indptr.astype(np.uint32), neighbours, steps.data)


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
        components = connected_components(weights)[1]
        return Walk(weights, strength, steps, ties, components, close_order(network))

    return derived(network, "walk", compute)


def averaged(walk: Walk, values: Floats) -> Floats:
    """Each node's mean of its neighbours' rows, by weight and in single precision."""
    padded = _padded(walk, values)
    means = _padded(walk, values, blank=True)
    _step(walk, padded, padded, means)
    return _by_column(walk, means, values.shape[1])


def _padded(walk: Walk, values: Floats, blank: bool = False) -> Floats:
    """A copy in the kernel's order, or zeros, with rows of whole vectors: (n, blocks, width)."""
    size, count = values.shape
    width = next((width for width in _WIDTHS if width >= count), _WIDTHS[-1])
    length = -(-count // width) * width
    padded = aligned_zeros(size * length // LANES + 1)[: size * length].reshape(size, length)
    if not blank:
        _scatter(np.asfortranarray(values, np.float32).T, walk.rows.rank, padded)
    return padded.reshape(size, length // width, width)


def _by_column(walk: Walk, padded: Floats, count: int) -> Floats:
    """Each column in one piece: numpy is several times slower along short rows."""
    columns = np.empty((count, len(padded)), np.float32)
    _gather(padded.reshape(len(padded), -1), walk.rows.rank, columns)
    return columns.T


@njit(nogil=True, cache=True)
def _scatter(columns: Floats, rank: Ints, rows: Floats) -> None:
    for node in range(len(rank)):
        for column in range(len(columns)):
            rows[np.uint32(rank[node]), column] = columns[column, node]


@njit(nogil=True, cache=True)
def _gather(rows: Floats, rank: Ints, columns: Floats) -> None:
    for node in range(len(rank)):
        for column in range(len(columns)):
            columns[column, node] = rows[np.uint32(rank[node]), column]


def _step(
    walk: Walk,
    values: Floats,
    source: Floats,
    out: Floats,
    factors: tuple[float, float, float] = (1, 0, 1),
) -> None:
    """With factors a, b and c, `out` becomes c (a averaged(values) + b source) + (1 - c) out."""
    size, blocks, width = values.shape
    numbers = np.array([*factors, 1 - factors[2]], np.float32)
    arrays = values.ravel(), source.ravel(), out.ravel(), numbers
    multiply = partial(_multiply, (0,) * width, blocks, *walk.rows[1:], *arrays)
    if walk.steps.nnz * blocks * width < 2 * WORTH_A_THREAD * LANES:
        multiply(0, size)
    else:
        middle = int(np.searchsorted(walk.rows.starts, np.uint32(walk.steps.nnz // 2)))
        together(lambda: multiply(0, middle), lambda: multiply(middle, size))


@njit(nogil=True, cache=True)
def _multiply(
    pattern: tuple[int, ...],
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
    """Several times as fast as scipy's sparse product, which would be most of a prior's time."""
    survival, added, new, old = factors[0], factors[1], factors[2], factors[3]
    zeros, width = load_as(_ZEROS, 0, pattern), len(pattern)
    for block in range(blocks):
        for place in range(first, last):
            mean, row = zeros, place * blocks + block
            for slot in range(starts[place], starts[place + 1]):
                if width >= LANES:
                    prefetch(values, (neighbours[slot + _AHEAD] * blocks + block) * (width >> 4))
                there = load_as(values, neighbours[slot] * blocks + block, pattern)
                mean = mean + there * chances[slot]
            mean = mean * survival + load_as(source, row, pattern) * added
            store(out, row, mean * new + load_as(out, row, pattern) * old)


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
    padded = _padded(walk, source)
    heat, before, momentum = _padded(walk, source), _padded(walk, source, blank=True), 2.0
    for done in range(rounds):
        report(done / rounds)
        momentum = 1 / (1 - survival**2 * momentum / 4)
        _step(walk, heat, padded, before, (survival, 1, momentum))
        heat, before = before, heat
    return _by_column(walk, heat, source.shape[1])


def first_met(walk: Walk, seeds: Ints, count: int, steps: int) -> Floats:
    """The chance that a short walk meets a seed, by the column of the first that it meets."""
    chosen = walk.rows.rank[seeds >= 0]
    start = one_hot(seeds, count)
    chance, spare = _padded(walk, start), _padded(walk, start, blank=True)
    fixed = chance[chosen]
    for _ in range(steps):
        _step(walk, chance, chance, spare)
        spare[chosen] = fixed
        chance, spare = spare, chance
    return _by_column(walk, chance, count)


def nearest_of(walk: Walk, nodes: Ints) -> Ints:
    """For each node, the one of `nodes` that is the fewest steps away."""
    return dijkstra(
        walk.weights, indices=nodes, unweighted=True, min_only=True, return_predecessors=True
    )[2]


def one_hot(columns: Ints, count: int) -> Floats:
    """1 in each node's column, and a row of zeros where that is -1."""
    return (columns == np.arange(count)[:, None]).astype(np.float32).T


def ratio(top: Floats | Ints | float, bottom: Floats | Ints) -> Floats:
    """top / bottom, and 0 where the bottom is 0."""
    return top / np.where(bottom > 0, bottom, np.inf)
