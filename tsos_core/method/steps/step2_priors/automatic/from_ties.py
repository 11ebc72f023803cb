"""Which community each node is in, by its ties.

Walks from the seeds and a vote of Louvain groups give each node its evidence, and then its
neighbours sway it.
"""

import numpy as np
from scipy import special

from tsos_core.graph.network import Network
from tsos_core.graph.partitions import Partitions, partitions_of
from tsos_core.graph.random_walk import first_met, nearest_of, ratio, walk_of
from tsos_core.method.steps.step2_priors.automatic.neighbours import Neighbours, hold
from tsos_core.method.steps.step2_priors.automatic.weights import TieWeights
from tsos_core.method.steps.step2_priors.mean_field import STEP, softmax
from tsos_core.method.steps.step2_priors.walk_evidence import LONG, TASK, SeedWalks
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.progress import Progress, part_of, silent

_ROUNDS, _LATER_ROUNDS = 6, 2  # of the mean field
_FIRST_MET_STEPS = 12
_NEVER = -1e4  # the evidence for a community with no seed in the node's component


class Vote:
    """Each Louvain partition votes for the communities whose seeds share a node's group."""

    def __init__(self, partitions: Partitions, nodes: Ints, columns: Ints, count: int) -> None:
        self._partitions = partitions
        self._groups, table = partitions.counts(nodes, columns, count)
        self._owner = partitions.owner[self._groups]
        seed_counts = np.maximum(np.bincount(columns, minlength=count), 1)
        shares = table / np.sqrt(seed_counts)
        self._shares = shares / shares.sum(axis=1, keepdims=True)
        self._purity = np.bincount(self._owner, (self._shares * table / seed_counts).mean(axis=1))
        self._cover = np.bincount(self._owner, partitions.size[self._groups])

    def counted(self, weights: TieWeights, voters: Bools | None = None) -> Floats:
        """By node and community, from all the partitions or from the `voters` among them.

        A partition is worth more if it keeps the communities' seeds apart, and if it leaves few
        nodes in groups with no seed.
        """
        worth = weights.purity * self._purity + weights.cover * self._cover
        say = special.softmax(worth if voters is None else np.where(voters, worth, -np.inf))
        heard = say[self._owner] > 0
        ballots = say[self._owner, None] * self._shares
        return self._partitions.to_members(self._groups[heard], ballots[heard])


class TieClues:
    """All that follows from the seeds alone, so that fitting can try many weights on it."""

    def __init__(
        self, network: Network, seeds: Ints, count: int, progress: Progress = silent
    ) -> None:
        self._walk, self._seeds = walk_of(network), seeds
        walks = SeedWalks(self._walk, seeds, count)
        self._present, self._reached = walks.present, np.asarray(walks.present.any(axis=1))
        self._long_walks = _long_walks(walks, self._reached, part_of(progress, 0, 0.8))
        progress(TASK, 0.8)
        self._first_met = first_met(self._walk, seeds, count, _FIRST_MET_STEPS)
        # More seeds hint at a larger community, or only at the user's interest: they count by half.
        seed_counts = np.bincount(seeds[walks.chosen], minlength=count)
        self._log_shares = np.log(seed_counts + 1, dtype=np.float32) / 2
        # With one seed each, large communities must be held back. With many, the seeds hold them.
        self._restraint = (count / len(walks.chosen)) ** 0.5
        self._vote = Vote(partitions_of(network), walks.chosen, seeds[walks.chosen], count)

    def evidence(self, weights: TieWeights, voters: Bools | None = None) -> Floats:
        """Log odds by node and community, before the neighbours have their say."""
        evidence = (
            weights.long_walks * self._long_walks
            + weights.first_seed_met * self._first_met
            + weights.vote * self._vote.counted(weights, voters)
            + self._log_shares
        )
        return np.where(self._present, evidence, _NEVER).astype(np.float32)

    def odds(
        self, weights: TieWeights, held: Ints | None = None, start: Floats | None = None
    ) -> Floats:
        """After the neighbours' pull. A later stage has more seeds `held`, and a `start`."""
        evidence = self.evidence(weights)
        neighbours = Neighbours(
            self._walk,
            self._reached,
            weights.pull,
            weights.pull_by_degree,
            weights.balance * self._restraint,
            weights.any_tie,
        )
        held = self._seeds if held is None else held
        beliefs = softmax(evidence if start is None else start)
        for _ in range(_ROUNDS if start is None else _LATER_ROUNDS):
            odds = evidence + neighbours.sway(hold(beliefs, held))
            beliefs += STEP * (softmax(odds) - beliefs)
        odds[~self._reached] = 0
        return odds


def _long_walks(walks: SeedWalks, reached: Bools, progress: Progress) -> Floats:
    """Which community's walks favour each node: as they are, plus with their spreads evened out."""
    lift = walks.lift(LONG, progress)
    if len(beyond := np.flatnonzero(reached & ~(lift > 0).any(axis=1))):
        lift[beyond, walks.seeds[nearest_of(walks.walk, walks.chosen)[beyond]]] = 1e-9
    excess = lift - walks.mean(lift)
    evened = _standardised(ratio(excess, np.sqrt(walks.mean(excess * excess))), walks.present)
    plain = _standardised(lift, walks.present)
    # Out where the walks hardly come, evening out would only favour the tightest community.
    reach = np.minimum(100 * ratio(lift, walks.mean(lift)).max(axis=1, keepdims=True), 1)
    return plain + reach * evened + (1 - reach) * plain


def _standardised(values: Floats, present: Bools) -> Floats:
    """Each row's present entries with mean 0 and standard deviation 1, or 0 if they are equal."""
    counts = np.maximum(np.count_nonzero(present, axis=1), 1).astype(np.float32)[:, None]
    values = ratio(values, np.einsum("ik->i", np.abs(values))[:, None])  # or tiny rows underflow
    values = (values - np.einsum("ik->i", values)[:, None] / counts) * present
    return ratio(values, np.sqrt(np.einsum("ik,ik->i", values, values)[:, None] / counts))
