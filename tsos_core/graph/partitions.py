"""Many Louvain partitions of one network, from fine to coarse. They depend on no seed."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numba import njit

from tsos_core.graph.louvain import louvain
from tsos_core.graph.network import Network, derived
from tsos_core.graph.random_walk import ratio, walk_of
from tsos_core.support.arrays import Bools, Floats, Ints, read_only
from tsos_core.support.progress import Progress, part_of, silent
from tsos_core.support.threads import together

RESOLUTIONS = (11.0, 6.0, 3.4, 2.0, 1.3, 0.85, 0.5, 0.25, 0.1)
NATURAL_LEVELS = (4, 5)  # those on either side of plain modularity's resolution, 1
_MOST_RUNS, _FEWEST_RUNS = 8, 2
_WORK = 1_000_000  # runs times edges
_PAIRED_FROM = 10_000  # edges


@dataclass(frozen=True, eq=False)
class Partitions:
    """Groups are numbered through all the partitions, so that one array holds a fact about each.

    Attributes
    ----------
    groups : (partitions, n), each node's group.
    level : each partition's place in `RESOLUTIONS`.
    owner : each group's partition.
    size, volume : each group's share of the nodes, and of the weight.
    inside : the share of each group's weight that stays inside it.
    """

    groups: Ints
    level: Ints
    owner: Ints
    size: Floats
    volume: Floats
    inside: Floats

    @property
    def modularity(self) -> Floats:
        return np.bincount(self.owner, self.volume * (self.inside - self.volume)).astype(float)

    def counts(
        self, nodes: Ints, columns: Ints, count: int, among: Ints | None = None
    ) -> tuple[Ints, Floats]:
        """The groups that hold any of `nodes`, and how many each holds of each column.

        `among` names the partitions to look in, where not all are wanted.
        """
        held = np.zeros(len(self.owner), bool)
        groups = (self.groups if among is None else self.groups[among]).take(nodes, axis=1)
        held[groups] = True
        cells = (np.cumsum(held) - 1)[groups] * count + columns
        table = np.bincount(cells.ravel(), minlength=int(held.sum()) * count)
        return np.flatnonzero(held), table.reshape(-1, count).astype(np.float32)

    def summed(self, groups: Ints, values: Floats | Bools) -> Floats:
        """For each partition, the sum of the rows of `values` that belong to its `groups`."""
        sums = np.zeros((len(self.level), values.shape[1]))
        np.add.at(sums, self.owner[groups], values)
        return sums

    def to_members(self, groups: Ints, values: Floats) -> Floats:
        """For each node, the sum of the rows of `values` of those `groups` that it is in."""
        rows = np.full(len(self.owner), -1, np.int32)
        rows[groups] = np.arange(len(groups))
        sums = np.zeros((self.groups.shape[1], values.shape[1]), np.float32)
        _add_rows(self.groups, np.unique(self.owner[groups]), rows, values.astype(np.float32), sums)
        return sums


def partitions_of(network: Network, progress: Progress = silent) -> Partitions:
    """Computed once a network, and the same every time."""

    def compute() -> Partitions:
        walk, edges = walk_of(network), len(network.edges)
        runs = min(max(_WORK // (2 * edges + 1) * 2, _FEWEST_RUNS), _MOST_RUNS)
        found: list[Ints] = []
        for run in range(0, runs, 2):
            report = partial(part_of(progress, run / runs, (run + 2) / runs), "Looking for groups")
            found += together(
                partial(louvain, walk.weights, RESOLUTIONS, run, report),
                partial(louvain, walk.weights, RESOLUTIONS, run + 1),
                edges >= _PAIRED_FROM,
            )
        groups = np.concatenate(found)
        counts = groups.max(axis=1) + 1
        groups += (counts.cumsum() - counts).astype(np.int32)[:, None]
        size, volume, inside = np.zeros((3, counts.sum()))
        links = walk.weights
        _measure(groups, *walk.links, links.data, size, volume, inside)
        return Partitions(
            read_only(groups),
            np.tile(np.arange(len(RESOLUTIONS)), runs),
            np.repeat(np.arange(len(groups)), counts),
            size / groups.shape[1],
            volume / (walk.strength.sum() or 1),
            ratio(inside, volume),
        )

    return derived(network, "partitions", compute)


@njit(nogil=True, cache=True)
def _measure(
    partitions: Ints,
    starts: Ints,
    neighbours: Ints,
    weights: Floats,
    size: Floats,
    volume: Floats,
    inside: Floats,
) -> None:
    for groups in partitions:
        for node, group in enumerate(groups):
            whole = kept = 0.0
            for slot in range(starts[node], starts[node + 1]):
                whole += weights[slot]
                kept += weights[slot] * (groups[neighbours[slot]] == group)
            size[group] += 1
            volume[group] += whole
            inside[group] += kept


@njit(nogil=True, cache=True)
def _add_rows(partitions: Ints, used: Ints, rows: Ints, values: Floats, sums: Floats) -> None:
    for partition in used:
        groups = partitions[partition]
        for node in range(len(groups)):
            row = rows[groups[node]]
            if row >= 0:
                for column in range(values.shape[1]):
                    sums[node, column] += values[row, column]
