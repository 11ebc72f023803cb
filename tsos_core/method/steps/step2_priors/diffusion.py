"""Our own prior: a long diffusion from the seeds, sharpened by a mean-field step.

A charge spreads from each community's seeds, which is Poisson learning. Where seeds are many, a
node also favours the community whose seed a short walk would meet first, which is Laplace learning.
The odds that come out rank nodes well, but are far too sure to be read as probabilities. Like the
automatic prior, it goes by the network's own weights, and not by the affinity.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from tsos_core.graph.network import Network
from tsos_core.graph.random_walk import (
    Walk,
    diffused,
    first_met,
    nearest_of,
    one_hot,
    ratio,
    walk_of,
)
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step2_priors.mean_field import best_mean_field
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress, part_of

TASK = "Computing the prior"
SURVIVAL, FAR_ROUNDS = 0.995, 45
NEAR_WEIGHT, NEAR_ROUNDS = 15.0, 12
IMPOSSIBLE = -1e6  # the evidence for a community with no seed in the node's component


def diffusion_prior(network: Network, seeds: Ints, count: int, progress: Progress) -> Floats:
    """Has evidence for every node with a path to a seed."""
    walk = walk_of(network)
    chosen = np.flatnonzero(seeds != NONE)
    seeded = np.zeros((walk.components.max() + 1, count), dtype=bool)
    seeded[walk.components[chosen], seeds[chosen]] = True
    reached = walk.reached_from(seeds != NONE)

    votes = _votes(walk, seeds)
    far = _potential(walk, seeds, count, votes, part_of(progress, 0, 0.5))
    near = np.where(seeded, 0, IMPOSSIBLE).astype(np.float32).T.take(walk.components, axis=1).T
    # With few seeds, a short walk mostly tells which of them has the most ties.
    if (trust := float(1 - count / votes.sum()) ** 3) > 1e-3:
        near += NEAR_WEIGHT * trust * first_met(walk, seeds, count, NEAR_ROUNDS)
    if len(beyond := np.flatnonzero(reached & ~far.any(axis=1))):
        far[beyond, seeds[nearest_of(walk, chosen)[beyond]]] = 1

    totals = np.bincount(seeds[chosen], votes, count).astype(float)
    starts = [_standardised(far * sizes) + near for sizes in _likely_sizes(totals)]
    p = best_mean_field(walk, seeds, reached, starts, lambda done: progress(TASK, 0.6 + 0.4 * done))
    p = p.astype(float)
    p[~reached] = 1
    p /= p.sum(axis=1, keepdims=True)
    return p


def _votes(walk: Walk, seeds: Ints) -> Floats:
    """Seeds of one community that touch share one vote: they say little more than one does."""
    chosen = np.flatnonzero(seeds != NONE)
    links = walk.steps[chosen][:, chosen].tocoo()
    alike = seeds[chosen][links.row] == seeds[chosen][links.col]
    links = sparse.coo_array((links.data[alike], (links.row[alike], links.col[alike])), links.shape)
    clumps = connected_components(links, directed=False)[1]
    return 1 / np.bincount(clumps)[clumps]


def _potential(walk: Walk, seeds: Ints, count: int, votes: Floats, progress: Progress) -> Floats:
    """Poisson learning's potential for a unit of charge on each community's seeds.

    The charges cancel within each component, or the surplus would colour all of it.
    """
    chosen = np.flatnonzero(seeds != NONE)
    strength, component = walk.strength[chosen], walk.components[chosen]
    place = component.astype(np.int64) * count + seeds[chosen]
    charge = votes * np.sqrt(strength)
    charge = ratio(charge, np.bincount(place, charge)[place])
    mixture = np.bincount(place, votes)[place] / np.bincount(component, votes)[component]
    source = np.zeros((len(seeds), count), dtype=np.float32)
    centred = one_hot(seeds[chosen], count) - mixture[:, None]
    source[chosen] = ratio(charge, strength)[:, None] * centred
    return diffused(walk, source, SURVIVAL, FAR_ROUNDS, lambda done: progress(TASK, done))


def _likely_sizes(totals: Floats) -> list[Floats]:
    """The votes as they are, and evened out as far as chance explains them (James and Stein)."""
    mean = totals.mean()
    if np.allclose(totals, mean):
        return [totals]
    chi_square = ((totals - mean) ** 2).sum() / mean
    return [mean + (totals - mean) * max(1 - (len(totals) - 1) / chi_square, 0), totals]


def _standardised(values: Floats) -> Floats:
    """Each row with mean 0 and standard deviation 1, or all 0 where it was flat."""
    count = values.shape[1]
    values = values - np.einsum("ik->i", values)[:, None] / count
    spread = np.sqrt(np.einsum("ik,ik->i", values, values) / count)
    return ratio(values, spread[:, None]).astype(np.float32)
