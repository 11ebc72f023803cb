"""Where to click next."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np

from tsos_core.guidance.sureness import uncertainty
from tsos_core.inputs import as_network
from tsos_core.method import detect
from tsos_core.network import Network
from tsos_core.priors.walk import walk_of
from tsos_core.result import NONE, Result


class Suggestion(NamedTuple):
    """A node worth labelling, and why."""

    node: int
    reason: str


def suggest_seeds(network: Any, seeds: Mapping[Any, Any], count: int = 1) -> list[Hashable]:
    """The nodes most worth labelling next, best first."""
    graph, nodes = as_network(network)
    result = detect(network, seeds, prior="diffusion", tau=0.8) if seeds else None
    return [nodes[node] for node, _ in suggestions(graph, result, count)]


def suggestions(network: Network, result: Result | None, count: int) -> list[Suggestion]:
    """Up to `count` nodes that are no seeds, best first."""
    walk = walk_of(network)
    seeded = np.zeros(len(network.nodes), dtype=bool)
    score = walk.strength + 1.0
    if result is not None:
        seeded = result.stages[0].seed_assignment != NONE
        score = walk.weights @ uncertainty(network, result) + 1e-9
    score[seeded] = -1
    sizes = np.bincount(walk.components)
    sizes[walk.components[seeded]] = 0
    found: list[Suggestion] = []
    while len(found) < count and score.max(initial=-1) >= 0:
        if sizes.any():
            node = int(np.where(walk.components == sizes.argmax(), walk.strength, -1).argmax())
            found.append(Suggestion(node, "No seed reaches this part of the network."))
            sizes[sizes.argmax()] = 0
        else:
            node = int(score.argmax())
            found.append(Suggestion(node, "It is central in an unsettled region."))
        score[walk.weights[[node]].indices] *= 0.01
        score[node] = -1
    return found
