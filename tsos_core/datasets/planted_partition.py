"""What the generators share. The nodes of a community are numbered one after another."""

import numpy as np

from tsos_core.datasets.samples import TRUTH
from tsos_core.graph.network import Network
from tsos_core.support.arrays import Ints
from tsos_core.support.checks import check_number

MOST_NODES = 1_000_000
MOST_EDGES = 10_000_000
_NO_EDGES = np.empty((0, 2), dtype=np.int64)


def check_scale(size: int, degree: float, least_size: int, least_degree: float) -> None:
    """Refuse a network that cannot exist, or that would not fit in memory."""
    check_number("size", size, least_size, MOST_NODES, whole=True)
    check_number("degree", degree, least_degree, min(size - 1, 2 * MOST_EDGES / size))


def random_stream(random_seed: int) -> np.random.RandomState:
    """The same numbers in every release of numpy."""
    check_number("random_seed", random_seed, 0, 2**32 - 1, whole=True)
    return np.random.RandomState(random_seed)


def pair_counts(sizes: Ints) -> tuple[int, int]:
    """How many pairs of nodes lie inside a community, and how many between two."""
    size, inside = int(sizes.sum()), int((sizes * (sizes - 1) // 2).sum())
    return inside, size * (size - 1) // 2 - inside


def _filled(
    random: np.random.RandomState, sizes: Ints, edges: Ints, count: int, inside: bool
) -> Ints:
    """`edges`, lower node first, and uniformly random new ones of the same kind up to `count`."""
    if len(edges) >= count:
        return edges
    nodes = np.arange(sizes.sum(), dtype=np.int64)
    ends = np.repeat(np.cumsum(sizes), sizes)
    # The higher partners of a node form one range, so all the pairs can be numbered in a row.
    first, choices = (nodes + 1, ends - nodes - 1) if inside else (ends, len(nodes) - ends)
    starts = np.cumsum(choices) - choices
    taken = starts[edges[:, 0]] + edges[:, 1] - first[edges[:, 0]]
    numbers = _distinct(random, int(choices.sum()), count)
    numbers = numbers[~np.isin(numbers, taken)][: count - len(edges)]
    lower = np.searchsorted(starts, numbers, side="right") - 1
    return np.vstack([edges, np.column_stack([lower, first[lower] + numbers - starts[lower]])])


def _distinct(random: np.random.RandomState, total: int, count: int) -> Ints:
    """`count` different numbers under `total`, in random order."""
    if 3 * count > total:
        return random.permutation(total)[:count]
    numbers = np.empty(0, dtype=np.int64)
    while len(numbers) < count:
        more = random.randint(total, size=count - len(numbers), dtype=np.int64)
        numbers = np.union1d(numbers, more)
    return random.permutation(numbers)


def planted_network(
    random: np.random.RandomState,
    sizes: Ints,
    counts: tuple[int, int],
    placed: tuple[Ints, Ints] = (_NO_EDGES, _NO_EDGES),
) -> Network:
    """The network with its edges in order, and its communities named from 1.

    `counts` and `placed` are of the edges inside communities and of those between. Random edges
    make up whatever the placed ones fall short by.
    """
    inside = _filled(random, sizes, placed[0], counts[0], inside=True)
    edges = np.vstack([inside, _filled(random, sizes, placed[1], counts[1], inside=False)])
    ids = tuple(map(str, range(sizes.sum())))
    truth = tuple(map(str, np.repeat(np.arange(1, len(sizes) + 1), sizes).tolist()))
    return Network(ids, ids, edges[np.lexsort(edges.T[::-1])], attributes={TRUTH: truth})
