"""Step 7: the bar for new seeds, its dial δ, and Chebyshev's bound."""

import numpy as np
import streamlit as st

from tsos_app.canvas.scene import Picture, Story
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import COLOUR_NAMES, guessed, named, names_of, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.scores import with_candidates_lit
from tsos_app.session.answers import slots_of
from tsos_app.state.view import EXPANDED, INITIAL, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import PALETTE
from tsos_app.ui.wording import listed, percent
from tsos_core.analysis.nodes import candidates, forces_on
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE

SHORT = "More seeds"
TITLE = "The surest members become seeds"


def _scores_in_words(result: Result) -> str:
    stage, labels = result.stages[0], club().network.labels
    nodes, scores = candidates(stage)
    sentences = []
    for column, colour in enumerate(COLOUR_NAMES):
        is_own = stage.assignment[nodes] == column
        own = zip(nodes[is_own], scores[is_own], strict=True)
        told = [f"member {labels[node]} scores {score:.2f}" for node, score in own]
        sentences.append(f"For {colour}, {listed(told)}.")
    return " ".join(sentences)


def show(screen: Screen) -> None:
    given = club()
    network = given.network
    [automatic] = screen.solve(given)
    first = automatic.stages[0]
    if not screen.revealed:
        guess = screen.toggled_nodes("guess", network, fixed=list(given.seeds))
        screen.tell(
            "This is the cheapest colouring. Members with no guess pay no fine, so they went "
            "orange with their friends, and pulled member 1 along.\n\nA new seed keeps its colour "
            "from here, for good. So its score must be **high for that colour**. "
            f"{_scores_in_words(automatic)} All others score 0."
        )
        screen.ask("Which of the lit members become seeds? Click them.")
        picture = named(Picture(slots=slots_of(automatic, first.assignment)), given)
        picture = guessed(with_candidates_lit(picture, automatic), guess)
        story = still("The seeds' friends are lit.", picture)
        screen.draw(given, story, ("search",), View(step=INITIAL))
        return

    guess = screen.address.nodes("guess", network)
    added = np.flatnonzero(first.added_assignment != NONE)
    nodes, scores = candidates(first)
    best = int(nodes[scores.argmax()])
    screen.answer(
        f"The method picks {names_of(network, added)}. It passes over "
        f"{names_of(network, np.setdiff1d(nodes, added))}, because member "
        f"{network.labels[best]}'s high score lifts the bar for orange.",
        set(guess) == set(added) if guess else None,
    )
    screen.tell(
        f"Each of the {len(network.nodes)} members has a score for blue, though most are 0. We "
        "find their average, and a *stride*, which says how widely they vary. Blue's **bar** is "
        "**δ** (delta) strides above the average. Orange has its own."
    )
    delta = screen.slider("delta", "δ: how strict we are", 0.0, 6.0, automatic.delta, 0.1)
    workspace = given.tuned(tau=automatic.tau, delta=delta)
    [result] = screen.solve(workspace, name="at δ")
    node = screen.chosen_node(network, best)
    ringed = node if "node" in screen.address.fields else None
    story = _story(workspace, result)
    screen.draw(workspace, story, ("search",), View(step=EXPANDED), ringed=ringed)
    _show_number_lines(result)
    screen.invite("Lower δ, and the upright bars move left. When does one more member pass?")
    with screen.folded():
        _show_formula(screen, workspace, result, node)


def _show_number_lines(result: Result) -> None:
    """For each colour, the members at their scores, and the bar."""
    stage, labels = result.stages[0], club().network.labels
    longest = 1.05 * max(stage.pi.max(), stage.threshold.max())
    lines = ""
    for column, colour in enumerate(COLOUR_NAMES):
        scores, bar = stage.pi[:, column].round(2), stage.threshold[column]
        marks = f'<b style="left:{bar / longest:.1%}"></b>'
        for score in np.unique(scores):
            names = ", ".join(labels[node] for node in np.flatnonzero(scores == score))
            place = f"left:{score / longest:.1%};background:{PALETTE[column]}"
            marks += f'<i style="{place}"><span>{names if score else "rest"}</span></i> '
        sums = (
            f"{stage.mean[column]:.3f} + {result.delta:g} × {stage.sigma[column]:.3f} = {bar:.2f}"
        )
        lines += f'<div class="number-line"><p>The {colour} bar: {sums} </p>{marks}</div>'
    st.html(lines)


def _story(workspace: Workspace, result: Result) -> Story:
    stage = result.stages[0]
    added = np.flatnonzero(stage.added_assignment != NONE)
    picture = Picture(slots=slots_of(result, stage.assignment), added=added)
    passed = "The diamonds are new seeds." if len(added) else "There is no new seed."
    return still(f"{passed} {_scores_in_words(result)}", named(picture, workspace))


def _show_formula(screen: Screen, workspace: Workspace, result: Result, node: int) -> None:
    network, stage, delta = workspace.network, result.stages[0], result.delta
    column = stage.assignment[node]
    tie = forces_on(network, result, stage, node).strongest_tie[column]
    screen.tell(
        f"The score is called the **confidence** π (pi). For member {network.labels[node]} it "
        "is its coreness γ (gamma), times the price *w* of its friendship with the seed. The bar "
        "is the mean π of all members, plus δ times the stride, which is their standard deviation "
        "σ (sigma)."
    )
    screen.formula(
        rf"\pi = \gamma \cdot w &= "
        rf"{result.coreness[node]} \times {tie:.3f} = {stage.pi[node, column]:.2f}",
        rf"\text{{mean}} + \delta\sigma &= {stage.mean[column]:.2f} + {delta:g} \times "
        rf"{stage.sigma[column]:.2f} = {stage.threshold[column]:.2f}",
    )
    if delta > 1:
        blue, orange = np.sum(stage.pi >= stage.threshold, axis=0)
        screen.tell(
            f"Chebyshev's inequality says that at most 1/δ² = {percent(1 / delta**2)} of the "
            f"members can reach such a bar. Here the blue bar is reached by {blue} of the "
            f"{len(network.nodes)}, and the orange bar by {orange}."
        )
