"""Labelled networks of shapes that the paper's tables lack."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from benchmarks.cases import labelled_network, networks_in
from tsos_core import Network, gn_network, lfr_network
from tsos_core.datasets.samples import load_sample
from tsos_core.support.arrays import Floats, Ints

Random = np.random.RandomState


def shapes(random_seed: int = 0) -> dict[str, Network]:
    """The defaults were chosen on the instances of `random_seed=100`, and never on these."""
    random = Random(random_seed)
    unequal = [600, 200, 100, 50, 25, 25]
    return {
        "unequal sizes": blocks(random, unequal, degree=12, mixing=0.2),
        "unequal sizes and degrees": blocks(random, unequal, 16, mixing=0.15, growth=0.5),
        "one large, one small": blocks(random, [900, 100], degree=10, mixing=0.2),
        "heavy-tailed degrees": blocks(random, [300, 250, 200, 150, 100], 10, 0.3, tail=1.0),
        "many departments": blocks(random, 110 // np.arange(1, 26) + 8, 24, 0.55, tail=0.8),
        "sparse": blocks(random, [400] * 4, degree=4, mixing=0.2),
        "sparse LFR": lfr_network(0.3, degree=6, random_seed=random_seed),
        "topics of small groups": topics(random, [30, 16, 12, 10, 6, 6]),
        "school contacts": contacts(random, [24] * 10, closeness=12),
        "office contacts": contacts(random, [60, 34, 26, 15, 9, 4], closeness=6),
        "two moons": moons(random, 1000),
        "unequal clouds": clouds(random, [700, 300, 120, 50, 30]),
        "regions of a plane": regions(random, 1500, count=6),
    }


def guidance_networks(
    wanted: Callable[[str], bool], folder: Path | None = None
) -> dict[str, Network]:
    """Samples, and generated networks that leave some nodes wrong and have few communities."""
    if folder:
        return {name: one for name, one in networks_in(folder).items() if wanted(name)}
    real = "karate", "dolphins", "polbooks", "football", "polblogs", "cora", "coil"
    networks = {name: load_sample(name) for name in real}
    networks |= {"GN, Z_out = 7": gn_network(7), "LFR, μ = 0.6": lfr_network(0.6, size=500)}
    left_out = "unequal sizes", "one large", "school", "many departments", "sparse LFR"
    networks |= {
        name: network for name, network in shapes().items() if not name.startswith(left_out)
    }
    return {name: network for name, network in networks.items() if wanted(name)}


def blocks(
    random: Random,
    sizes: Sequence[int] | Ints,
    degree: float,
    mixing: float,
    tail: float = 0.0,
    growth: float = 0.0,
) -> Network:
    """A degree-corrected block model. Degrees are log-normal by `tail`, and go as size^`growth`."""
    truth = np.repeat(np.arange(len(sizes)), sizes)
    activity = random.lognormal(0, tail, len(truth)) * np.repeat(sizes, sizes) ** growth
    activity *= degree / activity.mean()
    rates = (1 - mixing) * _within(activity, truth) + mixing * _within(activity, 0 * truth)
    return _largest_piece(random.poisson(rates) > 0, truth)


def topics(random: Random, groups: Sequence[int]) -> Network:
    """Like citations: each community is many tight groups, and a tenth of the nodes are strays."""
    sizes = random.randint(8, 40, sum(groups))
    group = np.repeat(np.arange(len(sizes)), sizes)
    truth = np.repeat(np.arange(len(groups)), groups)[group]
    activity = random.lognormal(0, 0.7, len(truth))
    activity *= 5 / activity.mean()
    levels = (0.75, group), (0.17, truth), (0.08, 0 * truth)
    links = random.poisson(sum(share * _within(activity, level) for share, level in levels)) > 0
    stray = random.random_sample(len(truth)) < 0.1
    return _largest_piece(links, np.where(stray, random.permutation(truth), truth))


def contacts(random: Random, sizes: Sequence[int], closeness: float) -> Network:
    """Dense, with heavy-tailed counts of meetings. Communities are paired, as in a school year."""
    truth = np.repeat(np.arange(len(sizes)), sizes)
    activity = random.lognormal(0, 0.5, len(truth))
    kinship = (
        1 + 2 * (truth[:, None] // 2 == truth // 2) + 3 * closeness * (truth[:, None] == truth)
    )
    rates = 0.1 * np.outer(activity, activity) * kinship * random.lognormal(0, 1.7, kinship.shape)
    return _largest_piece(random.poisson(rates), truth)


def moons(random: Random, size: int) -> Network:
    truth = np.arange(size) % 2
    angle = random.uniform(0, np.pi, size) + np.pi * truth
    points = random.normal(0, 0.16, (size, 20))
    points[:, :2] += np.column_stack([np.cos(angle) + truth, np.sin(angle) + truth / 2])
    return _nearest_neighbours(points, truth)


def clouds(random: Random, sizes: Sequence[int]) -> Network:
    truth = np.repeat(np.arange(len(sizes)), sizes)
    return _nearest_neighbours(3 * np.eye(8)[truth] + random.normal(size=(len(truth), 8)), truth)


def regions(random: Random, size: int, count: int) -> Network:
    """Uniform points, with no gap between the communities: only the seeds tell the borders."""
    points = random.random_sample((size, 2))
    return _nearest_neighbours(points, KDTree(points[:count]).query(points)[1])


def _within(activity: Floats, groups: Ints) -> Floats:
    """Rates at which each node spends its activity inside its own group."""
    volume = np.bincount(groups, activity)[groups]
    return (groups[:, None] == groups) * np.outer(activity, activity / volume)


def _nearest_neighbours(points: Floats, truth: Ints, count: int = 10) -> Network:
    distances, nearest = KDTree(points).query(points, count + 1)
    reach = distances[:, -1]
    weights = np.zeros((len(points), len(points)))
    kernel = np.exp(-4 * distances**2 / (reach[:, None] * reach[nearest]))
    np.put_along_axis(weights, nearest, kernel, axis=1)
    return _largest_piece(np.maximum(weights, weights.T), truth)


def _largest_piece(matrix: np.ndarray, truth: Ints) -> Network:
    upper = sparse.csr_array(np.triu(matrix, 1).astype(float))
    pieces = connected_components(upper, directed=False)[1]
    kept = np.flatnonzero(pieces == np.bincount(pieces).argmax())
    links = upper[kept][:, kept].tocoo()
    weights = None if matrix.dtype == bool else links.data
    return labelled_network(np.column_stack([links.row, links.col]), truth[kept], weights)
