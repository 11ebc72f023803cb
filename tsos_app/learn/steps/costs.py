"""Step 4b: from the affinity and the prior to the cost that step 1 showed."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import digits, guessed, named, names_of, still
from tsos_app.learn.screen import Screen
from tsos_app.scenes.colouring import by_prior, with_cut
from tsos_app.session.answers import slots_of
from tsos_app.state.view import INITIAL, View
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step3_cost import cost_of

SHORT = "The costs"
TITLE = "What a colouring costs"


def show(screen: Screen) -> None:
    workspace = club()
    network = workspace.network
    guess = screen.guess_node(network)
    [result] = screen.solve(workspace)
    stage, tau = result.stages[0], result.tau
    prior = replace(by_prior(Picture(), result, stage), title="The prior")
    prior = replace(prior, legend=[key for key in prior.legend if key.mark != "ramp"])
    answer = Picture("The cheapest colouring", slots_of(result, stage.assignment))
    answer = with_cut(named(answer, workspace), network, stage.assignment)
    caption = "On the left, each member has the colour that its prior favours."
    if not screen.revealed:
        screen.tell(
            "Going with the prior is free, and so is either side where it has no evidence. "
            "Going against it has a price."
        )
        screen.ask("Who pays that price in the cheapest colouring? Click that member.")
        story = still(caption, guessed(prior, guess), guessed(answer, guess))
        screen.draw(workspace, story, ("search",), View(step=INITIAL))
        return

    cost = cost_of(stage.p) * (stage.seed_assignment == NONE)[:, None]
    paid = cost[np.arange(len(cost)), stage.assignment]
    payers = np.flatnonzero(paid)
    screen.answer(
        f"Only member {names_of(network, payers)}. On the other side, its cut edges would cost "
        f"more.",
        guess[0] in payers if guess else None,
    )
    node = screen.chosen_node(network, int(paid.argmax()))
    screen.draw(
        workspace, still(caption, prior, answer), ("search",), View(step=INITIAL), ringed=node
    )

    name, least = network.labels[node], max(stage.p[node].min(), 0.001)
    if node in workspace.seeds:
        screen.tell(f"Member {name} (ringed) is a seed. It cannot change sides, and pays nothing.")
    else:
        clipped = " We keep *p* at 0.001 or more." if stage.p[node].min() < least else ""
        screen.tell(
            "A side costs the **log odds** against it, ln((1 − *p*) / *p*). The likelier side's is "
            f"taken off both, so for {name} (ringed) the other costs *M*.{clipped}"
        )
        low = digits(least)
        high = f"{1 - float(low):.{len(low) - 2}f}"
        screen.formula(
            rf"M = \ln\tfrac{{{high}}}{{{low}}} - \ln\tfrac{{{low}}}{{{high}}} = "
            rf"{cost[node].max():.1f}"
        )
    cut = result.affinity[np.ptp(stage.assignment[network.edges], axis=1) > 0]
    screen.tell(
        "A cut edge counts **twice**, as it is on the border of both sides. τ weighs the two terms "
        "of the cost, or **energy**:"
    )
    screen.formula(
        rf"\textstyle\sum w &= {' + '.join(f'{w:.3f}' for w in cut)}",
        r"E &= (1-\tau) \times 2 \textstyle\sum w + \tau \sum M",
        rf"&= {1 - tau:g} \times 2 \times {cut.sum():.3f} + {tau:g} \times {paid.sum():.1f}",
        rf"&= {(1 - tau) * 2 * cut.sum():.2f} + {tau * paid.sum():.2f} = {stage.energy:.2f}",
    )
    screen.explain("Step 5 shows what τ does, and step 8b how it is chosen.")
    screen.invite("Click a member with no evidence.")
