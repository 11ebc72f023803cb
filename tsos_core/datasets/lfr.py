"""Lancichinetti, Fortunato and Radicchi's benchmark."""

from collections.abc import Iterator

import numpy as np

from tsos_core.datasets.planted_partition import (
    check_scale,
    pair_counts,
    planted_network,
    random_stream,
)
from tsos_core.errors import InputError
from tsos_core.graph.network import Network
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.checks import check_number

# The paper's mean degree, and the range of its communities' sizes.
DEGREE, SMALLEST, LARGEST = 15, 20, 50
HUB_RATIO = 50 / 15  # the largest degree over the mean
SWAP_TRIES = 40


def lfr_network(
    mu: float = 0.3, *, size: int = 1000, degree: float = 15.0, random_seed: int = 0
) -> Network:
    """An LFR network: degrees and the communities' sizes follow power laws.

    The exponents are -2 and -1. Degrees go up to 10/3 of the mean. Communities have 20 to 50
    nodes, and grow in proportion where the mean degree is over 15, so that the edges fit.

    Parameters
    ----------
    mu : the share of each node's edges that leave its community.
    size : the number of nodes.
    degree : the mean degree. It and the network's mixing are met to the nearest edge.
    random_seed : the same arguments give the same network in every release.

    Returns
    -------
    Network : with ids from "0", and the truth in ``attributes["community"]``. Settings that no
        LFR network can have raise an `InputError`.

    Examples
    --------
    >>> lfr_network(0.5, random_seed=1)
    <Network of 1,000 nodes and 7,500 edges>
    """
    check_number("mu", mu, 0, 1)
    check_scale(size, degree, least_size=2 * SMALLEST, least_degree=2)
    random = random_stream(random_seed)
    size, degree, mu = int(size), float(degree), float(mu)
    growth = max(1.0, degree / DEGREE)
    smallest = round(SMALLEST * growth)
    if size < 2 * smallest:
        raise InputError(
            f"A mean degree of {degree:g} needs two communities of {smallest:,} nodes or more. "
            f"Raise the size to {2 * smallest:,}, or lower the degree."
        )
    sizes = _sizes(random, size, smallest, min(round(LARGEST * growth), size - smallest))
    edge_count = round(size * degree / 2)
    between_count = round(mu * edge_count)
    degrees = _shares(_power_law(random, size), 2 * edge_count)
    outer = _shares(degrees, 2 * between_count)
    order = _placement(random, sizes, degrees - outer)
    inner, outer = (degrees - outer)[order], outer[order]

    community = np.repeat(np.arange(len(sizes)), sizes)
    inner = np.minimum(inner, sizes[community] - 1)
    members = np.split(np.arange(size), np.cumsum(sizes)[:-1])
    chances, nodes, groups = _chances(random), list(range(size)), community.tolist()
    inside = np.vstack(
        [_wired(random, chances, np.repeat(part, inner[part]), nodes) for part in members]
    )
    between = _wired(random, chances, np.repeat(np.arange(size), outer), groups)
    room_inside, room_between = pair_counts(sizes)
    assert edge_count - between_count <= room_inside and between_count <= room_between
    # The few stubs that found no partner are made up by random edges of the same kind.
    counts = edge_count - between_count, between_count
    return planted_network(random, sizes, counts, (inside, between))


def _sizes(random: np.random.RandomState, total: int, smallest: int, largest: int) -> Ints:
    """Sizes with chances 1/size, none of which leaves a rest too small for a community."""
    choices = np.arange(smallest, largest + 1, dtype=np.int64)
    sizes = []
    while total:
        possible = choices[(total - choices >= smallest) | (choices == total)]
        cumulative = np.cumsum(1 / possible)
        sizes.append(possible[np.searchsorted(cumulative, random.random_sample() * cumulative[-1])])
        total -= sizes[-1]
    return np.array(sizes)


def _power_law(random: np.random.RandomState, size: int) -> Floats:
    """Draws from the density 1/x², between the bounds that give it the mean 1."""
    lowest = 0.4229  # solves low · high · log(high / low) / (high - low) = 1
    return 1 / (1 / lowest - random.random_sample(size) * (1 / lowest - 1 / HUB_RATIO))


def _shares(weights: Floats | Ints, total: int) -> Ints:
    """Whole numbers that sum to `total`, each within 1 of its share by weight."""
    cumulative = np.cumsum(weights)
    return np.diff(np.floor(cumulative / cumulative[-1] * total + 0.5).astype(np.int64), prepend=0)


def _placement(random: np.random.RandomState, sizes: Ints, inner: Ints) -> Ints:
    """The node for each seat: a random one that the community is large enough for, if any is."""
    room = np.repeat(sizes, sizes) - 1
    seats = np.argsort(-room, kind="stable")
    nodes = np.argsort(-inner, kind="stable")
    fitting = np.searchsorted(-room[seats], -inner[nodes], side="right").tolist()
    free = seats.tolist()
    for taken, chance in enumerate(random.random_sample(len(free)).tolist()):
        pick = taken + int(chance * max(fitting[taken] - taken, 0))
        free[taken], free[pick] = free[pick], free[taken]
    return nodes[np.argsort(free)]


def _wired(
    random: np.random.RandomState, chances: Iterator[float], stubs: Ints, groups: list[int]
) -> Ints:
    """Pairs stubs at random. A repeated pair, or one within a group, swaps ends with another."""
    shuffled = random.permutation(stubs).tolist()
    edges: list[tuple[int, int]] = []
    present: set[tuple[int, int]] = set()

    def allowed(a: int, b: int) -> bool:
        return groups[a] != groups[b] and _pair(a, b) not in present

    refused = []
    for a, b in zip(shuffled[::2], shuffled[1::2], strict=False):
        if allowed(a, b):
            edges.append(_pair(a, b))
            present.add(edges[-1])
        else:
            refused.append((a, b))
    for a, b in refused if edges else ():
        for _ in range(SWAP_TRIES):
            place, flip = divmod(int(next(chances) * 2 * len(edges)), 2)
            c, d = edges[place][flip], edges[place][1 - flip]
            if allowed(a, c) and allowed(b, d) and _pair(a, c) != _pair(b, d):
                present.remove(edges[place])
                edges[place] = _pair(a, c)
                edges.append(_pair(b, d))
                present.update((edges[place], edges[-1]))
                break
    return np.array(edges, dtype=np.int64).reshape(-1, 2)


def _pair(a: int, b: int) -> tuple[int, int]:
    return (a, b) if a < b else (b, a)


def _chances(random: np.random.RandomState) -> Iterator[float]:
    while True:
        yield from random.random_sample(1024).tolist()
