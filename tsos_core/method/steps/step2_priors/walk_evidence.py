"""What random walks from the seeds say about each node, for the automatic prior and for Other.

Each community sends out the same amount, however many seeds it has. People give each community the
same number of seeds, or click where they see a mistake, so the counts say little about sizes.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from tsos_core.graph.random_walk import Walk, diffused, ratio
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.progress import Progress

TASK = "Computing the prior"
# The chance that a walk goes on at each step, and the rounds that it then takes to compute.
SHORT, MEDIUM, LONG = (0.5, 6), (0.85, 14), (0.995, 45)


@dataclass(frozen=True, eq=False)
class SeedWalks:
    """`seeds` has each node's column, or -1. Each component is a network of its own here."""

    walk: Walk
    seeds: Ints
    count: int

    @cached_property
    def chosen(self) -> Ints:
        return np.flatnonzero(self.seeds != NONE)

    @cached_property
    def present(self) -> Bools:
        """(n, count): whether the community has a seed in the node's component."""
        components = self.walk.components
        seeded = np.zeros((components.max() + 1, self.count), dtype=bool)
        seeded[components[self.chosen], self.seeds[self.chosen]] = True
        return seeded.T.take(components, axis=1).T

    def lift(self, length: tuple[float, int], progress: Progress) -> Floats:
        """How many times likelier than by chance a walk from each community ends at each node."""
        survival, rounds = length
        source = (1 - survival) * self._start
        ends = diffused(self.walk, source, survival, rounds, lambda done: progress(TASK, done))
        return np.maximum(ends, 0, out=ends)

    def mean(self, values: Floats) -> Floats:
        """For each node, the mean of each column over its component, weighted by strength."""
        means = np.array([self._shares @ column for column in values.T])
        return (means if means.shape[1] == 1 else means.take(self.walk.components, axis=1)).T

    @cached_property
    def _volumes(self) -> Floats:
        return np.bincount(self.walk.components, self.walk.strength).astype(float)

    @cached_property
    def _shares(self) -> sparse.csr_array:
        components, size = self.walk.components, len(self.seeds)
        shares = ratio(self.walk.strength, self._volumes[components]).astype(np.float32)
        return sparse.csc_array((shares, components, np.arange(size + 1))).tocsr()

    @cached_property
    def _start(self) -> Floats:
        """A seed with more ties is a better example, so it starts more of the walks."""
        chosen, columns = self.chosen, self.seeds[self.chosen]
        strength, component = self.walk.strength[chosen], self.walk.components[chosen]
        place = np.unique(component.astype(np.int64) * self.count + columns, return_inverse=True)[1]
        shares = ratio(np.sqrt(strength), np.bincount(place, np.sqrt(strength))[place])
        start = np.zeros((len(self.seeds), self.count), dtype=np.float32)
        start[chosen, columns] = ratio(shares * self._volumes[component], strength)
        return start
