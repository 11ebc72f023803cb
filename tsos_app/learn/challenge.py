"""The challenge: reach 95 % with as few seeds as you can."""

from dataclasses import replace

import streamlit as st

from tsos_app.canvas.scene import Picture, Step, Story
from tsos_app.learn.screen import Screen
from tsos_app.scenes.story import score_of
from tsos_app.session.answers import slots_of
from tsos_app.state.workspace import Workspace, example
from tsos_app.ui.wording import counted, percent
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH

SHORT = "Challenge"
TITLE = "How few seeds do you need?"
GOAL = 0.95
_NETWORKS = {
    "dolphins": "Dolphins",
    "karate": "Karate",
    "football": "Football",
    "polbooks": "Books",
}


def revealed(source: str, nodes: tuple[int, ...]) -> Workspace:
    """Each clicked node is a seed of its true community. Communities appear as they are found."""
    workspace = replace(example(source), communities=(), seeds={})
    truth = truth_of(workspace.network, TRUTH)
    return workspace.with_named_seeds({node: truth.names[truth.columns[node]] for node in nodes})


def show(screen: Screen) -> None:
    screen.explain(
        "Labels cost time, so spend them well. A click reveals "
        "that node's true community and makes "
        "it a seed. All the others stay hidden, and a click cannot be taken back."
    )
    screen.invite(f"Reach {percent(GOAL)} right with as few clicks as you can.")
    source = screen.case("Network", _NETWORKS)
    nodes: tuple[int, ...] = screen.recall(f"{source} seeds", ())
    nodes = tuple(dict.fromkeys([*nodes, *screen.clicked_nodes()]))
    screen.remember(f"{source} seeds", nodes)
    workspace = revealed(source, nodes)

    picture, score = Picture(), 0.0
    if nodes:
        [result] = screen.solve(workspace)
        picture = Picture(slots=slots_of(result, result.stages[-1].assignment))
        score = score_of(workspace, result, result.stages[-1]) or 0.0
    caption = (
        "The colours are the method's guess from your seeds." if nodes else "Click a node to begin."
    )
    # Nothing of the truth goes to the browser but what the clicks have bought.
    hidden = replace(workspace, truth_attribute=None)
    screen.draw(hidden, Story([Step("", caption, [picture])]), ("chips",), hint="Found so far.")

    best = screen.recall(f"{source} best", 0)
    if score >= GOAL:
        screen.remember(f"{source} best", best := min(best or len(nodes), len(nodes)))
    with st.container(horizontal=True):
        st.metric("Seeds", len(nodes))
        st.metric("Right", percent(score))
        st.metric("Your best", best or "–")
    if score >= GOAL:
        st.success(f"Reached with {counted(len(nodes), 'seed')}. Can it be done with fewer?")
    st.button(
        "Start again", on_click=screen.remember, args=(f"{source} seeds", ()), disabled=not nodes
    )
