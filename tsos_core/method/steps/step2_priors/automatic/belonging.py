"""Whether a node belongs to any seeded community, where it need not. The rest are Other.

Each Louvain partition offers a candidate for a community: the groups that hold its seeds. The
candidates are weighed by how well they explain those seeds, which settles the scale.
"""

import numpy as np
from scipy.special import expit, softmax

from tsos_core.graph.network import Network
from tsos_core.graph.partitions import Partitions, partitions_of
from tsos_core.graph.random_walk import ratio, walk_of
from tsos_core.method.steps.step2_priors.automatic.weights import BelongingWeights
from tsos_core.method.steps.step2_priors.other import NEVER
from tsos_core.method.steps.step2_priors.walk_evidence import MEDIUM, SHORT, SeedWalks
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.progress import Progress, part_of, silent

_VOTE = 8.0  # log odds. It only sets the unit of the other weights, so it cannot be fitted.


class Candidates:
    """Rows are the groups that hold a seed, or else the partitions. Columns are communities."""

    def __init__(self, partitions: Partitions, nodes: Ints, columns: Ints, count: int) -> None:
        groups, table = partitions.counts(nodes, columns, count + 1)
        self._partitions, self._groups, self._owner = partitions, groups, partitions.owner[groups]
        own, seeds = table[:, :count], np.bincount(columns)[:count]
        size, volume = partitions.size[groups, None], partitions.volume[groups, None]
        share = own / seeds  # of the community's seeds that are in the group
        self._has_seed = own > 0

        # The chance of each seed's place given the others', beside that of a node picked blindly.
        fit = np.log(0.9 * np.maximum(own - 1, 0) / seeds / size + 0.1 + 0.9 * (seeds == 1))
        self._fit = partitions.summed(groups, own * fit) / np.sqrt(seeds)
        # The share of a group's ties that leave it, beside the share that would by chance.
        leaking = (1.001 - partitions.inside[groups, None]) / (1.001 - volume)
        self._cohesion = partitions.summed(groups, share * -np.log(leaking + 0.03))
        self._log_size = partitions.summed(groups, share * np.log(size))

        self._purity = np.log(np.maximum(own / table.sum(axis=1, keepdims=True), 1e-9))
        # A large group that holds one stray seed has a low density of seeds.
        whole_size = partitions.summed(groups, self._has_seed * size)[self._owner]
        self._density = np.log(np.maximum(share, 1e-9) * whole_size / size)

    def vote(self, weights: BelongingWeights, voters: Bools | None) -> Floats:
        """By node and community: the weighted share of the candidates that hold the node."""
        worth = (
            weights.fit * self._fit
            + weights.cohesion * self._cohesion
            - weights.unusual_size * np.abs(self._log_size - weights.usual_log_size)
        )
        if voters is not None:
            worth[~voters] = -np.inf
        part = expit(
            weights.group_bias
            + weights.group_purity * self._purity
            + weights.group_density * self._density
        )
        ballots = softmax(worth, axis=0)[self._owner] * part * self._has_seed
        return self._partitions.to_members(self._groups, ballots)


class BelongingClues:
    """A seed in column `count` is one that the user put in no community."""

    def __init__(
        self, network: Network, seeds: Ints, count: int, progress: Progress = silent
    ) -> None:
        walks = SeedWalks(walk_of(network), seeds, count + 1)
        self._present = walks.present[:, :count]
        self._candidates = Candidates(
            partitions_of(network), walks.chosen, seeds[walks.chosen], count
        )
        near = walks.lift(SHORT, part_of(progress, 0, 0.3))[:, :count]
        wide = walks.lift(MEDIUM, part_of(progress, 0.3, 1))
        self._closeness = np.log(ratio(near, walks.mean(near * near)) + 0.003)
        # This is how a node that the user put in no community takes its surroundings along.
        self._rivalry = np.log((wide[:, :count] + 0.01) / (wide.max(axis=1, keepdims=True) + 0.01))
        self.lift: Floats = wide[:, :count].max(axis=1)

    def odds(self, weights: BelongingWeights, voters: Bools | None = None) -> Floats:
        """Each node's log odds of being in one of the communities.

        `voters` are the partitions that may offer candidates, where not all may.
        """
        evidence = (
            weights.bias
            + _VOTE * self._candidates.vote(weights, voters)
            + weights.closeness * self._closeness
            + weights.rivalry * self._rivalry
        )
        return np.where(self._present, evidence, NEVER).max(axis=1)
