"""A network with a place for every node, ready for a board."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from tsos_app.canvas.encoding import pack
from tsos_core.graph.modes import modes_of
from tsos_core.graph.network import Network, derived, if_derived
from tsos_core.layout import layout
from tsos_core.support.arrays import Floats
from tsos_core.support.progress import Progress, silent

MOST_DRAWN_NODES = 200_000
MOST_DRAWN_EDGES = 2_000_000
SPAN = 1000.0  # the board's units across the network, whatever the file's own were


@dataclass(frozen=True, eq=False)
class Drawing:
    """`positions` are in the file's units; the board's are `(positions - origin) * scale`."""

    positions: Floats
    origin: Floats
    scale: float
    spacing: float
    payload: dict[str, Any]

    def with_moves(self, moved: Mapping[int, tuple[float, float]]) -> Floats:
        positions = self.positions.copy()
        for node, place in moved.items():
            positions[node] = place
        return positions

    def moves_on_board(self, moved: Mapping[int, tuple[float, float]]) -> list[list[float]]:
        return [[node, *((place - self.origin) * self.scale)] for node, place in moved.items()]

    def from_board(self, place: tuple[float, float]) -> tuple[float, float]:
        x, y = np.round(place, 2) / self.scale + self.origin
        return float(x), float(y)


def can_be_drawn(network: Network) -> bool:
    return len(network.nodes) <= MOST_DRAWN_NODES and len(network.edges) <= MOST_DRAWN_EDGES


def has_positions(network: Network) -> bool:
    """Its own, which tell its nodes apart."""

    def compute() -> bool:
        positions = network.positions
        return positions is not None and 2 * len(np.unique(positions.view(complex))) > len(
            positions
        )

    return derived(network, "has positions", compute)


def drawing_of(network: Network, progress: Progress = silent) -> Drawing:
    """With the file's positions, or our layout where it has none."""

    def compute() -> Drawing:
        own = network.positions if has_positions(network) else None
        return drawing_at(network, layout(network, progress) if own is None else own)

    return derived(network, "drawing", compute)


def positions_so_far(network: Network) -> Floats | None:
    """Without waiting for a layout."""
    drawing: Drawing | None = if_derived(network, "drawing")
    return drawing.positions if drawing else network.positions


def drawing_at(network: Network, positions: Floats) -> Drawing:
    origin = positions.min(axis=0)
    scale = SPAN / (float(np.ptp(positions, axis=0).max()) or 1.0)
    return Drawing(positions, origin, scale, *_payload(network, (positions - origin) * scale))


def upright_payload(network: Network, progress: Progress = silent) -> dict[str, Any]:
    """The drawing stretched for two tall panes side by side, where a wide one would be tiny."""
    drawing = drawing_of(network, progress)
    places = (drawing.positions - drawing.origin) * drawing.scale
    stretch = np.clip(1.25 * SPAN / (places[:, 1].max() or SPAN), 1, 2)
    wide = {"places": places, "spacing": drawing.spacing}
    return derived(
        network, "upright", lambda: _payload(network, places * [1, stretch], when_stacked=wide)[1]
    )


def _payload(network: Network, places: Floats, **more: Any) -> tuple[float, dict[str, Any]]:
    """With the room that most nodes have around them, which sets their size."""
    gaps = KDTree(places).query(places[:: 1 + len(places) // 3000], k=2)[0][:, 1]
    spacing = max(float(np.quantile(gaps.clip(max=SPAN), 0.08)), 0.05)
    graph: dict[str, Any] = {
        "ids": network.nodes,
        "labels": None if network.labels == network.nodes else network.labels,
        "edges": network.edges,
        "places": places,
        "spacing": spacing,
    }
    if modes := modes_of(network):
        graph["modes"] = {
            "triangles": np.flatnonzero(modes.sides == modes.smaller),
            "of_triangles": modes.names[modes.smaller],
            "of_discs": modes.names[1 - modes.smaller],
        }
    return spacing, pack(graph | more)
