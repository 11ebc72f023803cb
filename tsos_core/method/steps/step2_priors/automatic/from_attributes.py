"""Which community each node is in, by its attributes as well as its ties.

Each feature scores a node by its likeness to each community's examples. A feature is then trusted
as far as its scores foretell what the node's ties say, so a useless one gets no weight. The first
stage has only the user's seeds as examples. Later ones have the added seeds too.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tsos_core.attributes.features import Examples
from tsos_core.attributes.table import AttributeTable
from tsos_core.graph.random_walk import Walk, averaged, ratio
from tsos_core.method.stage import NONE, Learnt
from tsos_core.method.steps.step2_priors.automatic.neighbours import Neighbours, hold
from tsos_core.method.steps.step2_priors.automatic.trust import Trust, trust_in
from tsos_core.method.steps.step2_priors.automatic.weights import AttributeWeights
from tsos_core.method.steps.step2_priors.mean_field import softmax
from tsos_core.method.steps.step2_priors.walk_evidence import TASK
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.progress import Progress, silent

# Log odds by node and community → the column of each node that is sure enough to learn from.
Choose = Callable[[Floats], Ints]

_LESSONS = 3  # in each later stage
_ROUNDS = 2  # of the mean field, after each lesson
_MOST_JUDGES = 1000  # nodes by which the features are weighed; more would only take longer
_SEED_IMPORTANCE = 0.02  # of all the judges together: a seed's community is known, not guessed
_GUESSED = 0.5  # the chance that what a node's ties say is no better than a guess
_SOFT_LIMIT = 6.0  # log odds beyond which the ties' own answer is too sure to be taken as it is
_USUALLY_EXPLAINED = 0.2
_BEYOND_CHANCE = 3.0  # nats, over all the judges


class _Lesson(NamedTuple):
    """What the attributes say of each node, as log likelihoods, and what each feature added."""

    likelihood: Floats
    trust: Trust
    spreads: Floats


class Learner:
    """`odds` are the log odds of the latest stage. `count` leaves out Other."""

    def __init__(
        self,
        walk: Walk,
        table: AttributeTable,
        seeds: Ints,
        count: int,
        by_ties: Floats,
        weights: AttributeWeights,
    ) -> None:
        self._walk, self._table, self._seeds, self._weights = walk, table, seeds, weights
        self._features = [features for own in table.features for features in own]
        self._given = np.where(seeds < count, seeds, NONE).astype(np.int32)
        self._reached = walk.reached_from(seeds != NONE)
        self._neighbours = Neighbours(
            walk, self._reached, weights.pull, weights.pull_by_degree, weights.balance
        )
        self._judges = _judges(self._reached, seeds)
        self._beliefs = hold(softmax(by_ties), seeds)
        self._by_ties = self._beliefs.copy(order="K")
        behind = np.maximum(by_ties - by_ties.max(axis=1, keepdims=True), -30)
        self._ties = _SOFT_LIMIT * np.arcsinh(behind / _SOFT_LIMIT)
        self._ties_weight = 1.0

        self._lesson = self._learn(np.full(len(seeds), NONE, np.int32))
        self._by_seeds = likeness = self._strengthened(self._lesson)
        start = behind + weights.seeds_at_start * (likeness + averaged(walk, likeness))
        self._beliefs = hold(softmax(start), seeds)
        self.odds = self._settled(weights.seeds * likeness)

    def refine(self, added: Ints, choose: Choose, progress: Progress = silent) -> None:
        """Learns from the `added` seeds, and then again from those that `choose` picks anew."""
        weights = self._weights
        for number in range(_LESSONS):
            progress(TASK, number / _LESSONS)
            examples = choose(self.odds) if number else added
            self._lesson = self._learn(np.where(self._seeds == NONE, examples, NONE))
            likeness = self._strengthened(self._lesson)
            by_examples = weights.added_seeds * likeness + weights.seeds_later * self._by_seeds
            self.odds = self._settled(by_examples)

    def placeable(self) -> Bools:
        """The nodes that have an attribute which has proved to say something."""
        trust = self._lesson.trust
        is_proved = trust.gain * len(self._judges) > _BEYOND_CHANCE + len(self._features) / 2
        return self._described() & is_proved

    def learnt(self) -> Learnt:
        owners = np.repeat(np.arange(len(self._table.features)), [*map(len, self._table.features)])
        spreads = np.bincount(owners, self._lesson.spreads, len(self._table.features))
        likelihood = self._lesson.likelihood * self._described()[:, None]
        return Learnt(
            attributes=self._table.attributes,
            shares=ratio(spreads, np.array(spreads.sum())),
            explained=self._lesson.trust.explained,
            by_ties=self._by_ties,
            by_attributes=softmax(likelihood),
        )

    def _described(self) -> Bools:
        described = np.zeros(len(self._seeds), bool)
        for features, weight in zip(self._features, self._lesson.trust.weights, strict=True):
            if weight > 0:
                described |= features.known
        return described

    def _learn(self, added: Ints) -> _Lesson:
        examples = Examples(self._given, added.astype(np.int32), self._ties.shape[1])
        scores = [features.scores(examples) for features in self._features]
        judges, is_seed = self._judges, self._seeds[self._judges] != NONE
        judged = np.array([table[judges].T for table in scores], np.float32)
        judged -= judged.mean(axis=1, keepdims=True)
        # A community's only example has nothing to be compared with.
        columns = np.maximum(examples.given, examples.added)
        is_alone = np.bincount(columns + 1, minlength=1)[columns + 1] == 1
        judged[:, :, (is_alone & (columns != NONE))[judges]] = 0

        # The targets leave out a node's own attributes, which would only confirm themselves.
        by_ties = self._sway() + self._ties_weight / 2 * self._ties
        targets = hold(softmax(by_ties[judges]), self._seeds[judges])
        importance = 1 + is_seed * _SEED_IMPORTANCE * len(judges)
        trust = trust_in(judged, targets.T, importance, np.float32(_GUESSED) * ~is_seed)

        likelihood = np.zeros_like(self._ties) + trust.offsets
        for weight, table in zip(trust.weights, scores, strict=True):
            if weight > 0:
                likelihood += weight * table
        spreads = trust.weights * judged.std(axis=2).mean(axis=1)
        return _Lesson(likelihood, trust, spreads)

    def _strengthened(self, lesson: _Lesson) -> Floats:
        """The ties are often wrong, so they make a weak attribute look even weaker than it is."""
        strength = (lesson.trust.explained + 0.01) / _USUALLY_EXPLAINED
        return lesson.likelihood * strength**-self._weights.weak_signal

    def _settled(self, by_attributes: Floats) -> Floats:
        weights = self._weights
        left = math.exp(-weights.fading * self._lesson.trust.explained)
        self._ties_weight = weights.least_ties + left * (1 - weights.least_ties)
        evidence = by_attributes + self._ties_weight * self._ties
        for _ in range(_ROUNDS):
            odds = evidence + self._sway()
            self._beliefs = hold(softmax(odds), self._seeds)
        return odds

    def _sway(self) -> Floats:
        """The neighbours' pull, and the greater chance of a larger community."""
        sizes = np.einsum("i,ik->k", self._reached.astype(np.float32), self._beliefs)
        by_size = self._weights.size * np.log(sizes / sizes.sum() + 1e-6)
        return self._neighbours.sway(self._beliefs) + by_size * self._reached[:, None]


def _judges(reached: Bools, seeds: Ints) -> Ints:
    """Seeds, and nodes that they reach. The canonical order makes any run a fair sample."""
    kinds = np.flatnonzero(seeds != NONE), np.flatnonzero(reached & (seeds == NONE))
    return np.concatenate([nodes[:: len(nodes) // _MOST_JUDGES + 1] for nodes in kinds])
