"""A small network drawn by hand, and the short text that holds it in a link."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from string import ascii_uppercase

import numpy as np

from tsos_core.errors import InputError
from tsos_core.graph.network import Network

SHEET = (1000, 800)
LIGHTEST, HEAVIEST = 0.01, 100.0
MOST_EDGES = 100  # so that a link always holds them
_NODE = re.compile(r"([A-Z])([0-9]{1,4})\.([0-9]{1,4})")
_EDGE = re.compile(r"([A-Z])([A-Z])([0-9]{1,3}(?:\.[0-9]{1,2})?)?")


@dataclass(frozen=True)
class Sketch:
    """Nodes are capital letters. An edge is two of them in order, such as "AB", with its weight."""

    places: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    weights: Mapping[str, float] = field(default_factory=dict)

    @property
    def free_name(self) -> str:
        if name := next((name for name in ascii_uppercase if name not in self.places), None):
            return name
        raise InputError("A drawing has 26 nodes at most. For more, paste lines into Explore.")

    def placed(self, node: str, x: float, y: float) -> "Sketch":
        """With a new node, or an old one moved. It stays on the sheet."""
        place = round(min(max(x, 0), SHEET[0])), round(min(max(y, 0), SHEET[1]))
        return replace(self, places={**self.places, node: place})

    def without(self, node: str) -> "Sketch":
        return Sketch(
            {name: place for name, place in self.places.items() if name != node},
            {edge: weight for edge, weight in self.weights.items() if node not in edge},
        )

    def tied(self, first: str, second: str, weight: float | None = None) -> "Sketch":
        """An edge that is there keeps its weight, unless one is given."""
        if first == second or not {first, second} <= set(self.places):
            raise InputError("An edge joins two different nodes of the drawing.")
        edge = edge_name(first, second)
        weight = self.weights.get(edge, 1.0) if weight is None else weight
        if not LIGHTEST <= weight <= HEAVIEST:
            raise InputError(f"A weight is from {LIGHTEST:g} to {HEAVIEST:g}, not {weight:g}.")
        if edge not in self.weights and len(self.weights) >= MOST_EDGES:
            raise InputError(f"A drawing has {MOST_EDGES} edges at most. Erase one first.")
        return replace(self, weights={**self.weights, edge: round(weight, 2)})

    def untied(self, first: str, second: str) -> "Sketch":
        gone = edge_name(first, second)
        return replace(self, weights={e: w for e, w in self.weights.items() if e != gone})

    @property
    def text(self) -> str:
        """Such as A100.200_B300.200_AB2.5, which an address holds with no escapes."""
        nodes = [f"{name}{x}.{y}" for name, (x, y) in sorted(self.places.items())]
        edges = [e if w == 1 else f"{e}{w:g}" for e, w in sorted(self.weights.items())]
        return "_".join([*nodes, *edges])

    @property
    def network(self) -> Network:
        return _network(self.text)


def edge_name(first: str, second: str) -> str:
    return min(first, second) + max(first, second)


def read_sketch(text: object) -> Sketch:
    if not isinstance(text, str):
        raise InputError("Its drawing is missing or damaged.")
    sketch = Sketch()
    for part in filter(None, text.split("_")):
        if node := _NODE.fullmatch(part):
            sketch = sketch.placed(node[1], int(node[2]), int(node[3]))
        elif edge := _EDGE.fullmatch(part):
            sketch = sketch.tied(edge[1], edge[2], float(edge[3] or 1))
        else:
            raise InputError(f"Its drawing has a part, {part!r:.30}, that is no node and no edge.")
    return sketch


@lru_cache(maxsize=256)
def _network(text: str) -> Network:
    sketch = read_sketch(text)
    nodes, weights = tuple(sketch.places), np.array(list(sketch.weights.values()))
    return Network(
        nodes,
        nodes,
        np.array([[nodes.index(end) for end in edge] for edge in sketch.weights]),
        weights if (weights != 1).any() else None,
        np.array(list(sketch.places.values()), dtype=float).reshape(-1, 2),
    )
