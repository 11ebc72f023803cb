"""A partition and a flow from minimum cuts, for networks that iteration is slow to cross.

Each community in turn takes over the set of nodes that lowers the energy most, which is a minimum
cut. With two communities that ends at the minimum. Each cut also leaves a flow, and where these
fit in the edges together, they prove it with more. The iteration starts from both, and measures
them as it would any others.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numba import njit
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from tsos_core.graph.network import Network
from tsos_core.graph.ordering import length_of
from tsos_core.method.steps.step4_solvers.problem import Programme
from tsos_core.method.steps.step4_solvers.shortcuts.maximum_flow import FILLING, arcs_of, send
from tsos_core.support.arrays import Floats, Ints

_MOST_ROUNDS = 8  # of turns for all the communities
_PATIENCE = 3  # rounds of fitting that may pass with no gain
_GAIN = 0.9  # of the least shortfall so far, below which a round has gained
_MOST_WORK = 3000  # steps an edge for all the cuts, past which iteration is the quicker way
_ROUNDING = 1e-12  # of the terms of a node's excess
_LONG, _LONG_IF_SPARSE = 12, 4  # by `length_of`
_SPARSE = 3  # edges a node
_SLOW = 500  # iterations, after which cuts are tried on a network that is not long
_FEW_FLOWS = 1_000_000  # edges times communities, up to which that is worth the time and memory
_VERY_FEW_FLOWS = 100_000  # up to which any sparse network is quicker by cuts


def iterations_before_cuts(network: Network, count: int) -> float:
    """An iteration carries news one edge further, and a cut takes longest where paths are many."""
    is_sparse = len(network.edges) <= _SPARSE * len(network.nodes)
    flows = len(network.edges) * count
    if is_sparse and flows <= _VERY_FEW_FLOWS:
        return 0
    if length_of(network) >= (_LONG_IF_SPARSE if is_sparse else _LONG):
        return 0
    return _SLOW if flows <= _FEW_FLOWS else math.inf


def by_cuts(
    programme: Programme, start: Ints, allowance: float, tell: Callable[[], None]
) -> tuple[Ints, Floats]:
    """Columns that cost no more than `start`, and an (m, K) flow within the capacities.

    The flow's bound may fall short of the energy by the share `allowance`. The programme has no
    fixed node, and its nodes are its places.
    """
    cuts = _Cuts(programme, start, tell)
    cuts.expand()
    flow = cuts.fitted(allowance * programme.energy_of(cuts.columns))
    middle = (flow.max(axis=0) + flow.min(axis=0)) / 2
    return cuts.columns, (flow - middle).T


def nearest_choice(programme: Programme) -> Ints:
    """A start for the cuts: a node with a flat cost goes with the nearest one that has a choice."""
    graph, size = programme.graph, len(programme.cost)
    columns = programme.cost.argmin(axis=1)
    choosers = np.flatnonzero(programme.cost.any(axis=1))
    if not 0 < len(choosers) < size:
        return columns
    # Before 1.15, SciPy's dijkstra takes only 32-bit indices.
    targets, starts = graph.ends()[1].astype(np.int32), graph.starts.astype(np.int32)
    links = sparse.csr_array((np.ones(len(targets)), targets, starts), (size, size))
    _, _, nearest = dijkstra(links, False, choosers, return_predecessors=True, min_only=True)
    return np.where(nearest >= 0, columns[np.maximum(nearest, 0)], columns)


class _Partition(NamedTuple):
    """Each node's column and its price for every column, and the edges by their arcs' `heads`."""

    columns: Ints
    price: Floats
    heads: Ints
    capacity: Floats


class _Cuts:
    """A partition, and a (K, m) flow.

    Adding one flow to every community changes no bound. So here it is the range of an edge's
    flows that is limited, to twice its capacity.
    """

    def __init__(self, programme: Programme, start: Ints, tell: Callable[[], None]) -> None:
        graph = programme.graph
        size, self.count = programme.cost.shape
        self.tell = tell
        self.ends = graph.ends()
        self.arcs = arcs_of(self.ends, size)
        self.price = programme.pull * programme.cost
        self.capacity = programme.room * graph.weights.astype(float)
        self.widest = -2 * self.capacity, 2 * self.capacity
        self.columns = start.astype(np.int32)
        self.flow = np.zeros((self.count, len(self.capacity)))
        self.spare, self.excess = np.empty(self.ends.size), np.empty(size)  # of the latest cut
        self.work_left = _MOST_WORK * (len(self.capacity) + size)

    def expand(self) -> None:
        """Until no community can gain by taking over any nodes."""
        unchanged = 0
        for turn in range(_MOST_ROUNDS * self.count):
            column = turn % self.count
            joining = self._cut(column, *self.widest)
            self.columns[joining] = column
            unchanged = 1 if len(joining) else unchanged + 1
            if unchanged == self.count:
                break

    def fitted(self, allowance: float) -> Floats:
        """Lays the flows one by one, each in the room that the others leave.

        The community that falls the most short then pushes the others aside, and they go round.
        """
        flow, capacity = self.flow, self.capacity
        first, second = self.columns[self.ends]
        is_cut = first != second
        # A cut edge is full of the flows of its two ends' communities, in opposite directions.
        edges, border = np.arange(len(capacity)), np.where(is_cut, capacity, 0)
        np.clip(flow, -capacity, capacity, out=flow, where=is_cut)
        flow[first, edges] = border
        flow[second, edges] = -border
        if (np.ptp(flow, axis=0) <= 2 * capacity * (1 + 1e-9)).all():
            return flow
        flow[:, ~is_cut] = 0  # much of it served partitions that have been left behind
        shortfall, is_disturbed = np.zeros(self.count), np.ones(self.count, bool)
        least, idle_rounds = np.inf, 0
        for _ in range(_MOST_ROUNDS * self.count):
            for column in np.flatnonzero(is_disturbed).tolist():
                self._cut(column, *self._room_left_for(column))
                shortfall[column] = -self.excess.clip(max=0).sum()
            idle_rounds = 0 if shortfall.sum() < _GAIN * least else idle_rounds + 1
            if shortfall.sum() < least:
                least, best = shortfall.sum(), flow.copy()
            if least <= allowance or idle_rounds == _PATIENCE:
                break
            neediest = int(shortfall.argmax())
            self._cut(neediest, *self.widest)
            low, high = flow[neediest] - 2 * capacity, flow[neediest] + 2 * capacity
            is_pushed = ((flow < low) | (flow > high)).any(axis=1)
            is_disturbed = is_pushed | (shortfall > 0)
            np.clip(flow, low, high, out=flow)
        return best

    def _room_left_for(self, column: int) -> tuple[Floats, Floats]:
        """The least and the most that its flow on each edge may be, beside the others' and 0."""
        own = self.flow[column].copy()
        self.flow[column] = 0
        low = self.flow.max(axis=0) - 2 * self.capacity
        high = self.flow.min(axis=0) + 2 * self.capacity
        self.flow[column] = own
        return low, high

    def _cut(self, column: int, low: Floats, high: Floats) -> Ints:
        """Sends a community's flow, and returns the nodes that would gain by joining it."""
        flow, spare, excess = self.flow[column], self.spare, self.excess
        partition = _Partition(self.columns, self.price, self.arcs.heads, self.capacity)
        _pose(partition, column, (low, high), flow, spare, excess)
        self.tell()
        nobody = np.zeros(0, int)
        if excess.min() >= 0 or self.work_left < 0:
            return nobody
        before = spare[::2].copy()
        tree, work = send(self.arcs, spare, excess, self.work_left, self.tell)
        flow += spare[::2] - before
        self.work_left -= work
        return np.flatnonzero(tree == FILLING) if self.work_left >= 0 else nobody


@njit(nogil=True, cache=True)
def _pose(
    partition: _Partition,
    column: int,
    room: tuple[Floats, Floats],
    flow: Floats,
    spare: Floats,
    excess: Floats,
) -> None:
    """Sets the cut for one community, keeping as much of its earlier `flow` as still fits.

    A node's excess is what it would pay more in that community, flows included. The flow of its
    own community fills the edges that are cut, and is 0 on the others. There, this community's
    flow lies within `room`.
    """
    columns, price, heads, capacity = partition
    low, high = room
    scale = np.empty(len(columns))  # of the terms in each excess, by which to tell their rounding
    for node in range(len(columns)):
        excess[node] = price[node, column] - price[node, columns[node]]
        scale[node] = abs(excess[node])
    for edge in range(len(capacity)):
        first, second = heads[2 * edge + 1], heads[2 * edge]
        own = capacity[edge] if columns[first] != columns[second] else 0.0
        if columns[first] == column:
            least = most = own
        elif columns[second] == column:
            least = most = -own
        elif own:
            least, most = -own, own
        else:
            least, most = low[edge], high[edge]
        flow[edge] = now = min(max(flow[edge], least), most)
        trifle = _ROUNDING * capacity[edge]
        spare[2 * edge] = now - least if now - least > trifle else 0.0
        spare[2 * edge + 1] = most - now if most - now > trifle else 0.0
        excess[first] += now - own
        excess[second] -= now + own
        scale[first] += abs(now) + own
        scale[second] += abs(now) + own
    for node in range(len(columns)):
        if abs(excess[node]) <= _ROUNDING * scale[node]:
            excess[node] = 0
