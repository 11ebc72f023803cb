"""The automatic prior: the best that we can do with no tuning. It may improve between releases.

`from_ties.py` says which community a node is in, and `belonging.py` whether it is in any.
`from_attributes.py` then learns what the attributes add. docs/priors.md has the recipe.
"""

import numpy as np

from tsos_core.attributes.table import AttributeTable
from tsos_core.graph.network import Network
from tsos_core.graph.random_walk import walk_of
from tsos_core.method.settings import AUTOMATIC_BREADTH
from tsos_core.method.stage import NONE, Learnt
from tsos_core.method.steps.step2_priors.automatic.belonging import BelongingClues
from tsos_core.method.steps.step2_priors.automatic.from_attributes import Choose, Learner
from tsos_core.method.steps.step2_priors.automatic.from_ties import TieClues
from tsos_core.method.steps.step2_priors.automatic.neighbours import hold
from tsos_core.method.steps.step2_priors.automatic.weights import FITTED
from tsos_core.method.steps.step2_priors.mean_field import softmax
from tsos_core.method.steps.step2_priors.other import NEVER, SURE, at_breadth, odds_with_other
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.progress import Progress, part_of, silent

__all__ = ["AutomaticPrior", "Choose"]


class AutomaticPrior:
    """`odds` and `p` are those of the first stage, and after `refine` those of the next.

    There are `count` communities. With a `breadth`, one more column stands for Other.
    """

    def __init__(
        self,
        network: Network,
        seeds: Ints,
        count: int,
        breadth: float | None = None,
        table: AttributeTable | None = None,
        progress: Progress = silent,
    ) -> None:
        self._seeds, self._count, self._breadth = seeds, count, breadth
        walk = walk_of(network)
        self._reached = walk.reached_from(seeds != NONE)
        self._ties: TieClues | None = None
        self._among = np.zeros((len(seeds), 1), np.float32)
        if count > 1:
            self._ties = TieClues(network, self._named(seeds), count, part_of(progress, 0, 0.6))
            self._among = self._ties.odds(FITTED.ties)
        if breadth is not None:
            clues = BelongingClues(network, seeds, count, part_of(progress, 0.6, 0.9))
            self._belonging, self._lift = clues.odds(FITTED.belonging), clues.lift
        self._learner: Learner | None = None
        by_ties = self._by_ties()
        if table and table.says_something and by_ties.shape[1] > 1:
            self._learner = Learner(walk, table, seeds, count, by_ties, FITTED.attributes)
        self.odds = self._at_breadth(self._learner.odds if self._learner else by_ties)

    def refine(self, seeds: Ints, choose: Choose, progress: Progress = silent) -> None:
        """`seeds` are the user's and the added ones. With none added there is nothing to learn."""
        if np.array_equal(seeds, self._seeds):
            return
        if self._learner:
            self._learner.refine(seeds, choose, progress)
            self.odds = self._at_breadth(self._learner.odds)
        elif self._ties:
            self._among = self._ties.odds(FITTED.ties, self._named(seeds), self._among)
            self.odds = self._at_breadth(self._by_ties())

    @property
    def p(self) -> Floats:
        """Exactly flat for a node of which nothing is known."""
        p = hold(softmax(self.odds).astype(float), self._seeds)
        if not self._reached.all():
            p[~self._reached & ~self.placeable] = 1
        return p / p.sum(axis=1, keepdims=True)

    @property
    def placeable(self) -> Bools:
        """The nodes that their attributes could place, if no path leads to them from a seed."""
        return self._learner.placeable() if self._learner else np.zeros_like(self._reached)

    @property
    def learnt(self) -> Learnt | None:
        return self._learner.learnt() if self._learner else None

    def _named(self, seeds: Ints) -> Ints:
        return np.where(seeds < self._count, seeds, NONE)

    def _by_ties(self) -> Floats:
        if self._breadth is None:
            return self._among
        return odds_with_other(self._among, self._belonging, self._reached)

    def _at_breadth(self, odds: Floats) -> Floats:
        if self._breadth is None:
            return odds
        best, odds = odds[:, :-1].max(axis=1), odds.copy(order="K")
        belonging = best - odds[:, -1]
        if self._breadth != AUTOMATIC_BREADTH:
            free = (self._seeds == NONE) & (self._belonging > NEVER)
            belonging = at_breadth(belonging, self._lift, free, self._breadth)
        odds[self._reached, -1] = (best - np.clip(belonging, -SURE, SURE))[self._reached]
        return odds
