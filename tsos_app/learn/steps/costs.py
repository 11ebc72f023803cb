"""Step 4b: the cost of the club's cheapest colouring, which step 1 showed."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import digits, guessed, named, names_of, prior_picture, still
from tsos_app.learn.screen import Screen
from tsos_app.scenes.colouring import with_cut
from tsos_app.session.answers import slots_of
from tsos_app.state.view import INITIAL, View
from tsos_app.ui.wording import counted
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step3_cost import cost_of
from tsos_core.support.arrays import Floats, Ints

SHORT = "The club's cost"
TITLE = "When is a fine worth paying?"


def _cut(result: Result, columns: Ints) -> Floats:
    """The affinities of the edges that a colouring cuts."""
    return result.affinity[np.ptp(columns[club().network.edges], axis=1) > 0]


def show(screen: Screen) -> None:
    workspace = club()
    network = workspace.network
    guess = screen.guess_node(network)
    [result] = screen.solve(workspace)
    stage, tau = result.stages[0], result.tau
    prior = replace(prior_picture(workspace, result), title="The prior")
    answer = Picture("The cheapest colouring", slots_of(result, stage.assignment))
    answer = with_cut(named(answer, workspace), network, stage.assignment)
    caption = "The prior is the first guess at each member's colour."
    if not screen.revealed:
        screen.tell(
            "One picture shows the prior, and the other the club's cheapest colouring. Where "
            "the prior has no guess, either colour is free. Any other member pays a **fine** if "
            "its colour in the two is not the same."
        )
        screen.ask("Who pays a fine in the cheapest colouring? Click that member.")
        story = still(caption, guessed(prior, guess), guessed(answer, guess))
        screen.draw(workspace, story, ("search",), View(step=INITIAL))
        return

    cost = cost_of(stage.p) * (stage.seed_assignment == NONE)[:, None]
    paid = cost[np.arange(len(cost)), stage.assignment]
    payers = np.flatnonzero(paid)
    screen.answer(
        f"Only member {names_of(network, payers)}. Its prior is blue, and yet it is orange.",
        guess[0] in payers if guess else None,
    )
    obedient = stage.assignment.copy()
    obedient[payers] = 1 - obedient[payers]
    cut, other_cut = _cut(result, stage.assignment), _cut(result, obedient)
    price, fines = (1 - tau) * 2 * cut.sum(), tau * paid.sum()
    screen.tell(
        f"This colouring cuts {counted(len(cut), 'friendship')} for {price:.2f}, and pays a fine "
        f"of {fines:.2f}. That makes the cost of {stage.energy:.2f} that you saw in step 1. "
        f"Here each price is already multiplied by {2 * (1 - tau):g}, and each fine by "
        f"{2 * tau:g}. The next step is about that balance.\n\n"
        f"Why not make member {names_of(network, payers)} blue, and save the fine? Most of its "
        f"friends are orange. Then {len(other_cut)} friendships would be cut, for "
        f"{(1 - tau) * 2 * other_cut.sum():.2f}, which is more than {stage.energy:.2f}. So the "
        "fine is worth paying, though that member really is on the blue side."
    )
    node = screen.chosen_node(network, int(paid.argmax()))
    screen.draw(
        workspace, still(caption, prior, answer), ("search",), View(step=INITIAL), ringed=node
    )
    with screen.folded():
        _show_fine(screen, result, node)
        screen.tell(
            "The cost is also called the **energy**, *E*. It adds up the prices *w* of the cut "
            "edges, once for each side, and the fines *M*. A number τ (tau) from 0 to 1 sets the "
            f"balance between the two. Here it is {tau:g}, and in the tiny club it was 0.5."
        )
        screen.formula(
            r"E &= (1-\tau) \times 2 \textstyle\sum w + \tau \sum M",
            rf"&= {1 - tau:g} \times 2 \times {cut.sum():.3f} + {tau:g} \times {paid.sum():.1f}",
            rf"&= {price:.2f} + {fines:.2f} = {stage.energy:.2f}",
        )


def _show_fine(screen: Screen, result: Result, node: int) -> None:
    name, p = club().network.labels[node], result.stages[0].p[node]
    if node in club().seeds:
        screen.tell(f"Member {name} (ringed) is a seed. It cannot change sides, and pays nothing.")
        return
    low = digits(max(p.min(), 0.001))
    high = f"{1 - float(low):.{len(low) - 2}f}"
    capped = "We never take a share as less than that. " if p.min() < 0.001 else ""
    screen.tell(
        f"The prior of member {name} (ringed) is {high} for one colour and {low} for the other. "
        f"{capped}Its full fine, *M*, is twice the logarithm of those odds:"
    )
    screen.formula(rf"M = 2 \times \ln\frac{{{high}}}{{{low}}} = {cost_of(p[None]).max():.1f}")
