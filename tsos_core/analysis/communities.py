"""Facts about each community, and about the partition as a whole."""

from dataclasses import dataclass

import numpy as np

from tsos_core.graph.modes import by_mode
from tsos_core.graph.network import Network, own_weights
from tsos_core.method.stage import NONE, Stage
from tsos_core.support.arrays import Ints

_CENTRAL_MEMBERS = 3


@dataclass(frozen=True)
class Profile:
    """A community in figures.

    density : the share of its pairs of nodes that are tied.
    conductance : the weight that leaves it, over its own volume or the rest's, whichever is less.
    central : the members with the most weight inside it, of each mode if there are two.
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
        modes = list(by_mode(network, members).values())
        central = [nodes[:_CENTRAL_MEMBERS] for nodes in modes]
        pairs = len(members) * (len(members) - 1) / 2
        if len(modes) == 2:  # only nodes of different modes can be tied
            pairs = len(modes[0]) * len(modes[1])
        smaller = min(volume[column], 2 * weights.sum() - volume[column])
        found.append(
            Profile(
                len(members),
                ties[column] / pairs if pairs else np.nan,
                leaving[column] / smaller if smaller > 1e-12 * volume[column] else np.nan,
                tuple(np.concatenate(central).tolist()),
            )
        )
    return found


def is_collapsed(stage: Stage) -> bool:
    """Whether one community has taken the nodes of others, leaving them little but their seeds."""
    free = stage.assignment[(stage.assignment != NONE) & (stage.seed_assignment == NONE)]
    count = len(stage.communities)
    if stage.other is not None or count < 2 or len(free) < 2 * count:
        return False
    shares = np.bincount(free, minlength=count) / len(free)
    starved = np.mean(shares < 0.05 / count)
    took_all = shares.max() >= 0.9 and stage.modularity < 0.15
    return bool(took_all or (starved >= 1 / 3 and shares.max() > max(3 / count, 0.3)))
