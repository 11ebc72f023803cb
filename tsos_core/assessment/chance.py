"""Hidden ties inside and between communities, beside what chance would put there."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Protocol

import numpy as np
from scipy import sparse
from scipy.special import gammainc

from tsos_core.graph.random_walk import ratio
from tsos_core.support.arrays import Bools, Floats, Ints

_FITTING_STEPS = 30
# One tie helps to choose in four folds, and is counted in the fifth. So any two ties can vouch for
# each other twice, which at most doubles the variance of the folds' sum.
_SHARED_FOLDS = 2.0


@dataclass(frozen=True, eq=False)
class Tally:
    """Each field has one value a community. Those of the five folds are added up.

    Attributes
    ----------
    found : what was hidden, and falls inside the community.
    by_degree : what chance would put there, if every node kept its amount of ties.
    expected, variance : the same, where chance may not use a pair that has a tie in view. That is
        the fair test, but it would overstate how dense a small, tight community is.
    most : what would fall inside if nothing that is hidden left the community.
    """

    found: Floats
    by_degree: Floats
    expected: Floats
    variance: Floats
    most: Floats

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(*(getattr(self, f.name) + getattr(other, f.name) for f in fields(self)))

    def picked(self, columns: Ints, counts: Bools) -> "Tally":
        """Those of `columns`, and 0 for each that does not count."""
        return Tally(*(getattr(self, f.name)[columns] * counts for f in fields(self)))

    def summed(self) -> "Tally":
        return Tally(*(getattr(self, f.name).sum(keepdims=True) for f in fields(self)))

    @property
    def lift(self) -> Floats:
        return np.where(self.by_degree > 0, ratio(self.found, self.by_degree), np.nan)

    @property
    def p_value(self) -> Floats:
        """From a Poisson tail, stretched to this variance. Small counts are far from normal."""
        unit = _SHARED_FOLDS * ratio(self.variance, self.expected)
        can_tell = (unit > 1e-9) & (self.found > self.expected)
        unit = np.where(can_tell, unit, 1)
        return np.where(can_tell, gammainc(self.found / unit + 1e-12, self.expected / unit), 1.0)

    @property
    def strength(self) -> Floats:
        """0 at chance, and 1 if nothing that is hidden leaves the community."""
        return ratio(self.found - self.expected, np.maximum(self.most - self.expected, 0))


class Hidden(Protocol):
    """What one fold hides. A column of -1 is in no community."""

    def tally(self, columns: Ints, count: int) -> Tally: ...

    def between(self, columns: Ints, count: int) -> tuple[Floats, Floats]:
        """(count, count): what is found between the communities, and what chance would give."""


def members_of(columns: Ints, count: int) -> sparse.csr_array:
    """(n, count + 1). The last column holds the nodes that are in no community."""
    places = np.where(columns < 0, count, columns)
    cells = np.arange(len(columns)), places
    return sparse.csr_array((np.ones(len(columns)), cells), shape=(len(columns), count + 1))


def halved_diagonal(table: Floats) -> Floats:
    """A tie inside a community is met from both ends. This also drops the nodes in none."""
    return (table - np.diag(table.diagonal()) / 2)[:-1, :-1]


@dataclass(frozen=True, eq=False)
class HiddenTies:
    """By chance, two nodes share the product of their appetites, which are fitted to their ties.

    `hidden` holds 1 or a weight for each hidden tie, and `in_view` 1 for each of the others. In a
    two-mode network, `sides` gives each node's, and chance ties no two nodes of one side.
    """

    hidden: sparse.csr_array
    in_view: sparse.csr_array
    sides: Bools | None
    are_weights: bool

    def tally(self, columns: Ints, count: int) -> Tally:
        members = members_of(columns, count)
        found, by_degree = (table.diagonal() for table in self.between(columns, count))
        appetites = self._appetites_beside_ties_in_view
        taken = (self.in_view * appetites[:, None] * appetites).tocsr()
        pairs = self._pairs(appetites, members) - (members.T @ taken @ members).toarray()
        inside = np.maximum(pairs.diagonal()[:-1], 0) / 2
        across = np.maximum(pairs.sum(axis=1)[:-1] - 2 * inside, 0)
        outside = np.maximum(pairs.sum() / 2 - inside - across, 0)
        # With the degrees fixed, a tie can come inside only if two leave the border for it.
        least = 1e-12 * pairs.sum() + 1e-300
        variance = 1 / (1 / (inside + least) + 4 / (across + least) + 1 / (outside + least))
        most = (self._amounts @ members)[:-1] / 2
        return Tally(found, by_degree, inside, self._dispersion * variance, most)

    def between(self, columns: Ints, count: int) -> tuple[Floats, Floats]:
        members = members_of(columns, count)
        found = (members.T @ self.hidden @ members).toarray()
        return halved_diagonal(found), halved_diagonal(self._pairs(self._appetites, members))

    def _pairs(self, appetites: Floats, members: sparse.csr_array) -> Floats:
        """The products of the appetites, summed over each pair of communities."""
        if self.sides is None:
            sums = appetites @ members
            return np.outer(sums, sums) - np.diag(appetites**2 @ members)
        one_way = np.outer((appetites * self.sides) @ members, (appetites * ~self.sides) @ members)
        return one_way + one_way.T

    def _of_partners(self, values: Floats) -> Floats:
        """For each node, the sum over all the nodes that it could be tied to."""
        if self.sides is None:
            return values.sum() - values
        return np.where(self.sides, values[~self.sides].sum(), values[self.sides].sum())

    def _fitted(self, in_view: sparse.csr_array | None) -> Floats:
        """Half steps, since whole ones would swing to and fro."""
        appetites = self._amounts / np.sqrt(self._amounts.sum() or 1)
        for _ in range(_FITTING_STEPS):
            room = self._of_partners(appetites) - (0 if in_view is None else in_view @ appetites)
            appetites = np.sqrt(appetites * ratio(self._amounts, np.maximum(room, 0)))
        return appetites

    @cached_property
    def _amounts(self) -> Floats:
        return self.hidden.sum(axis=1)

    @cached_property
    def _appetites(self) -> Floats:
        return self._fitted(None)

    @cached_property
    def _appetites_beside_ties_in_view(self) -> Floats:
        return self._fitted(self.in_view)

    @cached_property
    def _dispersion(self) -> float:
        """The variance of a pair over its mean. It is 1 at most for a count of ties."""
        if not self.are_weights:
            return 1.0
        appetites = self._appetites_beside_ties_in_view
        squares = appetites**2
        expected_squares = squares @ (self._of_partners(squares) - self.in_view @ squares)
        misfit = self.hidden.power(2).sum() - 2 * appetites @ self.hidden @ appetites
        # Fitting the appetites takes up one pair's worth of misfit for each node.
        freedom = max(1 - 2 * np.count_nonzero(self._amounts) / max(self.hidden.nnz, 1), 0.5)
        return float(max(misfit + expected_squares, 0) / (self._amounts.sum() or 1) / freedom)


@dataclass(frozen=True, eq=False)
class HiddenRecords:
    """A record ties all its members at once, so whole records are hidden, and dealt out by chance.

    `records` is (records, nodes). A record of s members counts 1 / (s − 1) for each of its pairs,
    or one paper with a hundred authors would outvote all the rest.
    """

    records: sparse.csr_array

    def tally(self, columns: Ints, count: int) -> Tally:
        found, expected = (table.diagonal() for table in self.between(columns, count))
        places = (self.records @ members_of(columns, count)).sum(axis=0)[:-1]
        sizes, share = self.records.sum(axis=1), places / (self.records.nnz or 1)
        variance = (sizes / (sizes - 1)).sum() / 2 * (share * (1 - share)) ** 2
        return Tally(found, expected, expected, variance, places / 2)

    def between(self, columns: Ints, count: int) -> tuple[Floats, Floats]:
        members = members_of(columns, count)
        counts, worth = self.records @ members, 1 / (self.records.sum(axis=1) - 1)
        found = (counts.T @ (counts * worth[:, None])).toarray() - np.diag(worth @ counts)
        places = self.records.sum(axis=0).astype(float)
        pairs = np.outer(places @ members, places @ members) - np.diag(places**2 @ members)
        expected = pairs * found.sum() / (pairs.sum() or 1)
        return halved_diagonal(found), halved_diagonal(expected)
