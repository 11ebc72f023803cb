"""Step 1: colour the network yourself, and then compare your cut with the solver's."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import count_right, named, still
from tsos_app.learn.screen import Screen
from tsos_app.scenes.colouring import with_cut
from tsos_app.session.answers import slots_of
from tsos_app.state.view import INITIAL, View
from tsos_app.ui.widgets import figures
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step4_solvers.recording import energy_terms

SHORT = "The problem"
TITLE = "Two labels, and the rest to colour"


def show(screen: Screen) -> None:
    workspace = club()
    network, size = workspace.network, len(workspace.network.nodes)
    switched = screen.toggled_nodes("blue", network, fixed=list(workspace.seeds))
    [result] = screen.solve(workspace)
    stage = result.stages[0]
    yours = np.where(stage.seed_assignment >= 0, stage.seed_assignment, 1)
    yours[switched] = 0

    pictures, rows, totals = [], [], []
    for title, columns in [("Yours", yours), ("The solver's", stage.assignment)][
        : 1 + screen.revealed
    ]:
        cut, against = energy_terms(
            network,
            affinity_of(network),
            stage.p,
            stage.seed_assignment,
            result.tau,
            np.eye(2)[columns],
        )
        picture = with_cut(Picture(slots=slots_of(result, columns)), network, columns)
        totals.append(cut + against)
        pictures.append(replace(named(picture, workspace), title=f"{title}: cost {totals[-1]:.2f}"))
        ties = int(np.ptp(columns[network.edges], axis=1).sum())
        rows.append([title, str(ties), *(f"{term:.2f}" for term in (cut, against, totals[-1]))])
    caption = "Red edges are cut: their ends have different colours."
    screen.draw(workspace, still(caption, *pictures), ("search",), View(step=INITIAL))
    headings = ["", "edges cut", "their cost", "evidence", "total"]

    if not screen.revealed:
        (first, blue), (second, orange) = (
            (network.labels[node], workspace.names[slot]) for node, slot in workspace.seeds.items()
        )
        screen.tell(
            f"A karate club of {size} split in two. We know only that member {first} went with "
            f"**{blue}** and {second} with the **{orange}**. These two, the stars, are the "
            f"**seeds**."
            "\n\nA colouring pays for the friendships that it **cuts**, and for going against the "
            "**evidence** of being near a seed."
        )
        figures(headings, rows)
        screen.ask("Which colouring is the cheapest? Click members to switch their side.")
        return

    matched = totals[0] <= totals[1] * (1 + 1e-3)
    against_yours = (
        "Yours is as cheap."
        if matched
        else f"Yours costs {round(totals[0], 2) - round(totals[1], 2):.2f} more."
    )
    screen.answer(
        f"No colouring costs less than {totals[1]:.2f}. {against_yours}",
        matched if switched else None,
    )
    figures(headings, rows)
    screen.tell(
        f"Cheapest is not yet true: the solver has only **{count_right(workspace, result, stage)} "
        f"of {size}** members right. So **TSOS**, the two-stage optimization strategy, picks more "
        "seeds from this answer and solves again."
    )
    screen.explain(
        "Steps 2, 4 and 4b derive the costs, and steps 7 and 8 are the second stage. The method is "
        "by Bai, Liu, Yin and Yuan (arXiv 1811.04543)."
    )
    screen.invite("Go on clicking. Can you get more members right at a low cost?")
