"""Step 3: the k-shell peeling."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Key, Measure, Picture, Step, Story
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import guessed, names_of, still
from tsos_app.learn.screen import Screen
from tsos_app.state.view import SEEDS, View
from tsos_app.ui.palette import AMOUNT
from tsos_app.ui.wording import counted
from tsos_core.graph.network import Network
from tsos_core.support.arrays import Ints

SHORT = "Cores"
TITLE = "Peel the network to find its core"


def peeling(network: Network) -> Iterator[tuple[Ints, Ints, str]]:
    """After each round: each peeled node's shell (else -1), the ties left, and what happened."""
    shells, level = np.full(len(network.nodes), -1), 0
    caption = "Now each number is a count of friends. Press Play to peel."
    while True:
        standing = (shells[network.edges] < 0).all(axis=1)
        ties = np.bincount(network.edges[standing].ravel(), minlength=len(shells))
        yield shells.copy(), ties, caption
        if (shells >= 0).all():
            return
        level = max(level, int(ties[shells < 0].min()))
        peeled = (shells < 0) & (ties <= level)
        shells[peeled] = level
        caption = (
            f"{counted(int(peeled.sum()), 'member')} had at most "
            f"{counted(level, 'friend')} left: coreness {level}."
        )


def show(screen: Screen) -> None:
    workspace = club()
    network, friends = workspace.network, workspace.network.degrees
    guess, popular = screen.guess_node(network), int(friends.argmax())
    if not screen.revealed:
        screen.tell(
            "Take away everyone with one friend, and again anyone who is left with one or none. "
            "Then do the same for two, and so on. The number at which a member goes is its "
            "**coreness** γ."
        )
        screen.ask(
            f"Member {network.labels[popular]} has {friends[popular]} friends. Who reaches as high "
            "a coreness with the fewest? Click that member."
        )
        picture = replace(guessed(Picture(), guess), measures=[Measure("friends", friends)])
        story = still("Point at a member to count its friends.", picture)
        screen.draw(workspace, story, ("search",), View(step=SEEDS), seeds={})
        return

    rounds = list(peeling(network))
    cores = rounds[-1][0]
    deep = cores == cores[popular]
    fewest = np.flatnonzero(deep & (friends == friends[deep].min()))
    screen.answer(
        f"{names_of(network, fewest)} have γ = {cores[popular]} too, with only "
        f"{friends[fewest[0]]} friends each. What counts is how deep one's friends sit.",
        guess[0] in fewest if guess else None,
    )
    screen.explain(
        "A member of high coreness sits deep in a close group. In step 7, that makes it likelier "
        "to become a seed."
    )
    node = screen.chosen_node(network, [*guess, int(fewest[0])][0])
    view = View(step=SEEDS, colour_by="coreness")
    features = ("player", "cued", "search")
    screen.draw(workspace, _story(network, rounds), features, view, seeds={}, ringed=node)

    core, name = int(cores[node]), network.labels[node]
    screen.tell(
        f"The **{core}-core** is the {np.sum(cores >= core)} members who each have at least "
        f"{counted(core, 'friend')} among themselves. Member {name} (ringed) has "
        f"{counted(int(friends[node]), 'friend')} in all, and is in no deeper core:"
    )
    screen.formula(rf"\gamma_{{{name}}} = {core}")
    screen.invite("Play the peeling. Then click others: who has more friends than its γ needs?")


def _story(network: Network, rounds: list[tuple[Ints, Ints, str]]) -> Story:
    cores = rounds[-1][0]
    colours = [
        AMOUNT[round((len(AMOUNT) - 1) * level / cores.max())] for level in range(cores.max() + 1)
    ]
    legend = [Key("swatch", "still there")]
    legend += [Key("swatch", f"γ = {level}", [colours[level]]) for level in np.unique(cores)]
    steps = [
        Step(
            f"Round {number} of {len(rounds) - 1}",
            caption,
            [
                Picture(
                    shades=shells,
                    shade_colours=colours,
                    texts=list(map(str, np.where(shells < 0, ties, shells))),
                    edge_widths=np.where((shells[network.edges] < 0).all(axis=1), 100, 0).astype(
                        np.uint8
                    ),
                    measures=[Measure("friends", network.degrees), Measure("coreness", cores)],
                    legend=legend,
                )
            ],
        )
        for number, (shells, ties, caption) in enumerate(rounds)
    ]
    return Story(steps, pace=1300)
