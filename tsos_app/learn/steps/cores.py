"""Step 3: the k-shell peeling."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from tsos_app.canvas.scene import Key, Measure, Overlay, Picture, Step, Story
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import guessed, names_of, still
from tsos_app.learn.screen import Screen
from tsos_app.state.view import SEEDS, View
from tsos_app.ui.palette import AMOUNT
from tsos_app.ui.wording import counted
from tsos_core.graph.coreness import coreness
from tsos_core.graph.network import Network
from tsos_core.support.arrays import Ints

SHORT = "Cores"
TITLE = "Who sits deep inside the club?"


def peeling(network: Network) -> Iterator[tuple[Ints, str]]:
    """After each round: each peeled node's shell (else -1), and what happened."""
    shells, level = np.full(len(network.nodes), -1), 0
    yield shells.copy(), "At first, everyone is there."
    while (shells < 0).any():
        standing = (shells[network.edges] < 0).all(axis=1)
        ties = np.bincount(network.edges[standing].ravel(), minlength=len(shells))
        level = max(level, int(ties[shells < 0].min()))
        peeled = (shells < 0) & (ties <= level)
        shells[peeled] = level
        who = names_of(network, np.flatnonzero(peeled))
        most = counted(level, "friend")
        yield shells.copy(), f"With at most {most} still there, these leave: {who}."


def show(screen: Screen) -> None:
    workspace = club()
    network, friends = workspace.network, workspace.network.degrees
    guess, popular = screen.guess_node(network), int(friends.argmax())
    cores = coreness(network)
    if not screen.revealed:
        screen.tell(
            "Later, the method must choose members to trust. It prefers those who sit deep in the "
            "club.\n\nTo find them, peel the club like an onion. First, whoever has only 1 "
            "friend leaves. Next, whoever has at most 2 friends still there leaves, until nobody "
            "like that remains. Then the same for 3, and so on. The number at which a member "
            "leaves is its **coreness**."
        )
        screen.ask(
            f"Member {network.labels[popular]} has {friends[popular]} friends, and a coreness of "
            f"{cores[popular]}. Who has the same coreness with the fewest friends? Click one."
        )
        picture = replace(guessed(Picture(), guess), measures=[Measure("friends", friends)])
        story = still("Point at a member, or tap it, to count its friends.", picture)
        screen.draw(workspace, story, ("search",), View(step=SEEDS), seeds={})
        return

    deep = cores == cores[popular]
    fewest = np.flatnonzero(deep & (friends == friends[deep].min()))
    screen.answer(
        f"Members {names_of(network, fewest)} have coreness {cores[popular]} too, with only "
        f"{friends[fewest[0]]} friends each. Their friends all sit deep in the club, so none of "
        "them leaves early.",
        guess[0] in fewest if guess else None,
    )
    screen.tell(
        "A member of high coreness belongs to a close-knit group, so it is unlikely to be a "
        "chance acquaintance. That is one of two things that step 7 will look at."
    )
    node = screen.chosen_node(network, [*guess, int(fewest[0])][0])
    core, name = int(cores[node]), network.labels[node]
    screen.tell(
        f"Member {name} (ringed) has {counted(int(friends[node]), 'friend')}, and its coreness is "
        f"{core}. Its friendships are lit."
    )
    view = View(step=SEEDS, colour_by="coreness")
    screen.draw(workspace, _story(node), ("player", "cued", "search"), view, seeds={}, ringed=node)
    screen.invite("Press Play, and watch who leaves when. Then click other members.")
    with screen.folded():
        screen.tell(
            f"The **{core}-core** is the {np.sum(cores >= core)} members who each have at least "
            f"{counted(core, 'friend')} among themselves. Member {name} is in it, and in no deeper "
            "core. We write γ (gamma) for coreness:"
        )
        screen.formula(rf"\gamma_{{{name}}} = {core}")


@cache
def _story(node: int) -> Story:
    network = club().network
    rounds, cores = list(peeling(network)), coreness(network)
    colours = [
        AMOUNT[round((len(AMOUNT) - 1) * level / cores.max())] for level in range(cores.max() + 1)
    ]
    legend = [Key("swatch", "still there")]
    legend += [Key("swatch", f"coreness {level}", [colours[level]]) for level in np.unique(cores)]
    own = np.flatnonzero((network.edges == node).any(axis=1)).tolist()
    measures = [Measure("friends", network.degrees), Measure("coreness", cores)]
    peeled = Picture(
        shades=cores,
        shade_colours=colours,
        overlay=Overlay(lit_edges=[(edge, None) for edge in own]),
        measures=measures,
        legend=legend[1:],
    )
    steps = [Step("The result", "Each member has the colour of its coreness.", [peeled])]
    for shells, caption in rounds:
        standing = shells[network.edges].max(axis=1) < 0
        picture = replace(
            peeled,
            shades=shells,
            edge_widths=np.where(standing, 60, 0).astype(np.uint8),
            overlay=Overlay(lit_edges=[(e, None) for e in own if standing[e]]),
            legend=legend,
        )
        title = f"Coreness {shells.max()}" if shells.max() >= 0 else "The start"
        steps.append(Step(title, caption, [picture]))
    return Story(steps, pace=1300)
