"""Step 4: the prior on the whole club, and how little of a network it reaches."""

from dataclasses import replace
from functools import cache

import numpy as np

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import club, paper_example, with_true_seeds
from tsos_app.learn.pictures import guessed, named, prior_picture, side_names, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.common_friends import show_prior_formula, tie_in_words, ties_to_seeds
from tsos_app.session.answers import slot_list
from tsos_app.state.view import INITIAL, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import percent
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE

SHORT = "The prior in the club"
TITLE = "How far do the seeds reach?"
_CASES = {"karate": "Our seeds", "leaders": "The leaders", "cora": "A large network"}


@cache
def _workspace(case: str) -> Workspace:
    if case != "leaders":
        return paper_example(case)
    return with_true_seeds(club(), [club().network.index[node] for node in ("1", "34")])


def show(screen: Screen) -> None:
    workspace = _workspace(screen.case("Seeds", _CASES))
    network, size = workspace.network, len(workspace.network.nodes)
    guess = screen.guess_node(network, fixed=list(workspace.seeds))
    if not screen.revealed:
        screen.tell(
            "The **prior** is the first guess at a member's colour. It needs something to go on: "
            "the member must be a friend of a seed, or have a friend in common with one."
        )
        screen.ask("Is there a member for whom the prior has no guess at all? Click one.")
        picture = guessed(named(Picture(), workspace), guess)
        screen.draw(
            workspace, still("The stars are the seeds.", picture), ("search",), View(step=INITIAL)
        )
        return

    # The prior does not depend on τ, and a high τ is the quickest to solve.
    [result] = screen.solve(workspace.tuned(tau=0.9, stages=1))
    stage = result.stages[0]
    blank = np.ptp(stage.p, axis=1) == 0
    screen.answer(
        f"There are {blank.sum():,} of them, with no colour in the picture. Each is more than two "
        "steps from every seed. They pay no fine on any side, so they will follow their friends."
        if blank.any()
        else "There is none: every member is within two steps of a seed.",
        bool(blank[guess[0]]) if guess else None,
    )
    informed = (stage.seed_assignment == NONE) & ~blank
    node = screen.chosen_node(network, int(np.where(informed, stage.p.max(axis=1), 2).argmin()))
    picture = prior_picture(workspace, result)
    if node not in workspace.seeds:
        picture = replace(picture, overlay=ties_to_seeds(workspace, node))
    caption = f"The prior has a guess for {percent(stage.evidence)} of the {size:,} members."
    view = View(step=INITIAL, colour_by="prior")
    screen.draw(workspace, still(caption, picture), ("search",), view, ringed=node)
    screen.tell(_about(workspace, result, node))
    screen.invite("Click other members. Then try the leaders, 1 and 34, as seeds.")
    if node not in workspace.seeds:
        with screen.folded():
            screen.tell("Each member has a row of numbers for its friendships, as in step 3b.")
            show_prior_formula(screen, workspace, result, node)


def _about(workspace: Workspace, result: Result, node: int) -> str:
    network, p = workspace.network, result.stages[0].p[node]
    start = f"Member {network.labels[node]} is ringed."
    if node in workspace.seeds:
        return f"{start} It is a seed, so its colour is fixed."
    if np.ptp(p) == 0:
        return f"{start} It has no friend in common with any seed, so the prior has no guess."
    ties = "What joins it to the seeds is lit."
    if len(workspace.seeds) == 2:
        ties = " ".join(tie_in_words(network, node, seed) for seed in workspace.seeds)
    is_one_sided = np.count_nonzero(p) == 1
    why = (
        "Nothing speaks for another side, which"
        if is_one_sided
        else "Dear friendships count most, which"
    )
    side = side_names(workspace)[slot_list(result)[p.argmax()]].replace("_", " ")
    return f"{start} {ties}\n\n{why} makes the prior {percent(p.max())} for {side}."
