"""Pictures and figures that several steps share."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Key, Picture, Step, Story
from tsos_app.scenes.colouring import by_prior, in_hundredths, with_widths
from tsos_app.scenes.story import added_seeds, score_of, stage_picture
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import OTHER_COLOUR, PALETTE
from tsos_app.ui.wording import listed, percent
from tsos_core.graph.network import Network
from tsos_core.method.result import Result
from tsos_core.method.stage import Stage
from tsos_core.method.steps.step1_affinity import affinity_of

COLOUR_NAMES = ("blue", "orange")  # of the first two slots
_MOST_NAMED = 4
_RIGHT_AND_WRONG = {"right": OTHER_COLOUR, "wrong": PALETTE[2]}
_THINNEST = 32  # of 255, so that a student can still follow the cheapest edges


def side_names(workspace: Workspace) -> dict[int, str]:
    """The club's sides bear their leaders' names, and a leader may have the other side's colour."""
    ending = "'s side" if workspace.dataset.source == "karate" else ""
    return {slot: name + ending for slot, name in workspace.names.items()}


def named(picture: Picture, workspace: Workspace) -> Picture:
    """With the communities in its legend, since most of the lesson has no chips."""
    few = len(workspace.communities) <= _MOST_NAMED
    names = side_names(workspace) if few else {}
    keys = [Key("swatch", name, [PALETTE[slot]]) for slot, name in names.items()]
    return replace(picture, legend=(*keys, *picture.legend))


def guessed(picture: Picture, nodes: list[int]) -> Picture:
    """With the student's guess ringed, and no tooltip that could give the answer away."""
    keys = [Key("changed", "your guess")] if nodes else []
    return replace(
        picture, changed=np.array(nodes, int), measures=(), legend=(*picture.legend, *keys)
    )


def prior_picture(workspace: Workspace, result: Result, stage: Stage | None = None) -> Picture:
    """Each node in the colour that the prior favours. The legend has words in place of symbols."""
    stage = stage or result.stages[0]
    shaded = by_prior(Picture(), result, stage)
    sureness = in_hundredths("share of that colour", stage.p.max(axis=1))
    picture = replace(shaded, measures=[sureness], legend=[Key("swatch", "no guess")])
    return named(picture, workspace)


def with_prices(picture: Picture, network: Network) -> Picture:
    priced = with_widths(picture, affinity_of(network).values, "thicker costs more to cut")
    widths = np.interp(np.asarray(priced.edge_widths), [0, 255], [_THINNEST, 255])
    return replace(priced, edge_widths=widths.astype(np.uint8))


def scored(
    title: str, workspace: Workspace, result: Result, stage: Stage, mark_added: bool = False
) -> Picture:
    """A stage under a title that gives its accuracy."""
    title = f"{title}: {percent(score_of(workspace, result, stage) or 0)} right"
    added = added_seeds(result) if mark_added and stage is not result.stages[0] else None
    picture = named(stage_picture(workspace, result, stage), workspace)
    return replace(picture, title=title, added=added, measures=())


def mistakes(title: str, workspace: Workspace, result: Result) -> Picture:
    """Right against wrong, which the communities' own colours hide in a large network."""
    is_wrong = np.zeros(len(workspace.network.nodes), np.int8)
    is_wrong[stage_picture(workspace, result, result.stages[-1], rated=False).wrong] = 1
    legend = [Key("swatch", name, [colour]) for name, colour in _RIGHT_AND_WRONG.items()]
    colours = list(_RIGHT_AND_WRONG.values())
    title = f"{title}: {is_wrong.sum():,} mistakes"
    return Picture(title, shades=is_wrong, shade_colours=colours, unseeded=True, legend=legend)


def still(caption: str, *pictures: Picture) -> Story:
    """A story of one step."""
    return Story([Step("", caption, pictures)])


def count_right(workspace: Workspace, result: Result, stage: Stage) -> int:
    return round((score_of(workspace, result, stage) or 0) * len(workspace.network.nodes))


def names_of(network: Network, nodes: Iterable[int], most: int = 5) -> str:
    return listed([network.labels[node] for node in sorted(nodes)], most)


def dashed(edge: str) -> str:
    """An edge's name in an address, such as 1-32, as it reads in a sentence."""
    return edge.replace("-", "–")


def digits(value: float, count: int = 3) -> str:
    """So many significant digits, and never an exponent."""
    return np.format_float_positional(value, precision=count, fractional=False, trim="-")
