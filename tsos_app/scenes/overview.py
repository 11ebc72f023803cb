"""The partition as a small network: one node a community, and a line where two have ties."""

from dataclasses import dataclass, replace

import numpy as np

from tsos_app.canvas.component import Payload
from tsos_app.canvas.drawing import drawing_at
from tsos_app.canvas.scene import Key, Measure, Picture, Story
from tsos_app.scenes.looks import sizes_payload
from tsos_app.session.answers import slot_list
from tsos_app.session.assessing import known_assessment
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import OTHER
from tsos_core.analysis.measures import ties_between
from tsos_core.graph.network import Network
from tsos_core.layout.grouped import apart, centres_of
from tsos_core.method.result import Result
from tsos_core.support.arrays import Floats

_MOST_ON_A_RING = 14


@dataclass(frozen=True, eq=False)
class Overview:
    """`ties` has the two slots of each of the graph's edges."""

    graph: Payload
    sizes: Payload
    picture: Picture
    ties: list[tuple[int, int]]

    def told(self, story: Story) -> Story:
        """The same steps and figures, with this picture in the network's place."""
        caption = "Each community of the last stage, as one node. Click a node or a line."
        return Story(
            [replace(step, pictures=[self.picture], caption=caption) for step in story.steps]
        )


def overview_of(
    workspace: Workspace, result: Result, positions: Floats | None, has_other: bool = False
) -> Overview:
    """Of the last stage. Each community stays on the side of the picture where its members are."""
    stage, assessment = result.stages[-1], known_assessment(result)
    count, slots = len(result.communities), np.array(slot_list(result))
    sizes = np.bincount(stage.assignment + 1, minlength=count + 1)[1:]
    kept = np.flatnonzero(sizes * (has_other | (slots != OTHER)))
    found = ties_between(workspace.network, stage.assignment, count)[np.ix_(kept, kept)]
    edges = np.argwhere(np.triu(found, 1))
    if positions is None:
        positions = np.zeros((len(stage.assignment), 2))
    centres = centres_of(positions, stage.assignment + 1, count + 1)[1:][kept]
    names = tuple(workspace.names_and_other[slot] for slot in slots[kept].tolist())
    drawing = drawing_at(
        Network(names, names, edges),
        _on_a_ring(centres) if len(kept) <= _MOST_ON_A_RING else apart(centres, np.ones(len(kept))),
    )
    widths, legend = None, []
    if assessment and len(edges):
        lifts = np.nan_to_num(assessment.times_chance[tuple(kept[edges].T)])
        widths = (255 * lifts / (lifts.max() or 1)).astype(np.uint8)
        if lifts.any():
            legend = [Key("wide_edge", f"ties against chance, up to {lifts.max():.2g} times")]
    picture = Picture(
        slots=slots[kept].astype(np.int16),
        unseeded=True,
        all_named=True,
        edge_widths=widths,
        measures=[Measure("nodes", sizes[kept]), Measure("weight inside", found.diagonal())],
        legend=legend,
    )
    ties = [(a, b) for a, b in slots[kept][edges].tolist()]
    return Overview(drawing.payload, sizes_payload("nodes", sizes[kept]), picture, ties)


def _on_a_ring(centres: Floats) -> Floats:
    """There no line runs through a third node."""
    angles = np.arctan2(*(centres - centres.mean(axis=0)).T[::-1])
    even = 2 * np.pi * np.argsort(np.argsort(angles, kind="stable")) / len(angles)
    even += np.angle(np.exp(1j * (angles - even)).sum())
    return np.column_stack([np.cos(even), np.sin(even)])
