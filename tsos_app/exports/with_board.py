"""An offline page that carries the board's code, and one scene for it."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader

from tsos_app.canvas.component import GLOSSARY, Channel, board_css, bundle
from tsos_app.canvas.encoding import pack
from tsos_app.canvas.scene import Scene, Story
from tsos_app.scenes.looks import facts_of, sizes_of
from tsos_app.session.placing import drawing_for
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import OTHER, PALETTE

TEMPLATES = Path(__file__).parent / "templates"


def rendered(template: str, workspace: Workspace, story: Story, view: View, **more: Any) -> str:
    drawing = drawing_for(workspace)
    scene = Scene(
        features=("chips", "tabs", "side_by_side", "search"),
        view=replace(
            View(),
            step=view.step,
            hidden_marks=view.hidden_marks,
            community_names=view.community_names,
            colour_by=view.colour_by,
            hold_lit=view.hold_lit,
        ),
        communities=workspace.communities,
        seeds=workspace.marked,
        corrections=list(workspace.corrected.items()),
        moved=drawing.moves_on_board(workspace.moved),
        other=None if workspace.settings.exhaustive else workspace.names_and_other[OTHER],
        hint=workspace.dataset.title,
    )
    looks = {"facts": facts_of(workspace), "sizes": sizes_of(workspace, view.size_by)}
    page = Environment(loader=FileSystemLoader(TEMPLATES), autoescape=True).get_template(template)
    return page.render(
        title=workspace.dataset.title,
        code=bundle("board.js"),
        palette=PALETTE,
        glossary=GLOSSARY,
        css=board_css(),
        message=Channel("export", "").message(scene, drawing.payload, pack(story), **looks),
        **more,
    )
