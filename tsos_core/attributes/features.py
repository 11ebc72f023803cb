"""How like each community's examples a node is, by one attribute.

No node is judged by itself. Nor is it judged by the added seeds of its own Louvain group: the
members of a group tend to be alike, and would only confirm each other's mistakes.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numba import njit
from scipy import sparse

from tsos_core.graph.random_walk import one_hot, ratio
from tsos_core.support.arrays import Bools, Floats, Ints

_IMAGINED_EXAMPLES = 4  # spread evenly, so that a value which was seen once says little
_COSINE_SCALE = 10  # brings cosines to about the size of the other scores


class Examples(NamedTuple):
    """Each node's column among the user's seeds and among the added ones, or -1.

    A column with no example, such as Other, stands for the average node.
    """

    given: Ints
    added: Ints
    column_count: int


@dataclass(frozen=True, eq=False)
class Bins:
    """Each node's shares in a few bins: its category, or the ranges or regions around it."""

    shares: sparse.csr_array
    groups: Ints

    @cached_property
    def known(self) -> Bools:
        """Whether the node shares a bin with another."""
        return self._frequency > 1e-9

    def scores(self, examples: Examples) -> Floats:
        """The log of how much commoner a node's bins are among the examples than among all."""
        given = one_hot(examples.given, examples.column_count)
        added = one_hot(examples.added, examples.column_count)
        both, by_group = given + added, self._shares_by_group
        alike = self.shares @ (self.shares.T @ both)
        alike -= self._own_overlap[:, None] * given + by_group @ (by_group.T @ added)
        added_by_group = np.array([np.bincount(self.groups, column) for column in added.T]).T
        heard = both.sum(axis=0) - given - added_by_group[self.groups].astype(np.float32)

        total = heard.sum(axis=1, keepdims=True)
        expected = total * self._frequency[:, None]
        # Each community counts alike, however many examples it has.
        found = np.where(heard > 0, total * ratio(np.maximum(alike, 0), heard), expected)
        return np.log((found + _IMAGINED_EXAMPLES) / (expected + _IMAGINED_EXAMPLES))

    @cached_property
    def _own_overlap(self) -> Floats:
        return self.shares.power(2).sum(axis=1)

    @cached_property
    def _frequency(self) -> Floats:
        """How far a node's bins overlap with another's, on average."""
        overlap = self.shares @ self.shares.sum(axis=0) - self._own_overlap
        return np.maximum(overlap, 0) / max(len(self.groups) - 1, 1)

    @cached_property
    def _shares_by_group(self) -> sparse.csr_array:
        """`shares`, with a bin of its own for each group."""
        shares = self.shares
        groups = np.repeat(self.groups.astype(np.int64), np.diff(shares.indptr))
        pairs, bins = np.unique(groups * shares.shape[1] + shares.indices, return_inverse=True)
        return sparse.csr_array((shares.data, bins, shares.indptr), (shares.shape[0], len(pairs)))


@dataclass(frozen=True, eq=False)
class Embedding:
    """A point for each node, around the origin. A node with a gap lies at the origin."""

    points: Floats
    groups: Ints

    @cached_property
    def known(self) -> Bools:
        return np.asarray(self.points.any(axis=1))

    def scores(self, examples: Examples) -> Floats:
        """How far each node lies in the direction of each community's examples."""
        scores = np.empty((examples.column_count, len(self.points)), np.float32)
        _project(self.points, examples.given, examples.added, *self._members, scores)
        return _COSINE_SCALE * scores.T

    @cached_property
    def _members(self) -> tuple[Ints, Ints]:
        """The nodes, group by group, and where each group starts among them."""
        starts = np.concatenate([[0], np.bincount(self.groups).cumsum()])
        return np.argsort(self.groups, kind="stable"), starts


Features = Bins | Embedding


@njit(nogil=True, cache=True)
def _project(
    points: Floats, given: Ints, added: Ints, members: Ints, starts: Ints, scores: Floats
) -> None:
    sums = np.zeros((len(scores), points.shape[1]))
    for node in range(len(points)):
        column = max(given[node], added[node])
        if column >= 0:
            sums[column] += points[node]
    for group in range(len(starts) - 1):
        nodes, outside = members[starts[group] : starts[group + 1]], sums.copy()
        for node in nodes:
            if added[node] >= 0:
                outside[added[node]] -= points[node]
        for column in range(len(scores)):
            direction = _unit(outside[column])
            for node in nodes:
                if given[node] == column:
                    scores[column, node] = _dot(points[node], _unit(outside[column] - points[node]))
                else:
                    scores[column, node] = _dot(points[node], direction)


@njit(nogil=True, cache=True)
def _unit(vector: Floats) -> Floats:
    """A sum from which every example has been taken again is 0, but for rounding."""
    return (vector / (np.sqrt((vector * vector).sum()) + 1e-3)).astype(np.float32)


@njit(nogil=True, cache=True, fastmath=True)
def _dot(first: Floats, second: Floats) -> float:
    total = np.float32(0)
    for place in range(len(first)):
        total += first[place] * second[place]
    return float(total)
