"""Facts about one node, or about each community, for someone who asks why."""

from dataclasses import dataclass

import numpy as np

from tsos_core.arrays import Floats, Ints
from tsos_core.network import Network, own_weights
from tsos_core.result import NONE, Result, Stage

_CENTRAL_MEMBERS = 3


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


@dataclass(frozen=True)
class Profile:
    """A community in figures.

    density : the share of its pairs of nodes that are tied.
    conductance : the weight that leaves it, over its own volume or the rest's, whichever is less.
    central : the members with the most weight inside it.
    """

    size: int
    density: float
    conductance: float
    central: tuple[int, ...]


def profiles(network: Network, assignment: Ints, count: int) -> list[Profile]:
    """One for each column. A figure that is not defined is NaN."""
    weights, size = own_weights(network), len(assignment)
    ends = assignment[network.edges] + 1
    inside = ends[:, 0] == ends[:, 1]
    ties = np.bincount(ends[inside, 0], minlength=count + 1)[1:]
    volume = np.bincount(ends.ravel(), weights.repeat(2), count + 1)[1:]
    leaving = np.bincount(ends[~inside].ravel(), weights[~inside].repeat(2), count + 1)[1:]
    strength = np.bincount(network.edges[inside].ravel(), weights[inside].repeat(2), size)
    ranked = np.argsort(-strength, kind="stable")
    found = []
    for column in range(count):
        members = ranked[assignment[ranked] == column]
        pairs = len(members) * (len(members) - 1) / 2
        smaller = min(volume[column], 2 * weights.sum() - volume[column])
        found.append(
            Profile(
                len(members),
                ties[column] / pairs if pairs else np.nan,
                leaving[column] / smaller if smaller > 1e-12 * volume[column] else np.nan,
                tuple(members[:_CENTRAL_MEMBERS].tolist()),
            )
        )
    return found


def candidates(stage: Stage) -> tuple[Ints, Floats]:
    """The nodes that a low enough δ could add, and the π of each in its own community."""
    free = np.flatnonzero((stage.assignment != NONE) & (stage.seed_assignment == NONE))
    own = stage.pi[free, stage.assignment[free]]
    return free[own > 0], own[own > 0]


def is_collapsed(stage: Stage) -> bool:
    """Whether one community has taken the nodes of others, leaving them little but their seeds."""
    free = stage.assignment[(stage.assignment != NONE) & (stage.seed_assignment == NONE)]
    count = len(stage.communities)
    if count < 2 or len(free) < 2 * count:
        return False
    shares = np.bincount(free, minlength=count) / len(free)
    starved = np.mean(shares < 0.05 / count)
    took_all = shares.max() >= 0.9 and stage.modularity < 0.15
    return bool(took_all or (starved >= 1 / 3 and shares.max() > max(3 / count, 0.3)))
