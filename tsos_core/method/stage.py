"""One solve of a run. Rows follow `nodes`, and columns follow `communities`.

Where a node may belong to none, the last column is Other, and its name in `communities` is None.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tsos_core.attributes.attribute import Attribute
from tsos_core.support.arrays import Bools, Floats, Ints

NONE = -1  # in place of a community's column: unreached, or no seed


@dataclass(frozen=True, eq=False, repr=False)
class History:
    """The least energy and the greatest lower bound so far, at each of the solver's checks."""

    iterations: Ints
    energy: Floats
    bound: Floats
    gap: Floats


@dataclass(frozen=True, eq=False, repr=False)
class Learnt:
    """What a stage made of the attributes.

    Attributes
    ----------
    shares : how much each of `attributes` counted. They sum to 1, or are all 0.
    explained : from 0 to 1, how far the attributes foretell the community that the ties suggest.
    by_ties, by_attributes : (n, K) each community's chance by the ties alone, and by the node's
        own attributes alone. A row is flat where they say nothing.
    """

    attributes: tuple[Attribute, ...]
    shares: Floats
    explained: float
    by_ties: Floats
    by_attributes: Floats


@dataclass(frozen=True, eq=False, repr=False)
class Stage:
    """One solve, and the expansion that follows from it.

    Attributes
    ----------
    assignment, seed_assignment : each node's column, or -1 where it is unreached or no seed.
    p, psi, pi : (n, K) prior, solution and confidence, all from this stage's seeds. `psi` is
        in single precision, and an unreached node's row is all 0.
    mean, sigma, threshold : of each column of `pi`; the threshold is mean + δσ.
    added_assignment : the column of each node that passes, else -1. These nodes are seeds of
        the next stage; in the last stage they are the ones that a further stage would add.
    evidence : the share of the reached nodes whose prior is not flat.
    stopped : "gap" where the gap was reached, "limit" where the iteration limit came first.
        A preview may stop sooner, and then says "limit" too.
    placed : with attributes, whether each node has its community by them, since no path leads to
        it from that community's seeds. Otherwise None.
    learnt : what the attributes said, or None where none was given or none says anything.
    corrected : whether each node was moved by a correction, or None where none was given.
    """

    nodes: Sequence[Hashable]
    communities: tuple[Hashable, ...]
    assignment: Ints
    seed_assignment: Ints
    p: Floats
    psi: Floats
    pi: Floats
    mean: Floats
    sigma: Floats
    threshold: Floats
    added_assignment: Ints
    evidence: float
    modularity: float
    energy: float
    gap: float
    stopped: str
    history: History
    placed: Bools | None = None
    learnt: Learnt | None = None
    corrected: Bools | None = None

    @property
    def other(self) -> int | None:
        """The column of Other, where a node may belong to none."""
        return len(self.communities) - 1 if self.communities[-1] is None else None

    @property
    def members(self) -> Ints:
        """`assignment`, with -1 for every node that is in no community, Other included."""
        return np.where(self.assignment == self.other, NONE, self.assignment)

    @cached_property
    def partition(self) -> dict[Hashable, Hashable | None]:
        """Node → community, None where it is unreached or Other."""
        names = (*self.communities, None)
        return dict(zip(self.nodes, (names[k] for k in self.assignment.tolist()), strict=True))

    @cached_property
    def seeds(self) -> dict[Hashable, Hashable]:
        """Node → community, for the seeds that this stage was solved with."""
        return self._named(self.seed_assignment)

    @cached_property
    def added(self) -> dict[Hashable, Hashable]:
        """Node → community, for the nodes that pass this stage's thresholds."""
        return self._named(self.added_assignment)

    def _named(self, columns: Ints) -> dict[Hashable, Hashable]:
        return {self.nodes[i]: self.communities[columns[i]] for i in (columns != NONE).nonzero()[0]}

    def __repr__(self) -> str:
        return f"<Stage with {len(self.seeds)} seeds, energy {self.energy:.4g}, gap {self.gap:.2g}>"
