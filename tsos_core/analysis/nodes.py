"""Facts about nodes, for someone who asks why."""

from dataclasses import dataclass

import numpy as np

from tsos_core.graph.network import Network
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE, Stage
from tsos_core.support.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Forces:
    """What holds a node where it is. All but `neighbours` have one value a column.

    pull : the affinity of its ties into each community.
    strongest_seed : the seed behind its π (-1 for none), and `strongest_tie` that edge's affinity.
    """

    neighbours: Ints
    pull: Floats
    strongest_seed: Ints
    strongest_tie: Floats


def neighbours_of(network: Network, node: int) -> tuple[Ints, Ints]:
    """A node's neighbours, and the edges that lead to them."""
    edges, ends = np.nonzero(network.edges == node)
    return network.edges[edges, 1 - ends], edges


def within_steps(network: Network, node: int, steps: int) -> Bools:
    is_near = np.arange(len(network.nodes)) == node
    first, second = network.edges.T
    for _ in range(steps):
        is_near[network.edges[is_near[first] | is_near[second]]] = True
    return is_near


def forces_on(network: Network, result: Result, stage: Stage, node: int) -> Forces:
    count = len(result.communities)
    neighbours, edges = neighbours_of(network, node)
    ties = result.affinity[edges]
    pull = np.bincount(stage.assignment[neighbours] + 1, ties, count + 1)[1:].astype(float)
    seed, tie = np.full(count, NONE), np.zeros(count)
    for neighbour, strength in zip(neighbours, ties, strict=True):
        if (column := stage.seed_assignment[neighbour]) != NONE and strength > tie[column]:
            seed[column], tie[column] = neighbour, strength
    return Forces(neighbours, pull, seed, tie)


def candidates(stage: Stage) -> tuple[Ints, Floats]:
    """The nodes that a low enough δ could add, and the π of each in its own community."""
    is_free = (stage.assignment != NONE) & (stage.seed_assignment == NONE)
    free = np.flatnonzero(is_free if stage.corrected is None else is_free & ~stage.corrected)
    own = stage.pi[free, stage.assignment[free]]
    return free[own > 0], own[own > 0]
