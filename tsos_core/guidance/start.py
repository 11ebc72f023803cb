"""A first set of seeds for a network of which nothing is known."""

import numpy as np

from tsos_core.assessment.groups import groups_at, judged_levels
from tsos_core.graph.louvain import louvain
from tsos_core.graph.network import Network
from tsos_core.graph.partitions import NATURAL_LEVELS, RESOLUTIONS
from tsos_core.graph.random_walk import walk_of
from tsos_core.guidance.groups import Group, centres, clear_groups, standing_groups
from tsos_core.method.settings import MOST_COMMUNITIES
from tsos_core.support.checks import check_number
from tsos_core.support.progress import Progress, silent

MOST_UNASKED = 12
_NEARLY_AS_MANY = 0.9
_FINER_RESOLUTIONS = (25, 60, 150, 400)


def starting_seeds(
    network: Network, count: int | None = None, progress: Progress = silent
) -> list[int]:
    """A central node for each community, the clearest first.

    Unasked, they are groups that stand out from chance: a dozen at most, and perhaps none. A
    `count` is met whatever the evidence, unless the network has fewer nodes.
    """
    if count is not None:
        check_number("count", count, 1, MOST_COMMUNITIES, whole=True)
    if not network.nodes:
        return []
    everyone = np.ones(len(network.nodes), bool)

    def at(level: int) -> list[Group]:
        return clear_groups(network, groups_at(network, level), everyone)

    if count is None:
        return [group.centre for group in _supported_groups(network, progress)[:MOST_UNASKED]]
    # The coarsest groups that are enough leave the fewest nodes out.
    for level in reversed(range(len(RESOLUTIONS))):
        if len(found := at(level)) >= count:
            return [group.centre for group in found[:count]]
    walk, groups = walk_of(network), groups_at(network, 0)
    for resolution in _FINER_RESOLUTIONS:
        if groups.max() + 1 < count:
            groups = louvain(walk.weights, [resolution])[0]
    # Each of the finest clear groups keeps a seed, and any node will do when the groups run out.
    ranked = [*(group.centre for group in found), *centres(walk, groups).tolist(), *range(count)]
    return list(dict.fromkeys(ranked))[: min(count, len(groups))]


def _supported_groups(network: Network, progress: Progress) -> list[Group]:
    """Those of the natural level, unless the evidence bears out many more nodes at another."""
    levels, natural = judged_levels(network, progress), NATURAL_LEVELS[-1]
    everyone = np.ones(len(network.nodes), bool)
    in_turn = *levels[natural:], *levels[natural - 1 :: -1]
    found = [standing_groups(network, level, everyone) for level in in_turn]
    covered = [sum(len(group.members) for group in groups) for groups in found]
    return next(
        groups
        for groups, count in zip(found, covered, strict=True)
        if count >= _NEARLY_AS_MANY * max(covered)
    )
