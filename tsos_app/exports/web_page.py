"""One HTML file with the stages and a legend, that needs nothing else."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import Environment, FileSystemLoader

from tsos_app.canvas.component import Channel, board_css, bundle
from tsos_app.canvas.drawing import drawing_of
from tsos_app.canvas.encoding import pack
from tsos_app.canvas.scene import Scene, Step, Story
from tsos_app.scenes.story import story_of
from tsos_app.session.answers import solved
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import OTHER, PALETTE

# Past these, pyvis's drawing takes seconds a frame, and the page carries our own canvas instead.
MOST_PYVIS_NODES = 3_000
MOST_PYVIS_EDGES = 20_000
_TEMPLATES = Path(__file__).parent / "templates"


def web_page(workspace: Workspace, view: View) -> bytes:
    story, network = story_of(workspace, solved(workspace)), workspace.network
    small = len(network.nodes) <= MOST_PYVIS_NODES and len(network.edges) <= MOST_PYVIS_EDGES
    return (_through_pyvis if small else _with_our_canvas)(workspace, story, view).encode()


def _through_pyvis(workspace: Workspace, story: Story, view: View) -> str:
    """pyvis's own template fetches from the web and lets names through as HTML, so it gets ours."""
    from pyvis.network import Network

    network, drawing = workspace.network, drawing_of(workspace.network)
    places = (drawing.with_moves(workspace.moved) - drawing.origin) * drawing.scale
    page = Network()
    page.nodes = [
        {"id": node, "name": name, "x": round(x, 1), "y": round(y, 1)}
        for node, (name, (x, y)) in enumerate(zip(network.labels, places.tolist(), strict=True))
    ]
    page.edges = [{"from": first, "to": second} for first, second in network.edges.tolist()]
    page.templateEnv = Environment(
        loader=FileSystemLoader([_TEMPLATES, page.template_dir]), autoescape=True
    )
    page.templateEnv.globals["story"] = {
        "title": workspace.dataset.title,
        "names": workspace.names if workspace.settings.exhaustive else workspace.names_and_other,
        "colours": workspace.colours,
        "seeds": dict(workspace.marked),
        "radius": float(np.clip(0.4 * drawing.spacing, 2, 16)),
        # pyvis lets names overlap, so long ones are small, and appear as one zooms in.
        "font": float(
            np.clip(1.8 * drawing.spacing / np.median(list(map(len, network.labels))), 1, 16)
        ),
        "step": min(view.step, len(story.steps) - 1),
        "steps": list(map(_plain_step, story.steps)),
    }
    page.path = "pyvis_page.html"
    return page.generate_html()


def _plain_step(step: Step) -> dict[str, Any]:
    picture = step.pictures[0]
    arrays = {"slots": picture.slots, "added": picture.added, "changed": picture.changed}
    halos = picture.halos
    return {
        "title": step.title,
        "caption": step.caption,
        "pi": dict(zip(halos.nodes.tolist(), halos.values.tolist(), strict=True)) if halos else {},
        **{name: [] if values is None else values.tolist() for name, values in arrays.items()},
    }


def _with_our_canvas(workspace: Workspace, story: Story, view: View) -> str:
    drawing = drawing_of(workspace.network)
    scene = Scene(
        features=("chips", "tabs", "side_by_side"),
        view=replace(View(), step=view.step),
        communities=workspace.communities,
        seeds=workspace.marked,
        moved=drawing.moves_on_board(workspace.moved),
        other=None if workspace.settings.exhaustive else workspace.names_and_other[OTHER],
        hint=workspace.dataset.title,
    )
    message = Channel("export", "").message(scene, drawing.payload, pack(story))
    template = Environment(loader=FileSystemLoader(_TEMPLATES), autoescape=True).get_template(
        "canvas_page.html"
    )
    return template.render(
        title=workspace.dataset.title,
        code=bundle("board.js"),
        palette=PALETTE,
        css=board_css(),
        message=message,
    )
