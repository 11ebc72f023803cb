"""Many Louvain partitions of one network, from fine to coarse. They depend on no seed."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numba import njit

from tsos_core.graph.louvain import louvain
from tsos_core.graph.network import Network, derived
from tsos_core.graph.random_walk import ratio, walk_of
from tsos_core.support.arrays import Bools, Floats, Ints, neighbour_lists, read_only
from tsos_core.support.progress import Progress, part_of, silent
from tsos_core.support.simd import LANES, aligned_zeros, load, store
from tsos_core.support.threads import together

RESOLUTIONS = (11.0, 6.0, 3.4, 2.0, 1.3, 0.85, 0.5, 0.25, 0.1)
NATURAL_LEVELS = (4, 5)  # those on either side of plain modularity's resolution, 1
_MOST_RUNS, _FEWEST_RUNS = 8, 2
_WORK = 1_000_000  # runs times edges
_BATCH = 128  # nodes whose sums stay in the processor's cache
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
        among = np.arange(len(self.level)) if among is None else among
        rows, nodes = np.zeros(len(self.owner), np.int32), nodes.astype(np.uint32)
        _mark(self.groups, among, nodes, rows)
        held = np.flatnonzero(rows)
        rows[held] = np.arange(len(held))
        table = np.zeros((len(held), count), np.int32)
        _tally(self.groups, among, nodes, columns.astype(np.uint32), rows, table)
        return held, table.astype(np.float32)

    def summed(self, groups: Ints, values: Floats | Bools) -> Floats:
        """For each partition, the sum of the rows of `values` that belong to its `groups`."""
        sums = np.zeros((len(self.level), values.shape[1]))
        np.add.at(sums, self.owner[groups], values)
        return sums

    def to_members(self, groups: Ints, values: Floats) -> Floats:
        """For each node, the sum of the rows of `values` of those `groups` that it is in."""
        rows = np.zeros(len(self.owner), np.uint32)  # the other groups get a first row of zeros
        rows[groups] = np.arange(1, len(groups) + 1)
        size, count = self.groups.shape[1], values.shape[1]
        blocks = -(-count // LANES)
        table, sums = (aligned_zeros(blocks * length) for length in (len(groups) + 1, size))
        table.reshape(-1, blocks * LANES)[1:, :count] = values
        _add_rows(self.groups, np.unique(self.owner[groups]), rows, blocks, table, sums)
        return np.array(sums.reshape(size, -1)[:, :count], order="F")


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
        starts, neighbours = neighbour_lists(links)
        _measure(groups, starts, neighbours, links.data, size, volume, inside)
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
def _mark(partitions: Ints, among: Ints, nodes: Ints, marks: Ints) -> None:
    for partition in among:
        for node in nodes:
            marks[np.uint32(partitions[partition, node])] = 1


@njit(nogil=True, cache=True)
def _tally(
    partitions: Ints, among: Ints, nodes: Ints, columns: Ints, rows: Ints, table: Ints
) -> None:
    for partition in among:
        for place in range(len(nodes)):
            row = rows[np.uint32(partitions[partition, nodes[place]])]
            table[np.uint32(row), columns[place]] += 1


@njit(nogil=True, cache=True)
def _add_rows(
    partitions: Ints, used: Ints, rows: Ints, blocks: int, table: Floats, sums: Floats
) -> None:
    size = partitions.shape[1]
    for first in range(0, size, _BATCH):
        for partition in used:
            for node in range(first, min(first + _BATCH, size)):
                row = rows[np.uint32(partitions[partition, node])]
                for block in range(blocks):
                    here = node * blocks + block
                    store(sums, here, load(sums, here) + load(table, row * blocks + block))
