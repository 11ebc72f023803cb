"""Step 6b: the confidence π, by which the friends of the seeds are ranked."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Overlay, Picture
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import guessed, prior_picture, still, with_prices
from tsos_app.learn.screen import Screen
from tsos_app.session.answers import slots_of
from tsos_app.state.view import INITIAL, View
from tsos_app.ui.widgets import figures
from tsos_core.analysis.nodes import candidates
from tsos_core.method.result import Result

SHORT = "Whom to trust"
TITLE = "Whom can we trust as a new seed?"


def with_candidates_lit(picture: Picture, result: Result) -> Picture:
    first = result.stages[0]
    slots = slots_of(result, first.assignment)
    lit = [(int(node), int(slots[node])) for node in candidates(first)[0]]
    return with_prices(replace(picture, overlay=Overlay(lit_nodes=lit)), club().network)


def show(screen: Screen) -> None:
    workspace = club()
    network, guess = workspace.network, screen.guess_node(workspace.network, list(workspace.seeds))
    [result] = screen.solve(workspace)
    first = result.stages[0]
    picture = with_candidates_lit(prior_picture(workspace, result), result)
    story = still(
        "The colours are the prior. A thin line is a cheap friendship.", guessed(picture, guess)
    )
    nodes, scores = candidates(first)
    best = int(nodes[scores.argmax()])
    view = View(step=INITIAL, colour_by="prior")
    screen.draw(workspace, story, ("search",), view, ringed=best if screen.revealed else None)
    if not screen.revealed:
        screen.tell(
            "The prior, our first guess, reaches only a seed's friends and their friends. So it "
            f"has no guess for {np.sum(np.ptp(first.p, axis=1) == 0)} of the members.\n\n"
            "More seeds would reach them. The method looks for some among the seeds' friends, "
            "which are lit."
        )
        screen.ask("Which lit member is most surely on its seed's side? Click it.")
        return

    screen.answer(
        f"Member {network.labels[best]}. Its friendship with the seed has a high price, so it is "
        "no bridge between the sides.",
        guess[0] == best if guess else None,
    )
    screen.tell(
        "The method also prefers members who sit deep in the club. Member 6 has a **coreness** of "
        "3, because it and members 1, 5, 7 and 11 each have at least 3 friends among those five. "
        "No set of members gives it 4 in that way.\n\n"
        "A member's **score** is the price of its friendship with the seed, times its coreness. "
        "Whoever is no friend of a seed scores 0."
    )
    prices = scores / result.coreness[nodes]
    figures(
        ["member", "price", "coreness", "score"],
        (
            [network.labels[node], f"{price:.3f}", str(result.coreness[node]), f"{score:.2f}"]
            for node, price, score in zip(nodes, prices, scores, strict=True)
        ),
    )
    with screen.folded():
        screen.tell(
            "The score is called the **confidence** π (pi). It is the coreness γ (gamma) times the "
            "price *w*, which is taken before τ sets the balance with the fines. For member "
            f"{network.labels[best]}:"
        )
        screen.formula(
            rf"\pi = \gamma \cdot w = {result.coreness[best]} \times {prices[scores.argmax()]:.3f} "
            rf"= {scores.max():.2f}"
        )
