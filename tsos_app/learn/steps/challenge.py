"""Step 10: reach a goal with as few seeds as you can."""

from dataclasses import replace

import numpy as np
import streamlit as st

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import true_sides
from tsos_app.learn.pictures import count_right, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.par import (
    Course,
    courses,
    fewest_possible,
    next_click,
    revealed,
    wrong_with,
)
from tsos_app.session.answers import slots_of
from tsos_app.state.workspace import Workspace
from tsos_app.ui.widgets import figures
from tsos_app.ui.wording import counted

SHORT = "Challenge"
TITLE = "How few seeds do you need?"
ASKS = False
_EDGES = {
    "dolphins": "An edge joins two dolphins that often swam together.",
    "karate": "This is the karate club again.",
    "polbooks": "An edge joins two books that were often bought together.",
    "football": "An edge joins two teams that played each other.",
}


def show(screen: Screen) -> None:
    titles = {source: course.title for source, course in courses().items()}
    source, address = screen.case("Network", titles, forget=("hints",)), screen.address
    course, network = courses()[source], revealed(source, []).network
    size, nodes = len(network.nodes), address.nodes("seeds", network)
    if clicked := [node for node in screen.clicked_nodes() if node not in nodes]:
        nodes = list(dict.fromkeys([*nodes, *clicked]))
        address.set(hints=None)
        address.set_nodes("seeds", network, nodes)
    goal = f"all {size}" if course.goal == size else f"{course.goal} of the {size}"
    screen.task(
        f"{_EDGES[source]} Now you choose the seeds. A click on a node tells you its true group, "
        "or *community*, and makes it a seed. "
        f"Get **{goal}** nodes right with as few clicks as you can.\n\n"
        f"The best that our search found is {counted(course.par, 'click')}, which we call **par**. "
        f"Clicking at random typically takes {course.by_chance}."
    )
    workspace, picture, right = revealed(source, nodes), Picture(), 0
    if nodes:
        [result] = screen.solve(workspace)
        picture = Picture(slots=slots_of(result, result.stages[-1].assignment))
        right = count_right(workspace, result, result.stages[-1])
    won, memory = right >= course.goal, f"lesson best on {source}"
    if won:
        screen.visit.pages[memory] = min(screen.visit.pages.get(memory, size), len(nodes))
    best = screen.visit.pages.get(memory, "–")
    figures(
        ["Seeds", "right", "goal", "par", "your best"],
        [list(map(str, (len(nodes), right, course.goal, course.par, best)))],
    )

    hints = 0 if won else int(address.number("hints", 0, 2, 0, 1))
    with st.container(horizontal=True, gap="xsmall"):
        st.button(
            "Show me where" if hints else "Hint",
            on_click=lambda: address.set(hints=str(hints + 1)),
            disabled=won or hints == 2,
        )
        st.button(
            "Start again", on_click=lambda: address.set(seeds=None, hints=None), disabled=not nodes
        )
    ringed = None
    if won:
        screen.answer(_verdict(source, course, len(nodes)), heading="Reached.", right=True)
    elif hints == 1:
        screen.answer(_hint(source, workspace, nodes), heading="Hint.")
    elif hints == 2:
        ringed = screen.compute("hint", (source, *nodes), lambda p: next_click(source, nodes, p))
        screen.answer(f"Click {network.labels[ringed]}, which is ringed.", heading="Hint.")
    caption = (
        "The colours are the method's guess from your seeds." if nodes else "Click a node to begin."
    )
    # Nothing of the truth goes to the browser but what the clicks have bought.
    hidden = replace(workspace, truth_attribute=None)
    screen.draw(
        hidden,
        still(caption, picture),
        ("search",) if screen.visit.view.presenting else ("chips", "search"),
        hint="Found so far." if nodes else "Each click may find one.",
        ringed=ringed,
    )


def _verdict(source: str, course: Course, count: int) -> str:
    seeds = counted(count, "seed")
    if count > course.par:
        return f"With {seeds}, {count - course.par} over par. Can you do it with fewer?"
    if count <= fewest_possible(source, course.goal):
        return (
            f"With {seeds}, and nobody can do better: fewer would leave too many in unseeded "
            f"communities."
        )
    return f"With {seeds}, which is {'par' if count == course.par else 'better than our search'}."


def _hint(source: str, workspace: Workspace, nodes: list[int]) -> str:
    """Which true community loses the most nodes."""
    truth = true_sides(workspace)
    if not nodes:
        return f"There are {len(truth.names)} communities. One with no seed is all wrong."
    wrong = np.bincount(truth.columns[wrong_with(source, nodes)])
    name, lost = truth.names[wrong.argmax()], counted(int(wrong.max()), "node")
    if name not in workspace.names.values():
        return f"A community of {lost} has no seed yet. Look far from your seeds."
    return f"The community “{name}” has lost {lost} to others. Look just past its border."
