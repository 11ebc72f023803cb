"""Step 3: the k-shell peeling."""

from collections.abc import Iterator

import numpy as np
import streamlit as st

from tsos_app.canvas.scene import Key, Measure, Picture, Step, Story
from tsos_app.learn.screen import Screen
from tsos_app.state.view import SEEDS, View
from tsos_app.state.workspace import example
from tsos_app.ui.palette import AMOUNT
from tsos_app.ui.wording import counted
from tsos_core.graph.network import Network
from tsos_core.support.arrays import Ints

SHORT = "Cores"
TITLE = "Peel the network to find its core"


def peeling(network: Network) -> Iterator[tuple[Ints, Ints, str]]:
    """After each round: each peeled node's shell (else -1), the ties left, and what happened."""
    shells, level = np.full(len(network.nodes), -1), 0
    caption = "Here each number is not a name, but a count of friends. Press Play to peel."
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
    workspace = example("karate")
    network = workspace.network
    screen.explain(
        "Take away everyone with one friend, and again anyone "
        "who is left with one. Then those with "
        "two, and so on. The number at which a node goes is its **coreness** γ.\n\nA node of high "
        "coreness sits deep in a close group. Later, TSOS will trust such nodes most."
    )
    screen.invite(
        "Press Play. Then click the member with the most friends, and "
        "one with few. Is the difference in γ as large?"
    )
    rounds = list(peeling(network))
    cores = rounds[-1][0]
    colours = [
        AMOUNT[round((len(AMOUNT) - 1) * level / cores.max())] for level in range(cores.max() + 1)
    ]
    legend = [Key("swatch", "still there (friends left)")]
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
    node = screen.chosen_node(int(network.degrees.argmax()))
    screen.draw(
        workspace,
        Story(steps, pace=1300),
        ("player",),
        View(step=SEEDS, colour_by="coreness"),
        seeds={},
        ringed=node,
    )

    core = cores[node]
    st.markdown(
        f"The **{core}-core** is the {np.sum(cores >= core)} members who each have at least "
        f"{counted(int(core), 'friend')} among themselves. The ringed member, who has "
        f"{counted(int(network.degrees[node]), 'friend')} in all, is in it and in no deeper one:"
    )
    st.latex(
        rf"\gamma_{{{network.labels[node]}}} = \max\,\{{k : \text{{it "
        rf"is in the }} k\text{{-core}}\}} = {core}"
    )
