"""One HTML file with the stages and a legend, that needs nothing else."""

from typing import Any

import numpy as np
from jinja2 import Environment, FileSystemLoader

from tsos_app.canvas.scene import Step, Story
from tsos_app.exports.with_board import TEMPLATES, rendered
from tsos_app.scenes.looks import size_shares, sized_by
from tsos_app.scenes.story import story_of
from tsos_app.session.answers import solved
from tsos_app.session.placing import drawing_for
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.graph.modes import modes_of
from tsos_core.support.arrays import Floats

# Past these, pyvis's drawing takes seconds a frame, and the page carries our own canvas instead.
MOST_PYVIS_NODES = 3_000
MOST_PYVIS_EDGES = 20_000
_LARGEST_FONT = 13


def web_page(workspace: Workspace, view: View) -> bytes:
    story, network = story_of(workspace, solved(workspace), view), workspace.network
    small = len(network.nodes) <= MOST_PYVIS_NODES and len(network.edges) <= MOST_PYVIS_EDGES
    return (_through_pyvis if small else _with_our_canvas)(workspace, story, view).encode()


def _through_pyvis(workspace: Workspace, story: Story, view: View) -> str:
    """pyvis's own template fetches from the web and lets names through as HTML, so it gets ours."""
    from pyvis.network import Network

    network, drawing = workspace.network, drawing_for(workspace)
    places = (drawing.with_moves(workspace.moved) - drawing.origin) * drawing.scale
    page = Network()
    measure = sized_by(workspace, view.size_by)
    radius = float(np.clip(0.4 * drawing.spacing, 5 if measure else 2, 16))
    radii = radius * (
        0.6 + 2.2 * size_shares(measure[1]) / 255 if measure else np.ones(len(places))
    )
    fonts = _font_sizes(workspace, places + np.outer(radii, [0, 1]), radii + network.degrees / 1e4)
    modes = modes_of(network)
    page.nodes = [
        {
            "id": node,
            "name": name,
            "plain": "triangle" if modes and modes.sides[node] == modes.smaller else "dot",
            "x": round(x, 1),
            "y": round(y, 1),
            "radius": round(float(radii[node]), 2),
            "font": {
                "size": round(float(fonts[node]), 1),
                "strokeWidth": round(float(fonts[node]) / 4, 1),
            },
            "facts": [
                f"{key}: {texts[node]}"
                for key, texts in workspace.short_attributes.items()
                if texts[node]
            ],
        }
        for node, (name, (x, y)) in enumerate(zip(workspace.labels, places.tolist(), strict=True))
    ]
    widths = story.steps[-1].pictures[0].edge_widths
    page.edges = [
        {
            "from": first,
            "to": second,
            "width": 1 if widths is None else 0.6 + int(widths[edge]) / 60,
        }
        for edge, (first, second) in enumerate(network.edges.tolist())
    ]
    page.templateEnv = Environment(
        loader=FileSystemLoader([TEMPLATES, page.template_dir]), autoescape=True
    )
    steps = list(map(_plain_step, story.steps))
    fields = {"added": "added", "changed": "changed", "halos": "pi", "placed": "placed"}
    marks = {"seeds", *(mark for mark in fields if any(step[fields[mark]] for step in steps))}
    page.templateEnv.globals["story"] = {
        "title": workspace.dataset.title,
        "names": workspace.names if workspace.settings.exhaustive else workspace.names_and_other,
        "colours": workspace.colours,
        "seeds": dict(workspace.marked),
        "corrected": list(workspace.corrected),
        "hold_lit": view.hold_lit,
        "hidden": view.hidden_marks,
        "sizes": measure and measure[0],
        "step": min(view.step, len(story.steps) - 1),
        "steps": steps,
        "marks": sorted(marks.difference(view.hidden_marks)),
    }
    page.path = "pyvis_page.html"
    return page.generate_html()


def _font_sizes(workspace: Workspace, places: Floats, importance: Floats) -> Floats:
    """Each name is as large as fits beside the more important ones, and appears as one zooms in.

    `places` are where the names stand, under their nodes.
    """
    letters = np.array([min(len(label), 40) + 1 for label in workspace.labels])
    is_seed = np.isin(np.arange(len(places)), list(workspace.seeds))
    order, sizes = np.lexsort((-importance, ~is_seed)), np.zeros(len(places))
    for rank, node in enumerate(order):
        before = order[:rank]
        across, down = np.abs(places[before] - places[node]).T
        room = np.maximum(
            (across / 0.33 - sizes[before] * letters[before]) / letters[node],
            down / 1.1 - sizes[before],
        )
        sizes[node] = max(room.min(initial=_LARGEST_FONT + 3 * is_seed[node]), 1)
    return sizes


def _plain_step(step: Step) -> dict[str, Any]:
    picture = step.pictures[0]
    arrays = {"slots": picture.slots, "added": picture.added, "changed": picture.changed}
    arrays["placed"] = picture.placed
    halos = picture.halos
    return {
        "title": step.title,
        "caption": step.caption,
        "full_glow": halos and halos.largest,
        "pi": dict(zip(halos.nodes.tolist(), halos.values.tolist(), strict=True)) if halos else {},
        **{name: [] if values is None else values.tolist() for name, values in arrays.items()},
    }


def _with_our_canvas(workspace: Workspace, story: Story, view: View) -> str:
    return rendered("canvas_page.html", workspace, story, view)
