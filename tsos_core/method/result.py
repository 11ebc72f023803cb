"""What a run gives back: its stages, and the settings that they came from."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from tsos_core.method.outcome import Outcome
from tsos_core.method.result_table import own_table
from tsos_core.support.wording import counted

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Result(Outcome):
    """The stages of a run, and the settings that they came from.

    Attributes
    ----------
    tau, delta : the values used.
    affinity : w of each edge, with mean 1 among those used, and 0 for one that was left out.
    affinity_source : "weights", "betweenness", "sampled betweenness" or "uniform".
    tau_trials : τ → final modularity, for each τ in the order tried. On a large network a
        losing τ may be left unfinished, and has the modularity that it had then. One that is
        proved to have the first τ's answer is listed without being solved.
    complete : False for a preview from `detect_in_stages`, which a later result replaces.
    network, prior : what it was computed on, and with which prior.
    breadth : the value used, or None where every node must belong to a community.
    attributes : the names of the columns that were given as evidence.
    """

    @property
    def partition(self) -> dict[Hashable, Hashable | None]:
        """Node → community after the last stage, None where it is unreached or Other."""
        return self.stages[-1].partition

    @property
    def remark(self) -> str:
        """Which negative or weak ties were left out, in words, or "" if none were."""
        return self._thinning.remark if self._thinning else ""

    @property
    def attribute_shares(self) -> dict[str, float]:
        """Attribute → how much it counted in the last stage. They sum to 1, or are all 0."""
        learnt = self.stages[-1].learnt
        if learnt is None:
            return dict.fromkeys(self.attributes, 0.0)
        names = (attribute.name for attribute in learnt.attributes)
        return dict(zip(names, learnt.shares.tolist(), strict=True))

    def to_frame(self) -> "pd.DataFrame":
        """The table of the CSV export, one row a node, with your own nodes and communities.

        Examples
        --------
        >>> from tsos_core import detect
        >>> result = detect([(1, 2), (3, 4)], {"left": [1], "right": [3]})
        >>> result.to_frame().set_index("node")["community"].to_dict()
        {1: 'left', 2: 'left', 3: 'right', 4: 'right'}
        """
        return own_table(self)

    def __repr__(self) -> str:
        last = self.stages[-1]
        sizes = np.bincount(last.members + 1, minlength=len(self.communities) + 1).tolist()
        named = zip(self.communities, sizes[1:], strict=True)
        parts = [f"{name!r:.30} {size:,}" for name, size in named if name is not None]
        count = counted(len(parts), "community", "communities")
        if len(parts) > 5:
            parts = [*parts[:5], "…"]
        if sizes[0]:
            parts.append(f"{sizes[0]:,} in none")
        remark = f". {self.remark}" if self.remark else ""
        return (
            f"<Result: {count} among {counted(len(self.nodes), 'node')} ({', '.join(parts)}); "
            f"tau {self.tau:g}, delta {self.delta:g}, modularity {last.modularity:.3f}{remark}>"
        )
