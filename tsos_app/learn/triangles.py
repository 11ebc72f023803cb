"""Two triangles and a bridge: a network so small that a student can check every number."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from tsos_app.canvas.component import Payload
from tsos_app.canvas.encoding import pack
from tsos_app.canvas.scene import Story
from tsos_app.learn.sandbox.drawing import start_from
from tsos_app.learn.screen import Screen
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace

_PLACES = ((90, 170), (90, 630), (370, 400), (730, 400), (1010, 170), (1010, 630))
_SHEET = (1100, 800)  # which leaves room for notes beside the nodes
_ROOM = 160.0  # around a node, which sets its size


@cache
def triangles() -> Workspace:
    """At τ = 0.5 a cut edge costs just its affinity, so the picture's numbers add up."""
    return start_from("triangles").workspace.tuned(tau=0.5, stages=1)


def edge_names() -> list[str]:
    network = triangles().network
    return ["-".join(network.nodes[end] for end in ends) for ends in network.edges]


@cache
def _payload() -> Payload:
    network = triangles().network
    graph = {"ids": network.nodes, "labels": None, "edges": network.edges}
    return pack(graph | {"places": np.array(_PLACES, float), "spacing": _ROOM, "sheet": _SHEET})


def draw_triangles(
    screen: Screen, story: Story, features: Sequence[str] = (), **details: Any
) -> None:
    screen.draw(triangles(), story, features, View(step=0), _payload(), **details)
    screen.drawn = triangles(), View()
