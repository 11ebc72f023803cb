"""Chance for a matrix of correlations, which forms groups even when it is made of pure noise.

If a is like b and b is like c, then a must be somewhat like c. So hidden correlations follow from
those in view, and hiding them proves nothing. Instead, a group must be tighter than the tightest
group of its size in noise that scatters as widely.
"""

import numpy as np
from scipy.special import ndtr

from tsos_core.graph.network import Network, whole_of
from tsos_core.graph.random_walk import ratio
from tsos_core.support.arrays import Floats, Ints

_LEAST_FILLED = 0.9  # of all the pairs
_DRAWS, _CLIMBING_STEPS = 12, 8
_MOST_OBSERVATIONS = 400  # with more, noise forms even looser groups, so this errs on the safe side


def are_correlations(network: Network) -> bool:
    """Whether this network, or the one that it was cut from, looks like a matrix of them."""
    whole = whole_of(network)
    size, weights = len(whole.nodes), whole.weights
    if weights is None or size < 3 or len(weights) < _LEAST_FILLED * size * (size - 1) / 2:
        return False
    return bool(-1.001 <= weights.min() < 0 and weights.max() <= 1.001)


def p_against_noise(network: Network, columns: Ints, count: int) -> Floats:
    """For each community, how often noise would hold a group of its size that is as tight."""
    whole = whole_of(network)
    places = np.full(len(whole.nodes), count)
    places[[whole.index[node] for node in network.nodes]] = np.where(columns < 0, count, columns)
    centred, ends = _centred(whole), np.sort(places[whole.edges], axis=1)
    _, blocks = np.unique(ends[:, 0] * (count + 1) + ends[:, 1], return_inverse=True)
    scatter = np.mean((centred - (np.bincount(blocks, centred) / np.bincount(blocks))[blocks]) ** 2)
    observations = int(np.clip(1 / (scatter + 1e-12), 2, _MOST_OBSERVATIONS))

    inside = np.where(ends[:, 0] == ends[:, 1], ends[:, 0], count)
    sums, pairs = (np.bincount(inside, values, count + 1)[:count] for values in (centred, None))
    sizes = np.maximum(np.bincount(places, minlength=count + 1)[:count], 2)
    random = np.random.RandomState(0)
    by_noise = np.array(
        [_tightest(len(places), observations, sizes, random) for _ in range(_DRAWS)]
    )
    return ndtr((by_noise.mean(axis=0) - ratio(sums, pairs * 1.0)) / (by_noise.std(axis=0) + 1e-9))


def _centred(network: Network) -> Floats:
    """Without what each node shares with all the others, which makes no group."""
    assert network.weights is not None
    sums = np.bincount(network.edges.ravel(), network.weights.repeat(2), len(network.nodes))
    means = sums / np.maximum(network.degrees, 1)
    return network.weights - means[network.edges].sum(axis=1) + network.weights.mean()


def _tightest(size: int, observations: int, sizes: Ints, random: np.random.RandomState) -> Floats:
    """In one draw of noise, the mean correlation within the tightest group of each of `sizes`."""
    points = random.standard_normal((size, observations))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    points -= points.mean(axis=0)
    widest = np.linalg.eigh(points.T @ points)[1][:, -1]
    centres = np.tile(widest[:, None], len(sizes))
    for _ in range(_CLIMBING_STEPS):
        is_member = np.argsort(np.argsort(-points @ centres, axis=0), axis=0) < sizes
        centres = points.T @ is_member
    own = (points**2).sum(axis=1) @ is_member
    return ((centres**2).sum(axis=0) - own) / (sizes * (sizes - 1))
