"""Step 7: π, the threshold, and Chebyshev's bound."""

import numpy as np
import streamlit as st

from tsos_app.charts import show_chart
from tsos_app.charts.confidence import confidence_chart
from tsos_app.learn.screen import Screen, named, still
from tsos_app.scenes.story import story_of
from tsos_app.state.view import EXPANDED, View
from tsos_app.state.workspace import example
from tsos_app.ui.wording import percent
from tsos_core.analysis.nodes import candidates, forces_on

SHORT = "Confidence"
TITLE = "Sure nodes become seeds"


def show(screen: Screen) -> None:
    screen.explain(
        "A node's **confidence** π is its coreness times its strongest tie to a seed; for most "
        "nodes it is 0. If it is δ standard deviations σ above the mean of all nodes, the node "
        "becomes a seed too."
    )
    screen.invite("Move δ. How low must it go to let in one more? Click a halo for its numbers.")
    club = example("karate")
    [automatic] = screen.solve(club)
    delta = screen.slider("delta", "δ, the bar for new seeds", 0.0, 6.0, automatic.delta, 0.1)
    workspace, network = club.tuned(tau=automatic.tau, delta=delta), club.network
    [result] = screen.solve(workspace, name="at δ")
    stage = result.stages[0]
    nodes, values = candidates(stage)
    node = screen.chosen_node(int(nodes[values.argmax()]))
    step = story_of(workspace, result).steps[EXPANDED]
    screen.draw(
        workspace,
        still(step.caption, named(step.pictures[0], workspace)),
        view=View(step=EXPANDED),
        ringed=node,
    )

    column = stage.assignment[node]
    tie = forces_on(network, result, stage, node).strongest_tie[column]
    pi, threshold = stage.pi[node, column], stage.threshold[column]
    st.latex(
        rf"\begin{{aligned}} \pi_{{{network.labels[node]}}} = \gamma \cdot w &= "
        rf"{result.coreness[node]} \times {tie:.2f} = {pi:.2f} \\"
        rf"\text{{mean}} + \delta\sigma &= {stage.mean[column]:.2f} + {delta:g} \times "
        rf"{stage.sigma[column]:.2f} = {threshold:.2f} \end{{aligned}}"
    )
    show_chart(confidence_chart(workspace, result, None, height=170), "confidence")
    shares = np.mean(stage.pi >= stage.threshold, axis=0)
    passing = " and ".join(
        f"{percent(share)} for {name}"
        for share, name in zip(shares, workspace.names.values(), strict=True)
    )
    bound = (
        f"at most 1/δ² = {percent(1 / delta**2)} of any values can pass"
        if delta > 1
        else "1/δ² sets no limit at δ ≤ 1"
    )
    st.markdown(
        f"By Chebyshev's inequality, {bound}. Here the share of all "
        f"{len(network.nodes)} that passes is {passing}."
    )
