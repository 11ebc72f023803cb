"""Step 12: draw a network, and watch the method's whole arithmetic on it."""

import numpy as np
import streamlit as st

from tsos_app.canvas.component import Payload
from tsos_app.canvas.encoding import pack
from tsos_app.learn.pictures import still
from tsos_app.learn.sandbox.arithmetic import PARTS, show_part
from tsos_app.learn.sandbox.editing import Editor, show_controls
from tsos_app.learn.screen import Screen
from tsos_app.state.sketch import SHEET, Sketch
from tsos_app.state.view import INITIAL, View
from tsos_app.ui.widgets import say

SHORT = "Sandbox"
TITLE = "Draw your own"
ASKS = False
_ROOM = 120.0  # around a node, which sets its size


def show(screen: Screen) -> None:
    editor, view = Editor(screen), View(step=INITIAL, tool="draw")
    editor.take_events()
    with st.container():  # above the controls, since their popover covers what is below
        if problem := screen.visit.scratch.sandbox_problem:
            screen.visit.scratch.sandbox_problem = ""
            say(problem, "problem")
    screen.task("Draw a network, and see the method's arithmetic on it.")
    show_controls(editor)
    left, right = st.columns(2)
    with left:
        tau = screen.slider("tau", "τ: how much fines count", 0.0, 1.0, 0.5, 0.05)
    with right:
        delta = screen.slider("delta", "δ: the bar for new seeds", 0.0, 3.0, 1.0, 0.1)
    part = screen.pills("part", "Arithmetic", PARTS, "edges")
    drawing = editor.drawing
    workspace = drawing.workspace.tuned(tau=tau, delta=delta)
    painting = screen.view(view).tool == "paint"
    caption, picture, edge = show_part(editor, workspace, part, painting)
    screen.draw(
        workspace,
        still(caption, picture),
        ("sketch",),
        view,
        _payload(drawing.sketch),
        chosen_edge=edge,
        can_undo=bool(editor.history[0]),
        can_redo=bool(editor.history[1]),
    )
    screen.drawn = workspace, View()


def _payload(sketch: Sketch) -> Payload:
    """On its sheet as it was drawn, where any other network is stretched to fill the board."""
    network = sketch.network
    places = np.asarray(network.positions)
    graph = {"ids": network.nodes, "labels": None, "edges": network.edges, "places": places}
    return pack(graph | {"spacing": _ROOM, "sheet": SHEET})
