"""Step 8: the second solve, and the node that stays wrong."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Story
from tsos_app.learn.examples import club, true_sides
from tsos_app.learn.pictures import guessed, named, names_of, still
from tsos_app.learn.screen import Screen
from tsos_app.scenes.explanation import reason
from tsos_app.scenes.story import added_seeds, stage_picture, story_of
from tsos_app.session.answers import slot_list, with_names
from tsos_app.state.view import EXPANDED, INITIAL, REFINED, SEEDS, STEPS, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.widgets import say
from tsos_app.ui.wording import listed
from tsos_core.analysis.nodes import forces_on
from tsos_core.analysis.truth import match_through_seeds, wrong_nodes
from tsos_core.method.result import Result

SHORT = "Refinement"
TITLE = "Solve again, with more seeds"


def show(screen: Screen) -> None:
    workspace = club()
    network, truth = workspace.network, true_sides(workspace)
    size, guess = len(network.nodes), screen.guess_node(network)
    [result] = screen.solve(workspace)
    first, last = result.stages
    matched = match_through_seeds(result, truth)
    before, after = (wrong_nodes(stage.assignment, matched, truth) for stage in result.stages)
    if not screen.revealed:
        screen.tell(
            f"Members {names_of(network, added_seeds(result))} are now seeds too. With them the "
            f"prior has evidence on {round(last.evidence * size)} members, where it had "
            f"{round(first.evidence * size)}. The same solver runs once more."
        )
        screen.ask(
            f"Of the {before.sum()} crossed members, {after.sum()} will still be wrong. Click who."
        )
        picture = replace(stage_picture(workspace, result, first), added=added_seeds(result))
        story = still(
            "The first solve, and the added seeds.", guessed(named(picture, workspace), guess)
        )
        screen.draw(workspace, story, ("truth", "search"), View(step=EXPANDED, mark_wrong=True))
        return

    screen.answer(
        f"Member {names_of(network, np.flatnonzero(after))}. The second solve mends the other "
        f"{np.sum(before & ~after)}.",
        bool(after[guess[0]]) if guess else None,
    )
    screen.explain(
        "That is all of TSOS. The paper compares it with one solve alone, which it calls **TVRF**: "
        "total variation (the border) with a region force (the prior)."
    )
    node = screen.chosen_node(network, int(after.argmax()))
    steps = list(story_of(workspace, result).steps)
    for number, wrong, caption in (
        (INITIAL, before, "The first solve, from the two seeds."),
        (REFINED, after, "The second solve, from all the seeds."),
    ):
        figures = f"{size - wrong.sum()} of {size} right"
        steps[number] = replace(steps[number], caption=caption, figures=figures)
    story = Story([replace(step, pictures=[named(step.pictures[0], workspace)]) for step in steps])
    view = View(step=REFINED, mark_wrong=True)
    screen.draw(workspace, story, ("tabs", "truth", "search"), view, ringed=node)

    screen.formula(
        rf"\text{{right: }} \frac{{{size - before.sum()}}}{{{size}}} = "
        rf"{100 * np.mean(~before):.0f}\,\% \;\longrightarrow\;"
        rf"\frac{{{size - after.sum()}}}{{{size}}} = {100 * np.mean(~after):.0f}\,\%"
    )
    _why(screen, workspace, result, screen.view(view, len(STEPS)).step, node)
    screen.invite("Click a member, and go between Initial and Refined.")


def _why(screen: Screen, workspace: Workspace, result: Result, step: int, node: int) -> None:
    """Of the stage that is on the screen."""
    network, truth = workspace.network, true_sides(workspace)
    name = network.labels[node]
    if step == SEEDS:
        screen.tell("Nothing is solved yet, so only the seeds have a side.")
        return
    stages = with_names(result, workspace).stages[: 2 if step == REFINED else 1]
    stage, solve = stages[-1], "second" if step == REFINED else "first"
    forces = forces_on(network, result, stage, node)
    joined = truth.names[truth.columns[node]]
    wrong = stage.partition[network.nodes[node]] != joined
    screen.tell(f"**In the {solve} solve, {name} is {'wrong' if wrong else 'right'}.**")
    ties = np.bincount(stage.assignment[forces.neighbours], minlength=2)
    pulls = [
        f"{ties[column]} to {workspace.names[slot]} (affinity {forces.pull[column]:.2f})"
        for column, slot in enumerate(slot_list(result))
    ]
    verdict = f" Yet it joined {joined}." if wrong else ""
    say(f"{reason(name, node, stages, forces)} Its ties go {listed(pulls)}.{verdict}")
