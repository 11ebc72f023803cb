"""Pictures and figures that several steps share."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Key, Picture, Step, Story
from tsos_app.scenes.story import added_seeds, score_of, stage_picture
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import PALETTE
from tsos_app.ui.wording import listed, percent
from tsos_core.graph.network import Network
from tsos_core.method.result import Result
from tsos_core.method.stage import Stage

_MOST_NAMED = 4


def named(picture: Picture, workspace: Workspace) -> Picture:
    """With the communities in its legend, since most of the lesson has no chips."""
    few = len(workspace.communities) <= _MOST_NAMED
    keys = [Key("swatch", name, [PALETTE[slot]]) for slot, name in workspace.names.items() if few]
    return replace(picture, legend=(*keys, *picture.legend))


def guessed(picture: Picture, nodes: list[int]) -> Picture:
    """With the student's guess ringed, and no tooltip that could give the answer away."""
    keys = [Key("changed", "your guess")] if nodes else []
    return replace(
        picture, changed=np.array(nodes, int), measures=(), legend=(*picture.legend, *keys)
    )


def scored(
    title: str, workspace: Workspace, result: Result, stage: Stage, mark_added: bool = False
) -> Picture:
    """A stage under a title that gives its accuracy."""
    title = f"{title}: {percent(score_of(workspace, result, stage) or 0)} right"
    added = added_seeds(result) if mark_added and stage is not result.stages[0] else None
    picture = named(stage_picture(workspace, result, stage), workspace)
    return replace(picture, title=title, added=added)


def still(caption: str, *pictures: Picture) -> Story:
    """A story of one step."""
    return Story([Step("", caption, pictures)])


def count_right(workspace: Workspace, result: Result, stage: Stage) -> int:
    return round((score_of(workspace, result, stage) or 0) * len(workspace.network.nodes))


def names_of(network: Network, nodes: Iterable[int], most: int = 5) -> str:
    return listed([network.labels[node] for node in sorted(nodes)], most)


def digits(value: float, count: int = 3) -> str:
    """So many significant digits, and never an exponent."""
    return np.format_float_positional(value, precision=count, fractional=False, trim="-")
