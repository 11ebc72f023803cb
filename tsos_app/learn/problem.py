"""Step 1: colour the network yourself, and compare your cut with the solver's."""

from dataclasses import replace

import numpy as np
import streamlit as st

from tsos_app.canvas.scene import Picture
from tsos_app.learn.screen import Screen, named, still
from tsos_app.scenes.colouring import with_cut
from tsos_app.scenes.story import score_of
from tsos_app.session.answers import slots_of
from tsos_app.state.view import INITIAL, View
from tsos_app.state.workspace import example
from tsos_app.ui.widgets import figures
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step4_solvers.recording import energy_terms

SHORT = "The problem"
TITLE = "Two labels, and the rest to colour"


def show(screen: Screen) -> None:
    workspace = example("karate")
    network = workspace.network
    first, second = (
        f"{network.labels[n]} went with **{workspace.names[s]}**"
        for n, s in workspace.seeds.items()
    )
    screen.explain(
        f"A karate club of {len(network.nodes)} split in two. We know only that member {first} and "
        f"{second}. These two, the stars, are the **seeds**. "
        "Who went with whom?\n\nEvery colouring "
        "has a cost: for the friendships that it **cuts**, and for going against the **evidence** "
        "of being near a seed. The solver finds the cheapest."
    )
    screen.invite(
        "Click members on the left to switch their side. Can you match the solver's cost?"
    )
    switched = screen.recall("switched", frozenset[int]())
    for node in screen.clicked_nodes():
        switched ^= {node} - set(workspace.seeds)
    screen.remember("switched", switched)

    [result] = screen.solve(workspace)
    stage = result.stages[0]
    yours = np.where(stage.seed_assignment >= 0, stage.seed_assignment, 1)
    yours[list(switched)] = 0
    pictures, rows = [], []
    for title, columns in (("Yours", yours), ("The solver's", stage.assignment)):
        picture = with_cut(Picture(slots=slots_of(result, columns)), network, columns)
        cut, against = energy_terms(
            network,
            affinity_of(network),
            stage.p,
            stage.seed_assignment,
            result.tau,
            np.eye(2)[columns],
        )
        pictures.append(
            replace(named(picture, workspace), title=f"{title}: cost {cut + against:.2f}")
        )
        ties = int(np.ptp(columns[network.edges], axis=1).sum())
        rows.append((title, ties, cut, against))
    screen.draw(
        workspace,
        still("Red edges are cut: their ends have different colours.", *pictures),
        view=View(step=INITIAL),
    )

    figures(
        ["", "edges cut", "their cost", "evidence", "total"],
        (
            [title, str(ties), f"{cut:.2f}", f"{against:.2f}", f"{cut + against:.2f}"]
            for title, ties, cut, against in rows
        ),
    )
    *_, cut, against = rows[0]
    st.latex(
        rf"E = \underbrace{{{cut:.2f}}}_\text{{cut}} + "
        rf"\underbrace{{{against:.2f}}}_\text{{evidence}} = {cut + against:.2f}"
    )
    if cut + against <= stage.energy * (1 + 1e-3):
        st.success("You matched it. No colouring is cheaper.")
    size, score = len(network.nodes), score_of(workspace, result, stage) or 0
    st.markdown(
        f"Cheapest is not yet true: this first answer has only **{round(score * size)} of {size}** "
        "members right. The next steps show where its costs come "
        "from, and how a second stage mends it."
    )
