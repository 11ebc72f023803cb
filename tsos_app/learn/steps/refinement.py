"""Step 8: the second solve, and the node that stays wrong."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Step, Story
from tsos_app.learn.examples import club, true_sides
from tsos_app.learn.pictures import guessed, named, names_of, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.common_friends import friends_of
from tsos_app.scenes.story import added_seeds, stage_picture, story_of
from tsos_app.session.answers import slot_list
from tsos_app.state.view import EXPANDED, INITIAL, REFINED, SEEDS, STEPS, View
from tsos_app.state.workspace import Workspace
from tsos_core.analysis.truth import match_through_seeds, wrong_nodes
from tsos_core.method.result import Result

SHORT = "The second try"
TITLE = "Colour again, with more seeds"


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
            f"The first colouring got {before.sum()} members wrong. They have red crosses. But "
            f"now members {names_of(network, added_seeds(result))}, the diamonds, are seeds "
            "too.\n\n"
            f"The prior, our first guess, had reached {round(first.evidence * size)} of the "
            f"members. With the new seeds it reaches {round(last.evidence * size)} of them, and "
            "favours blue for most of Mr. Hi's friends. We look for the cheapest colouring again."
        )
        screen.ask("Only one of the crossed members will stay wrong. Which one? Click it.")
        picture = replace(stage_picture(workspace, result, first), added=added_seeds(result))
        story = still(
            "The first colouring, and the added seeds.", guessed(named(picture, workspace), guess)
        )
        screen.draw(workspace, story, ("search",), View(step=EXPANDED, mark_wrong=True))
        return

    stubborn = int(after.argmax())
    friends = sorted(friends_of(network, stubborn))
    elsewhere = np.sum(truth.columns[friends] != truth.columns[stubborn])
    screen.answer(
        f"Member {names_of(network, np.flatnonzero(after))}. It really joined "
        f"{truth.names[truth.columns[stubborn]]}, but {elsewhere} of its {len(friends)} friends "
        "did not, so its friendships point the wrong way. The other "
        f"{np.sum(before & ~after)} mistakes are mended.",
        bool(after[guess[0]]) if guess else None,
    )
    screen.tell(
        "That is the whole method: **colour, add the surest members as seeds, and colour again**. "
        f"It went from {size - before.sum()} to {size - after.sum()} of {size} members right, and "
        f"we told it the side of only {len(workspace.seeds)}."
    )
    node = screen.chosen_node(network, stubborn)
    captions = {
        SEEDS: ("The seeds that we gave.", f"{len(workspace.seeds)} given"),
        INITIAL: ("The first colouring, from those seeds.", f"{size - before.sum()} right"),
        EXPANDED: ("The diamonds are the added seeds.", f"{len(added_seeds(result))} more seeds"),
        REFINED: ("The second colouring, from all the seeds.", f"{size - after.sum()} right"),
    }
    steps = []
    for number, step in enumerate(story_of(workspace, result, rated=False).steps):
        plain = replace(step.pictures[0], halos=None, changed=None, measures=(), legend=())
        caption, figures = captions[number]
        steps.append(Step(step.title, caption, [named(plain, workspace)], figures))
    view = View(step=REFINED, mark_wrong=True)
    screen.draw(workspace, Story(steps), ("tabs", "truth", "search"), view, ringed=node)
    screen.tell(_about(workspace, result, screen.stage(len(STEPS), REFINED), node))
    screen.invite("Click a member. The tab Initial is the first try, and Refined the second.")
    with screen.folded("The method's names"):
        screen.tell(
            "The paper calls this method **TSOS**, the two-stage optimization strategy. It calls "
            "the first colouring alone **TVRF**, for total variation (the price of the cuts) with "
            "a region force (the fines)."
        )


def _about(workspace: Workspace, result: Result, step: int, node: int) -> str:
    """A member, in the colouring that is on the screen."""
    network, truth = workspace.network, true_sides(workspace)
    if step == SEEDS:
        return "Nothing is coloured yet, so only the seeds have a side."
    stage, which = (result.stages[1], "second") if step == REFINED else (result.stages[0], "first")
    column = stage.assignment[node]
    is_right = workspace.names[slot_list(result)[column]] == truth.names[truth.columns[node]]
    blue, orange = np.bincount(stage.assignment[sorted(friends_of(network, node))], minlength=2)
    return (
        f"In the {which} colouring, member {network.labels[node]} (ringed) is "
        f"{('blue', 'orange')[column]}, which is {'right' if is_right else 'wrong'}. Its friends "
        f"are {blue} blue and {orange} orange."
    )
