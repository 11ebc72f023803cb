"""Runs the automatic prior on the network's canonical copy, and puts the answer back in order.

Then neither the order of a file's rows nor the order of its communities can change an answer.
"""

from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from tsos_core.graph.canonical import canonical
from tsos_core.graph.network import Network
from tsos_core.method.stage import NONE, Stage
from tsos_core.support.arrays import Floats, Ints, read_only


class FixedOrder:
    """`network` and `seeds` are the copy's. Columns go by their first seeds there."""

    def __init__(self, network: Network, seeds: Ints, count: int) -> None:
        self._canonical = canonical(network)
        self.network = self._canonical.network
        in_order = seeds[self._canonical.order]
        named = in_order[(in_order != NONE) & (in_order < count)]
        self._inward = np.argsort(np.argsort(np.unique(named, return_index=True)[1]))
        # Other stays last, and -1 picks the -1 at the end.
        self._inward = np.array([*self._inward, count, NONE], np.int32)
        self._outward = np.array([*np.argsort(self._inward[:-1]), NONE], np.int32)
        self.seeds = self._inward[in_order]
        self._restored: WeakKeyDictionary[Stage, Stage] = WeakKeyDictionary()

    def restored_table(self, table: Floats) -> Floats:
        """A table by node and community, in the caller's order of both."""
        columns = table.T[self._inward[: table.shape[1]]]
        return read_only(columns.take(self._canonical.rank, axis=1).T)

    def restored_nodes(self, values: NDArray[Any]) -> NDArray[Any]:
        return read_only(values.take(self._canonical.rank))

    def restored_edges(self, values: Floats) -> Floats:
        return read_only(values[self._canonical.edge_rank])

    def restored_stage(self, stage: Stage) -> Stage:
        """The same object each time, since previews and settled stages repeat."""
        if stage not in self._restored:
            self._restored[stage] = self._in_callers_order(stage)
        return self._restored[stage]

    def _in_callers_order(self, stage: Stage) -> Stage:
        columns = self._inward[: len(stage.communities)]
        learnt = stage.learnt and replace(
            stage.learnt,
            by_ties=self.restored_table(stage.learnt.by_ties),
            by_attributes=self.restored_table(stage.learnt.by_attributes),
        )
        return replace(
            stage,
            assignment=self.restored_nodes(self._outward[stage.assignment]),
            seed_assignment=self.restored_nodes(self._outward[stage.seed_assignment]),
            added_assignment=self.restored_nodes(self._outward[stage.added_assignment]),
            p=self.restored_table(stage.p),
            psi=self.restored_table(stage.psi),
            pi=self.restored_table(stage.pi),
            mean=read_only(stage.mean[columns]),
            sigma=read_only(stage.sigma[columns]),
            threshold=read_only(stage.threshold[columns]),
            placed=None if stage.placed is None else self.restored_nodes(stage.placed),
            learnt=learnt,
        )
