"""The groups that a network shows with no seeds, the clearest first, and their centres."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from tsos_core.assessment.groups import Level, judged_levels
from tsos_core.graph.network import Network
from tsos_core.graph.partitions import NATURAL_LEVELS
from tsos_core.graph.random_walk import Walk, ratio, walk_of
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.progress import Progress, silent

_FEWEST_MEMBERS = 3
_LEAST_FREE = 0.7  # of a group's members, for it to be a new one


class Group(NamedTuple):
    """Members, and the one of them that would make the best seed."""

    centre: int
    members: Ints


def clear_groups(network: Network, groups: Ints, free: Bools) -> list[Group]:
    """Those that are mostly `free` and are no fragments, the large and well-knit ones first.

    A fragment has under three members, or under a tenth as many as an average free node's group.
    """
    walk, count = walk_of(network), groups.max() + 1
    sizes, free_sizes = np.bincount(groups), np.bincount(groups[free], minlength=count)
    volume = np.bincount(groups, walk.strength)
    inner = _inner(walk, groups)
    kept = inner.sum(axis=1)
    inside = ratio(np.bincount(groups, kept), volume)
    cohesion = np.maximum(inside - volume / (volume.sum() or 1), 0)
    is_new = free_sizes >= _LEAST_FREE * sizes
    usual = free_sizes[is_new] @ free_sizes[is_new] / max(free_sizes[is_new].sum(), 1)
    is_new &= free_sizes >= max(_FEWEST_MEMBERS, float(usual) / 10)
    # The seed gives the community its name, so it is a hub, of those that keep to the group.
    fame = np.sqrt(kept * (inner > 0).sum(axis=1)) * ratio(kept, walk.strength)
    order = np.argsort(-cohesion * np.sqrt(free_sizes), kind="stable")
    members = np.flatnonzero(free)[np.lexsort((-fame[free], groups[free]))]
    ends = free_sizes.cumsum()
    parts = (
        members[ends[group] - free_sizes[group] : ends[group]] for group in order[is_new[order]]
    )
    return [Group(int(part[0]), part) for part in parts]


def standing_groups(network: Network, level: Level, free: Bools) -> list[Group]:
    """The clear groups that stand out from chance."""
    clear = clear_groups(network, level.groups, free) if free.any() else []
    return [group for group in clear if level.stands_out[level.groups[group.centre]]]


def new_groups(network: Network, free: Bools, progress: Progress = silent) -> Iterator[Group]:
    """Groups that stand out among the `free` nodes: natural ones, then finer, and then coarser."""
    free, levels, natural = free.copy(), judged_levels(network, progress), NATURAL_LEVELS[-1]
    for level in (*levels[natural::-1], *levels[natural + 1 :]):
        for group in standing_groups(network, level, free):
            free[group.members] = False
            yield group


def centres(walk: Walk, groups: Ints) -> Ints:
    """For each group, the largest first, the member with the most short walks inside it."""
    inside = _inner(walk, groups)
    walks = ratio(inside.sum(axis=1), walk.strength)
    loyalty = walks**2  # a hub with many ties to other groups is a poor example of its own
    for _ in range(3):
        walks += inside @ walks
    order = np.lexsort((-walks * loyalty, -np.bincount(groups)[groups]))
    return order[np.sort(np.unique(groups[order], return_index=True)[1])]


def loyalty_of(walk: Walk, groups: Ints) -> Floats:
    """The share of each node's ties that stay in its group."""
    return ratio(_inner(walk, groups).sum(axis=1), walk.strength)


def _inner(walk: Walk, groups: Ints) -> sparse.csr_array:
    links = walk.weights
    alike = np.repeat(groups, np.diff(links.indptr)) == groups[links.indices]
    return sparse.csr_array((links.data * alike, links.indices, links.indptr), links.shape)
