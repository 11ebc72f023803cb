"""Step 7b: the added seeds carry the prior to members that it did not reach."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Overlay
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import names_of, prior_picture, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.common_friends import friends_of, ties_to_seeds
from tsos_app.scenes.story import added_seeds
from tsos_app.session.answers import slots_of
from tsos_app.state.view import INITIAL, View

SHORT = "A wider prior"
TITLE = "More seeds see further"
_ASKED = "12"
_GUESSES = {"blue": "Blue", "orange": "Orange", "none": "Still no guess"}


def show(screen: Screen) -> None:
    workspace = club()
    network, asked = workspace.network, workspace.network.index[_ASKED]
    [result] = screen.solve(workspace)
    (first, last), added = result.stages, added_seeds(result)
    before = replace(prior_picture(workspace, result), title="The first prior")
    view = View(step=INITIAL, colour_by="prior")
    if not screen.revealed:
        screen.tell(
            f"This is the prior, our first guess, from the two stars alone. It has no guess for "
            f"member {_ASKED}, who has no friend in common with either.\n\n"
            f"Now members {names_of(network, added)}, the diamonds, are seeds too."
        )
        screen.ask(f"What will the new prior guess for member {_ASKED}?", _GUESSES)
        story = still("A member with no colour has no guess.", replace(before, added=added))
        screen.draw(workspace, story, ("search",), view, ringed=asked)
        return

    slots = slots_of(result, last.seed_assignment)
    near = [seed for seed in added if friends_of(network, seed) & friends_of(network, asked)]
    common = friends_of(network, asked) & set().union(*(friends_of(network, s) for s in near))
    colour = list(_GUESSES)[last.p[asked].argmax()]
    screen.answer(
        f"{_GUESSES[colour]}. Its friend, member {names_of(network, common)}, is also a friend of "
        f"the new seeds {names_of(network, near)}.",
        screen.chose(_GUESSES, colour),
    )
    was_blank, is_blank = (np.ptp(stage.p, axis=1) == 0 for stage in (first, last))
    turned_blue = was_blank & ~is_blank & (last.p.argmax(axis=1) == 0)
    screen.tell(
        f"The first prior had no guess for {was_blank.sum()} of the members, so they could be "
        f"orange for free. The new prior guesses blue for {turned_blue.sum()} of those.\n\n"
        f"Each of these {turned_blue.sum()} now pays a fine if it is orange. That will move the "
        "cheapest cut."
    )
    lights = ties_to_seeds(replace(workspace, seeds={int(s): int(slots[s]) for s in near}), asked)
    after = replace(
        prior_picture(workspace, result, last),
        title="The new prior",
        added=added,
        overlay=Overlay(lights.lit_edges),
    )
    story = still(
        f"What joins member {_ASKED} to the new seeds is lit. A paler colour is less sure.",
        before,
        after,
    )
    screen.draw(workspace, story, ("search",), view, ringed=asked)
