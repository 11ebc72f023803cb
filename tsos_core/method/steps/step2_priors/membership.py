"""Who is Other under the four fixed priors. Their answers never change, so neither does this.

Each Louvain partition offers a candidate for a community: the groups that hold its seeds. The
automatic prior has a plainer form of the same idea, in `automatic/belonging.py`.
"""

import numpy as np
from scipy.special import expit, softmax

from tsos_core.graph.network import Network
from tsos_core.graph.partitions import NATURAL_LEVELS, Partitions, partitions_of
from tsos_core.graph.random_walk import averaged, ratio, walk_of
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step2_priors.other import NEVER, SURE, at_breadth
from tsos_core.method.steps.step2_priors.walk_evidence import MEDIUM, SHORT, SeedWalks
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.progress import Progress, part_of

# Weights of the evidence, in log odds.
VOTE, NEIGHBOURS_VOTE, CLOSENESS, RIVALRY = 8.7, 1.7, 0.35, 0.61
BIAS, BIAS_BY_SEEDS, PULL, PULL_BY_TIES = -1.4, -0.73, 2.4, 0.09
# Of a candidate's worth.
FIT, PURITY, COHESION, PARTS, EXTREMES = 0.76, 0.63, 2.7, 0.54, 0.12
USUAL_SIZE, UNUSUAL = 0.12, -0.46
# Of a group's part in its candidate.
PART, PART_BY_SHARE, PART_BY_PURITY, PART_BY_DENSITY = 1.5, 0.46, 0.98, 1.5
_SMOOTHING_ROUNDS = 2


def membership(
    network: Network, seeds: Ints, count: int, breadth: float, progress: Progress
) -> Floats:
    """Each node's log odds of being in one of `count` communities.

    A seed in column `count` is one that the user put in none of them.
    """
    walk = walk_of(network)
    walks = SeedWalks(walk, seeds, count + 1)
    vote = _vote(partitions_of(network), walks.chosen, seeds[walks.chosen], count)
    near = walks.lift(SHORT, part_of(progress, 0, 0.3))[:, :count]
    wide = walks.lift(MEDIUM, part_of(progress, 0.3, 1))
    closeness = np.log(ratio(near, walks.mean(near * near)) + 0.003)
    rivalry = np.log((wide[:, :count] + 0.01) / (wide.max(axis=1, keepdims=True) + 0.01))
    seed_counts = np.bincount(seeds[walks.chosen])[:count]
    evidence = (
        VOTE * vote
        + NEIGHBOURS_VOTE * averaged(walk, vote)
        + CLOSENESS * closeness
        + RIVALRY * rivalry
    )
    evidence += BIAS + BIAS_BY_SEEDS * np.log(seed_counts)

    odds, pull = evidence, PULL * walk.ties[:, None] ** PULL_BY_TIES
    own = seeds[walks.chosen, None] == np.arange(count)
    for _ in range(_SMOOTHING_ROUNDS):
        odds[walks.chosen] = np.where(own, SURE, -SURE)
        odds = evidence + pull * (2 * averaged(walk, expit(odds)) - 1)
    odds = np.where(walks.present[:, :count], odds, NEVER).max(axis=1)
    free = (seeds == NONE) & (odds > NEVER)
    return at_breadth(odds, wide[:, :count].max(axis=1), free, breadth)


def _vote(partitions: Partitions, nodes: Ints, columns: Ints, count: int) -> Floats:
    """By node and community: the weighted share of the candidates that hold the node."""
    groups, table = partitions.counts(nodes, columns, count + 1)
    owner, own = partitions.owner[groups], table[:, :count]
    size, volume = partitions.size[groups, None], partitions.volume[groups, None]
    seeds, has_seed = np.bincount(columns)[:count], own > 0
    share = own / seeds  # of the community's seeds that are in the group
    purity = np.log(np.maximum(own / table.sum(axis=1, keepdims=True), 1e-9))
    cohesion = (partitions.inside[groups, None] - volume) / (1.001 - volume)
    # The chance of each seed's place given the others', beside that of a node picked blindly.
    fit = np.log(0.9 * np.maximum(own - 1, 0) / seeds / size + 0.1 + 0.9 * (seeds == 1))

    def total(values: Floats | Bools) -> Floats:
        return partitions.summed(groups, values)

    worth = (
        FIT * total(own * fit) / np.sqrt(seeds)
        + PURITY * total(share * purity)
        + COHESION * total(share * cohesion)
        + PARTS * np.log(total(has_seed))
        + UNUSUAL * (total(share * np.log(size)) - np.log(USUAL_SIZE)) ** 2
        + EXTREMES * (partitions.level[:, None] - NATURAL_LEVELS[0]) ** 2
    )
    # A large group that holds one stray seed counts for little.
    share = np.maximum(share, 1e-9)
    density = share * total(has_seed * size)[owner] / size
    belonging = expit(
        PART
        + PART_BY_SHARE * np.log(share)
        + PART_BY_PURITY * purity
        + PART_BY_DENSITY * np.log(density)
    )
    return partitions.to_members(groups, softmax(worth, axis=0)[owner] * belonging * has_seed)
