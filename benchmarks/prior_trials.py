"""One draw of seeds, made ready so that many weights of the automatic prior can be tried on it.

A trial scores the prior's own likeliest communities, and skips the solve, which moves few nodes.
"""

from functools import partial

import numpy as np

from benchmarks.labelled import Labelled, score
from tsos_core.attributes.table import given_table
from tsos_core.graph.canonical import canonical
from tsos_core.graph.random_walk import walk_of
from tsos_core.method.steps.step2_priors.automatic import AutomaticPrior
from tsos_core.method.steps.step2_priors.automatic.belonging import BelongingClues
from tsos_core.method.steps.step2_priors.automatic.from_attributes import Learner
from tsos_core.method.steps.step2_priors.automatic.from_ties import TieClues
from tsos_core.method.steps.step2_priors.automatic.weights import (
    AttributeWeights,
    BelongingWeights,
    TieWeights,
)
from tsos_core.method.steps.step5_expansion import delta_by_confidence, graded_confidence, surest
from tsos_core.support.arrays import Floats, Ints


class _Draw:
    def __init__(self, labelled: Labelled, draw: Ints, exhaustive: bool) -> None:
        ordered = canonical(labelled.network)
        self.network, self.truth = ordered.network, labelled.truth[ordered.order]
        self.sought, columns = np.unique(labelled.truth[draw], return_inverse=True)
        self.seeds = np.full(len(self.truth), -1, np.int32)
        self.seeds[ordered.rank[draw]] = columns
        self.count, self.exhaustive = len(self.sought), exhaustive

    def score_of(self, columns: Ints) -> float:
        """The column after the last community's is Other."""
        found = np.append(self.sought, -1)[np.where(self.seeds < 0, columns, self.seeds)]
        return score(found, self.truth, self.sought, self.exhaustive)


class TieTrial(_Draw):
    def __init__(self, labelled: Labelled, draw: Ints) -> None:
        super().__init__(labelled, draw, exhaustive=True)
        self._clues = TieClues(self.network, self.seeds, self.count)

    def __call__(self, weights: TieWeights) -> float:
        return self.score_of(self._clues.odds(weights).argmax(axis=1))


class BelongingTrial(_Draw):
    def __init__(self, labelled: Labelled, draw: Ints) -> None:
        super().__init__(labelled, draw, exhaustive=False)
        self._clues = BelongingClues(self.network, self.seeds, self.count)
        self._likeliest = AutomaticPrior(self.network, self.seeds, self.count).odds.argmax(axis=1)

    def __call__(self, weights: BelongingWeights) -> float:
        return self.score_of(np.where(self._clues.odds(weights) > 0, self._likeliest, self.count))


class AttributeTrial(_Draw):
    """A draw that leaves a community out is scored with Other."""

    def __init__(self, labelled: Labelled, draw: Ints) -> None:
        exhaustive = len(np.unique(labelled.truth[draw])) > labelled.truth.max()
        super().__init__(labelled, draw, exhaustive)
        network, breadth = labelled.network, None if exhaustive else 0.5
        self._table = given_table(network, network.nodes, labelled.attributes)
        self._by_ties = AutomaticPrior(self.network, self.seeds, self.count, breadth).odds

    def gains(self, weights: AttributeWeights) -> Floats:
        """Of the first stage and of the second, over the ties alone."""
        walk, reached = walk_of(self.network), np.ones(len(self.seeds), bool)
        learner = Learner(walk, self._table, self.seeds, self.count, self._by_ties, weights)
        first = learner.odds
        delta = delta_by_confidence(graded_confidence(first, reached, self.count))
        choose = partial(surest, reached=reached, count=self.count, delta=delta)
        learner.refine(choose(first), choose)
        scores = [
            self.score_of(odds.argmax(axis=1)) for odds in (self._by_ties, first, learner.odds)
        ]
        return np.array(scores[1:]) - scores[0]

    def __call__(self, weights: AttributeWeights) -> float:
        """A loss counts double. Both stages count, or the first could be made poor for show."""
        gains = self.gains(weights)
        return float(np.mean(gains + np.minimum(gains, 0)))
