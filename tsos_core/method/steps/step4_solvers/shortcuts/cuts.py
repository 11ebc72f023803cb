"""A partition and a flow from minimum cuts, for networks that iteration is slow to cross.

Each community in turn takes over the set of nodes that lowers the energy most, which is a minimum
cut. With two communities that ends at the minimum. Each cut also leaves a flow, and where these
fit in the edges together, they prove it with more. The iteration starts from both, and measures
them as it would any others.
"""

import math
from collections.abc import Callable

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
_MOST_WORK = 3000  # steps an edge for all the cuts, past which iteration is the quicker way
_ROUNDING = 1e-12  # of the terms of a node's excess
_LONG, _LONG_IF_SPARSE = 12, 4  # by `length_of`
_SPARSE = 3  # edges a node
_SLOW = 500  # iterations, after which cuts are tried on a network that is not long
_FEW_FLOWS = 1_000_000  # edges times communities, up to which that is worth the time and memory
_VERY_FEW_FLOWS = 100_000  # up to which any sparse network is quicker by cuts


def iterations_before_cuts(network: Network, count: int) -> float:
    """An iteration carries news one edge further, and a cut takes longest where paths are many."""
    is_sparse, flows = (
        len(network.edges) <= _SPARSE * len(network.nodes),
        len(network.edges) * count,
    )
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
    return cuts.columns, (flow - (flow.max(axis=0) + flow.min(axis=0)) / 2).T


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


class _Cuts:
    """A partition, and a (K, m) flow.

    Adding one flow to every community changes no bound. So here it is the range of an edge's
    flows that is limited, to twice its capacity.
    """

    def __init__(self, programme: Programme, start: Ints, tell: Callable[[], None]) -> None:
        graph, (size, self.count) = programme.graph, programme.cost.shape
        self.ends, self.tell = graph.ends(), tell
        self.arcs, self.price = arcs_of(self.ends, size), programme.pull * programme.cost
        self.capacity = programme.room * graph.weights.astype(float)
        self.columns, self.flow = start.astype(np.int32), np.zeros((self.count, len(graph.weights)))
        self.work_left = _MOST_WORK * (len(self.capacity) + size)
        self.widest = -2 * self.capacity, 2 * self.capacity
        self.spare, (self.excess, self.scale) = np.empty(self.ends.size), np.empty((2, size))

    def expand(self) -> None:
        """Until no community can gain by taking over any nodes."""
        unchanged = 0
        for turn in range(_MOST_ROUNDS * self.count):
            joining = self._cut(turn % self.count, *self.widest)
            self.columns[joining] = turn % self.count
            unchanged = 1 if len(joining) else unchanged + 1
            if unchanged == self.count:
                break

    def fitted(self, allowance: float) -> Floats:
        """Lays the flows one by one, each in the room that the others leave.

        The community that falls the most short then pushes the others aside, and they go round.
        """
        flow, capacity, (first, second) = self.flow, self.capacity, self.columns[self.ends]
        edges, border = np.arange(len(capacity)), capacity * (first != second)
        np.clip(flow, -capacity, capacity, out=flow, where=first != second)
        flow[first, edges], flow[second, edges] = border, -border
        if (np.ptp(flow, axis=0) <= 2 * capacity * (1 + 1e-9)).all():
            return flow
        flow *= first != second  # much of it served partitions that have been left behind
        shortfall, least, idle = np.zeros(self.count), np.inf, 0
        disturbed = np.ones(self.count, bool)
        for _ in range(_MOST_ROUNDS * self.count):
            for column in np.flatnonzero(disturbed).tolist():
                own, flow[column] = flow[column].copy(), 0
                low, high = flow.max(axis=0) - 2 * capacity, flow.min(axis=0) + 2 * capacity
                flow[column] = own
                self._cut(column, low, high)
                shortfall[column] = -self.excess.clip(max=0).sum()
            idle = 0 if shortfall.sum() < 0.9 * least else idle + 1
            if shortfall.sum() < least:
                least, best = shortfall.sum(), flow.copy()
            if least <= allowance or idle == _PATIENCE:
                break
            neediest = int(shortfall.argmax())
            self._cut(neediest, *self.widest)
            room = flow[neediest] - 2 * capacity, flow[neediest] + 2 * capacity
            disturbed = ((flow < room[0]) | (flow > room[1])).any(axis=1) | (shortfall > 0)
            np.clip(flow, *room, out=flow)
        return best

    def _cut(self, column: int, low: Floats, high: Floats) -> Ints:
        """Sends a community's flow, and returns the nodes that would gain by joining it."""
        own, spare, excess = self.flow[column], self.spare, self.excess
        _pose(
            self.arcs.heads, self.capacity, self.price, self.columns, column, low, high,
            own, spare, excess, self.scale,
        )  # fmt: skip
        self.tell()
        if excess.min() >= 0 or self.work_left < 0:
            return np.zeros(0, int)
        before = spare[::2].copy()
        tree, work = send(self.arcs, spare, excess, self.work_left, self.tell)
        own += spare[::2] - before
        self.work_left -= work
        return np.flatnonzero((tree == FILLING) & (self.work_left >= 0))


@njit(nogil=True, cache=True)
def _pose(
    heads: Ints,
    capacity: Floats,
    price: Floats,
    columns: Ints,
    column: int,
    low: Floats,
    high: Floats,
    flow: Floats,
    spare: Floats,
    excess: Floats,
    scale: Floats,
) -> None:
    """Sets the cut for one community, keeping as much of its earlier `flow` as still fits.

    A node's excess is what it would pay more in that community, flows included. The flow of its
    own community fills the edges that are cut, and is 0 on the others. There, this community's
    flow lies between `low` and `high`.
    """
    for node in range(len(columns)):
        excess[node] = price[node, column] - price[node, columns[node]]
        scale[node] = abs(excess[node])
    for edge in range(len(capacity)):
        first, second = heads[2 * edge + 1], heads[2 * edge]
        own = capacity[edge] * (columns[first] != columns[second])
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
