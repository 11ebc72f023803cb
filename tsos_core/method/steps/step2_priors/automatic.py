"""The automatic prior: the best that we can do with no tuning. It may improve between releases.

Walks from the seeds and a vote of Louvain groups give each node its evidence, and then its
neighbours sway it. docs/priors.md has the recipe, and says how the constants were fitted.
"""

import numpy as np
from scipy import special

from tsos_core.graph.network import Network
from tsos_core.graph.partitions import NATURAL_LEVELS, partitions_of
from tsos_core.graph.random_walk import averaged, first_met, nearest_of, one_hot, ratio, walk_of
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step2_priors.mean_field import STEP, densities, softmax
from tsos_core.method.steps.step2_priors.walk_evidence import LONG, MEDIUM, TASK, SeedWalks
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.progress import Progress, part_of

# Weights of the evidence, in log odds.
FAR, FAR_EVENED, NEAR, MET, MET_SHARE = 0.56, 0.63, 0.17, 5.2, 1.3
VOTE, WALKS_BY_PURITY, KNIT, HUB = 3.9, -1.3, 3.5, -0.16
# Of a partition's worth.
PURITY, COVER, MODULARITY, MISFIT = 5.0, 3.6, -2.8, -0.72
# Of the neighbours.
PULL, PULL_BY_TIES, PULL_BY_PURITY, PULL_BY_MODULARITY = 1.8, 0.2, 0.56, -1.9
ANY_TIE, BALANCE, BALANCE_BETWEEN, GROWTH, GROWTH_BY_SEEDS = 0.28, 0.37, 1.4, 0.14, 0.41
# Of the groups' second vote, which refining adds.
SECOND_VOTE, VETO, SECOND_VOTE_BY_COUNT, COARSER = 0.26, 0.25, 0.57, 1.0
_ROUNDS = 4  # of the mean field, in each stage
_FIRST_MET_STEPS = 12
_NEVER = -1e6  # the evidence for a community with no seed in the node's component
_NEGLIGIBLE = 0.002  # a partition's weight


class AutomaticPrior:
    """`p` is the prior of the first stage, and after `refine` that of the next."""

    def __init__(self, network: Network, seeds: Ints, count: int, progress: Progress) -> None:
        self._walk, self._partitions = walk_of(network), partitions_of(network)
        self._walks = walks = SeedWalks(self._walk, seeds, count)
        self._reached: Bools = np.asarray(walks.present.any(axis=1))
        self.p = np.ones((len(seeds), 1))
        if count == 1:
            return
        vote, self._worth, purity = self._vote()
        natural = np.isin(self._partitions.level, NATURAL_LEVELS)
        purity, modularity = purity[natural].mean(), self._partitions.modularity[natural].mean()
        # Where the seeds cut across the network's own groups, walks say more and neighbours less.
        walked = self._walk_evidence(progress) * np.exp(WALKS_BY_PURITY * (purity - 2 / 3))
        evidence = walked + VOTE * vote + self._standing(natural)
        self._evidence = np.where(walks.present, evidence, _NEVER).astype(np.float32)
        trust = np.exp(PULL_BY_PURITY * (purity - 2 / 3) + PULL_BY_MODULARITY * (modularity - 0.5))
        self._pull = (PULL * trust * self._walk.ties[:, None] ** PULL_BY_TIES).astype(np.float32)
        self._state = softmax(self._evidence)
        self._settle(self._evidence, seeds)

    def refine(self, seeds: Ints, assignment: Ints) -> None:
        """Holds the added seeds too, and lets each node's groups vote with the last partition."""
        count, partitions = self._walks.count, self._partitions
        if count == 1:
            return
        weights = special.softmax(self._worth + COARSER * partitions.level)
        nodes = np.flatnonzero(self._reached)
        columns = np.where(assignment == NONE, self._state.argmax(axis=1), assignment)[nodes]
        heard = np.flatnonzero(weights > _NEGLIGIBLE)
        groups, table = partitions.counts(nodes, columns, count, heard)
        shares = table * (weights[partitions.owner[groups]] / table.sum(axis=1))[:, None]
        vote = partitions.to_members(groups, shares)
        backing = count**SECOND_VOTE_BY_COUNT * (SECOND_VOTE * vote + VETO * np.log(vote + 0.02))
        self._settle(self._evidence + backing, seeds)

    def _walk_evidence(self, progress: Progress) -> Floats:
        walks, walk = self._walks, self._walk
        far = walks.lift(LONG, part_of(progress, 0, 0.7))
        if len(beyond := np.flatnonzero(self._reached & ~(far > 0).any(axis=1))):
            far[beyond, walks.seeds[nearest_of(walk, walks.chosen)[beyond]]] = 1e-9
        excess = far - walks.mean(far)
        evened = ratio(excess, np.sqrt(walks.mean(excess * excess)))
        near = walks.lift(MEDIUM, part_of(progress, 0.7, 0.9))
        progress(TASK, 0.9)
        met = first_met(walk, walks.seeds, walks.count, _FIRST_MET_STEPS)
        # Out where the walks hardly come, evening out would only favour the tightest community.
        reach = np.minimum(100 * ratio(far, walks.mean(far)).max(axis=1, keepdims=True), 1)
        plain = _standardised(far, walks.present)
        return (
            FAR * plain
            + FAR_EVENED * (reach * _standardised(evened, walks.present) + (1 - reach) * plain)
            + NEAR * np.log(near + 0.03)
            + met * (MET + MET_SHARE / (np.einsum("ik->i", met)[:, None] + 1e-9))
        )

    def _vote(self) -> tuple[Floats, Floats, Floats]:
        """Each node's vote from the seeds in its groups, and each partition's worth and purity.

        A partition is worth more where it keeps the communities' seeds apart, leaves few nodes
        in groups with no seed, and has about as many groups as there are communities.
        """
        partitions, chosen, count = self._partitions, self._walks.chosen, self._walks.count
        columns = self._walks.seeds[chosen]
        groups, table = partitions.counts(chosen, columns, count)
        seed_counts, owner = (
            np.maximum(np.bincount(columns, minlength=count), 1),
            partitions.owner[groups],
        )
        shares = table / np.sqrt(seed_counts)
        shares /= shares.sum(axis=1, keepdims=True)
        purity = np.bincount(owner, (shares * table / seed_counts).mean(axis=1)).astype(float)
        worth = (
            PURITY * purity
            + COVER * np.bincount(owner, partitions.size[groups])
            + MODULARITY * partitions.modularity
            + MISFIT * np.abs(np.log(count * np.bincount(partitions.owner, partitions.size**2)))
        )
        vote = partitions.to_members(groups, special.softmax(worth)[owner, None] * shares)
        return vote, worth, purity

    def _standing(self, natural: Bools) -> Floats:
        """By community: more if its seeds are in well-knit groups, and less if they are hubs."""
        partitions, chosen = self._partitions, self._walks.chosen
        knit = partitions.inside[partitions.groups[:, chosen][natural]].mean(axis=0)
        strength = self._walk.strength[chosen]
        standing = KNIT * knit + HUB * np.log(np.where(strength > 0, strength, 1))
        columns, count = self._walks.seeds[chosen], self._walks.count
        return ratio(np.bincount(columns, standing, count), np.bincount(columns, minlength=count))

    def _settle(self, evidence: Floats, seeds: Ints) -> None:
        """Rounds of a Potts model's mean field. Modularity's null model keeps the sizes fair."""
        walk, reached, state, count = self._walk, self._reached, self._state, self._walks.count
        held = np.flatnonzero(~reached | (seeds != NONE))
        fixed = one_hot(seeds[held], count)
        volume = (walk.strength * reached / (walk.strength[reached].sum() or 1)).astype(np.float32)
        # With one seed each, large communities are held back. With many, the seeds hold them.
        growth = GROWTH - GROWTH_BY_SEEDS * count / len(self._walks.chosen)
        state[held] = fixed
        for _ in range(_ROUNDS):
            around, shares = averaged(walk, state), volume @ state
            inside = float(volume @ np.einsum("ik,ik->i", state, around))
            fitted, between = densities(inside, float(shares @ shares))
            field = np.log(around + 0.1)
            field *= ANY_TIE
            field += around - (BALANCE * fitted + BALANCE_BETWEEN * between) * shares
            field *= self._pull
            field += evidence + growth * np.log(np.einsum("ik->k", state) + 1e-9)
            state += STEP * (softmax(field) - state)
            state[held] = fixed
        self.p = softmax(field).astype(float)
        self.p[held] = np.where(reached[held, None], fixed, 1)
        self.p /= self.p.sum(axis=1, keepdims=True)


def _standardised(values: Floats, present: Bools) -> Floats:
    """Each row's present entries with mean 0 and standard deviation 1, or 0 if they are equal."""
    counts = np.maximum(np.count_nonzero(present, axis=1), 1).astype(np.float32)[:, None]
    values = ratio(values, np.einsum("ik->i", np.abs(values))[:, None])  # or tiny rows underflow
    values = (values - np.einsum("ik->i", values)[:, None] / counts) * present
    return ratio(values, np.sqrt(np.einsum("ik,ik->i", values, values)[:, None] / counts))
