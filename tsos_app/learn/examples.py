"""The lesson's networks, set to the paper's method, and how they are drawn."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from tsos_app.canvas.component import Payload
from tsos_app.canvas.drawing import drawing_of, upright_payload
from tsos_app.state.examples import example
from tsos_app.state.workspace import Workspace
from tsos_core.analysis.truth import Truth, truth_of
from tsos_core.datasets.samples import TRUTH
from tsos_core.graph.network import Network
from tsos_core.method.settings import Settings
from tsos_core.support.arrays import Floats
from tsos_core.support.progress import Progress

# Whatever a sample opens with in Explore, the lesson teaches the paper's method.
PAPER = Settings(prior="paper", exhaustive=True)

# Students click the club's edges and count them, so here none runs through a third member.
_CLUB_PLACES = """
384,240 477,202 537,391 424,420 257,315 92,242 168,290 499,474 592,255 648,359 202,196 234,409
378,501 338,358 758,47 863,192 34,315 369,98 843,7 480,108 862,98 318,176 922,261 881,371 828,590
736,610 971,184 800,418 624,454 968,340 625,149 716,456 714,184 759,299
"""


def paper_example(source: str, arguments: Mapping[str, float] | None = None) -> Workspace:
    return replace(example(source, arguments), settings=PAPER)


@cache
def club() -> Workspace:
    """The karate club with the paper's two seeds."""
    return paper_example("karate")


def true_sides(workspace: Workspace) -> Truth:
    return truth_of(workspace.network, TRUTH)


def with_true_seeds(workspace: Workspace, nodes: Sequence[int]) -> Workspace:
    """These seeds only, each of its true community."""
    truth = true_sides(workspace)
    return workspace.with_named_seeds({node: truth.names[truth.columns[node]] for node in nodes})


@cache
def placed_club() -> Network:
    places = np.array([pair.split(",") for pair in _CLUB_PLACES.split()], dtype=float)
    return replace(club().network, positions=places)


def _as_drawn(workspace: Workspace) -> Network:
    return placed_club() if workspace.dataset.source == "karate" else workspace.network


def positions_of(workspace: Workspace) -> Floats:
    return drawing_of(_as_drawn(workspace)).positions


def payload_of(workspace: Workspace, upright: bool, progress: Progress) -> Payload:
    """`upright` is for two tall panes side by side."""
    network = _as_drawn(workspace)
    return upright_payload(network, progress) if upright else drawing_of(network, progress).payload
