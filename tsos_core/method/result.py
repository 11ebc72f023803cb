"""What a run gives back. Rows follow `nodes`, and columns follow `communities`.

Where a node may belong to none, the last column is Other, and its name in `communities` is None.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from tsos_core.graph.network import Network
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.wording import counted

if TYPE_CHECKING:
    import pandas as pd

NONE = -1  # in place of a community's column: unreached, or no seed


@dataclass(frozen=True, eq=False, repr=False)
class History:
    """The least energy and the greatest lower bound so far, at each of the solver's checks."""

    iterations: Ints
    energy: Floats
    bound: Floats
    gap: Floats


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


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The stages of a run, and the settings that they came from.

    Attributes
    ----------
    tau, delta : the values used.
    affinity : w of each edge, with mean 1.
    affinity_source : "weights", "betweenness", "sampled betweenness" or "uniform".
    tau_trials : τ → final modularity, for each τ in the order tried. On a large network a
        losing τ may be left unfinished, and has the modularity that it had then. One that is
        proved to have the first τ's answer is listed without being solved.
    complete : False for a preview from `detect_in_stages`, which a later result replaces.
    network, prior : what it was computed on, and with which prior.
    breadth : the value used, or None where every node must belong to a community.
    """

    nodes: Sequence[Hashable]
    communities: tuple[Hashable, ...]
    stages: tuple[Stage, ...]
    tau: float
    delta: float
    affinity: Floats
    affinity_source: str
    coreness: Ints
    tau_trials: dict[float, float]
    complete: bool
    network: Network | None = None
    prior: str = "paper"
    breadth: float | None = None

    @property
    def partition(self) -> dict[Hashable, Hashable | None]:
        """Node → community after the last stage, None where it is unreached or Other."""
        return self.stages[-1].partition

    def to_frame(self) -> "pd.DataFrame":
        """The table of the CSV export, one row a node, with your own nodes and communities.

        Examples
        --------
        >>> from tsos_core import detect
        >>> result = detect([(1, 2), (3, 4)], {"left": [1], "right": [3]})
        >>> result.to_frame().set_index("node")["community"].to_dict()
        {1: 'left', 2: 'left', 3: 'right', 4: 'right'}
        """
        from tsos_core.analysis.result_table import own_table

        return own_table(self)

    def __repr__(self) -> str:
        last = self.stages[-1]
        sizes = np.bincount(last.members + 1, minlength=len(self.communities) + 1).tolist()
        named = zip(self.communities, sizes[1:], strict=True)
        parts = [f"{name!r:.30} {size:,}" for name, size in named if name is not None]
        count = counted(len(parts), "community", "communities")
        parts = parts[:5] + ["…"] * (len(parts) > 5) + [f"{sizes[0]:,} in none"] * (sizes[0] > 0)
        return (
            f"<Result: {count} among {counted(len(self.nodes), 'node')} ({', '.join(parts)}); "
            f"tau {self.tau:g}, delta {self.delta:g}, modularity {last.modularity:.3f}>"
        )
