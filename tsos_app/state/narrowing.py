"""Steps that narrow a network to a part of it. Each works on what the one before has left."""

from dataclasses import dataclass
from weakref import WeakValueDictionary

import numpy as np
from scipy.sparse.csgraph import dijkstra

from tsos_app.ui.wording import counted, listed
from tsos_core.errors import InputError
from tsos_core.graph.backbone import positive_ties, significant_ties, strongest_ties
from tsos_core.graph.coreness import coreness
from tsos_core.graph.network import Network, adjacency, components, derived
from tsos_core.graph.subnetwork import subnetwork
from tsos_core.support.arrays import Bools

THINNING = ("strongest", "significant", "positive")  # these take ties away, and no node
KINDS = ("weight", "degree", "core", "component", "attribute", "around", "community", *THINNING)
MOST_FILTERS = 12


@dataclass(frozen=True)
class Filter:
    """Which fields count depends on the kind.

    Attributes
    ----------
    number : the least weight, degree or coreness; the most steps from a node; the ties that each
        node keeps; or the level of significance.
    name : an attribute, a node's id, or a community's name.
    values : an attribute's values, or the ids of a community's members when it was chosen.
    """

    kind: str
    number: float = 0
    name: str = ""
    values: tuple[str, ...] = ()

    def title(self, label: str = "") -> str:
        """`label` is the name of the node that it is around."""
        values = listed([value or "no value" for value in self.values], 3, "or")
        return {
            "weight": f"weight ≥ {self.number:g}",
            "degree": f"degree ≥ {self.number:g}",
            "core": f"coreness ≥ {self.number:g}",
            "strongest": f"each node's {counted(int(self.number), 'strongest tie')}",
            "significant": f"ties significant at {self.number:g}",
            "positive": "no negative ties",
            "component": "largest component",
            "attribute": f"{self.name}: {values}",
            "around": f"{counted(int(self.number), 'step')} from {label or self.name}",
            "community": f"only {self.name}",
        }[self.kind]


def with_step(filters: tuple[Filter, ...], step: Filter) -> tuple[Filter, ...]:
    """One way to thin the ties takes the place of another, or ten could never become twenty."""
    for place, earlier in enumerate(filters):
        if step.kind in THINNING and earlier.kind in THINNING:
            return (*filters[:place], step, *filters[place + 1 :])
    return (*filters, step)


def narrowed(network: Network, filters: tuple[Filter, ...]) -> Network:
    """The same object for the same steps while anything holds it, so that its caches are kept."""
    if not filters:
        return network
    held: WeakValueDictionary[tuple[Filter, ...], Network]
    held = derived(network, "narrowed", WeakValueDictionary)
    if (part := held.get(filters)) is None:
        part = held[filters] = _applied(narrowed(network, filters[:-1]), filters[-1])
    return part


def _applied(network: Network, step: Filter) -> Network:
    if step.kind == "strongest":
        return _with_ties(network, strongest_ties(network, int(step.number)))
    if step.kind == "significant":
        return _with_ties(network, significant_ties(network, step.number))
    if step.kind == "positive":
        return _with_ties(network, positive_ties(network))
    edges, kept = None, np.zeros(len(network.nodes), bool)
    if step.kind == "weight":
        weights = np.ones(len(network.edges)) if network.weights is None else network.weights
        edges = weights >= step.number
        kept[network.edges[edges]] = True
    elif step.kind == "degree":
        kept = network.degrees >= step.number
    elif step.kind == "core":
        kept = coreness(network) >= step.number
    elif step.kind == "component":
        kept = components(network) == np.bincount(components(network)).argmax()
    elif step.kind == "attribute" and step.name in network.attributes:
        wanted = set(step.values)
        kept = np.array([value in wanted for value in network.attributes[step.name]])
    elif step.kind == "around" and step.name in network.index:
        start = network.index[step.name]
        kept = dijkstra(adjacency(network), indices=start, limit=step.number) <= step.number
    elif step.kind == "community":
        kept[[network.index[node] for node in step.values if node in network.index]] = True
    if not kept.any():
        raise InputError(f"The step “{step.title()}” would leave no node. Choose a milder one.")
    return subnetwork(network, kept, edges)


def _with_ties(network: Network, ties: Bools) -> Network:
    return subnetwork(network, np.ones(len(network.nodes), bool), ties)
