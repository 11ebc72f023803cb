"""Our own prior: a long diffusion from the seeds, sharpened by a mean-field step.

docs/priors.md gives the recipe, and what each part is for.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components, dijkstra

from tsos_core.arrays import Floats, Ints
from tsos_core.network import Network
from tsos_core.priors.mean_field import mean_field
from tsos_core.priors.walk import Walk, averaged, diffused, one_hot, ratio, walk_of
from tsos_core.progress import Progress, part_of
from tsos_core.result import NONE

TASK = "Computing the prior"
SURVIVAL, FAR_ROUNDS = 0.995, 45
NEAR_WEIGHT, NEAR_ROUNDS = 15.0, 12
IMPOSSIBLE = -1e6


def diffusion_prior(network: Network, seeds: Ints, count: int, progress: Progress) -> Floats:
    """Has evidence for every node with a path to a seed."""
    walk = walk_of(network)
    chosen = np.flatnonzero(seeds != NONE)
    seeded = np.zeros((walk.components.max() + 1, count), dtype=bool)
    seeded[walk.components[chosen], seeds[chosen]] = True
    reached = seeded.any(axis=1)[walk.components]

    evidence = evidence_of(walk, seeds, count, part_of(progress, 0, 0.7))
    if len(beyond := np.flatnonzero(reached & ~evidence.any(axis=1))):
        evidence[beyond, seeds[_nearest_seed(walk, chosen)[beyond]]] = 2
    evidence[~seeded[walk.components]] = IMPOSSIBLE
    p = mean_field(walk, seeds, reached, evidence, lambda done: progress(TASK, 0.7 + 0.3 * done))
    p = p.astype(float)
    p[~reached] = 1
    p /= p.sum(axis=1, keepdims=True)
    return p


def evidence_of(walk: Walk, seeds: Ints, count: int, progress: Progress) -> Floats:
    """What diffusion alone says, as log odds; 0 beyond `FAR_ROUNDS` hops from every seed."""
    votes = _votes(walk, seeds)
    evidence = _far_evidence(walk, seeds, count, votes, part_of(progress, 0, 0.8))
    # With few seeds, a short walk mostly tells which of them has the most ties.
    trust = float(1 - count / votes.sum()) ** 3
    if trust > 1e-3:
        near = _near_evidence(walk, seeds, count, part_of(progress, 0.8, 1))
        evidence += NEAR_WEIGHT * trust * near
    return evidence


def _votes(walk: Walk, seeds: Ints) -> Floats:
    """Seeds of one community that touch share one vote: they say little more than one does."""
    chosen = np.flatnonzero(seeds != NONE)
    links = walk.steps[chosen][:, chosen].tocoo()
    alike = seeds[chosen][links.row] == seeds[chosen][links.col]
    links = sparse.coo_array((links.data[alike], (links.row[alike], links.col[alike])), links.shape)
    clumps = connected_components(links, directed=False)[1]
    return 1 / np.bincount(clumps)[clumps]


def _far_evidence(walk: Walk, seeds: Ints, count: int, votes: Floats, progress: Progress) -> Floats:
    """Poisson learning's potential, with each node's row standardised."""
    chosen = np.flatnonzero(seeds != NONE)
    columns, strength = seeds[chosen], walk.strength[chosen]
    totals = np.bincount(columns, votes, count)
    charge = votes * np.sqrt(strength)
    charge *= ratio(totals, np.bincount(columns, charge, count))[columns]
    source = np.zeros((len(seeds), count), dtype=np.float32)
    centred = one_hot(columns, count) - totals / totals.sum()
    source[chosen] = ratio(charge, strength)[:, None] * centred
    heat = diffused(walk, source, SURVIVAL, FAR_ROUNDS, lambda done: progress(TASK, done))
    # The rows sum to 0 already. Their squares would underflow in single precision.
    spread = np.sqrt(np.einsum("ik,ik->i", heat, heat, dtype=float) / count)
    return ratio(heat, spread[:, None]).astype(np.float32)


def _near_evidence(walk: Walk, seeds: Ints, count: int, progress: Progress) -> Floats:
    """The chance that a short walk meets a seed, by the community of the first that it meets."""
    chosen = np.flatnonzero(seeds != NONE)
    chance = one_hot(seeds, count)
    fixed = chance[chosen]
    for done in range(NEAR_ROUNDS):
        progress(TASK, done / NEAR_ROUNDS)
        chance = averaged(walk, chance)
        chance[chosen] = fixed
    return chance


def _nearest_seed(walk: Walk, chosen: Ints) -> Ints:
    return dijkstra(
        walk.weights, indices=chosen, unweighted=True, min_only=True, return_predecessors=True
    )[2]
