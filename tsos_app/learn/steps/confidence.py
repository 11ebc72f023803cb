"""Step 7: the confidence π, the bar for new seeds, and Chebyshev's bound."""

import numpy as np

from tsos_app.canvas.scene import Overlay, Picture, Story
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import guessed, named, names_of, still, with_prices
from tsos_app.learn.screen import Screen
from tsos_app.session.answers import slots_of
from tsos_app.state.view import EXPANDED, INITIAL, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.widgets import figures
from tsos_app.ui.wording import percent
from tsos_core.analysis.nodes import candidates, forces_on
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE

SHORT = "More seeds"
TITLE = "The surest members become seeds"


def show(screen: Screen) -> None:
    given = club()
    network = given.network
    [automatic] = screen.solve(given)
    if not screen.revealed:
        guess = screen.toggled_nodes("guess", network, fixed=list(given.seeds))
        first = automatic.stages[0]
        screen.tell(
            "This is the club's cheapest colouring again. The first guess reaches only a seed's "
            "friends and their friends, so it knew nothing about "
            f"{np.sum(np.ptp(first.p, axis=1) == 0)} members. More "
            "seeds would help, so the method picks some from the seeds' friends.\n\n"
            "A new seed keeps the colour that it has here, for good. So we must pick with care."
        )
        screen.ask("The seeds' friends are lit. Which would you trust as new seeds? Click them.")
        slots = slots_of(automatic, first.assignment)
        lit = Overlay(lit_nodes=[(int(node), int(slots[node])) for node in candidates(first)[0]])
        picture = Picture(slots=slots, overlay=lit)
        picture = guessed(with_prices(named(picture, given), network), guess)
        story = still("A thin line is a cheap friendship, which may be a bridge.", picture)
        screen.draw(given, story, ("search",), View(step=INITIAL))
        return

    guess = screen.address.nodes("guess", network)
    added = np.flatnonzero(automatic.stages[0].added_assignment != NONE)
    passed_over = np.setdiff1d(candidates(automatic.stages[0])[0], added)
    screen.answer(
        f"The method picks {names_of(network, added)}. It passes over "
        f"{names_of(network, passed_over)}, whose friendship with the seed is cheap, "
        "and so may be a bridge.",
        set(guess) == set(added) if guess else None,
    )
    screen.tell(
        "A member's **score** is the price of its friendship with a seed, times its **coreness**, "
        "which says how deep in the club it sits. Most have no such friendship, and score 0. A new "
        "seed must reach a **bar**, which is higher for a colour whose scores are higher. The dial "
        "**δ** (delta) sets how far the bar is above the average score."
    )
    delta = screen.slider("delta", "δ: how strict we are", 0.0, 6.0, automatic.delta, 0.1)
    workspace = given.tuned(tau=automatic.tau, delta=delta)
    [result] = screen.solve(workspace, name="at δ")
    stage = result.stages[0]
    nodes, values = candidates(stage)
    node = screen.chosen_node(network, int(nodes[values.argmax()]))
    ringed = node if "node" in screen.address.fields else None
    story = _story(workspace, result)
    screen.draw(workspace, story, ("search",), View(step=EXPANDED), ringed=ringed)
    bars = stage.threshold[stage.assignment[nodes]]
    figures(
        ["member", "price", "coreness", "score", "bar", "seed?"],
        (
            [
                network.labels[one],
                f"{score / result.coreness[one]:.2f}",
                str(result.coreness[one]),
                f"{score:.2f}",
                f"{bar:.2f}",
                "yes" if score >= bar else "no",
            ]
            for one, score, bar in zip(nodes, values, bars, strict=True)
        ),
    )
    screen.invite("Lower δ. How far must it go to let in one more member?")
    with screen.folded():
        _show_formula(screen, workspace, result, node)


def _story(workspace: Workspace, result: Result) -> Story:
    stage, network = result.stages[0], workspace.network
    added = np.flatnonzero(stage.added_assignment != NONE)
    picture = Picture(slots=slots_of(result, stage.assignment), added=added)
    caption = "No member scores high enough."
    if len(added):
        caption = f"The diamonds score high enough to become seeds: {names_of(network, added)}."
    return still(caption, with_prices(named(picture, workspace), network))


def _show_formula(screen: Screen, workspace: Workspace, result: Result, node: int) -> None:
    network, stage, delta = workspace.network, result.stages[0], result.delta
    column = stage.assignment[node]
    tie = forces_on(network, result, stage, node).strongest_tie[column]
    screen.tell(
        f"The score is called the **confidence** π (pi). For member {network.labels[node]} it "
        "is its coreness γ (gamma), times the price *w* of its friendship with the seed. The bar "
        "is the mean π of all members, plus δ times their standard deviation σ (sigma), which is "
        "their usual distance from that mean."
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
