"""Two-mode networks, in which people are tied only to events, say, and never to each other."""

from dataclasses import dataclass

import numpy as np

from tsos_core.columns.vocabulary import plain
from tsos_core.graph.network import Network, derived
from tsos_core.support.arrays import Ints, read_only

MODE = "mode"  # the attribute in which our readers note it
_HEADINGS = (MODE, "bipartite", "type", "nodetype", "kind")  # networkx and igraph have their own


@dataclass(frozen=True, eq=False)
class Modes:
    """`sides` has 0 or 1 for each node, which is its mode's place in `names`.

    Mode 0 is that of the first node. `attribute` is the one that tells the modes apart.
    """

    attribute: str
    names: tuple[str, str]
    sides: Ints

    @property
    def smaller(self) -> int:
        """The mode with fewer nodes, which is drawn as triangles."""
        return int(2 * self.sides.sum() <= len(self.sides))


def modes_of(network: Network) -> Modes | None:
    """None unless an attribute names two kinds of node, and every edge joins one of each.

    The ties alone do not decide, since every tree and every grid could be split in that way.
    """

    def compute() -> Modes | None:
        for attribute, texts in network.attributes.items():
            if plain(attribute) not in _HEADINGS:
                continue
            names = list(dict.fromkeys(texts))
            if len(names) != 2 or "" in names or not len(network.edges):
                continue
            sides = np.array([text == names[1] for text in texts], np.int8)
            first, second = sides[network.edges].T
            if (first != second).all():
                return Modes(attribute, (names[0], names[1]), read_only(sides))
        return None

    return derived(network, "modes", compute)


def by_mode(network: Network, nodes: Ints) -> dict[str, Ints]:
    """Mode → those of the nodes that have it. They are all under "" if there is only one mode.

    A club has more ties than any of its members, so the two are ranked apart.
    """
    if (modes := modes_of(network)) is None:
        return {"": nodes}
    return {name: nodes[modes.sides[nodes] == side] for side, name in enumerate(modes.names)}
